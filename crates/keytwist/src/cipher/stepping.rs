//! The settings of how a key moves along a text.

use super::name::Schedule;
use crate::named::named_enum;
use crate::text::{self, Alphabet, Text};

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

impl KeyAdvance {
    /// How many key letters `text` uses, without the line end that closes it.
    pub(crate) fn steps(self, text: Text, alphabet: &Alphabet) -> usize {
        match self {
            Self::All => text.trim_end_matches(['\r', '\n']).chars().count(),
            Self::Letters => text::count(text, alphabet),
        }
    }
}

named_enum! {
    /// What becomes of digits that the alphabet lacks.
    #[derive(Default)]
    Digits, "way with digits" {
        /// They stay as they are.
        #[default]
        Clear = "clear",
        /// Each uses a key letter, which turns it among the ten digits.
        Turned = "turned",
    }
}

/// How the key moves along a text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Stepping {
    pub advance: KeyAdvance,
    pub unreadable: Option<char>,
    pub digits: Digits,
    /// A schedule that does not feed back.
    pub schedule: Schedule,
    /// The plain symbol after which the key starts again.
    pub restart_after: Option<u8>,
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

/// The length of the shortest key that repeats as `key` does.
pub(crate) fn shortest_repeat(key: &[u8]) -> usize {
    let repeats = |length: &usize| key.len().is_multiple_of(*length) && key[*length..] == key[..key.len() - length];
    (1..key.len()).find(repeats).unwrap_or(key.len())
}
