//! The ciphertext within what was pasted: a run that stands out from what is around it, or one behind a salt.

use std::ops::Range;
use std::sync::Arc;

use super::case::Case;
use super::part::View;
use crate::error::Result;
use crate::hypothesis::{WordList, priors};
use crate::layer::{Layer, Run, runs};
use crate::score::of_message;
use crate::warning::Warning;

/// A longer text is not looked through, and a longer run is not tried without a salt.
const MOST_BYTES: usize = 16 << 20;
const MOST_SALTED: usize = 1 << 14;
/// A run that is a smaller part of the text than this is more often a part of the message.
const LEAST_SHARE: f64 = 0.25;
/// A salt leaves at least so many characters.
const LEAST_SALTED: usize = 24;
/// The lengths of salts that are tried, beyond what puts the rest in step.
const BASE64_SALTS: [usize; 4] = [0, 4, 8, 12];
const HEX_SALTS: [usize; 4] = [0, 8, 16, 32];

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let options = case.options();
    let is_input = view.layers.is_empty() && !view.is_cut() && options.skip_first.or(options.skip_last).is_none();
    let Some(text) = view.unplanned_text().filter(|text| is_input && text.len() <= MOST_BYTES) else {
        return Ok(Vec::new());
    };
    let mut found = Vec::new();
    let all = runs(text);
    for Run { bytes, is_encoded } in all.iter().cloned() {
        if is_encoded && options.layers.as_ref().is_some_and(Vec::is_empty) {
            continue;
        }
        let is_apart =
            |other: &&Run| other.is_encoded && (other.bytes.end <= bytes.start || other.bytes.start >= bytes.end);
        let mut view = view.clone();
        view.warnings.extend(all.iter().find(is_apart).map(|_| Warning::OtherCiphertexts));
        let view = &view;
        let (run, is_whole) = (&text[bytes.clone()], text.trim().len() <= bytes.len());
        // What follows a label is first sought by lines, as a letter's heading is.
        let ends_line = text[bytes.end..].lines().next().is_none_or(|rest| rest.trim().is_empty());
        let is_minor = (bytes.len() as f64) < LEAST_SHARE * text.len() as f64 || (ends_line && !is_encoded);
        found.extend(
            (!is_whole).then(|| cut(view, text, bytes.clone(), 0, case)).flatten().map(|own| own.in_reserve(is_minor)),
        );
        for salt in salts(run) {
            found.extend(cut(view, text, bytes.start + salt..bytes.end, salt, case).map(|own| own.in_reserve(true)));
        }
    }
    Ok(found)
}

/// The lengths of what may be stuck to the front of `run`.
fn salts(run: &str) -> impl Iterator<Item = usize> {
    let (layers, length) = (Layer::candidates(run), run.split_whitespace().map(str::len).sum::<usize>());
    let is_word = run.len() <= MOST_SALTED
        && run.bytes().take(LEAST_SALTED).all(|byte| byte.is_ascii_alphanumeric() || b"+/-_".contains(&byte));
    let salts = match layers.first().filter(|_| is_word) {
        Some(Layer::Base64) => Some(BASE64_SALTS.map(|salt| salt + length % 4)),
        Some(Layer::Hex) => Some(HEX_SALTS.map(|salt| salt + length % 2)),
        _ => None,
    };
    salts.into_iter().flatten().filter(move |&salt| salt > 0 && salt + LEAST_SALTED <= length)
}

/// Only `bytes` of the view. What is around them costs what any message would, but for a `salt` of random characters.
fn cut<'a>(view: &View<'a>, text: &str, bytes: Range<usize>, salt: usize, case: Case<'a>) -> Option<View<'a>> {
    let plan = &case.plans.told;
    let (model, _) = plan.models.iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let (before, after) = (text.get(..bytes.start - salt)?, &text[bytes.end..]);
    let around = [before, after].concat();
    let of_around = if around.trim().is_empty() {
        0.0
    } else {
        priors::CLEAR_STRETCH + of_message(around.as_bytes(), model, plan.common_model.as_ref())
    };
    let per_character =
        if text[bytes.clone()].bytes().all(|byte| byte.is_ascii_hexdigit()) { 16_f64 } else { 64.0 }.ln();
    let of_salt = if salt > 0 { priors::SALT + salt as f64 * per_character } else { 0.0 };
    Some(View {
        is_salted: salt > 0,
        beside: WordList::beside(before, after).map(Arc::new),
        ..view.cut(bytes, of_around + of_salt)?
    })
}
