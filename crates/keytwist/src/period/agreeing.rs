//! Counts the symbols of a text that agree with those some distance on.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u8x32};

use crate::budget::{Budget, tally};
use crate::model::VECTOR;
use crate::simd;

/// Paying costs as much as comparing a short text does, so it is done for this many distances at a time.
const PAID_DISTANCES: usize = 8;

/// For each distance from 1 to `farthest`, which must be below the text's length. Once stopped, it ends early.
pub(super) fn agreeing(symbols: &[u8], farthest: usize, budget: &Budget) -> Vec<u32> {
    dispatch!(simd::level(), simd => count(simd, symbols, farthest, budget))
}

#[inline(always)]
fn count<S: Simd>(simd: S, symbols: &[u8], farthest: usize, budget: &Budget) -> Vec<u32> {
    let (padded, mut counts) = ([symbols, &[0; VECTOR]].concat(), Vec::with_capacity(farthest));
    for distance in 1..=farthest {
        if distance % PAID_DISTANCES == 1 && !budget.spend(PAID_DISTANCES * symbols.len() / 8) {
            break;
        }
        let (pairs, mut count, mut last) = (symbols.len() - distance, 0, 0);
        tally(pairs / 16);
        for (ours, theirs) in padded.as_chunks().0.iter().zip(padded[distance..].as_chunks().0) {
            last = u8x32::load_array_ref(simd, ours).simd_eq(u8x32::load_array_ref(simd, theirs)).to_bitmask();
            count += last.count_ones();
        }
        counts.push(count - (last >> (pairs % VECTOR)).count_ones());
    }
    counts
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn vectors_count_as_a_loop_does(symbols in proptest::collection::vec(0..3_u8, 1..140)) {
        let at = |distance: usize| symbols.iter().zip(&symbols[distance..]).filter(|(a, b)| a == b).count() as u32;
        let plain = Vec::from_iter((1..symbols.len()).map(at));
        for fast in simd::at_every_level(|| agreeing(&symbols, symbols.len() - 1, &crate::budget::UNWATCHED)) {
            proptest::prop_assert_eq!(&fast, &plain);
        }
    }
}
