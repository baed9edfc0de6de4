//! What one method made of one ciphertext.

use std::sync::Arc;

use serde::Serialize;

use crate::experiment::settings::Contender;
use crate::named::named_enum;

named_enum! {
    /// How an answer stands to the key's length.
    Outcome, "outcome" {
        /// It is right.
        Right = "right",
        /// A multiple of it.
        Multiple = "multiple",
        /// Its largest divisor, other than 1 and itself.
        LargestDivisor = "largest_divisor",
        /// Another divisor above 1.
        OtherDivisor = "other_divisor",
        /// Anything else, or no answer.
        Other = "other",
    }
}

impl Outcome {
    /// 1 divides every period, and so is no near miss.
    pub(in crate::experiment) fn of(answer: Option<usize>, period: usize) -> Self {
        match answer {
            Some(answer) if answer == period => Self::Right,
            Some(answer) if answer.is_multiple_of(period) => Self::Multiple,
            Some(answer) if answer > 1 && period.is_multiple_of(answer) => {
                let has_larger = (2..period / answer).any(|factor| period.is_multiple_of(factor));
                if has_larger { Self::OtherDivisor } else { Self::LargestDivisor }
            }
            _ => Self::Other,
        }
    }
}

/// What one method said of one ciphertext under one domain.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Attempt {
    /// The ciphertext's place in the exported or labelled set, from 1.
    pub id: usize,
    /// Ciphertexts with the same number share a plaintext.
    pub passage: Option<u64>,
    /// The length of the text.
    pub letters: usize,
    /// The right answer.
    pub key_length: usize,
    /// The key, where it is known.
    pub key: Option<Arc<str>>,
    /// The name of the method.
    pub method: Arc<str>,
    /// The longest period that it was asked about.
    pub domain: usize,
    /// The period that it gave, if any.
    pub answer: Option<usize>,
    /// How it did. [`Contender::Crack`] is judged by its plaintext, whatever its period.
    pub outcome: Outcome,
    /// Whether it missed because the key's length was not among the periods that it tried.
    pub out_of_reach: bool,
    /// The ciphertext, as in a [`Question`](crate::experiment::Question).
    pub ciphertext: Arc<str>,
}

/// A method under a domain.
pub(in crate::experiment) struct Entry {
    pub domain: usize,
    pub method: Contender,
    pub name: Arc<str>,
}

/// The part of an [`Attempt`] that is counted.
#[derive(Clone, Copy)]
pub(in crate::experiment) struct Answer {
    pub period: Option<usize>,
    pub outcome: Outcome,
    pub out_of_reach: bool,
}

impl Answer {
    pub fn is_right(self) -> bool {
        self.outcome == Outcome::Right
    }
}
