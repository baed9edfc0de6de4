//! Follows the key along a text: which pieces it enciphers, and at which of its steps.

use super::name::Schedule;
use super::stepping::{Digits, KeyAdvance, Stepping};
use super::stretches::Stretch;
use crate::sorting::Sorting;
use crate::text::Piece;

/// What the key does at one piece of a text, and at which step, counted from its last start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    Enciphers(usize),
    /// It moves on, and the piece stays as it is.
    Passes(usize),
    Waits,
}

pub(crate) struct Course {
    stepping: Stepping,
    /// The clear stretches that are not yet passed, the next one last.
    clear: Vec<Stretch>,
    has_stretches: bool,
    letters: usize,
    next_step: usize,
    is_waiting: bool,
    is_in_word: bool,
}

impl Course {
    pub fn new(stepping: Stepping, clear: &[Stretch]) -> Self {
        let mut clear = clear.to_vec();
        clear.order_by_key(|stretch| std::cmp::Reverse(stretch.first));
        Self {
            stepping,
            has_stretches: !clear.is_empty(),
            clear,
            letters: 0,
            next_step: 0,
            is_waiting: false,
            is_in_word: false,
        }
    }

    pub fn schedule(&self) -> Schedule {
        self.stepping.schedule
    }

    /// Whether each letter takes the next step of the key, and nothing else takes any.
    pub fn is_straight(&self) -> bool {
        self.stepping == Stepping::default() && self.clear.is_empty()
    }

    #[inline]
    pub fn turn(&mut self, piece: Piece) -> Turn {
        let (Stepping { advance, unreadable, digits, schedule, .. }, step) = (self.stepping, self.next_step);
        let turn = match piece {
            Piece::Symbol { .. } => {
                self.letters += 1;
                while self.clear.pop_if(|next| next.last < self.letters).is_some() {}
                self.is_waiting = self.clear.last().is_some_and(|next| next.first <= self.letters);
                if self.is_waiting { Turn::Waits } else { Turn::Enciphers(step) }
            }
            Piece::Clear(c)
                if !self.is_waiting
                    && (advance == KeyAdvance::All
                        || unreadable == Some(c)
                        || (digits == Digits::Turned && c.is_ascii_digit())) =>
            {
                Turn::Passes(step)
            }
            _ => Turn::Waits,
        };
        self.next_step = match (schedule, piece) {
            (Schedule::RestartLine, Piece::Clear('\n' | '\r')) => 0,
            (Schedule::RestartWord, Piece::Clear(c)) if c.is_whitespace() => 0,
            (Schedule::RestartPassage, Piece::Note) if !self.has_stretches => 0,
            (Schedule::RestartPassage, _) if self.is_waiting => 0,
            (Schedule::WordStep, Piece::Clear(c)) if c.is_whitespace() => {
                step + usize::from(std::mem::take(&mut self.is_in_word))
            }
            (Schedule::WordStep, _) => {
                self.is_in_word |= matches!(turn, Turn::Enciphers(_));
                step
            }
            _ => step + usize::from(turn != Turn::Waits),
        };
        turn
    }

    /// Tells it the plain symbol of the letter that it last enciphered.
    #[inline]
    pub fn meet(&mut self, plain: u8) {
        if self.stepping.restart_after == Some(plain) {
            self.next_step = 0;
        }
    }
}
