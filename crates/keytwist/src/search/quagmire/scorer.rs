//! Scores a pair of alphabets in well under a microsecond: letter frequencies give each column's
//! shift, and trigrams judge the result.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u16x32};

use crate::model::{Ngrams, PER_NAT, VECTOR, to_byte};
use crate::search::hints::Placings;
use crate::search::layout::Layout;
use crate::search::view::View;

pub(super) const MOST_SYMBOLS: usize = 40;
/// More rows than this only slow the search.
const MOST_ROWS: usize = 50;
/// What a letter that agrees with a crib is worth, in nats.
const CRIB_LETTER: f64 = 4.0;

/// A keyed alphabet: the letter at each place, and the place of each letter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Keyed {
    pub order: [u8; MOST_SYMBOLS],
    pub places: [u8; MOST_SYMBOLS],
}

impl Keyed {
    pub fn new(keyword: &[u8], size: usize) -> Self {
        let mut keyed = Self { order: [0; MOST_SYMBOLS], places: [0; MOST_SYMBOLS] };
        let (mut seen, mut place) = (0_u64, 0);
        for letter in keyword.iter().copied().chain(0..size as u8) {
            if seen >> letter & 1 == 0 {
                (keyed.order[place], keyed.places[usize::from(letter)]) = (letter, place as u8);
                (seen, place) = (seen | 1 << letter, place + 1);
            }
        }
        keyed
    }
}

/// The cost of the letter at each place of a plain alphabet, twice over so that any rotation is a slice.
pub(super) struct Profile([u16; MOST_SYMBOLS + 2 * VECTOR]);

impl Profile {
    pub fn new(costs: impl ExactSizeIterator<Item = u8>) -> Self {
        let (mut doubled, size) = ([0; MOST_SYMBOLS + 2 * VECTOR], costs.len());
        costs
            .enumerate()
            .for_each(|(place, cost)| (doubled[place], doubled[size + place]) = (cost.into(), cost.into()));
        Self(doubled)
    }
}

pub(super) struct Scorer<'a> {
    pub size: usize,
    /// For each column, the cipher letters in it with their counts.
    columns: Vec<Vec<(u8, u16)>>,
    /// Each cipher letter with its column.
    text: Vec<(u8, u32)>,
    unigrams: Vec<u8>,
    trigrams: Vec<u8>,
    cribs: &'a [Placings],
    level: Level,
}

/// Buffers that one thread reuses from one pair of alphabets to the next.
#[derive(Default)]
pub(super) struct Scratch {
    /// For each column, how far along the plain alphabet a cipher letter's place must move.
    pub turns: Vec<u8>,
    plain: Vec<u8>,
}

impl<'a> Scorer<'a> {
    pub fn new(layout: &Layout, period: usize, view: &View, cribs: &'a [Placings]) -> Self {
        let size = layout.alphabet.len();
        let letters = layout.letters.symbols.iter().zip(&layout.letters.steps);
        let text: Vec<(u8, u32)> =
            letters.take(MOST_ROWS * period).map(|(&letter, &step)| (letter, step % period as u32)).collect();
        let mut counts = vec![vec![0_u16; size]; period];
        // Where gaps put a whole text in one column, the limit keeps its sum within 16 bits.
        for &(letter, column) in &text {
            let counts = &mut counts[column as usize];
            counts[usize::from(letter)] += u16::from(counts.iter().sum::<u16>() < 250);
        }
        let columns =
            counts.into_iter().map(|counts| (0..).zip(counts).filter(|entry| entry.1 > 0).collect()).collect();
        let unigrams = view.shares.iter().map(|share| to_byte(-share.max(5e-4).ln())).collect();
        // Mixing in letter frequencies keeps alphabets that are half right ahead of those that are all wrong.
        let ngrams = view.model.shallow();
        let trigram = |index: usize| {
            let [first, second, third] = [index / size / size, index / size % size, index % size];
            let state =
                [first, second].iter().fold(Ngrams::START, |state, &symbol| ngrams.after(state, view.letters[symbol]));
            let cost = f64::from(ngrams.cost(state, view.letters[third])) / PER_NAT + view.surcharges[third];
            to_byte(-(0.8 * (-cost).exp() + 0.2 * view.shares[third]).ln())
        };
        Self {
            size,
            columns,
            text,
            unigrams,
            trigrams: (0..size.pow(3)).map(trigram).collect(),
            cribs,
            level: Level::new(),
        }
    }

    pub fn letters(&self) -> usize {
        self.text.len()
    }

    pub fn profile(&self, plain: &Keyed) -> Profile {
        Profile::new(plain.order[..self.size].iter().map(|&letter| self.unigrams[usize::from(letter)]))
    }

