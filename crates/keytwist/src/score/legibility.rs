//! Whether a reading is language all the way through.
//!
//! A reading can beat every rival and still be only partly right, when the true cipher is not among the
//! hypotheses. No comparison of readings shows that; the costs of their symbols do.

use std::ops::Range;

use super::plaintext::UNTAUGHT_LEGIBLE;
use crate::budget::Budget;
use crate::hypothesis::{Genre, Typed};
use crate::model::{Language, PER_NAT, Typist, learnt_costs, may_be_code, to_byte};

/// Wrong letters cost about this many times as much as random ones do under an even model.
const GARBLED: f64 = 1.5;
/// Prose may cost this many nats a letter more than is typical.
const ODD_PROSE: f64 = 0.55;
/// A byte of typed text that costs more nats than this is likelier wrong than right.
const GARBLED_BYTE: f64 = 5.0;
/// The cost of passing between a legible stretch and a garbled one.
const SWITCH: i64 = 7 * PER_NAT as i64;
/// Fewer legible symbols than this may be an accident.
const LEAST_READ: usize = 60;
/// Of a message of more windows than this, only so many are read, from all through it.
const WINDOWS: usize = 128;
const WINDOW_BYTES: usize = 4_096;

#[derive(Debug, Clone)]
pub(crate) struct Legibility {
    symbols: usize,
    /// The share of them that are no copies.
    fresh: f64,
    /// How many nats more than it should a symbol costs, on the whole; and by how much chance may raise that.
    excess: f64,
    /// The same for the symbols outside garbled stretches.
    excess_of_rest: f64,
    tolerance: Tolerance,
    /// The stretches that are not language, each with the nats by which it fails to be.
    garbled: Vec<Garbled>,
    /// The worst stretch of any one column, which is all that shows where one letter of the key has changed.
    in_one_column: Option<Garbled>,
}

type Garbled = (Range<usize>, f64);

/// Finds the stretches whose symbols cost enough over a threshold to pay for going into them and out again.
#[derive(Clone, Default)]
struct Watch {
    sum: i64,
    peak: i64,
    stretch: Range<usize>,
}

impl Watch {
    /// Takes in a symbol that costs `excess` over the threshold, and adds to `found` any stretch that it ends.
    #[inline(always)]
    fn meet(&mut self, at: usize, excess: i64, found: &mut Vec<Garbled>) {
        self.stretch.start = std::hint::select_unpredictable(self.sum == 0, at, self.stretch.start);
        self.sum = (self.sum + excess).max(0);
        if self.sum > self.peak.max(SWITCH) {
            (self.peak, self.stretch.end) = (self.sum, at + 1);
        } else if self.peak > 0 && self.sum <= (self.peak - 2 * SWITCH).max(0) {
            self.sum = 0;
            found.extend(std::mem::take(self).end());
        }
    }

    /// At the end of the text there is no going out to pay for.
    fn end(self) -> Option<Garbled> {
        (self.peak > 2 * SWITCH || self.sum > SWITCH).then(|| (self.stretch, self.peak as f64 / PER_NAT))
    }
}

/// Both are in standard errors of one nat: where the excess has even odds, and how fast they change there.
#[derive(Debug, Clone, Copy)]
struct Tolerance {
    middle: f64,
    width: f64,
}

const LETTERS: Tolerance = Tolerance { middle: 5.0, width: 0.25 };
const BYTES: Tolerance = Tolerance { middle: 3.0, width: 0.4 };

fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + (-x).exp())
}

impl Legibility {
    /// That of a reading that needs to be no language.
    pub fn granted() -> Self {
        Self {
            symbols: 0,
            fresh: 1.0,
            excess: f64::MIN,
            excess_of_rest: f64::MIN,
            tolerance: LETTERS,
            garbled: Vec::new(),
            in_one_column: None,
        }
    }

    pub fn with_fresh(self, fresh: f64) -> Self {
        Self { fresh, ..self }
    }

    /// Under a key of `period`, from the `costs` of `plain` under the small n-grams. Letters in `excused` are left out.
    pub fn of_letters(
        plain: &[u8],
        costs: &[u8],
        period: usize,
        language: &Language,
        excused: &[Range<usize>],
    ) -> Self {
        let (model, typical) = (&language.model, language.model.typical_cost());
        let threshold = (typical + GARBLED * (model.alphabet().len() as f64).ln()) / 2.0;
        let (gap, spelled) = (model.shallow().gap(), language.spelled(plain));
        let costs = counted(costs.iter().copied().map(u32::from), excused);
        Self::new(costs.filter(|&(at, _)| spelled[at] != gap), period, threshold, typical + ODD_PROSE, LETTERS)
    }

    /// From the `costs` of the blanks of a typed text, which has `per_blank` bytes for each.
    pub fn of_blanks(costs: Vec<u32>, period: usize, per_blank: f64, typed: &Typed, excused: &[Range<usize>]) -> Self {
        let scale = typed.density() * per_blank;
        Self::new(
            counted(costs.into_iter(), excused),
            period,
            scale * GARBLED_BYTE,
            scale * typed.genre.traits().dearest,
            BYTES,
        )
    }

