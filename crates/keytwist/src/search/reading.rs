//! Hypotheses about a text, and the readings that searching them gives.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::beam::{Beam, FREE, MOST_BIAS, MOST_ROWS, Patience};
use super::channel::{Channel, gap_cell};
use super::cost::{self, Judge};
use super::layout::Layout;
use super::legibility::Legibility;
use super::pins::Pins;
use super::plan::Plan;
use crate::model::PER_NAT;

/// Scoring the seams between rows seldom saves a key more than this many nats for each row.
const SEAM_SAVING: f64 = 2.0;
/// With fewer rows than this, a beam may lose the key in its first columns, so a second starts elsewhere.
const FEW_ROWS: usize = 7;
/// Bounds the letters scored for each beam, for the sake of long keys.
const MOST_SCORED: usize = 200_000;
/// How many letters are compared to tell whether a plaintext repeats.
const ECHO_LETTERS: usize = 500;

/// Everything about a ciphertext but its key.
#[derive(Clone)]
pub(crate) struct Hypothesis {
    pub layout: Arc<Layout>,
    pub channel: Arc<Channel>,
    pub period: usize,
    pub pins: Option<Arc<Pins>>,
}

#[derive(Clone)]
pub(crate) struct Reading {
    pub hypothesis: Hypothesis,
    /// The shortest key values that give `plain`.
    pub key: Vec<u8>,
    pub plain: Vec<u8>,
    /// −ln P(hypothesis, key, plaintext), by n-grams alone.
    pub rough: f64,
    /// The same, by the best model that has looked at it.
    pub cost: f64,
    pub is_reviewed: bool,
    legibility: OnceLock<Option<Legibility>>,
}

/// How hard to search one hypothesis.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub judge: Judge,
    pub width: usize,
    pub reads_key: bool,
    /// Whether to search again from the middle of the key, which mends the seam between rows.
    pub mends_seam: bool,
    /// Whether the beam takes the text's word breaks to be real.
    pub heeds_breaks: bool,
    /// The most readings to keep.
    pub kept: usize,
    /// Readings that are sure to cost more than this are not wanted.
    pub bound: f64,
    /// How many nats a beam may fall behind random letters before it is given up.
    pub patience: Option<f64>,
}

impl Effort {
    pub const GLANCE: Self = Self {
        judge: Judge::Shallow,
        width: 6,
        reads_key: false,
        mends_seam: false,
        heeds_breaks: true,
        kept: 4,
        bound: f64::MAX,
        patience: None,
    };
}

impl Hypothesis {
    pub fn new(layout: &Arc<Layout>, channel: &Arc<Channel>, period: usize) -> Self {
        Self { layout: layout.clone(), channel: channel.clone(), period, pins: None }
    }

    /// About how many nanoseconds one place in a beam takes.
    pub fn work(&self) -> usize {
        3 * self.layout.len() + 40 * self.period
    }

    pub fn pinned_values(&self) -> Vec<u8> {
        self.pins.as_ref().map_or_else(|| vec![FREE; self.period], |pins| pins.values.clone())
    }

    /// For each letter, what its place in a word adds to the cost of each model letter, where that is counted.
    pub fn edges(&self, judge: Judge) -> Option<impl Iterator<Item = &[f64]>> {
        let Self { layout, channel, pins, .. } = self;
        let is_counted = judge == Judge::Deep && pins.is_none() && layout.braced.is_empty() && channel.view.is_complete;
        let ends = layout.word_ends.as_deref().filter(|_| is_counted)?;
        Some(channel.view.model.edges()?.along(ends))
    }

    /// [`Self::edges`] summed for each column and key value, as the beam takes them.
    fn biases(&self, cells: &[u16], judge: Judge) -> Vec<i16> {
        let Some(edges) = self.edges(judge) else { return Vec::new() };
        let tables = self.channel.tables();
        let mut sums = vec![0.0; self.period * tables.values];
        for (costs, &step) in edges.zip(&self.layout.letters.steps).take(MOST_ROWS * self.period) {
            let (column, letters) =
                (step as usize % self.period, &tables.letters[tables.at(cells[step as usize], 0)..]);
            let sums = sums[column * tables.values..][..tables.values].iter_mut();
            sums.zip(letters).for_each(|(sum, &letter)| *sum += costs[usize::from(letter)]);
        }
        sums.into_iter().map(|nats| (nats * PER_NAT).clamp(-MOST_BIAS, MOST_BIAS) as i16).collect()
    }

