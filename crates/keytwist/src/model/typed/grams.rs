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
            let bytes = &self.0[first..first + usize::from(self.0[first - 1])];
            if let Some(entry) = bytes.iter().position(|&own| own == byte) {
                break first + bytes.len() + LINK * entry;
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
