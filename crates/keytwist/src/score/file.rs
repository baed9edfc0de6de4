//! The cost of a plaintext that is a file, and what proves it: the marks of its kind, and its own checksums.

use super::marked::Marked;
use crate::budget::Budget;
use crate::cipher::Cipher;
use crate::hypothesis::{Hypothesis, Plan};
use crate::model::{Checked, FileKind, either, stretches};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// Marks that lead by this many nats name the content, and by this many are no accident in any view of any input.
const VOUCHED: f64 = 11.0;
const NO_ACCIDENT: f64 = 28.0;
/// That a file's commonest byte is zero is only a guess, where no marks bear it out.
const UNKNOWN_KIND: f64 = 0.5;
/// A file that fails its checksum is damaged, or is read only in part.
const ONLY_DAMAGED: f64 = 0.9;
/// So is one that does not end as its kind does, unless something was added to it.
const ONLY_ADDED_TO: f64 = 0.5;
/// What checksums that hold save in nats beyond the key, and what those that fail cost.
const HELD: f64 = 60.0;
const FAILED: f64 = 6.0;
/// In packed bytes chance alone can favour a cipher that passes some by, by this many nats.
const SPARED_BY_CHANCE: f64 = 14.0;

/// A ciphertext of bytes, of which a layout holds only the start.
#[derive(Clone, Copy)]
pub(crate) struct Ciphertext<'a> {
    pub bytes: &'a [u8],
    /// The rest of a file that has only its opening enciphered.
    pub clear_rest: &'a [u8],
}

/// The bytes of a ciphertext that are searched.
pub(crate) struct Sample {
    /// In order.
    pub places: Vec<usize>,
    pub tokens: Vec<u16>,
}

impl Sample {
    /// The token of a key that changes depends on all before it, so such a key is searched in the layout alone.
    pub fn new(hypothesis: &Hypothesis, ciphertext: Ciphertext, plan: &Plan, budget: &Budget) -> Self {
        if plan.pieces.is_empty() || !hypothesis.pairing.rule.repeats() {
            let tokens = hypothesis.tokens(budget).into_owned();
            return Self { places: (0..tokens.len()).collect(), tokens };
        }
        let places = Vec::from_iter(plan.pieces.iter().cloned().flatten());
        Self { tokens: places.iter().map(|&at| ciphertext.bytes[at].into()).collect(), places }
    }

    /// Nothing if a file of that kind cannot be so short.
    pub fn marked(&self, kind: &FileKind, ciphertext: Ciphertext) -> Option<Marked> {
        let marks = kind.marks(ciphertext.bytes.len() + ciphertext.clear_rest.len())?;
        Some(Marked::new(marks, |at| self.token(at)))
    }

    /// That of the byte at `at` in the ciphertext, if it is searched.
    pub fn token(&self, at: usize) -> Option<u16> {
        Some(self.tokens[self.places.binary_search(&at).ok()?])
    }
}

impl Ciphertext<'_> {
    /// All of the file under `key`.
    pub fn deciphered(self, hypothesis: &Hypothesis, key: &[u8], budget: &Budget) -> Vec<u8> {
        let mut file = [self.bytes, self.clear_rest].concat();
        budget.spend(file.len());
        hypothesis.decipher_bytes(&mut file[..self.bytes.len()], key);
        file
    }
}

/// What shows that a reading is a file of its kind.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Proof {
    /// By how many nats the marks speak for it.
    pub marks: f64,
    pub checked: Checked,
    /// Whether it ends as its kind does.
    is_closed: bool,
}

impl Proof {
    pub fn is_vouched(self) -> bool {
        self.marks > VOUCHED || self.verified().is_some()
    }

    /// Real files are uneven in ways that a wrong key can fit better than the right one. So a reading gives way to any
    /// of a higher rank, whatever they cost.
    pub fn rank(self) -> u8 {
        if self.verified().is_some() { 2 } else { (self.marks > NO_ACCIDENT).into() }
    }

