//! Picks the cheapest of a beam's totals, in order.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x32};

use crate::model::{PER_NAT, VECTOR};

/// Totals this far behind the least are dropped. So little fits a byte.
pub(super) const MARGIN: u8 = 16 * PER_NAT as u8;
/// Fewer entries than this are sorted by comparing them.
const FEW: usize = 6;

/// How far a total is behind the least, and its place among the totals.
pub(super) type Ranked = (u8, u32);

/// The room that it needs, kept from one column to the next.
pub(super) struct Ranking {
    behind: Vec<[u8; VECTOR]>,
    picked: Vec<Ranked>,
    sorted: Vec<Ranked>,
}

impl Ranking {
    /// For up to so many totals, of which a few in each vector are wanted.
    pub fn new(totals: usize) -> Self {
        let [picked, sorted] = [(); 2].map(|()| Vec::with_capacity(2 * totals / VECTOR + 8));
        Self { behind: Vec::with_capacity(totals / VECTOR + 1), picked, sorted }
    }

    /// The `wanted` cheapest of `totals` within the margin. Equal ones keep their order.
    #[inline(always)]
    pub fn rank<S: Simd>(&mut self, simd: S, totals: &[u16], least: u16, wanted: usize) -> &[Ranked] {
        self.behind.resize(totals.len() / VECTOR, [0; VECTOR]);
        // Not a saturating narrow: for WebAssembly, Rust 1.95 compiles that to a signed one.
        let dropped = u16x32::splat(simd, u16::from(MARGIN) + 1);
        for (behind, totals) in self.behind.iter_mut().zip(totals.as_chunks().0) {
            let (low, high) = (u16x32::load_array_ref(simd, totals) - least).min(dropped).split();
            low.relaxed_narrow(high).store_slice(behind);
        }
        let limit = self.limit(simd, wanted);
        self.pick(simd, limit);
        let sorted = self.sort(limit);
        &sorted[..wanted.min(sorted.len())]
    }

    #[inline(always)]
    fn pick<S: Simd>(&mut self, simd: S, limit: u8) {
        self.behind.resize(self.behind.len().next_multiple_of(2), [u8::MAX; VECTOR]);
        self.picked.clear();
        for (first, pair) in (0..).step_by(2 * VECTOR).zip(self.behind.as_chunks::<2>().0) {
            let mut bits = within(simd, &pair[0], limit) | within(simd, &pair[1], limit) << VECTOR;
            let count = self.picked.len() + bits.count_ones() as usize;
            // Taking a few too many is quicker than mispredicting how many there are.
            loop {
                self.picked.extend([(); 4].map(|()| {
                    let lane = bits.trailing_zeros() % u64::BITS;
                    bits &= bits.wrapping_sub(1);
                    (pair.as_flattened()[lane as usize], first + lane)
                }));
                if bits == 0 {
                    break;
                }
            }
            self.picked.truncate(count);
        }
    }

    /// One that few more than `wanted` meet. Counting is far cheaper than sorting.
    #[inline(always)]
    fn limit<S: Simd>(&self, simd: S, wanted: usize) -> u8 {
        let mut limit = MARGIN;
        for stride in [96, 48, 24, 12, 6] {
            let (lower, mut count) = (limit.saturating_sub(stride), 0);
            for vector in &self.behind {
                count += within(simd, vector, lower).count_ones() as usize;
            }
            limit = if count >= wanted { lower } else { limit };
        }
        limit
    }

    /// Sorts by counting, which has no branch to mispredict.
    #[inline(always)]
    fn sort(&mut self, limit: u8) -> &[Ranked] {
        if self.picked.len() < FEW {
            self.picked.sort_unstable();
            return &self.picked;
        }
        let (mut places, mut before) = ([0_u32; 256], 0);
        self.picked.iter().for_each(|&(behind, _)| places[usize::from(behind)] += 1);
        places[..=limit.into()].iter_mut().for_each(|place| before += std::mem::replace(place, before));
        self.sorted.resize(self.picked.len(), (0, 0));
        for &entry in &self.picked {
            let place = &mut places[usize::from(entry.0)];
            self.sorted[*place as usize] = entry;
            *place += 1;
        }
        &self.sorted
    }
}

/// A bit for each lane that is at most `limit`.
#[inline(always)]
fn within<S: Simd>(simd: S, vector: &[u8; VECTOR], limit: u8) -> u64 {
    u8x32::load_array_ref(simd, vector).simd_le(limit).to_bitmask()
}
