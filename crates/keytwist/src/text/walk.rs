//! Reads a text as a person sees it: a letter with its accents is one thing, and so is CRLF.

use std::borrow::Cow;
use std::ops::ControlFlow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::Warning;
use crate::alphabet::Alphabet;

const FULL_WIDTH_OFFSET: u32 = 0xFEE0;
const MOST_LISTED: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Piece {
    /// A symbol of the alphabet. `shown` is its composed, narrow form.
    Symbol { index: u8, shown: char, full_width: bool },
    /// Any other character, composed where it can be.
    Clear(char),
    /// Something that takes no room, and so no key letter.
    Invisible,
}

/// Visits each piece of `text` with its source, until `visit` breaks.
#[inline]
pub(crate) fn walk<'t>(text: &'t str, alphabet: &Alphabet, mut visit: impl FnMut(Piece, &'t str) -> ControlFlow<()>) {
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let following = rest.as_bytes().get(length).copied().unwrap_or(0);
        let mut whole = Some(first);
        if !following.is_ascii() {
            length += rest[length..].chars().take_while(|&c| is_combining_mark(c)).map(char::len_utf8).sum::<usize>();
            if length > first.len_utf8() {
                let mut composed = rest[..length].nfc();
                whole = composed.next().filter(|_| composed.next().is_none());
            }
        }
        let piece = match whole {
            Some('\r') if following == b'\n' => Piece::Invisible,
            Some(c) => classify(c, alphabet),
            None => Piece::Clear(first),
        };
        let source;
        (source, rest) = rest.split_at(length);
        if visit(piece, source).is_break() {
            return;
        }
    }
}

#[inline(always)]
fn classify(c: char, alphabet: &Alphabet) -> Piece {
    if let Some(index) = alphabet.find(c) {
        return Piece::Symbol { index, shown: c, full_width: false };
    }
    if c.is_ascii() {
        return Piece::Clear(c);
    }
    match (c, alphabet.find(narrow(c))) {
        (_, Some(index)) => Piece::Symbol { index, shown: narrow(c), full_width: true },
        ('\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}', _) => Piece::Invisible,
        _ => Piece::Clear(c),
    }
}

/// A full-width letter or digit as its ASCII twin.
#[inline]
pub(crate) fn narrow(c: char) -> char {
    let twin = (c as u32).checked_sub(FULL_WIDTH_OFFSET).and_then(char::from_u32);
    twin.filter(char::is_ascii_alphanumeric).unwrap_or(c)
}

/// An ASCII letter or digit as its full-width twin.
pub(crate) fn widen(c: char) -> Option<char> {
    char::from_u32(c as u32 + FULL_WIDTH_OFFSET).filter(|_| c.is_ascii_alphanumeric())
}

/// The text as a clean file would hold it: composed, and with no full-width forms.
pub(crate) fn normalise(text: &str) -> Cow<'_, str> {
    let is_wide = |c: char| matches!(c, '\u{FF01}'..='\u{FF5E}' | '\u{3000}');
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    if text.is_ascii() || (is_nfc(text) && !text.contains(is_wide)) {
        return Cow::Borrowed(text);
    }
    let narrowed = text.chars().map(|c| if is_wide(c) { c.nfkc().next().unwrap_or(c) } else { c });
    Cow::Owned(narrowed.nfc().collect())
}

/// What in `text` may not be read as its owner expects.
pub(crate) fn surprises(text: &str, alphabet: &Alphabet) -> Vec<Warning> {
    // The letter that ends a colour code may have been enciphered with the rest, so it cannot just be skipped.
    left_clear(text, alphabet).into_iter().chain(text.contains("\x1B[").then_some(Warning::ColourCodes)).collect()
}

/// A note of the letters in `text` that `alphabet` lacks.
fn left_clear(text: &str, alphabet: &Alphabet) -> Option<Warning> {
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
