//! The symbols of a text, and where its words end.

use std::ops::ControlFlow;

use super::alphabet::Alphabet;
use super::source::Text;
use super::walk::{Piece, walk};
use crate::budget::tally;

/// Every symbol of `text`.
pub(crate) fn symbols(text: Text, alphabet: &Alphabet) -> Vec<u8> {
    let mut found = Vec::with_capacity(text.len());
    if text.is_ascii() {
        for stretch in text.stretches() {
            tally(stretch.len());
            found.extend(stretch.bytes().filter_map(|byte| alphabet.find(byte.into())));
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
    if text.is_ascii() {
        let in_stretch = |stretch: &str| stretch.bytes().filter(|&byte| alphabet.find(byte.into()).is_some()).count();
        text.stretches().map(in_stretch).sum()
    } else {
        symbols(text, alphabet).len()
    }
}

/// How many symbols precede the end of each word, or nothing where the text is unbroken or in even groups.
pub(crate) fn word_ends(text: Text, alphabet: &Alphabet) -> Option<Vec<usize>> {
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
    lengths.sort_unstable();
    let median = *lengths.get(lengths.len() / 2)?;
    let even = lengths.len() >= (if median >= 5 { 2 } else { 6 })
        && 5 * lengths.iter().filter(|&&length| length == median).count() >= 4 * lengths.len();
    (spaces > 0 && !even && median < 20).then_some(ends)
}
