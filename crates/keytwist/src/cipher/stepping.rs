//! Which characters use up a key letter, and so at which step of the key each letter stands.

use std::ops::ControlFlow;

use crate::named::named_enum;
use crate::text::{self, Alphabet, Piece, Text};

named_enum! {
    /// Which characters use up a key letter.
    #[derive(Default)]
    KeyAdvance, "key advance" {
        /// Only those of the alphabet.
        #[default]
        Letters = "letters",
        /// Every character, spaces and punctuation too.
        All = "all",
    }
}

/// How the key moves along a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Stepping {
    pub advance: KeyAdvance,
    pub unreadable: Option<char>,
}

impl Stepping {
    #[inline]
    pub fn uses_key(self, piece: Piece) -> bool {
        match piece {
            Piece::Symbol { .. } => true,
            Piece::Clear(c) => self.advance == KeyAdvance::All || self.unreadable == Some(c),
            Piece::Invisible => false,
        }
    }
}

/// A place where the key jumps, as it does where letters were lost or added.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Slip {
    /// The first letter after the jump, from 1.
    pub position: usize,
    /// How many key letters are skipped: 1 for a lost letter, −1 for an added one.
    pub shift: i32,
}

impl Slip {
    /// A jump of `shift` key letters just before the letter at `position`.
    pub fn new(position: usize, shift: i32) -> Self {
        Self { position, shift }
    }
}

/// The symbols of a text, with the key step at which each one falls.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Letters {
    pub symbols: Vec<u8>,
    pub steps: Vec<u32>,
}

impl Letters {
    pub fn read(text: Text, alphabet: &Alphabet, stepping: Stepping) -> Self {
        let mut letters = Self { symbols: Vec::with_capacity(text.len()), steps: Vec::with_capacity(text.len()) };
        let mut step = 0;
        text::walk(text, alphabet, |piece, _| {
            if let Piece::Symbol { index, .. } = piece {
                letters.symbols.push(index);
                letters.steps.push(step);
            }
            step += u32::from(stepping.uses_key(piece));
            ControlFlow::Continue(())
        });
        letters
    }
}

/// The length of the shortest key that repeats as `key` does.
pub(crate) fn shortest_repeat(key: &[u8]) -> usize {
    let repeats = |length: &usize| key.len().is_multiple_of(*length) && key[*length..] == key[..key.len() - length];
    (1..key.len()).find(repeats).unwrap_or(key.len())
}
