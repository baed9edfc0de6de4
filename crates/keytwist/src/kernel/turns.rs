//! Turns each column of a text to where its letter frequencies best fit those of an alphabet.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u16x32};

use crate::model::VECTOR;
use crate::simd;

pub(crate) const MOST_SYMBOLS: usize = 40;

/// The cost of the letter at each place of a plain alphabet, twice over so that any rotation is a slice.
pub(crate) struct Profile([u16; MOST_SYMBOLS + 2 * VECTOR]);

impl Profile {
    pub fn new(costs: impl ExactSizeIterator<Item = u8>) -> Self {
        let (mut doubled, size) = ([0; MOST_SYMBOLS + 2 * VECTOR], costs.len());
        for (place, cost) in costs.enumerate() {
            doubled[place] = cost.into();
            doubled[size + place] = cost.into();
        }
        Self(doubled)
    }
}

/// For each column, the letters in it with their counts.
pub(crate) struct Counts {
    pub(super) columns: Vec<Vec<(u8, u16)>>,
    size: usize,
    level: Level,
}

impl Counts {
    /// Keeps a column's cost within 16 bits.
    const MOST_IN_COLUMN: u16 = 250;

    /// `text` has each letter with its column.
    pub fn new(text: &[(u8, u32)], period: usize, size: usize) -> Self {
        let mut counts = vec![vec![0_u16; size]; period];
        for &(letter, column) in text {
            let counts = &mut counts[column as usize];
            counts[usize::from(letter)] += u16::from(counts.iter().sum::<u16>() < Self::MOST_IN_COLUMN);
        }
        let present = |counts: Vec<u16>| (0..).zip(counts).filter(|&(_, count)| count > 0).collect();
        Self { columns: counts.into_iter().map(present).collect(), size, level: simd::level() }
    }

    /// Fills `turns` with how far each column's letters must move from their `places`, and returns their cost.
    pub fn fit(&self, profile: &Profile, places: &[u8; MOST_SYMBOLS], turns: &mut Vec<u8>) -> u32 {
        dispatch!(self.level, simd => self.fit_vectorised(simd, profile, places, turns))
    }

    #[inline(always)]
    fn fit_vectorised<S: Simd>(
        &self,
        simd: S,
        profile: &Profile,
        places: &[u8; MOST_SYMBOLS],
        turns: &mut Vec<u8>,
    ) -> u32 {
        let lanes = u16x32::load_array(simd, std::array::from_fn(|lane| lane as u16));
        let mut total = 0;
        turns.clear();
        for column in &self.columns {
            let mut best = (u16::MAX, 0);
            for first in (0..self.size).step_by(VECTOR) {
                let mut sums = u16x32::splat(simd, 0);
                for &(letter, count) in column {
                    let start = usize::from(places[usize::from(letter)]) + first;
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
}
