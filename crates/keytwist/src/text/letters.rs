//! The symbols of a text, and where its words end.

use std::ops::ControlFlow;

use super::alphabet::{ABSENT, Alphabet};
use super::manner::{Brackets, ColourCodes, Manner, under_accents};
use super::source::Text;
use super::walk::{Piece, walk};
use crate::budget::tally;
use crate::sorting::Sorting;

/// Whether each byte of `text` stands alone.
pub(crate) fn is_simple(text: Text, alphabet: &Alphabet) -> bool {
    matches!(alphabet.manner, Manner { colour_codes: ColourCodes::Counted, brackets: Brackets::Enciphered, .. })
        && text.is_ascii()
}

/// The letters of `text` that `alphabet` has only without their accents.
#[derive(Default)]
pub(crate) struct Accented {
    /// Those that the languages of Europe write.
    pub usual: usize,
    pub odd: usize,
}

pub(crate) fn accented(text: Text, alphabet: &Alphabet) -> Accented {
    const USUAL: &str = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿăąćčďēėęěğīįńňőřśşšţťūůűųźżžșțάέήίόύώϊϋё";
    let mut found = Accented::default();
    if !text.is_ascii() {
        walk(text, alphabet, |piece, source| {
            if let Piece::Clear(c) = piece
                && under_accents(source).is_some_and(|letter| alphabet.find(letter).is_some())
            {
                let is_usual = c.to_lowercase().all(|small| USUAL.contains(small));
                *(if is_usual { &mut found.usual } else { &mut found.odd }) += 1;
            }
            ControlFlow::Continue(())
        });
    }
    found
}

/// Every symbol of `text`.
pub(crate) fn symbols(text: Text, alphabet: &Alphabet) -> Vec<u8> {
    let mut found = Vec::with_capacity(text.len());
    if is_simple(text, alphabet) {
        for stretch in text.stretches() {
            tally(stretch.len());
            found.extend(stretch.bytes().map(|byte| alphabet.find_ascii(byte)));
        }
        if memchr::memchr(ABSENT, &found).is_some() {
            found.retain(|&symbol| symbol != ABSENT);
        }
        return found;
    }
    walk(text, alphabet, |piece, _| {
        if let Piece::Symbol { index, .. } = piece {
            found.push(index);
        }
        ControlFlow::Continue(())
    });
    found
}

/// The length of [`symbols`].
pub(crate) fn count(text: Text, alphabet: &Alphabet) -> usize {
    if is_simple(text, alphabet) {
        let in_stretch = |stretch: &str| stretch.bytes().filter(|&byte| alphabet.find_ascii(byte) != ABSENT).count();
        text.stretches().map(in_stretch).sum()
    } else {
        symbols(text, alphabet).len()
    }
}

/// How many symbols precede the end of each word, or nothing where the text is unbroken or in even groups.
pub(crate) fn word_ends(text: Text, alphabet: &Alphabet) -> Option<Vec<usize>> {
    if text.bytes().fold(true, |all, byte| all & byte.is_ascii_alphabetic()) {
        return None;
    }
    let (mut ends, mut count, mut spaces) = (Vec::new(), 0, 0);
    walk(text, alphabet, |piece, _| {
        match piece {
            Piece::Symbol { .. } => count += 1,
            Piece::Clear(c) if !c.is_alphabetic() && !"'’".contains(c) && ends.last().unwrap_or(&0) != &count => {
                ends.push(count);
                spaces += usize::from(c != '\n');
            }
            _ => {}
        }
        ControlFlow::Continue(())
    });
    if ends.last() != Some(&count) {
        ends.push(count);
    }
    let mut lengths: Vec<usize> =
        ends.iter().scan(0, |start, &end| Some(end - std::mem::replace(start, end))).collect();
    // The last group of a message is often short.
    lengths.pop();
    lengths.order();
    let median = *lengths.get(lengths.len() / 2)?;
    let even = lengths.len() >= (if median >= 5 { 2 } else { 6 })
        && 5 * lengths.iter().filter(|&&length| length == median).count() >= 4 * lengths.len();
    (spaces > 0 && !even && median < 20).then_some(ends)
}
