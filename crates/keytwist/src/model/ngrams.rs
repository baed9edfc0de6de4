//! Letter n-grams of mixed length, unpacked into an automaton: a state is the longest known context.

use super::format::damaged;
use super::memory::Memory;
use super::nats::{PER_NAT, to_byte};
use crate::budget::{Budget, tally};
use crate::error::Result;

/// Rows are padded to whole vectors of this many bytes.
pub(crate) const VECTOR: usize = 32;
/// Marks an entry whose letter leads to a longer context.
pub(super) const HAS_CHILD: u8 = 0x80;
/// Bounds the memory that a hostile file can claim.
const MOST_TRANSITIONS: usize = 1 << 26;

/// Owns the tables that [`Ngrams`] reads.
pub(super) struct Automaton {
    memory: Memory,
    states: usize,
    triples: Vec<u16>,
    size: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Ngrams<'a> {
    /// For each state, the cost of each letter; the padding is zero.
    costs: &'a [u8],
    /// For each state, the state after each letter, and then itself.
    next: &'a [u32],
    /// Where contexts are at most three letters: the state after any three, so that scoring a text is
    /// not a chain of loads that each wait for the last.
    triples: &'a [u16],
    size: usize,
    width: usize,
}

/// One packed context: its backoff cost, and a letter and a cost for each entry.
type Context<'a> = (u8, &'a [[u8; 2]]);

/// The contexts of up to `longest` letters, shortest first, and how many of them may have children.
fn contexts(mut packed: &[u8], size: usize, longest: usize) -> Result<(Vec<Context<'_>>, usize)> {
    let (mut found, mut announced, mut parents) = (Vec::new(), 1, 0);
    for length in 0..=longest {
        if found.len() == announced {
            break;
        }
        let level = found.len()..announced;
        for _ in level {
            let cut_short = || damaged("its n-grams are cut short");
            let (&[backoff, count], rest) = packed.split_first_chunk().ok_or_else(cut_short)?;
            let entries;
            (entries, packed) = rest.split_at_checked(2 * usize::from(count)).ok_or_else(cut_short)?;
            let entries = entries.as_chunks().0;
            announced += entries.iter().filter(|[letter, _]| letter & HAS_CHILD != 0).count();
            found.push((backoff, entries));
        }
        if found.len() * size.max(VECTOR) > MOST_TRANSITIONS {
            return Err(damaged("it has too many n-grams"));
        }
        parents = if length < longest { found.len() } else { parents };
    }
    Ok((found, parents))
}

/// How many bytes of `packed` the contexts of up to `longest` letters take.
pub(super) fn bytes_up_to(packed: &[u8], size: usize, longest: usize) -> Result<usize> {
    let (found, _) = contexts(packed, size, longest)?;
    Ok(found.iter().map(|(_, entries)| 2 + 2 * entries.len()).sum())
}

impl Automaton {
    pub fn unpack(packed: &[u8], size: usize, longest_context: usize, budget: &Budget) -> Result<Self> {
        let (width, stride) = (size.next_multiple_of(VECTOR), size + 1);
        let (contexts, parents) = contexts(packed, size, longest_context)?;
        let states = contexts.len();
        let mut memory = Memory::zeroed(states * (width / 4 + stride));
        let (costs, next) = memory.split_at_mut(states * width / 4);
        let costs: &mut [u8] = bytemuck::cast_slice_mut(costs);
        costs[..size].fill(to_byte((size as f64).ln()));
        // For each state, the one that drops its oldest letter. A state starts as a copy of that one.
        let mut shorter = Vec::with_capacity(states);
        shorter.push(0);
        for (state, &(backoff, entries)) in contexts.iter().enumerate() {
            tally(size);
            if state % 4096 == 0 {
                budget.spend(4096 * 200);
            }
            let from = shorter[state] as usize;
            costs.copy_within(from * width..(from + 1) * width, state * width);
            next.copy_within(from * stride..(from + 1) * stride, state * stride);
            let (row, targets) = (&mut costs[state * width..][..size], &mut next[state * stride..]);
            row.iter_mut().for_each(|cost| *cost = cost.saturating_add(backoff));
            targets[size] = state as u32;
            let mut least = 0;
            for &[marked, cost] in entries {
                let letter = usize::from(marked & !HAS_CHILD);
                if !(least..size).contains(&letter) {
                    return Err(damaged("its n-grams are not valid"));
                }
                (row[letter], least) = (cost, letter + 1);
                if marked & HAS_CHILD != 0 && state < parents {
                    let child = shorter.len() as u32;
                    shorter.push(std::mem::replace(&mut targets[letter], child));
                }
            }
        }
        let mut triples = Vec::new();
        if longest_context <= 3 && stride.pow(3) <= usize::from(u16::MAX) {
            let onward = |states: Vec<u16>, _| {
                states
                    .iter()
                    .flat_map(|&state| &next[usize::from(state) * stride..][..stride])
                    .map(|&to| to as u16)
                    .collect()
            };
            triples = (0..3).fold(vec![0], onward);
        }
        Ok(Self { memory, states, triples, size })
    }

    #[inline]
    pub fn ngrams(&self) -> Ngrams<'_> {
        let width = self.size.next_multiple_of(VECTOR);
        let (costs, next) = self.memory.split_at(self.states * width / 4);
        Ngrams { costs: bytemuck::cast_slice(costs), next, triples: &self.triples, size: self.size, width }
    }
}

impl Ngrams<'_> {
    /// The state that knows nothing of what came before.
    pub const START: u32 = 0;

    /// The letter that costs nothing and changes no state: it stands for a gap.
    pub fn gap(self) -> u8 {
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
    pub fn costs_of(self, letters: impl IntoIterator<Item = u8>) -> impl Iterator<Item = u8> {
        let (mut state, mut last, stride) = (Self::START, [self.size; 3], self.size + 1);
        letters.into_iter().map(move |letter| {
            tally(1);
            let cost = self.cost(state, letter);
            if self.triples.is_empty() {
                state = self.after(state, letter);
            } else if letter != self.gap() {
                last = [last[1], last[2], letter.into()];
                state = self.triples[(last[0] * stride + last[1]) * stride + last[2]].into();
            }
            cost
        })
    }

    /// The state before each letter.
    pub fn states_of(self, letters: &[u8]) -> Vec<u32> {
        letters
            .iter()
            .scan(Self::START, |state, &letter| Some(std::mem::replace(state, self.after(*state, letter))))
            .collect()
    }

    pub fn nats(self, letters: impl IntoIterator<Item = u8>) -> f64 {
        self.costs_of(letters).map(u64::from).sum::<u64>() as f64 / PER_NAT
    }
}
