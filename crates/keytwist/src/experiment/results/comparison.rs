//! Two methods on the same ciphertexts.

use serde::Serialize;

use super::attempt::{Answer, Entry};
use super::interval::PassageSums;

/// How two methods did on the same ciphertexts, under one domain.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The name of one method.
    pub first: String,
    /// That of the other.
    pub second: String,
    /// The longest period that they were asked about.
    pub domain: usize,
    /// How many plaintexts there were.
    pub texts: u64,
    /// How many ciphertexts there were.
    pub trials: u64,
    /// How many of them both got right.
    pub both: u64,
    /// How many only the first got right.
    pub only_first: u64,
    /// How many only the second got right.
    pub only_second: u64,
    /// How many both got wrong.
    pub neither: u64,
    /// The first's rate less the second's.
    pub difference: f64,
    /// The lower end of a 95% interval for it, which allows for keys that share a plaintext.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Comparison {
    pub(super) fn reversed(self) -> Self {
        Self {
            first: self.second,
            second: self.first,
            only_first: self.only_second,
            only_second: self.only_first,
            // Subtraction, since negation would make a difference of nothing -0.
            difference: 0.0 - self.difference,
            low: 0.0 - self.high,
            high: 0.0 - self.low,
            ..self
        }
    }
}

/// Trials, by whether the first method was right and then whether the second was.
#[derive(Debug, Clone, Default)]
pub(in crate::experiment) struct PairCounts([[u64; 2]; 2]);

impl PairCounts {
    pub fn add(&mut self, first: Answer, second: Answer) {
        self.0[usize::from(first.is_right())][usize::from(second.is_right())] += 1;
    }
}

#[derive(Debug, Clone, Default)]
pub(in crate::experiment) struct PairTally {
    counts: PairCounts,
    lead: PassageSums,
}

impl PairTally {
    pub fn add_passage(&mut self, PairCounts(counts): &PairCounts) {
        let totals = self.counts.0.as_flattened_mut();
        totals.iter_mut().zip(counts.as_flattened()).for_each(|(total, count)| *total += count);
        let [[_, only_second], [only_first, _]] = *counts;
        self.lead.add(only_first as i64 - only_second as i64, counts.as_flattened().iter().sum());
    }

    pub fn comparison(&self, first: &Entry, second: &Entry) -> Comparison {
        let [[neither, only_second], [only_first, both]] = self.counts.0;
        let [low, high] = self.lead.difference_interval(only_first + only_second);
        Comparison {
            first: first.name.to_string(),
            second: second.name.to_string(),
            domain: first.domain,
            texts: self.lead.passages,
            trials: self.lead.trials,
            both,
            only_first,
            only_second,
            neither,
            difference: self.lead.mean(),
            low,
            high,
        }
    }
}