    /// Turns each column to where its letter frequencies fit best, and returns their cost in nats.
    pub fn fit(&self, profile: &Profile, cipher: &Keyed, scratch: &mut Scratch) -> f64 {
        f64::from(dispatch!(self.level, simd => self.fit_vectorised(simd, profile, cipher, &mut scratch.turns)))
            / PER_NAT
    }

    #[inline(always)]
    fn fit_vectorised<S: Simd>(&self, simd: S, profile: &Profile, cipher: &Keyed, turns: &mut Vec<u8>) -> u32 {
        let lanes = u16x32::load_array(simd, std::array::from_fn(|lane| lane as u16));
        let mut total = 0;
        turns.clear();
        for column in &self.columns {
            let mut best = (u16::MAX, 0);
            for first in (0..self.size).step_by(VECTOR) {
                let mut sums = u16x32::splat(simd, 0);
                for &(letter, count) in column {
                    let start = usize::from(cipher.places[usize::from(letter)]) + first;
                    sums += u16x32::from_slice(simd, &profile.0[start..][..VECTOR]) * count;
                }
                sums = lanes.simd_lt((self.size - first) as u16).select(sums, u16x32::splat(simd, u16::MAX));
                let least = sums.reduce_min();
                best = best.min((least, first as u8 + sums.simd_eq(least).to_bitmask().trailing_zeros() as u8));
            }
            total += u32::from(best.0);
            turns.push(best.1);
        }
        total
    }

    /// The cost in nats of the text under these alphabets.
    pub fn score(&self, plain: &Keyed, cipher: &Keyed, scratch: &mut Scratch) -> f64 {
        self.fit(&self.profile(plain), cipher, scratch);
        let (size, mut doubled) = (self.size, [0; 256]);
        doubled[..size].copy_from_slice(&plain.order[..size]);
        doubled.copy_within(..size, size);
        let Scratch { turns, plain: letters } = scratch;
        letters.clear();
        let open = |&(letter, column): &(u8, u32)| {
            doubled[usize::from(cipher.places[usize::from(letter)] + turns[column as usize])]
        };
        letters.extend(self.text.iter().map(open));
        let index =
            |three: &[u8]| (usize::from(three[0]) * size + usize::from(three[1])) * size + usize::from(three[2]);
        let cost: u32 = letters.windows(3).map(|three| u32::from(self.trigrams[index(three)])).sum();
        let agreement = |crib: &Placings| {
            let agreeing = |rest: &[u8]| rest.iter().zip(&crib.symbols).filter(|(a, b)| a == b).count();
            crib.starts.iter().map_while(|&start| letters.get(start..)).map(agreeing).max().unwrap_or(0)
        };
        f64::from(cost) / PER_NAT - CRIB_LETTER * self.cribs.iter().map(agreement).sum::<usize>() as f64
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::search::layout::layouts;
    use crate::search::plan::Plan;

    fn fit_plainly(scorer: &Scorer, plain: &Keyed, cipher: &Keyed) -> (f64, Vec<u8>) {
        let cost = |column: &[(u8, u16)], turn: usize| -> u32 {
            let opened =
                |letter: u8| plain.order[(usize::from(cipher.places[usize::from(letter)]) + turn) % scorer.size];
            column
                .iter()
                .map(|&(letter, count)| u32::from(count) * u32::from(scorer.unigrams[usize::from(opened(letter))]))
                .sum()
        };
        let best = |column| (0..scorer.size).map(|turn| (cost(column, turn), turn as u8)).min();
        let (costs, turns): (Vec<u32>, Vec<u8>) = scorer.columns.iter().filter_map(|column| best(column)).unzip();
        (f64::from(costs.iter().sum::<u32>()) / PER_NAT, turns)
    }

    proptest! {
        #![proptest_config(crate::seeded(40))]

        #[test]
        fn the_fit_is_that_of_its_plain_twin(
            text in "[A-Z]{20,200}",
            alphabet in proptest::sample::select(&["latin", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"]),
            period in 1..12_usize,
            keywords in [vec(0..26_u8, 0..12), vec(0..26_u8, 0..12)],
        ) {
            let plan = Plan::new(&crate::Options::new().language("en").alphabet(alphabet)).unwrap();
            let scorer = Scorer::new(&layouts(&text, &plan).unwrap()[0], period, &plan.scripts[0].views[0].0, &[]);
            let ([plain, cipher], mut scratch) = (keywords.map(|word| Keyed::new(&word, scorer.size)), Scratch::default());
            let cost = scorer.fit(&scorer.profile(&plain), &cipher, &mut scratch);
            prop_assert_eq!((cost, scratch.turns), fit_plainly(&scorer, &plain, &cipher));
        }
    }
}
