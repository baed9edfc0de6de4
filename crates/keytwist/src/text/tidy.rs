//! What makes a text differ from a clean file, and what in it may not be read as its owner expects.

use std::borrow::Cow;
use std::ops::ControlFlow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::alphabet::Alphabet;
use super::manner::ColourCodes;
use super::notes::notes;
use super::source::Text;
use super::walk::{Piece, walk};
use crate::warning::Warning;

const MOST_LISTED: usize = 12;
const MOST_LOOKED_AT: usize = 1_000;

/// The text as a clean file would hold it: composed, and with no full-width forms.
pub(crate) fn normalise(text: Text<'_>) -> Cow<'_, str> {
    let is_wide = |c: char| matches!(c, '\u{FF01}'..='\u{FF5E}' | '\u{3000}');
    let text = text.with(text.as_str().strip_prefix('\u{FEFF}').unwrap_or(text.as_str()));
    if text.stretches().all(|stretch| stretch.is_ascii() || (is_nfc(stretch) && !stretch.contains(is_wide))) {
        return Cow::Borrowed(text.as_str());
    }
    let narrowed = |c: char| if is_wide(c) { c.nfkc().next().unwrap_or(c) } else { c };
    Cow::Owned(text.stretches().flat_map(str::chars).map(narrowed).nfc().collect())
}

/// A printer's quotation mark, dash or space as a keyboard has it.
pub(crate) fn as_keyboard_has(c: char) -> char {
    match c {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '–' | '—' => '-',
        '\u{A0}' => ' ',
        other => other,
    }
}

pub(crate) fn surprises(text: Text, alphabet: &Alphabet) -> Vec<Warning> {
    // The letter that ends a colour code may have been enciphered with the rest, so it cannot just be skipped.
    let is_counted = alphabet.manner.colour_codes == ColourCodes::Counted;
    let colours = (is_counted && text.contains("\x1B[")).then_some(Warning::ColourCodes);
    left_clear(text, alphabet).into_iter().chain(colours).collect()
}

/// For a `text` that is deciphered with no word of its marks: those that look like a transcriber's, and may throw the
/// key out of step. It has `?` for letters if `reads_queries`, and its brackets are settled if `reads_brackets`.
pub(crate) fn untold_marks(text: Text, alphabet: &Alphabet, reads_queries: bool, reads_brackets: bool) -> Vec<Warning> {
    let is_letter = |c: char| alphabet.find(c).is_some();
    let is_in_word = |at: usize| text[at..].trim_start_matches('?').starts_with(is_letter);
    let mut queries = memchr::memchr_iter(b'?', text.as_bytes()).take(MOST_LOOKED_AT);
    let has_queries = !reads_queries && !is_letter('?') && queries.any(is_in_word);
    let has_notes =
        !reads_brackets && !is_letter('[') && notes(&text).take(MOST_LOOKED_AT).any(|note| note.contains(is_letter));
    [has_queries.then_some(Warning::UnreadableMarks), has_notes.then_some(Warning::BracketedNotes)]
        .into_iter()
        .flatten()
        .collect()
}

/// A note of the letters in `text` that `alphabet` lacks.
fn left_clear(text: Text, alphabet: &Alphabet) -> Option<Warning> {
    if text.is_ascii() && alphabet.is_latin() {
        return None;
    }
    let mut letters = Vec::new();
    walk(text, alphabet, |piece, _| {
        match piece {
            Piece::Clear(c) if c.is_alphabetic() && !letters.contains(&c) => letters.push(c),
            _ => {}
        }
        if letters.len() < MOST_LISTED { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    (!letters.is_empty()).then_some(Warning::LeftClear(letters))
}
