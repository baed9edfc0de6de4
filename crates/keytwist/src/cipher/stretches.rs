//! Letters that are not enciphered.

use std::ops::ControlFlow;

use crate::named::named_enum;
use crate::text::{self, Alphabet, Piece, Text};

/// Letters that are not enciphered. The key waits from the first of them to the next letter that is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Stretch {
    /// Its first letter, counting all the letters from 1.
    pub first: usize,
    /// Its last letter.
    pub last: usize,
}

impl Stretch {
    /// The letters from `first` to `last`.
    pub fn new(first: usize, last: usize) -> Self {
        Self { first, last }
    }
}

named_enum! {
    /// The letters that are enciphered, where their case marks them.
    Only, "choice of letters" {
        /// The small letters.
        Small = "small",
        /// The words of two letters or more that are all in capitals.
        Capitals = "capitals",
    }
}

impl Only {
    /// The letters of `text` that it leaves clear.
    pub(crate) fn clear(self, text: Text, alphabet: &Alphabet) -> Vec<Stretch> {
        let (mut is_clear, mut word) = (Vec::new(), Vec::<bool>::new());
        let mut end_word = |word: &mut Vec<bool>| {
            let is_marked = word.len() > 1 && word.iter().all(|&is_capital| is_capital);
            is_clear.extend(word.drain(..).map(|is_capital| if self == Self::Small { is_capital } else { !is_marked }));
        };
        text::walk(text, alphabet, |piece, _| {
            match piece {
                Piece::Symbol { shown, .. } => word.push(shown.is_uppercase()),
                Piece::Clear(c) if !c.is_alphabetic() => end_word(&mut word),
                _ => {}
            }
            ControlFlow::Continue(())
        });
        end_word(&mut word);
        Stretch::runs(&is_clear)
    }
}

impl Stretch {
    /// The runs of letters that `is_clear` marks.
    pub(crate) fn runs(is_clear: &[bool]) -> Vec<Self> {
        let (mut runs, mut before) = (Vec::new(), 0);
        for run in is_clear.chunk_by(|a, b| a == b) {
            runs.extend(run[0].then(|| Self::new(before + 1, before + run.len())));
            before += run.len();
        }
        runs
    }
}
