//! Letter n-grams of mixed length, unpacked into an automaton: a state is the longest known context.

use super::format::damaged;
use super::{PER_NAT, to_byte};
use crate::Result;

/// Rows are padded to whole vectors of this many bytes.
pub(crate) const VECTOR: usize = 32;
/// Marks an entry whose letter leads to a longer context.
pub(super) const HAS_CHILD: u8 = 0x80;
/// Bounds the memory that a hostile file can claim.
const MOST_TRANSITIONS: usize = 1 << 26;

pub(crate) struct Ngrams {
    /// For each state, the cost of each letter; the padding is zero.
    costs: Vec<u8>,
    /// For each state, the state after each letter, and then itself.
    next: Vec<u32>,
    size: usize,
    width: usize,
}

impl Ngrams {
    /// The state that knows nothing of what came before.
    pub const START: u32 = 0;

    pub(super) fn unpack(mut packed: &[u8], size: usize, longest_context: usize) -> Result<Self> {
        let (width, stride) = (size.next_multiple_of(VECTOR), size + 1);
        let expected = (packed.len() / 10).min(size.saturating_pow(longest_context.min(8) as u32)).min(1 << 19);
        let (mut costs, mut next) = (Vec::with_capacity(expected * width), Vec::with_capacity(expected * stride));
        // Contexts come shortest first, each with the state that drops its oldest letter, and its length.
        let mut queue = vec![(0_usize, 0_usize)];
        let mut state = 0;
        while let Some(&(shorter, length)) = queue.get(state) {
            let cut_short = || damaged("its n-grams are cut short");
            let (&[backoff, count], rest) = packed.split_first_chunk().ok_or_else(cut_short)?;
            let entries;
            (entries, packed) = rest.split_at_checked(2 * usize::from(count)).ok_or_else(cut_short)?;
            if state == 0 {
                costs.resize(size, to_byte((size as f64).ln()));
                costs.resize(width, 0);
                next.resize(stride, 0);
            } else {
                costs.extend_from_within(shorter * width..(shorter + 1) * width);
                next.extend_from_within(shorter * stride..(shorter + 1) * stride);
            }
            let (row, targets) = (&mut costs[state * width..][..size], &mut next[state * stride..]);
            row.iter_mut().for_each(|cost| *cost = cost.saturating_add(backoff));
            targets[size] = state as u32;
            let mut least = 0;
            for entry in entries.chunks_exact(2) {
                let letter = usize::from(entry[0] & !HAS_CHILD);
                if !(least..size).contains(&letter) || queue.len() * stride > MOST_TRANSITIONS {
                    return Err(damaged("its n-grams are not valid"));
                }
                (row[letter], least) = (entry[1], letter + 1);
                if entry[0] & HAS_CHILD != 0 && length < longest_context {
                    let inherited = std::mem::replace(&mut targets[letter], queue.len() as u32);
                    queue.push((inherited as usize, length + 1));
                }
            }
            state += 1;
        }
        Ok(Self { costs, next, size, width })
    }

    /// The letter that costs nothing and changes no state: it stands for a gap.
    pub fn gap(&self) -> u8 {
        self.size as u8
    }

    #[inline(always)]
    pub fn row(&self, state: u32) -> &[u8] {
        &self.costs[state as usize * self.width..][..self.width]
    }

    #[inline(always)]
    pub fn after(&self, state: u32, letter: u8) -> u32 {
        self.next[state as usize * (self.size + 1) + usize::from(letter)]
    }

    #[inline(always)]
    pub fn cost(&self, state: u32, letter: u8) -> u8 {
        if usize::from(letter) < self.size { self.costs[state as usize * self.width + usize::from(letter)] } else { 0 }
    }

    /// The cost of each letter after those before it.
    pub fn costs_of(&self, letters: impl IntoIterator<Item = u8>) -> impl Iterator<Item = u8> {
        let mut state = Self::START;
        letters.into_iter().map(move |letter| {
            let cost = self.cost(state, letter);
            state = self.after(state, letter);
            cost
        })
    }

    pub fn nats(&self, letters: impl IntoIterator<Item = u8>) -> f64 {
        self.costs_of(letters).map(u64::from).sum::<u64>() as f64 / PER_NAT
    }
}
