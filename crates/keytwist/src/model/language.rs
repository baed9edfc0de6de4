//! A language model as seen through an alphabet that may not be its own.

use std::borrow::Cow;

use super::nats::PER_NAT;
use super::parts::Model;
use super::typed::Typist;
use crate::text::{Alphabet, base_letter};

/// An alphabet must reach this share of a language's letters to be read in it.
const LEAST_COVERAGE: f64 = 0.9;

pub(crate) struct Language {
    pub model: Model,
    /// For each symbol, the model's letter, or its gap where it has none.
    pub letters: Vec<u8>,
    /// For each symbol, what it costs in nats beyond its model letter.
    pub surcharges: Vec<f64>,
    /// For each symbol, its share of a text.
    pub shares: Vec<f64>,
    /// Whether every symbol has a model letter, so that texts can be read as words.
    pub is_complete: bool,
    /// Whether each symbol is the model letter of its own number.
    is_own: bool,
}

/// How common an accented letter is beside its bare one, where the model has seen it typed.
fn accent_weight(model: &Model, small: char) -> f64 {
    const RARE: f64 = 0.02;
    let Some((typist, bare)) = model.prose().zip(base_letter(small, model.alphabet())) else { return RARE };
    let cost = |c: char| f64::from(typist.steps(&mut typist.midway(0), c.to_string().as_bytes()));
    ((cost(model.alphabet().in_case(bare, true)) - cost(small)) / PER_NAT).exp().clamp(RARE, 1.0)
}

impl Language {
    pub fn new(model: &Model, alphabet: &Alphabet) -> Option<Self> {
        let own = model.alphabet();
        let symbols: Vec<char> = (0..alphabet.len()).map(|index| alphabet.in_case(index as u8, true)).collect();
        // A V that stands for both is far more often a U.
        let meant = |c: char| if c == alphabet.stand_in('u') { 'u' } else { c };
        let mapped: Vec<Option<u8>> = symbols.iter().map(|&c| base_letter(meant(c), own)).collect();
        // Symbols that share a model letter split its probability.
        let weight = |c: char| match own.find(c) {
            None => accent_weight(model, c),
            Some(_) if c.is_uppercase() && c.to_lowercase().any(|lower| symbols.contains(&lower)) => 0.05,
            Some(_) => 1.0,
        };
        let foreign_share = |c: char| match c {
            ' ' | '_' => 0.17,
            '.' | ',' => 0.01,
            _ => 0.002,
        };
        let mut weights = vec![0.0; own.len()];
        let mut native_share = 1.0_f64;
        for (&c, letter) in symbols.iter().zip(&mapped) {
            match letter {
                Some(letter) => weights[usize::from(*letter)] += weight(c),
                None => native_share -= foreign_share(c),
            }
        }
        let covered: f64 =
            weights.iter().zip(model.frequencies()).filter(|(weight, _)| **weight > 0.0).map(|(_, f)| f).sum();
        let parts = symbols.iter().zip(&mapped).map(|(&c, letter)| match letter.map(usize::from) {
            Some(letter) => (native_share.max(0.3) * weight(c) / weights[letter], model.frequencies()[letter]),
            None => (foreign_share(c), 1.0),
        });
        let (surcharges, shares) = parts.map(|(part, frequency)| (-part.ln(), part * frequency)).unzip();
        let letters: Vec<u8> = mapped.iter().map(|letter| letter.unwrap_or(own.len() as u8)).collect();
        let is_complete = mapped.iter().all(Option::is_some);
        let is_own = letters.iter().copied().eq(0..own.len() as u8);
        (covered >= LEAST_COVERAGE).then(|| Self {
            model: model.clone(),
            letters,
            surcharges,
            shares,
            is_complete,
            is_own,
        })
    }

    pub fn spell<'a>(&'a self, symbols: &'a [u8]) -> impl Iterator<Item = u8> + 'a {
        symbols.iter().map(|&symbol| self.letters[usize::from(symbol)])
    }

    /// As [`Self::spell`]. In the model's own alphabet, that is no work.
    pub fn spelled<'a>(&self, symbols: &'a [u8]) -> Cow<'a, [u8]> {
        if self.is_own { symbols.into() } else { self.spell(symbols).collect() }
    }

    pub fn surcharge(&self, symbols: &[u8]) -> f64 {
        if self.is_complete && self.letters.len() == self.model.alphabet().len() {
            return 0.0;
        }
        symbols.iter().map(|&symbol| self.surcharges[usize::from(symbol)]).sum()
    }

    /// As [`Self::surcharge`], for a key. That is as often in capitals as not, and has few spaces and signs.
    pub fn surcharge_as_key(&self, symbols: &[u8]) -> f64 {
        const ODD_SYMBOL: f64 = 5.5;
        const CHANGE_OF_CASE: f64 = 2.5;
        let own = |&symbol: &u8| self.surcharges[usize::from(symbol)];
        let is_letter = |&symbol: &u8| usize::from(self.letters[usize::from(symbol)]) < self.model.alphabet().len();
        if self.is_complete && self.letters.len() < 2 * self.model.alphabet().len() {
            return self.surcharge(symbols);
        }
        let changes = symbols.windows(2).filter(|pair| (own(&pair[0]) - own(&pair[1])).abs() > 1.0).count();
        ODD_SYMBOL * symbols.iter().filter(|symbol| !is_letter(symbol)).count() as f64 + CHANGE_OF_CASE * changes as f64
    }

    /// The chance that two letters of a text agree.
    pub fn kappa(&self) -> f64 {
        self.shares.iter().map(|share| share * share).sum()
    }
}
