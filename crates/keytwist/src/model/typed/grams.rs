//! Byte n-grams of mixed length, read where they lie in the model file.
//!
//! A state is the offset of its record. The first, the empty context, is a link for each of the 256 bytes. Any other
//! is a link to the next shorter context, a count, that many bytes, and a link for each. A link is four bytes: a cost,
//! and the state that it leads to.

use crate::budget::tally;
use crate::error::Result;
use crate::model::format::damaged;

const LINK: usize = 4;
/// The bytes that a record takes, and each of its entries.
pub(crate) const HEAD: usize = LINK + 1;
pub(crate) const ENTRY: usize = LINK + 1;

#[derive(Clone, Copy)]
pub(crate) struct ByteGrams<'a>(pub(in crate::model) &'a [u8]);

impl ByteGrams<'_> {
    /// The state that knows nothing of what came before.
    pub const START: u32 = 0;

    /// The cost of `byte` after `state`, and the state after it.
    #[inline]
    pub fn step(self, mut state: u32, byte: u8) -> (u32, u32) {
        let mut backoffs = 0;
        tally(4);
        let at = loop {
            if state == Self::START {
                break LINK * usize::from(byte);
            }
            let first = state as usize + HEAD;
            let count = usize::from(self.0[first - 1]);
            if let Some(entry) = find(&self.0[first..], count, byte) {
                break first + count + LINK * entry;
            }
            let (backoff, shorter) = self.link(state as usize);
            (backoffs, state) = (backoffs + backoff, shorter);
        };
        let (cost, next) = self.link(at);
        (backoffs + cost, next)
    }

    /// The state after `bytes`, with nothing before them.
    pub fn after(self, bytes: &[u8]) -> u32 {
        bytes.iter().fold(Self::START, |state, &byte| self.step(state, byte).1)
    }

    #[inline]
    fn link(self, at: usize) -> (u32, u32) {
        let link = u32::from_le_bytes(self.0[at..at + LINK].try_into().unwrap_or_default());
        (link & 0xFF, link >> 8)
    }

    /// Makes sure that every link leads to a record, and that backing off ends.
    pub(in crate::model) fn check(self) -> Result<()> {
        let invalid = || damaged("its typed text is not valid");
        let mut is_state = vec![false; self.0.len()];
        let mut links = Vec::from_iter((0..256).map(|byte| LINK * byte));
        let mut at = 256 * LINK;
        *is_state.first_mut().ok_or_else(invalid)? = true;
        while at < self.0.len() {
            let count = usize::from(*self.0.get(at + LINK).ok_or_else(invalid)?);
            if is_state.get(self.link(at).1 as usize) != Some(&true) {
                return Err(invalid());
            }
            is_state[at] = true;
            links.extend((0..count).map(|entry| at + HEAD + count + LINK * entry));
            at += HEAD + ENTRY * count;
        }
        let is_sound =
            at == self.0.len() && links.iter().all(|&link| is_state.get(self.link(link).1 as usize) == Some(&true));
        if is_sound { Ok(()) } else { Err(invalid()) }
    }
}

/// The place of `byte` among the first `count` of `bytes`. Sixteen at once leave few branches to mispredict.
#[inline(always)]
fn find(bytes: &[u8], count: usize, byte: u8) -> Option<usize> {
    const ONES: u128 = u128::MAX / 0xFF;
    let mut at = 0;
    while let Some(&sixteen) = bytes[at..].first_chunk() {
        let differences = u128::from_le_bytes(sixteen) ^ (ONES * u128::from(byte));
        // The top bit of the first byte that is zero is the lowest that stays set.
        let place = (differences.wrapping_sub(ONES) & !differences & (ONES << 7)).trailing_zeros() as usize / 8;
        if place < 16 || at + 16 >= count {
            return Some(at + place).filter(|&found| found < count);
        }
        at += 16;
    }
    bytes[..count].iter().position(|&own| own == byte)
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn a_byte_is_found_where_a_scan_finds_it(bytes: Vec<u8>, count: usize, place: usize, other: u8) {
        let count = count % (bytes.len() + 1);
        for &byte in bytes.get(place % bytes.len().max(1)).into_iter().chain([&other]) {
            proptest::prop_assert_eq!(find(&bytes, count, byte), bytes[..count].iter().position(|&own| own == byte));
        }
    }
}
