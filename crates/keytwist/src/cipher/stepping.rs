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

/// What the key does at one piece of a text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    Enciphers,
    /// It moves on, and the piece stays as it is.
    Passes,
    Waits,
}

/// Follows the key along a text.
pub(crate) struct Course {
    stepping: Stepping,
    /// The clear stretches that are not yet passed, the next one last.
    clear: Vec<Stretch>,
    letters: usize,
    is_waiting: bool,
}

impl Course {
    pub fn new(stepping: Stepping, clear: &[Stretch]) -> Self {
        let mut clear = clear.to_vec();
        clear.sort_by_key(|stretch| std::cmp::Reverse(stretch.first));
        Self { stepping, clear, letters: 0, is_waiting: false }
    }

    #[inline]
    pub fn turn(&mut self, piece: Piece) -> Turn {
        let Stepping { advance, unreadable } = self.stepping;
        match piece {
            Piece::Symbol { .. } => {
                self.letters += 1;
                while self.clear.pop_if(|next| next.last < self.letters).is_some() {}
                self.is_waiting = self.clear.last().is_some_and(|next| next.first <= self.letters);
                if self.is_waiting { Turn::Waits } else { Turn::Enciphers }
            }
            Piece::Clear(c) if !self.is_waiting && (advance == KeyAdvance::All || unreadable == Some(c)) => {
                Turn::Passes
            }
            _ => Turn::Waits,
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

/// The enciphered symbols of a text, with the key step at which each one falls.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Letters {
    pub symbols: Vec<u8>,
    pub steps: Vec<u32>,
}

impl Letters {
    pub fn read(text: Text, alphabet: &Alphabet, mut course: Course) -> Self {
        let mut letters = Self { symbols: Vec::with_capacity(text.len()), steps: Vec::with_capacity(text.len()) };
        let mut step = 0;
        text::walk(text, alphabet, |piece, _| {
            let turn = course.turn(piece);
            if let (Piece::Symbol { index, .. }, Turn::Enciphers) = (piece, turn) {
                letters.symbols.push(index);
                letters.steps.push(step);
            }
            step += u32::from(turn != Turn::Waits);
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
