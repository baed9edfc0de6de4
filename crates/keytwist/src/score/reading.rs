//! A key under a hypothesis, with its plaintext and its cost.

use std::sync::{Arc, OnceLock};

use super::judge::Judge;
use super::legibility::Legibility;
use super::plaintext::{as_gibberish, as_language};
use crate::budget::UNWATCHED;
use crate::hypothesis::{Hypothesis, Layout, Pairing};
use crate::kernel::FREE;

/// How many letters are compared to tell whether a plaintext repeats.
const ECHO_LETTERS: usize = 500;

#[derive(Clone)]
pub(crate) struct Reading {
    pub hypothesis: Hypothesis,
    /// The shortest key values that give `plain`.
    pub key: Vec<u8>,
    pub plain: Vec<u8>,
    /// Its cost by n-grams alone.
    pub rough: f64,
    /// Its cost by `judge`, the best that has looked at it.
    pub cost: f64,
    pub judge: Judge,
    legibility: OnceLock<Option<Legibility>>,
}

impl Reading {
    pub(super) fn new(hypothesis: Hypothesis, key: Vec<u8>, plain: Vec<u8>, cost: f64, judge: Judge) -> Self {
        Self { hypothesis, key, plain, rough: cost, cost, judge, legibility: OnceLock::new() }
    }

    /// The reading under a hypothesis and a repeating key that say nearly the same, at the same cost.
    pub fn restated(&self, hypothesis: Hypothesis, key: Vec<u8>) -> Self {
        let plain = hypothesis.pairing.tables().decipher(hypothesis.layout.grid(), &key).collect();
        Self { hypothesis, key, plain, legibility: OnceLock::new(), ..*self }
    }

    /// How many letters have a key letter to themselves that no hint fixes, so that nothing else checks them.
    pub fn unchecked(&self) -> usize {
        let steps = &self.layout().letters.steps;
        let (period, last) = (self.key.len(), steps.last().map_or(0, |&last| last as usize));
        let is_free = |column: usize| self.hypothesis.pins.as_ref().is_none_or(|pins| pins.values[column] == FREE);
        let alone = steps
            .iter()
            .map(|&step| step as usize)
            .take_while(|&step| step < period)
            .filter(|&step| step + period > last);
        alone.filter(|&step| is_free(step)).count()
    }

    /// How many letters each key letter has.
    pub fn rows(&self) -> usize {
        self.plain.len() / self.key.len()
    }

    pub fn layout(&self) -> &Arc<Layout> {
        &self.hypothesis.layout
    }

    pub fn pairing(&self) -> &Arc<Pairing> {
        &self.hypothesis.pairing
    }

    /// What makes two readings the same one.
    pub fn identity(&self) -> (usize, usize, Vec<usize>, Vec<u8>) {
        let places = self.hypothesis.pins.iter().flat_map(|pins| &pins.known).map(|range| range.start).collect();
        (Arc::as_ptr(self.layout()) as usize, Arc::as_ptr(self.pairing()) as usize, places, self.key.clone())
    }

    /// Nothing where cribs alone vouch for the reading.
    pub fn legibility(&self) -> Option<Legibility> {
        *self.legibility.get_or_init(|| {
            let language = || as_language(&self.hypothesis, &self.plain, Judge::Shallow, &UNWATCHED);
            if as_gibberish(&self.hypothesis).is_some_and(|cost| cost < language()) {
                return None;
            }
            let mut excused = self.layout().braced.clone();
            excused.extend(self.hypothesis.pins.iter().flat_map(|pins| pins.known.clone()));
            Some(Legibility::of(&self.plain, &self.pairing().language, &excused, &UNWATCHED))
        })
    }

    /// The most that the reading can be trusted, whatever its rivals.
    pub fn ceiling(&self) -> f64 {
        self.legibility().map_or(1.0, |legibility| if self.is_echo() { 0.0 } else { legibility.ceiling() })
    }

    /// Whether the plaintext mostly repeats in step with the key. Some key then makes it any words at all.
    pub fn is_echo(&self) -> bool {
        // Under autokey, a column repeats only every second row.
        let later = self.plain.get(2 * self.key.len()..).unwrap_or_default();
        let compared = later.len().min(ECHO_LETTERS);
        compared >= 12 && 3 * self.plain.iter().zip(&later[..compared]).filter(|(a, b)| a == b).count() > 2 * compared
    }

    /// How many letters lie in stretches that are not language.
    pub fn garbled(&self) -> usize {
        self.legibility().map_or(0, |legibility| legibility.garbled)
    }
}
