//! Reads a text as a person sees it: a letter with its accents is one thing, and so is CRLF.

use std::ops::ControlFlow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::alphabet::Alphabet;
use super::manner::{Accents, ColourCodes, colour_code, under_accents};
use super::source::Text;
use super::width::narrow;
use crate::budget::tally;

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
pub(crate) fn walk<'t>(text: Text<'t>, alphabet: &Alphabet, mut visit: impl FnMut(Piece, &'t str) -> ControlFlow<()>) {
    let _ = text.stretches().try_for_each(|stretch| walk_stretch(stretch, alphabet, &mut visit));
}

#[inline]
fn walk_stretch<'t>(
    mut rest: &'t str,
    alphabet: &Alphabet,
    visit: &mut impl FnMut(Piece, &'t str) -> ControlFlow<()>,
) -> ControlFlow<()> {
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
        let mut piece = match whole {
            Some('\r') if following == b'\n' => Piece::Invisible,
            Some('\x1B') if alphabet.manner.colour_codes == ColourCodes::Skipped => {
                let code = colour_code(rest.as_bytes());
                length = code.unwrap_or(length);
                code.map_or(Piece::Clear(first), |_| Piece::Invisible)
            }
            Some(c) => classify(c, alphabet),
            None => Piece::Clear(first),
        };
        let source;
        (source, rest) = rest.split_at(length);
        if length > 1
            && alphabet.manner.accents == Accents::Enciphered
            && matches!(piece, Piece::Clear(_))
            && let Some(shown) = under_accents(source)
            && let Some(index) = alphabet.find(shown)
        {
            piece = Piece::Symbol { index, shown, full_width: false };
        }
        tally(1);
        visit(piece, source)?;
    }
    ControlFlow::Continue(())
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
