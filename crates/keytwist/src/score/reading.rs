//! A key under a hypothesis, with its plaintext and its cost.

use std::sync::{Arc, OnceLock};

use super::file::Proof;
use super::judge::Judge;
use super::legibility::Legibility;
use super::plaintext::{UNTAUGHT_LEGIBLE, typed_costs};
use crate::budget::{Budget, UNWATCHED};
use crate::cipher::{Cipher, Letters, Slip};
use crate::hypothesis::{Content, Hypothesis, Layout, Pairing, Pins};
use crate::model::may_be_code;

/// Some key gives any prefix, so a flag that has nothing else to show is wrong at least this often.
const DOUBT_OF_PREFIX: f64 = 0.7;
/// A message and its running key can trade places anywhere, so they are seldom kept apart throughout.
const STREAMS_KEPT_APART: f64 = 0.02;
/// A few plain words beside a page of signs say nothing of what the signs hide.
const SIGNS_MEAN_NOTHING: f64 = 0.05;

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
    /// Where its cost is that of all keys together: the chance that each value of its key is the right one.
    pub(super) certainties: Vec<f64>,
    pub(super) support: Support,
    /// Boxed, since a wide search holds thousands of readings and looks into few.
    shallow_costs: OnceLock<Box<[u8]>>,
    legibility: OnceLock<Box<Legibility>>,
}

