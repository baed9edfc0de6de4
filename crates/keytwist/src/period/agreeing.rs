//! Counts the symbols of a text that agree with those some distance on.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u8x32};

use crate::budget::tally;
use crate::model::VECTOR;
use crate::simd;

/// A text, with room after it for a whole vector.
pub(super) struct Agreeing(Vec<u8>);

impl Agreeing {
    pub fn new(symbols: &[u8]) -> Self {
        Self([symbols, &[0; VECTOR]].concat())
    }

    /// `distance` must be below the text's length.
    pub fn at(&self, distance: usize) -> usize {
        let pairs = self.0.len() - VECTOR - distance;
        tally(pairs / 16);
        dispatch!(simd::level(), simd => self.count(simd, distance, pairs))
    }

    #[inline(always)]
    fn count<S: Simd>(&self, simd: S, distance: usize, pairs: usize) -> usize {
        let (ours, theirs) = (self.0.as_chunks::<VECTOR>().0, self.0[distance..].as_chunks::<VECTOR>().0);
        let (mut count, mut last) = (0, 0);
        for (ours, theirs) in ours.iter().zip(theirs) {
            last = u8x32::load_array_ref(simd, ours).simd_eq(u8x32::load_array_ref(simd, theirs)).to_bitmask();
            count += last.count_ones();
        }
        (count - (last >> (pairs % VECTOR)).count_ones()) as usize
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn vectors_count_as_a_loop_does(symbols in proptest::collection::vec(0..3_u8, 1..140), distance in 0..140_usize) {
        let distance = distance % symbols.len();
        let plain = symbols.iter().zip(&symbols[distance..]).filter(|(a, b)| a == b).count();
        for fast in simd::at_every_level(|| Agreeing::new(&symbols).at(distance)) {
            proptest::prop_assert_eq!(fast, plain);
        }
    }
}
