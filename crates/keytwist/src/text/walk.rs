//! Reads a text as a person sees it: a letter with its accents is one thing, and so is CRLF.

use std::ops::ControlFlow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::alphabet::Alphabet;
use super::manner::{Accents, Brackets, ColourCodes, colour_code, under_accents};
use super::notes::note;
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
    /// Words in square brackets that are taken to be clear. They use no key letter either.
    Note,
}

/// Visits each piece of `text` with its source, until `visit` breaks.
#[inline]
pub(crate) fn walk<'t>(text: Text<'t>, alphabet: &Alphabet, mut visit: impl FnMut(Piece, &'t str) -> ControlFlow<()>) {
    let _ = text.stretches().try_for_each(|stretch| walk_stretch(stretch, alphabet, &mut visit));
}

#[inline]
fn walk_stretch<'t>(
    stretch: &'t str,
    alphabet: &Alphabet,
    visit: &mut impl FnMut(Piece, &'t str) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (bytes, mut at) = (stretch.as_bytes(), 0);
    while let Some(&byte) = bytes.get(at) {
        let stands_alone = (b' '..=b'~').contains(&byte) && byte != b'[' && bytes.get(at + 1).is_none_or(u8::is_ascii);
        let (piece, length) =
            if stands_alone { (classify(byte.into(), alphabet), 1) } else { first_piece(&stretch[at..], alphabet) };
        tally(1);
        visit(piece, &stretch[at..at + length])?;
        at += length;
    }
    ControlFlow::Continue(())
}

/// The piece that `text` starts with, and its bytes.
fn first_piece(text: &str, alphabet: &Alphabet) -> (Piece, usize) {
    if let Some(length) = (alphabet.manner.brackets == Brackets::Clear).then(|| note(text.as_bytes())).flatten() {
        return (Piece::Note, length);
    }
    let first = text.chars().next().unwrap_or_default();
    let (mut length, mut whole) = (first.len_utf8(), Some(first));
    let following = text.as_bytes().get(length).copied().unwrap_or(0);
    if !following.is_ascii() {
        length += text[length..].chars().take_while(|&c| is_combining_mark(c)).map(char::len_utf8).sum::<usize>();
        if length > first.len_utf8() {
            let mut composed = text[..length].nfc();
            whole = composed.next().filter(|_| composed.next().is_none());
        }
    }
    let piece = match whole {
        Some('\r') if following == b'\n' => Piece::Invisible,
        Some('\x1B') if alphabet.manner.colour_codes == ColourCodes::Skipped => {
            let code = colour_code(text.as_bytes());
            length = code.unwrap_or(length);
            code.map_or(Piece::Clear(first), |_| Piece::Invisible)
        }
        Some(c) => classify(c, alphabet),
        None => Piece::Clear(first),
    };
    if length > 1
        && alphabet.manner.accents == Accents::Enciphered
        && matches!(piece, Piece::Clear(_))
        && let Some(shown) = under_accents(&text[..length])
        && let Some(index) = alphabet.find(shown)
    {
        return (Piece::Symbol { index, shown, full_width: false }, length);
    }
    (piece, length)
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

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_short_cut_for_ascii_changes_no_piece(text in "[a-cA-C ~.é\u{301}\r\n\x1BＡ]{0,30}") {
        let (alphabet, mut at) = (Alphabet::latin(), 0);
        walk(text.as_str().into(), &alphabet, |piece, source| {
            assert_eq!((piece, source.len()), first_piece(&text[at..], &alphabet));
            at += source.len();
            ControlFlow::Continue(())
        });
        proptest::prop_assert_eq!(at, text.len());
    }
}