    /// The best readings, cheapest first.
    pub fn probe(&self, effort: Effort, plan: &Plan) -> Vec<Reading> {
        let (channel, period) = (&self.channel, self.period);
        let (cells, pins) = (self.layout.cells(channel, period), self.pinned_values());
        let ngrams = effort.judge.ngrams(&channel.view.model);
        let (Effort { width, reads_key, .. }, tables, size) = (effort, channel.tables(), channel.size());
        let most_found = effort.kept.min(MOST_SCORED / self.layout.len()).max(2);
        let per_column = if reads_key { 0.0 } else { (tables.values as f64).ln() };
        let unseen = self.layout.prior + channel.prior + period as f64 * per_column
            - SEAM_SAVING * self.layout.len().div_ceil(period) as f64;
        // Hints and braces excuse costs that the beam counts.
        let is_counted = plan.hints.is_empty() && self.layout.braced.is_empty();
        let bound = if is_counted { effort.bound } else { f64::MAX };
        let patience = effort.patience.filter(|_| is_counted).map(|behind| Patience { behind, per_column });
        let biases = &if effort.heeds_breaks { self.biases(&cells, effort.judge) } else { Vec::new() };
        let beam = Beam {
            tables,
            ngrams,
            size,
            cells: &cells,
            pins: &pins,
            biases,
            start: 0,
            width,
            most_found,
            patience,
            reads_key,
        };
        let mut seen = FxHashSet::default();
        let mut scored = |beam: Beam| {
            let hopeful = beam.run().into_iter().take_while(|&(cost, _)| unseen + f64::from(cost) / PER_NAT < bound);
            let new: Vec<Vec<u8>> = hopeful.map(|(_, key)| key).filter(|key| seen.insert(key.clone())).collect();
            new.into_iter().map(|key| self.read(&cells, key, effort.judge, plan))
        };
        let mut readings: Vec<Reading> = scored(Beam { ..beam }).collect();
        if effort.mends_seam && period >= 3 {
            if self.layout.len() < FEW_ROWS * period {
                readings.extend(scored(Beam { start: period / 2, ..beam }));
            }
            // Hold the middle of the best key, so that both sides of the seam are searched in context.
            let best = readings.iter().min_by(|a, b| a.rough.total_cmp(&b.rough));
            let held = period / 3..period - period / 3;
            let mut anchored = pins.clone();
            best.iter()
                .for_each(|best| held.clone().for_each(|column| anchored[column] = best.key[column % best.key.len()]));
            readings.extend(scored(Beam { start: held.start, pins: &anchored, ..beam }));
        }
        readings.sort_by(|a, b| a.rough.total_cmp(&b.rough).then_with(|| a.key.cmp(&b.key)));
        readings.truncate(effort.kept);
        readings
    }

    /// The readings under those listed words that open the text best.
    pub fn try_listed(&self, judge: Judge, plan: &Plan) -> Vec<Reading> {
        const OPENING: usize = 48;
        let (cells, pins) = (self.layout.cells(&self.channel, self.period), self.pinned_values());
        let (opening, view) = (&cells[..cells.len().min(OPENING.max(2 * self.period))], &self.channel.view);
        let allowed = |key: &Vec<u8>| pins.iter().zip(key).all(|(&pin, &value)| pin == FREE || pin == value);
        let cost = |key: &[u8]| judge.ngrams(&view.model).nats(view.spell(&self.decipher(opening, key)));
        let mut keys: Vec<_> =
            plan.hints.listed_keys(&self.channel, self.period).filter(allowed).map(|key| (cost(&key), key)).collect();
        keys.sort_by(|a, b| a.0.total_cmp(&b.0));
        keys.into_iter().take(6).map(|(_, key)| self.read(&cells, key, judge, plan)).collect()
    }

    pub fn decipher(&self, cells: &[u16], key: &[u8]) -> Vec<u8> {
        let (tables, gap) = (self.channel.tables(), gap_cell(self.channel.size()));
        let mut plain = Vec::with_capacity(cells.len());
        for row in cells.chunks(key.len()) {
            let filled = row.iter().zip(key).filter(|&(&cell, _)| cell != gap);
            plain.extend(filled.map(|(&cell, &value)| tables.plain[tables.at(cell, value)]));
        }
        plain
    }

