//! Some words are enciphered, and nothing marks them.
//!
//! The words that are not the language's are enough to find the key, though a few are taken wrongly. The key then
//! tells of each word whether it is clear, by the way through the text that keeps it in step at the least cost.

use std::ops::Range;
use std::sync::Arc;

use super::cost::clear;
use crate::attack::interface::Attack;
use crate::cipher::Stretch;
use crate::hypothesis::{Hypothesis, Layout, Pairing, Priority, priors};
use crate::model::Language;
use crate::score::{Judge, Reading};
use crate::search::{Effort, Evidence, Readings, probe, screen_cipher};
use crate::text::{self, Piece};

/// At least this share of the letters must be in words of the language, and this many in others.
const LEAST_CLEAR: f64 = 0.08;
const LEAST_ENCIPHERED: usize = 20;
/// Keys are sought in the whole and in windows of these lengths, of up to this period, and so many are followed up.
const WINDOWS: [usize; 2] = [45, 80];
const MOST_WINDOWS: usize = 8;
const LONGEST_KEY: usize = 20;
const SEEDS: usize = 5;
const KEPT_WITHIN: f64 = 12.0;

pub(crate) struct ByWords;

impl Attack for ByWords {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        let layout = &evidence.layouts[0];
        layout.word_ends.is_some()
            && layout.len() > LEAST_ENCIPHERED + 4
            && layout.clear.is_empty()
            && layout.flags.is_empty()
            && evidence.plan.only.is_none()
            && evidence.plan.schedule.is_none()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let base = evidence.layouts[0].clone();
        let Some(parted) = Parted::new(evidence, &base) else { return Vec::new() };
        let mut found = Vec::new();
        for seed in parted.seeds(evidence) {
            found.extend(parted.follow(&seed, evidence));
        }
        found.retain(|reading| evidence.lead(reading.cost) > 0.0);
        found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let Some(layout) = found.first().map(|best| best.layout().clone()) else { return Vec::new() };
        found.retain(|reading| reading.layout().clear == layout.clear);
        if !evidence.add_layout(&layout)
            || so_far.best().is_some_and(|best| best.rough < evidence.scorer().reread(&found[0], so_far.judge()).cost)
        {
            return Vec::new();
        }
        let hinted = found.into_iter().filter_map(|reading| evidence.hinted(reading));
        so_far.reviewed_with(hinted, KEPT_WITHIN, evidence.scorer())
    }
}

/// A text in words, and the language that the most of them are in.
struct Parted<'a> {
    base: &'a Layout,
    language: Arc<Language>,
    words: Vec<Range<usize>>,
    /// The cost of each as it is written.
    as_written: Vec<f64>,
}

