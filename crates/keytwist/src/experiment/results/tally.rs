//! Counts one method's outcomes.

use super::attempt::{Answer, Entry, Outcome};
use super::interval::PassageSums;
use super::report::{Misses, Rate};
use crate::experiment::trial::Trial;

/// A set of trials: a cell, or the cells that agree in all that is set here.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::experiment) struct Scope {
    pub letters_per_key_letter: Option<usize>,
    pub letters: Option<usize>,
    pub key_length: Option<usize>,
}

impl Scope {
    /// The trial's cell, its length, its key length, and everything.
    pub fn around(trial: &Trial) -> [Self; 4] {
        let (ratio, letters, all) = (trial.letters_per_key_letter, Some(trial.letters), Self::default());
        let cell = Self { letters_per_key_letter: ratio, letters, key_length: Some(trial.period) };
        let length = Self { letters: letters.filter(|_| ratio.is_none()), key_length: None, ..cell };
        [cell, length, Self { key_length: cell.key_length, ..all }, all]
    }
}

/// How many trials had each [`Outcome`].
#[derive(Debug, Clone, Default)]
pub(in crate::experiment) struct Counts {
    outcomes: [u64; 5],
    out_of_reach: u64,
}

impl Counts {
    pub fn add(&mut self, answer: Answer) {
        self.outcomes[answer.outcome as usize] += 1;
        self.out_of_reach += u64::from(answer.out_of_reach);
    }
}

#[derive(Debug, Clone, Default)]
pub(in crate::experiment) struct Tally {
    counts: Counts,
    right: PassageSums,
}

impl Tally {
    pub fn add_passage(&mut self, Counts { outcomes, out_of_reach }: &Counts) {
        self.counts.outcomes.iter_mut().zip(outcomes).for_each(|(total, count)| *total += count);
        self.counts.out_of_reach += out_of_reach;
        self.right.add(outcomes[Outcome::Right as usize] as i64, outcomes.iter().sum());
    }

    pub fn rate(&self, scope: Scope, entry: &Entry) -> Rate {
        let [right, multiple, largest_divisor, other_divisor, other] = self.counts.outcomes;
        let [low, high] = self.right.rate_interval();
        Rate {
            method: entry.method,
            name: entry.name.to_string(),
            domain: entry.domain,
            letters: scope.letters,
            letters_per_key_letter: scope.letters_per_key_letter,
            key_length: scope.key_length,
            texts: self.right.passages,
            trials: self.right.trials,
            right,
            rate: self.right.mean(),
            low,
            high,
            misses: Misses { multiple, largest_divisor, other_divisor, other },
            out_of_reach: self.counts.out_of_reach,
        }
    }
}