/// What speaks for a reading.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Support {
    Prose,
    /// Flags, which lead random letters by this many nats without their prefixes.
    Flags(f64),
    /// Cribs that fix the whole key, though the rest is not language.
    Cribs,
    File(Proof),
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
        Self {
            hypothesis,
            key,
            plain,
            rough: cost,
            cost,
            judge,
            certainties: Vec::new(),
            support,
            shallow_costs: OnceLock::new(),
            legibility: OnceLock::new(),
        }
    }

    /// Takes it to stand for all the keys of its hypothesis, among which it has the log `share`. Each of its values is
    /// right with the chance in `certainties`, and its `marks` lead by so many nats, unless checksums say more.
    pub fn among_all_keys(mut self, share: f64, mut certainties: Vec<f64>, marks: f64) -> Self {
        if let Support::File(proof) = &mut self.support {
            proof.marks = proof.marks.max(marks);
        }
        if self.proof().and_then(Proof::verified).is_some() {
            return self;
        }
        certainties.truncate(self.key.len());
        let cost = self.cost + share;
        Self { cost, rough: cost, certainties, ..self }
    }

    pub fn proof(&self) -> Option<Proof> {
        if let Support::File(proof) = self.support { Some(proof) } else { None }
    }

    /// As [`Proof::rank`]. A file that is under no cipher proves nothing of what it may hold.
    pub fn rank(&self) -> u8 {
        self.proof().filter(|_| self.is_enciphered()).map_or(0, Proof::rank)
    }

    /// The reading under a hypothesis and a repeating key that say nearly the same, at the same cost.
    pub fn restated(&self, hypothesis: Hypothesis, key: Vec<u8>) -> Self {
        let plain = hypothesis.pairing.tables().decipher(hypothesis.layout.grid(), &key).collect();
        Self { rough: self.rough, ..Self::new(hypothesis, key, plain, self.cost, self.judge, self.support) }
    }

    /// The plain symbols of other `letters` than its own, such as all those of a long text, under its key and `slips`.
    pub fn over(&self, letters: Letters, slips: &[Slip], budget: &Budget) -> Vec<u8> {
        let (pairing, period) = (self.pairing(), self.key.len());
        let layout = self.layout().restepped(self.layout().stepping, letters.slipped(slips, period), 0.0, budget);
        pairing.tables().decipher(&pairing.tokens(&layout, period, budget), &self.key).collect()
    }

    /// Whether any key value may be changed by itself.
    pub fn has_free_key(&self) -> bool {
        self.layout().stepping.restart_after.is_none() && !self.pairing().setup.cipher.is_scrambled()
    }

    /// Whether its key runs on unchanged, so that it can slip.
    pub fn can_slip(&self) -> bool {
        let pairing = self.pairing();
        let can_align = match &pairing.content {
            Content::Letters => self.layout().stepping.schedule.can_slip(),
            Content::Typed(typed) => typed.layer.is_none() && self.layout().runs_through(),
            Content::File(_) => false,
        };
        can_align && pairing.rule.repeats() && pairing.setup.cipher.takes_schedules()
    }

    /// One of a single letter has no other place to be in, and a long one has too many.
    pub fn has_key_to_align(&self) -> bool {
        (2..=200).contains(&self.key.len())
    }

    /// Whether the hints leave nothing of its key open.
    pub fn has_fixed_key(&self) -> bool {
        self.hypothesis.pins.as_ref().is_some_and(|pins| !pins.values.contains(&None))
    }

    /// Whether the cribs are nearly all of its plaintext, which then needs no key to vouch for it.
    pub fn is_given(&self) -> bool {
        let known = |pins: &Arc<Pins>| (0..self.plain.len()).filter(|&letter| pins.knows(letter)).count();
        self.has_fixed_key()
            && self.hypothesis.pins.as_ref().is_some_and(|pins| 10 * known(pins) >= 9 * self.plain.len())
    }

    pub fn is_enciphered(&self) -> bool {
        self.plain != self.layout().letters.symbols
    }

    /// Whether it is its plaintext as text that speaks for it.
    pub fn is_text(&self) -> bool {
        matches!(self.support, Support::Prose | Support::Flags(_))
    }

    /// How many letters each key letter has.
    pub fn rows(&self) -> usize {
        self.layout().fresh_len() / self.key.len()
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

    /// What each symbol of the plaintext costs as a letter of its language, under the small n-grams.
    pub fn shallow_costs(&self) -> &[u8] {
        let language = &self.pairing().language;
        let costs = || language.model.shallow().costs(&language.spelled(&self.plain), &UNWATCHED).into();
        self.shallow_costs.get_or_init(costs)
    }

    pub fn legibility(&self) -> &Legibility {
        self.legibility.get_or_init(|| {
            let (layout, pairing) = (self.layout(), self.pairing());
            let mut excused = layout.flag_letters();
            excused.extend(self.hypothesis.pins.iter().flat_map(|pins| pins.known.clone()));
            match (&pairing.content, &layout.typed) {
                _ if !self.is_text() => Legibility::granted(),
                (Content::Typed(typed), Some(passage)) => {
                    // Any text is like itself, so that is no sign that one is plain already.
                    let learns = self.is_enciphered() && may_be_code(&self.plain);
                    let costs = typed_costs(layout, typed, &self.plain, if learns { UNTAUGHT_LEGIBLE } else { 1.0 });
                    let per_blank = (passage.shape.offset(self.plain.len() - 1) + 1) as f64 / self.plain.len() as f64;
                    Legibility::of_blanks(costs.unwrap_or_default(), self.key.len(), per_blank, typed, &excused)
                }
                _ => Legibility::of_letters(
                    &self.plain,
                    self.shallow_costs(),
                    self.key.len(),
                    &pairing.language,
                    &excused,
                ),
            }
            .with_fresh(layout.fresh_len() as f64 / layout.len() as f64)
            .into()
        })
    }

    /// The most that the reading can be trusted, whatever its rivals.
    pub fn ceiling(&self) -> f64 {
        match self.support {
            Support::Cribs => 1.0,
            _ if self.is_given() => 1.0,
            Support::File(proof) => proof.ceiling(),
            _ if self.pairing().setup.cipher == Cipher::Running => STREAMS_KEPT_APART,
            _ if self.layout().is_echo() => 0.0,
            _ if self.layout().is_mostly_signs && !self.is_enciphered() => SIGNS_MEAN_NOTHING,
            Support::Prose => self.legibility().ceiling(),
            Support::Flags(lead) => self.legibility().ceiling() * (1.0 - DOUBT_OF_PREFIX / (1.0 + lead.exp())),
        }
    }

    /// How many letters lie in stretches that are not language.
    pub fn garbled(&self) -> usize {
        self.legibility().garbled()
    }
}
