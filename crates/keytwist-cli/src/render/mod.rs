//! Turns the library's reports into text, JSON and CSV.

pub mod crack;
pub mod dump;
pub mod experiment;
mod marked;
pub mod page;
pub mod period;
pub mod place;
pub mod working;

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use keytwist::{Accents, Brackets, ColourCodes, Layer};
use serde::Serialize;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// `text` with every character that could command a terminal written as an escape.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let is_command = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(is_command) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        if is_command(c) { shown.extend(c.escape_unicode()) } else { shown.push(c) }
    }
    Cow::Owned(shown)
}

/// `value` as JSON and a newline.
pub fn json(value: &impl Serialize, indented: bool) -> Vec<u8> {
    let written = if indented { serde_json::to_string_pretty(value) } else { serde_json::to_string(value) };
    let mut written = written.unwrap_or_else(|error| serde_json::json!({ "error": error.to_string() }).to_string());
    // JSON lets these through, but terminals obey some and line readers split at others.
    let is_risky = |c: char| matches!(c, '\u{7F}'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if (!written.is_ascii() || written.contains('\u{7F}')) && written.contains(is_risky) {
        written =
            written.chars().map(|c| if is_risky(c) { format!("\\u{:04x}", c as u32) } else { c.into() }).collect();
    }
    written.push('\n');
    written.into_bytes()
}

/// How a text was read, where that is not the usual way.
fn manner(
    accents: Option<Accents>,
    colour_codes: Option<ColourCodes>,
    brackets: Option<Brackets>,
) -> impl Iterator<Item = String> {
    let accents = (accents == Some(Accents::Enciphered)).then_some("letters under accents are enciphered");
    let codes = (colour_codes == Some(ColourCodes::Skipped)).then_some("colour codes are skipped");
    let notes = (brackets == Some(Brackets::Clear)).then_some("words in brackets are clear");
    accents.into_iter().chain(codes).chain(notes).map(String::from)
}

fn in_order<'a>(steps: impl Iterator<Item = &'a str>) -> String {
    steps.collect::<Vec<_>>().join(", then ")
}

fn layer_names(layers: &[Layer]) -> impl Iterator<Item = &'static str> {
    layers.iter().map(|layer| layer.name())
}

/// A probability as a percentage that never rounds to a certainty.
pub fn percent(probability: f64) -> String {
    match probability {
        0.999.. => "over 99.9%".into(),
        0.9.. => format!("{:.1}%", (1000.0 * probability).floor() / 10.0),
        0.01.. => format!("{:.0}%", 100.0 * probability),
        _ => "under 1%".into(),
    }
}
