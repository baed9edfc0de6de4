//! A key under a hypothesis, with its plaintext and its cost.

use std::sync::{Arc, OnceLock};

use super::judge::Judge;
use super::legibility::Legibility;
use crate::budget::UNWATCHED;
use crate::cipher::Cipher;
use crate::hypothesis::{Hypothesis, Layout, Pairing};
use crate::kernel::FREE;

/// How many letters are compared to tell whether a plaintext repeats.
const ECHO_LETTERS: usize = 500;
/// Some key gives any prefix, so a flag that has nothing else to show is wrong at least this often.
const DOUBT_OF_PREFIX: f64 = 0.7;
/// A message and its running key can trade places anywhere, so they are seldom kept apart throughout.
const STREAMS_KEPT_APART: f64 = 0.02;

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
    pub(super) support: Support,
    legibility: OnceLock<Legibility>,
}

/// What speaks for a reading.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Support {
    Prose,
    /// Flags, which lead random letters by this many nats without their prefixes.
    Flags(f64),
    /// Cribs that fix the whole key, though the rest is not language.
    Cribs,
}

impl Reading {
    pub(super) fn new(
        hypothesis: Hypothesis,
        key: Vec<u8>,
        plain: Vec<u8>,
        cost: f64,
        judge: Judge,
        support: Support,
    ) -> Self {
        Self { hypothesis, key, plain, rough: cost, cost, judge, support, legibility: OnceLock::new() }
    }

    /// The reading under a hypothesis and a repeating key that say nearly the same, at the same cost.
    pub fn restated(&self, hypothesis: Hypothesis, key: Vec<u8>) -> Self {
        let plain = hypothesis.pairing.tables().decipher(hypothesis.layout.grid(), &key).collect();
        Self { hypothesis, key, plain, legibility: OnceLock::new(), ..*self }
    }

    /// How many letters have a key letter to themselves that no hint or word fixes, so that nothing else checks them.
    pub fn unchecked(&self) -> usize {
        let (pairing, steps) = (self.pairing(), &self.layout().letters.steps);
        let is_word = || {
            let letters: Vec<u8> = pairing.language.spell(&pairing.key_letters(&self.key)).collect();
            pairing.language.model.lexicon().is_some_and(|lexicon| lexicon.contains(&letters))
        };
        if self.rows() >= 2 || (pairing.spells_keys() && is_word()) {
            return 0;
        }
        let (period, last) = (self.key.len(), steps.last().map_or(0, |&last| last as usize));
        let is_free = |column: usize| self.hypothesis.pins.as_ref().is_none_or(|pins| pins.values[column] == FREE);
        let alone = steps
            .iter()
            .map(|&step| step as usize)
            .take_while(|&step| step < period)
            .filter(|&step| step + period > last);
        alone.filter(|&step| is_free(step)).count()
    }

    /// Whether any key value may be changed by itself.
    pub fn has_free_key(&self) -> bool {
        self.layout().stepping.restart_after.is_none() && !self.pairing().setup.cipher.is_scrambled()
    }

    /// Whether its key runs straight through unchanged, so that it can slip.
    pub fn can_slip(&self) -> bool {
        self.pairing().rule.repeats() && self.layout().runs_through() && self.pairing().setup.cipher.takes_schedules()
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
    pub fn identity(&self) -> (usize, usize, Vec<usize>, &[u8]) {
        let places = self.hypothesis.pins.iter().flat_map(|pins| &pins.known).map(|range| range.start).collect();
        (Arc::as_ptr(self.layout()) as usize, Arc::as_ptr(self.pairing()) as usize, places, &self.key)
    }

    fn legibility(&self) -> Legibility {
        *self.legibility.get_or_init(|| {
            let mut excused = self.layout().flag_letters();
            excused.extend(self.hypothesis.pins.iter().flat_map(|pins| pins.known.clone()));
            Legibility::of(&self.plain, &self.pairing().language, &excused, &UNWATCHED)
        })
    }

    /// The most that the reading can be trusted, whatever its rivals.
    pub fn ceiling(&self) -> f64 {
        match self.support {
            Support::Cribs => 1.0,
            _ if self.pairing().setup.cipher == Cipher::Running => STREAMS_KEPT_APART,
            _ if self.is_echo() => 0.0,
            Support::Prose => self.legibility().ceiling(),
            Support::Flags(lead) => self.legibility().ceiling() * (1.0 - DOUBT_OF_PREFIX / (1.0 + lead.exp())),
        }
    }

    /// Whether the plaintext mostly repeats in step with the key. Some key then makes it any words at all.
    pub fn is_echo(&self) -> bool {
        // Under autokey, a column repeats only every second row.
        let later = self.plain.get(2 * self.key.len()..).unwrap_or_default();
        let compared = later.len().min(ECHO_LETTERS);
        let same = self.plain.iter().zip(&later[..compared]).fold(0_u16, |count, (a, b)| count + u16::from(a == b));
        compared >= 12 && 3 * usize::from(same) > 2 * compared
    }

    /// How many letters lie in stretches that are not language.
    pub fn garbled(&self) -> usize {
        if self.support == Support::Cribs { 0 } else { self.legibility().garbled }
    }
}