    pub fn verified(self) -> Option<&'static str> {
        if let Checked::Holds { what, .. } = self.checked { Some(what) } else { None }
    }

    pub(super) fn ceiling(self) -> f64 {
        match (self.is_vouched(), self.checked) {
            (true, Checked::Fails) => ONLY_DAMAGED,
            (true, _) => 1.0,
            (false, Checked::Fails) => 1.0 - ONLY_DAMAGED,
            (false, _) => UNKNOWN_KIND,
        }
    }

    /// The chance that no part of it is damaged.
    pub(super) fn flawless(self) -> f64 {
        match self.checked {
            Checked::Fails => 0.0,
            Checked::Unknown if !self.is_closed => ONLY_ADDED_TO,
            _ => 1.0,
        }
    }
}

/// The cost of the layout's bytes as random ones, less what the sample saves as a file of `kind`.
pub(super) fn as_file(
    hypothesis: &Hypothesis,
    kind: &FileKind,
    key: &[u8],
    ciphertext: Ciphertext,
    plan: &Plan,
    budget: &Budget,
) -> (f64, Proof) {
    let (tables, per_byte) = (hypothesis.pairing.tables(), (BYTE_VALUES as f64).ln());
    let (sample, random) =
        (Sample::new(hypothesis, ciphertext, plan, budget), hypothesis.layout.len() as f64 * per_byte);
    let mut proof = Proof { marks: 0.0, checked: Checked::Unknown, is_closed: true };
    let is_met =
        |marked: &Marked| marked.under(tables, key).all(|(mark, byte)| mark.is_met_by(byte) || !mark.is_fixed());
    let Some(marked) = sample.marked(kind, ciphertext).filter(is_met) else { return (random + HELD, proof) };

    budget.spend(60 * sample.places.len());
    let plain = |(&at, &token): (&usize, &u16)| tables.plain[tables.at(token, key[at % key.len()])];
    let learnt = stretches::costs(&sample.places, &Vec::from_iter(sample.places.iter().zip(&sample.tokens).map(plain)));
    let mut gains = Vec::from_iter(learnt.into_iter().map(|cost| per_byte - f64::from(cost)));
    let known = hypothesis.pins.iter().flat_map(|pins| pins.known.clone()).flatten().map(|at| (at, 0.0));
    let mut given =
        Vec::from_iter(known.chain(marked.under(tables, key).map(|(mark, byte)| (mark.at, mark.cost(byte)))));
    given.order_by_key(|&(at, _)| at);
    given.dedup_by_key(|&mut (at, _)| at);
    given.iter().filter_map(|(at, _)| sample.places.binary_search(at).ok()).for_each(|place| gains[place] = 0.0);
    // A file may have nothing else to show.
    let unmarked = either([-gains.iter().sum::<f64>(), 0.0]) + 2_f64.ln();
    let spared = if hypothesis.pairing.setup.cipher == Cipher::XorSparing { SPARED_BY_CHANCE } else { 0.0 };
    let cost = random + unmarked + spared + given.iter().map(|(_, cost)| cost - per_byte).sum::<f64>();

    proof.marks = match hypothesis.pins.as_ref().filter(|pins| !pins.values.contains(&None)) {
        Some(pins) => {
            let known: usize = pins.known.iter().map(|range| range.len()).sum();
            marked.lead(tables, key) + if known > key.len() { VOUCHED + 1.0 } else { 0.0 }
        }
        // A key that was free to meet them is weighed by the search that found it.
        None => 0.0,
    };
    let tail =
        Vec::from_iter(marked.under(tables, key).filter(|(mark, _)| mark.at >= kind.head.len && mark.is_usual()));
    proof.is_closed = tail.is_empty() || tail.iter().any(|(mark, byte)| mark.is_met_by(*byte));
    if let Some(check) = kind.check() {
        proof.checked = check(&ciphertext.deciphered(hypothesis, key, budget));
    }
    match proof.checked {
        // The checksums of a few rows leave out the bytes that some columns have.
        Checked::Holds { length, .. } if length.min(ciphertext.bytes.len()) < 2 * key.len() => {
            (cost, Proof { checked: Checked::Unknown, ..proof })
        }
        Checked::Holds { .. } => (cost - HELD - hypothesis.pairing.random_key(key.len()), proof),
        Checked::Fails => (cost + FAILED, proof),
        Checked::Unknown => (cost, proof),
    }
}