    pub fn read(&self, cells: &[u16], mut key: Vec<u8>, judge: Judge, plan: &Plan) -> Reading {
        let plain = self.decipher(cells, &key);
        if self.channel.rule.is_periodic() {
            key.truncate(shortest_repeat(&key));
        }
        let rough = cost::of_reading(self, &key, &plain, judge, plan);
        Reading {
            hypothesis: self.clone(),
            key,
            plain,
            rough,
            cost: rough,
            is_reviewed: false,
            legibility: OnceLock::new(),
        }
    }
}

pub(crate) fn shortest_repeat(key: &[u8]) -> usize {
    let repeats = |length: &usize| key.len().is_multiple_of(*length) && key[*length..] == key[..key.len() - length];
    (1..key.len()).find(repeats).unwrap_or(key.len())
}

impl Reading {
    pub fn layout(&self) -> &Arc<Layout> {
        &self.hypothesis.layout
    }

    pub fn channel(&self) -> &Arc<Channel> {
        &self.hypothesis.channel
    }

    /// What makes two readings the same one.
    pub fn identity(&self) -> (usize, usize, Vec<usize>, Vec<u8>) {
        let places = self.hypothesis.pins.iter().flat_map(|pins| &pins.known).map(|range| range.start).collect();
        (Arc::as_ptr(self.layout()) as usize, Arc::as_ptr(self.channel()) as usize, places, self.key.clone())
    }

    /// Nothing where cribs alone vouch for the reading.
    pub fn legibility(&self) -> Option<Legibility> {
        *self.legibility.get_or_init(|| {
            let as_language = || cost::of_plaintext(&self.hypothesis, &self.plain, Judge::Shallow);
            if cost::as_gibberish(&self.hypothesis).is_some_and(|cost| cost < as_language()) {
                return None;
            }
            let mut excused = self.layout().braced.clone();
            excused.extend(self.hypothesis.pins.iter().flat_map(|pins| pins.known.clone()));
            Some(Legibility::of(&self.plain, &self.channel().view, &excused))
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

    /// Scores the reading with the word model too.
    pub fn review(&mut self, plan: &Plan) {
        if !std::mem::replace(&mut self.is_reviewed, true) {
            self.cost = cost::of_reading(&self.hypothesis, &self.key, &self.plain, Judge::Words, plan);
        }
    }

    /// The readings that differ in one key value and cost about `slack` more at most.
    pub fn neighbours(&self, slack: f64, plan: &Plan) -> Vec<Reading> {
        /// A changed letter is judged by its own cost and that of the next few.
        const REACH: usize = 3;
        let (hypothesis, channel, period) = (&self.hypothesis, self.channel(), self.hypothesis.period);
        let (cells, pins, tables) =
            (self.layout().cells(channel, period), hypothesis.pinned_values(), channel.tables());
        let (ngrams, steps) = (channel.view.model.deep(), &self.layout().letters.steps);
        let letters: Vec<u8> = channel.view.spell(&self.plain).collect();
        let (states, slack) = (ngrams.states_of(&letters), (slack * PER_NAT) as u32);
        let cost_from = |at: usize, first: u8, reach: usize| {
            let (mut state, mut cost, mut last) = (states[at], u32::from(ngrams.cost(states[at], first)), first);
            for &letter in letters[at + 1..].iter().take(reach - 1) {
                state = ngrams.after(state, std::mem::replace(&mut last, letter));
                cost += u32::from(ngrams.cost(state, letter));
            }
            cost
        };
        let key: Vec<u8> = self.key.iter().copied().cycle().take(period).collect();
        let mut found = Vec::new();
        for column in (0..period).filter(|&column| pins[column] == FREE) {
            let places: Vec<usize> = (0..letters.len()).filter(|&at| steps[at] as usize % period == column).collect();
            let cost = |value: u8, reach: usize| -> u32 {
                places
                    .iter()
                    .map(|&at| cost_from(at, tables.letters[tables.at(cells[steps[at] as usize], value)], reach))
                    .sum()
            };
            let limits = [1, REACH].map(|reach| (reach, cost(key[column], reach) + slack));
            for value in (0..tables.values as u8).filter(|&value| value != key[column]) {
                if limits.iter().all(|&(reach, limit)| cost(value, reach) < limit) {
                    found.push(hypothesis.read(
                        &cells,
                        [&key[..column], &[value], &key[column + 1..]].concat(),
                        Judge::Deep,
                        plan,
                    ));
                }
            }
        }
        found
    }
}