impl<'a> Parted<'a> {
    /// Nothing unless some of the words are a language's, and others are not.
    fn new(evidence: &Evidence, base: &'a Layout) -> Option<Self> {
        let (mut words, mut start, mut count) = (Vec::new(), 0, 0);
        text::walk(evidence.text, &base.alphabet, |piece, _| {
            match piece {
                Piece::Symbol { .. } => count += 1,
                Piece::Clear(c) if !c.is_alphabetic() && count > start => {
                    words.push(std::mem::replace(&mut start, count)..count)
                }
                _ => {}
            }
            std::ops::ControlFlow::Continue(())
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
        let mut parted = Self { base, language: language.clone(), words, as_written: Vec::new() };
        parted.as_written =
            parted.words.iter().map(|word| parted.word_cost(&base.letters.symbols[word.clone()])).collect();
        Some(parted)
    }

    fn word_cost(&self, symbols: &[u8]) -> f64 {
        let (model, letters) = (&self.language.model, Vec::from_iter(self.language.spell(symbols)));
        let known = model.lexicon().map(|lexicon| lexicon.word_cost(&letters, &model.spelling_costs(&letters)));
        known.unwrap_or_else(|| model.shallow().nats(letters))
    }

    /// The keys that best read the words that look enciphered, or stretches of them.
    fn seeds(&self, evidence: &Evidence) -> Vec<Reading> {
        let per_letter = (self.base.alphabet.len() as f64).ln();
        let is_clear = self.choose(1, |word, _| word.len() as f64 * per_letter);
        let guess = self.layout(&is_clear, evidence);
        if guess.len() < LEAST_ENCIPHERED || (guess.clear.len() as f64) < LEAST_CLEAR * self.base.len() as f64 {
            return Vec::new();
        }
        let mut windows = Vec::from_iter(std::iter::once(0..guess.len()));
        for length in WINDOWS.into_iter().filter(|&length| length < guess.len()) {
            let count = (3 * guess.len() / length).min(MOST_WINDOWS);
            windows.extend(
                (0..count).map(|at| at * (guess.len() - length) / (count - 1)).map(|start| start..start + length),
            );
        }
        let is_due = |pairing: &&Arc<Pairing>| {
            Arc::ptr_eq(&pairing.language, &self.language)
                && pairing.priority == Priority::Common
                && pairing.rule.repeats()
        };
        let pairings: Vec<_> = evidence.plan.for_layout(self.base).ciphers().iter().flatten().filter(is_due).collect();
        let read = |window: &Range<usize>| {
            let layout = Arc::new(guess.window(window.clone(), evidence.budget));
            let periods = *evidence.periods.start()..=LONGEST_KEY.min(window.len() / 4).min(*evidence.periods.end());
            let screen = |pairing: &&Arc<Pairing>| {
                screen_cipher(&layout, std::slice::from_ref(pairing), periods.clone(), evidence.scorer())
            };
            let mut screened: Vec<_> = pairings.iter().flat_map(screen).collect();
            screened.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            let effort = Effort { width: 16, kept: 1, ..Effort::GLANCE };
            let found = screened.iter().take(4).flat_map(|entry| probe(&entry.hypothesis, effort, evidence.scorer()));
            found.min_by(|a, b| a.cost.total_cmp(&b.cost))
        };
        let mut seeds: Vec<Reading> =
            evidence.budget.share_out(&windows, usize::MAX, read).into_iter().flatten().flatten().collect();
        seeds.sort_by(|a, b| (a.cost - a.layout().noise()).total_cmp(&(b.cost - b.layout().noise())));
        seeds.truncate(SEEDS);
        seeds
    }

    /// Chooses the words and solves for the key by turns.
    fn follow(&self, seed: &Reading, evidence: &Evidence) -> Vec<Reading> {
        let (pairing, mut key, mut readings) = (seed.pairing(), seed.key.clone(), Vec::<Reading>::new());
        for _ in (0..3).take_while(|_| evidence.budget.spend(2_000 * self.words.len() * seed.key.len())) {
            let deciphered = |word: &Range<usize>, column: usize| {
                let opened = self.base.letters.symbols[word.clone()].iter().zip(key.iter().cycle().skip(column));
                self.word_cost(&Vec::from_iter(
                    opened.map(|(&symbol, &value)| pairing.tables().row(symbol.into())[usize::from(value)]),
                ))
            };
            let layout = Arc::new(self.layout(&self.choose(key.len(), deciphered), evidence));
            if layout.clear.is_empty()
                || layout.len() < LEAST_ENCIPHERED
                || readings.first().is_some_and(|last| last.layout().clear == layout.clear)
            {
                break;
            }
            let effort = Effort { judge: Judge::Deep, width: 16, mends_seam: true, ..Effort::GLANCE };
            readings = probe(&Hypothesis::new(&layout, pairing, key.len()), effort, evidence.scorer());
            key = readings.first().map_or(key, |best| best.key.clone());
        }
        readings
    }

    /// For each word, whether it is clear on the cheapest way through the text. `enciphered`
    /// gives the cost of a word that starts at a column of the key.
    fn choose(&self, period: usize, enciphered: impl Fn(&Range<usize>, usize) -> f64) -> Vec<bool> {
        // A state is the key's column, twice over: after an enciphered word and after a clear one.
        let mut costs = vec![0.0; 2 * period];
        let mut sources = Vec::new();
        for (word, &as_written) in self.words.iter().zip(&self.as_written) {
            let mut next = vec![(f64::MAX, 0); 2 * period];
            for column in 0..period {
                let from = |is_clear: usize| {
                    let (same, other) = (2 * column + is_clear, 2 * column + 1 - is_clear);
                    let changed = costs[other] + priors::CHANGE_OF_WORDS;
                    if costs[same] <= changed { (costs[same], same) } else { (changed, other) }
                };
                let ((keyed, after_keyed), (plain, after_plain)) = (from(0), from(1));
                next[2 * ((column + word.len()) % period)] = (keyed + enciphered(word, column), after_keyed);
                next[2 * column + 1] = (plain + as_written, after_plain);
            }
            let (own, from): (Vec<f64>, Vec<usize>) = next.into_iter().unzip();
            costs = own;
            sources.push(from);
        }
        let mut state = (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
        let mut is_clear: Vec<bool> = sources
            .iter()
            .rev()
            .map(|from| {
                let own = state;
                state = from[own];
                own % 2 == 1
            })
            .collect();
        is_clear.reverse();
        is_clear
    }

    fn layout(&self, is_clear: &[bool], evidence: &Evidence) -> Layout {
        let by_letter: Vec<bool> =
            self.words.iter().zip(is_clear).flat_map(|(word, &is_clear)| word.clone().map(move |_| is_clear)).collect();
        let stretches = Stretch::runs(&by_letter);
        let cost = priors::SOME_WORDS + 2.0 * priors::CHANGE_OF_WORDS * stretches.len() as f64;
        self.base.without(clear(self.base, &stretches, None, &self.language), evidence.text, cost)
    }
}
