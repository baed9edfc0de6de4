//! A text in words, and the cheapest way through them, on which each is clear or under the key.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use crate::hypothesis::{Layout, Pairing, priors};
use crate::model::Language;
use crate::search::Evidence;
use crate::text::{self, Piece};

/// At least this share of the letters must be in words of the language.
pub(super) const LEAST_CLEAR: f64 = 0.08;

/// With the language that the most of them are in.
pub(super) struct Words<'a> {
    pub base: &'a Layout,
    pub language: Arc<Language>,
    words: Vec<Range<usize>>,
    /// Before each, the cost of a change between clear and enciphered.
    changes: Vec<f64>,
    /// The cost of each word as it is written.
    as_written: Vec<f64>,
}

/// One way through a text.
pub(super) struct Way {
    pub cost: f64,
    /// The column in which each enciphered passage starts, unless the key runs on.
    pub restart: Option<usize>,
    /// Of each letter.
    pub is_clear: Vec<bool>,
}

impl<'a> Words<'a> {
    /// Nothing unless some of the words are a language's.
    pub fn new(evidence: &Evidence, base: &'a Layout) -> Option<Self> {
        let (mut words, mut changes, mut start, mut count) = (Vec::new(), vec![priors::CHANGE_OF_WORDS], 0, 0);
        text::walk(evidence.text, &base.alphabet, |piece, _| {
            match piece {
                Piece::Symbol { .. } => count += 1,
                Piece::Clear(c) if !c.is_alphabetic() && count > start => {
                    words.push(std::mem::replace(&mut start, count)..count);
                    changes.push(change_after(c));
                }
                _ => {}
            }
            ControlFlow::Continue(())
        });
        words.extend((count > start).then_some(start..count));
        let per_letter = (base.alphabet.len() as f64).ln();
        // The small n-grams choose the language, so that only one list of words is unpacked.
        let lead = |language: &Language| -> f64 {
            let long = words.iter().filter(|word| word.len() > 2).map(|word| &base.letters.symbols[word.clone()]);
            long.map(|word| {
                (word.len() as f64 * per_letter - language.model.shallow().nats(language.spell(word)) - 2.0).max(0.0)
            })
            .sum()
        };
        let spoken = evidence.plan.for_layout(base).languages().iter().filter(|spoken| spoken.language.is_complete);
        let (lead, language) = spoken
            .map(|spoken| (lead(&spoken.language) - spoken.prior, &spoken.language))
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        if lead < LEAST_CLEAR * base.len() as f64 / 2.0 {
            return None;
        }
        let as_written = words.iter().map(|word| word_cost(language, &base.letters.symbols[word.clone()])).collect();
        Some(Self { base, language: language.clone(), words, changes, as_written })
    }

    /// The way on which the words that are not clear are random.
    pub fn keyless(&self) -> Way {
        let per_letter = (self.base.alphabet.len() as f64).ln();
        self.cheapest(&Vec::from_iter(self.words.iter().map(|word| vec![word.len() as f64 * per_letter])), None)
    }

    /// The ways under `key`: where it runs on, and where each passage starts in one of its columns.
    pub fn ways(&self, pairing: &Pairing, key: &[u8]) -> Vec<Way> {
        let (symbols, steps) = (&self.base.letters.symbols, &self.base.letters.steps);
        let from_column = |word: &Range<usize>, column: usize| {
            let value = |at: usize| key[(column + (steps[at] - steps[word.start]) as usize) % key.len()];
            let plain = word.clone().map(|at| pairing.tables().row(symbols[at].into())[usize::from(value(at))]);
            word_cost(&self.language, &Vec::from_iter(plain))
        };
        let from_each = |word: &Range<usize>| Vec::from_iter((0..key.len()).map(|column| from_column(word, column)));
        let costs = Vec::from_iter(self.words.iter().map(from_each));
        [None].into_iter().chain((0..key.len()).map(Some)).map(|restart| self.cheapest(&costs, restart)).collect()
    }

    /// `enciphered` has the cost of each word from each column of the key. The key may slip between any two words.
    fn cheapest(&self, enciphered: &[Vec<f64>], restart: Option<usize>) -> Way {
        let (period, steps) = (enciphered[0].len(), &self.base.letters.steps);
        let least = |costs: &[f64]| (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
        let cheaper = |one: (f64, usize), other: (f64, usize)| if one.0 <= other.0 { one } else { other };
        // A state is the key's column, twice over: after an enciphered word and after a clear one.
        let is_start = |state: usize| restart.is_none_or(|column| state / 2 == column);
        let mut costs = Vec::from_iter((0..2 * period).map(|state| if is_start(state) { 0.0 } else { f64::MAX }));
        let mut sources = Vec::new();
        for (((word, as_written), enciphered), change) in
            self.words.iter().zip(&self.as_written).zip(enciphered).zip(&self.changes)
        {
            let length = steps.get(word.end).map_or(word.len(), |next| (next - steps[word.start]) as usize);
            let (mut next, leader) = (vec![(f64::MAX, 0); 2 * period], least(&costs));
            let gap = self.base.letters.gaps.iter().find(|gap| (word.start..word.end).contains(&gap.0));
            let slipped = (costs[leader] + priors::slip(1, period, steps.len(), gap.map(|_| 0)), leader);
            for column in 0..period {
                let [keyed, clear] = [2 * column, 2 * column + 1].map(|state| (costs[state], state));
                let changed = |(cost, state): (f64, usize)| (cost + change, state);
                let (cost, source) = cheaper(cheaper(keyed, changed(clear)), slipped);
                next[2 * ((column + length) % period)] = (cost + enciphered[column], source);
                let ((cost, source), waits) = (cheaper(clear, changed(keyed)), 2 * restart.unwrap_or(column) + 1);
                next[waits] = cheaper(next[waits], (cost + as_written, source));
            }
            let (own, from): (Vec<f64>, Vec<usize>) = next.into_iter().unzip();
            costs = own;
            sources.push(from);
        }
        let (mut state, mut is_clear) = (least(&costs), vec![false; self.base.len()]);
        let cost = costs[state];
        for (word, from) in self.words.iter().zip(&sources).rev() {
            is_clear[word.clone()].fill(state % 2 == 1);
            state = from[state];
        }
        Way { cost, restart, is_clear }
    }
}

fn word_cost(language: &Language, symbols: &[u8]) -> f64 {
    let (model, letters) = (&language.model, Vec::from_iter(language.spell(symbols)));
    let known = model.lexicon().map(|lexicon| lexicon.word_cost(&letters, &model.spelling_costs(&letters)));
    known.unwrap_or_else(|| model.shallow().nats(letters))
}

/// Passages more often end with a clause than within one, and seldom at an apostrophe.
fn change_after(sign: char) -> f64 {
    let times = match sign {
        '\'' | '’' => 3.0,
        '.' | ',' | ';' | ':' | '!' | '?' => 0.3,
        _ => 1.0,
    };
    times * priors::CHANGE_OF_WORDS
}