    /// Of a whole message, however long, with its inner layers off.
    pub fn of_message(message: &[u8], period: usize, typed: &Typed, budget: &Budget) -> Self {
        let Some(typist) = typed.genre.typist(&typed.model) else { return Self::granted() };
        let starts = (0..message.len()).step_by(WINDOW_BYTES.max(message.len().div_ceil(WINDOWS)));
        let mut state = typist.start();
        let of_window = |start: usize| {
            budget.spend(200 * WINDOW_BYTES);
            let window = &message[start..message.len().min(start + WINDOW_BYTES)];
            let costs = if typed.genre == Genre::Code && may_be_code(window) {
                learnt_costs(typist, typed.model.prose(), window, UNTAUGHT_LEGIBLE)
            } else {
                window.iter().map(|&byte| typist.step(&mut state, byte)).collect()
            };
            (start..).zip(costs)
        };
        Self::new(starts.flat_map(of_window), period, GARBLED_BYTE, typed.genre.traits().dearest, BYTES)
    }

    /// A symbol is likelier wrong than right above `threshold`. On the whole they should cost no more than `dearest`.
    fn new(
        costs: impl Iterator<Item = (usize, u32)>,
        period: usize,
        threshold: f64,
        dearest: f64,
        tolerance: Tolerance,
    ) -> Self {
        let (threshold, mut found) = (i64::from(to_byte(threshold)), Self::granted());
        let (mut total, mut all, mut in_columns) = (0, Watch::default(), Vec::new());
        let mut columns = vec![Watch::default(); period];
        let mut row = 0..period;
        costs.for_each(|(at, cost)| {
            if at >= row.end {
                row = at - at % period..at - at % period + period;
            }
            let excess = i64::from(cost) - threshold;
            all.meet(at, excess, &mut found.garbled);
            columns[at - row.start].meet(at, excess, &mut in_columns);
            (total, found.symbols) = (total + u64::from(cost), found.symbols + 1);
        });
        found.garbled.extend(all.end());
        in_columns.extend(columns.into_iter().filter_map(Watch::end));
        // A column that is dear from first to last has no better key value, and has not changed.
        in_columns.retain(|(stretch, _)| 3 * stretch.len() < 2 * found.symbols);
        found.in_one_column = in_columns.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let excess = |cost: f64, symbols: usize| cost / symbols.max(1) as f64 - dearest;
        let (total, garbled) = (total as f64 / PER_NAT, found.garbled());
        let of_garbled =
            found.garbled.iter().map(|(_, excess)| excess).sum::<f64>() + garbled as f64 * threshold as f64 / PER_NAT;
        let excess_of_rest = excess(total - of_garbled, found.symbols.saturating_sub(garbled));
        Self { excess: excess(total, found.symbols), excess_of_rest, tolerance, ..found }
    }

    /// How many symbols lie in stretches that are not language.
    pub fn garbled(&self) -> usize {
        self.garbled.iter().map(|(stretch, _)| stretch.len()).sum()
    }

    /// The most that the reading can be trusted.
    pub fn ceiling(&self) -> f64 {
        let (symbols, Tolerance { middle, width }) = ((self.fresh * self.symbols as f64).max(1.0), self.tolerance);
        let error = symbols.sqrt().recip();
        let evenly = logistic((middle * error - self.excess) / (width * (error + 0.11)));
        // A name or a foreign phrase may look garbled for a dozen letters.
        let throughout = logistic((0.1 * symbols + 20.0 - self.fresh * self.garbled() as f64) / (2.0 + 0.01 * symbols));
        evenly * if self.garbled.is_empty() { 1.0 } else { throughout }
    }

    /// The chance that every garbled stretch is only an odd part of the message.
    pub fn whole(&self) -> f64 {
        self.garbled.iter().chain(&self.in_one_column).map(|&(_, excess)| self.is_only_odd(excess)).fold(1.0, f64::min)
    }

    /// The stretches that are likelier misread than odd, if a good part of the rest is read.
    pub fn unread(&self) -> impl Iterator<Item = Range<usize>> {
        let is_rest_read = self.excess_of_rest < 0.0 && self.symbols >= self.garbled() + LEAST_READ;
        self.garbled
            .iter()
            .chain(self.in_one_column.iter().filter(|_| self.garbled.is_empty()))
            .take_while(move |_| is_rest_read)
            .filter(|&&(_, excess)| self.is_only_odd(excess) < 0.5)
            .map(|(stretch, _)| stretch.clone())
    }

    /// The longer a message, the odder its oddest part.
    fn is_only_odd(&self, excess: f64) -> f64 {
        logistic((18.0 + 2.0 * (self.symbols as f64).ln() - excess) / 2.5)
    }
}

/// Each of `costs` with its place, but for those in `excused`.
fn counted(costs: impl Iterator<Item = u32>, excused: &[Range<usize>]) -> impl Iterator<Item = (usize, u32)> {
    let mut is_excused = vec![false; excused.iter().map(|range| range.end).max().unwrap_or(0)];
    excused.iter().for_each(|range| is_excused[range.clone()].fill(true));
    costs.enumerate().filter(move |&(at, _)| is_excused.get(at) != Some(&true))
}
