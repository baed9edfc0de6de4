//! Letter n-grams of mixed length, unpacked into an automaton: a state is the longest known context.

use prefetch_index::prefetch_index;

use super::format::damaged;
use super::memory::Memory;
use super::nats::{PER_NAT, to_byte};
use crate::budget::{Budget, tally};
use crate::error::Result;

/// Rows are padded to whole vectors of this many bytes.
pub(crate) const VECTOR: usize = 32;
/// Marks an entry whose letter leads to a longer context.
pub(super) const HAS_CHILD: u8 = 0x80;
/// The work of scoring one letter.
const LETTER_WORK: usize = 10;
/// A text of up to so many letters is scored in so many parts at once.
const MOST_IN_PARTS: usize = 10_000;
const PARTS: usize = 4;
/// In an unknown word, no letter costs more than this beyond what its frequency says.
const OUT_OF_CONTEXT: u8 = PER_NAT as u8;
/// Bounds the memory that a hostile file can claim.
const MOST_TRANSITIONS: usize = 1 << 26;

/// Owns the tables that [`Ngrams`] reads.
pub(super) struct Automaton {
    memory: Memory,
    triples: Vec<u16>,
    longest: usize,
    record: Record,
}

/// How the record of a state lies. It has the cost of each letter, padded with zeros; and then the state after each
/// letter, and itself. A search reads both in turn, so one miss of the cache fetches both.
#[derive(Clone, Copy)]
struct Record {
    size: u8,
    /// The vectors of the costs and of the whole, and the bits of each state. Narrow types spare checks for overflow.
    width: u8,
    stride: u8,
    link: u8,
    mask: u32,
}

impl Record {
    fn new(size: usize, states: usize) -> Self {
        let (width, link) = (size.div_ceil(VECTOR), states.next_power_of_two().ilog2() as usize);
        // The last state, like any other, is read as four bytes.
        let stride = width + (link * size / 8 + 4).div_ceil(VECTOR);
        let [size, width, stride, link] = [size, width, stride, link].map(|number| number as u8);
        Self { size, width, stride, link, mask: (1 << link) - 1 }
    }

    #[inline(always)]
    fn bytes(self) -> usize {
        usize::from(self.stride) * VECTOR
    }

    /// The byte of a record at which the state after `letter` starts, and the bit of that.
    #[inline(always)]
    fn link_at(self, letter: usize) -> (usize, usize) {
        let bit = letter * usize::from(self.link);
        (usize::from(self.width) * VECTOR + bit / 8, bit % 8)
    }

    #[inline(always)]
    fn next(self, records: &[u8], state: usize, letter: usize) -> u32 {
        let (byte, bit) = self.link_at(letter);
        let at = state * self.bytes() + byte;
        records[at..at + 4].first_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes)) >> bit & self.mask
    }

    /// Returns the state that it replaces.
    #[inline(always)]
    fn set_next(self, record: &mut [u8], letter: usize, next: u32) -> u32 {
        let (old, (byte, bit)) = (self.next(record, 0, letter), self.link_at(letter));
        record[byte..].iter_mut().zip(((old ^ next) << bit).to_le_bytes()).for_each(|(byte, change)| *byte ^= change);
        old
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Ngrams<'a> {
    records: &'a [u8],
    /// Where contexts are at most three letters: the state after any three, so that scoring a text is
    /// not a chain of loads that each wait for the last.
    triples: &'a [u16],
    /// The length of the longest context.
    longest: usize,
    record: Record,
}

/// One packed context: its backoff cost, and a letter and a cost for each entry.
type Context<'a> = (u8, &'a [[u8; 2]]);

/// Takes the next context from `packed`.
#[inline(always)]
fn context<'a>(packed: &mut &'a [u8]) -> Result<Context<'a>> {
    let cut_short = || damaged("its n-grams are cut short");
    let (&[backoff, count], rest) = packed.split_first_chunk().ok_or_else(cut_short)?;
    let entries;
    (entries, *packed) = rest.split_at_checked(2 * usize::from(count)).ok_or_else(cut_short)?;
    Ok((backoff, entries.as_chunks().0))
}

/// What one pass over the contexts of up to some length shows. They lie shortest first.
pub(super) struct Census {
    contexts: usize,
    /// How many of them may have children.
    parents: usize,
    longest: usize,
    pub bytes: usize,
}

impl Census {
    pub fn of(packed: &[u8], size: usize, limit: usize) -> Result<Self> {
        let (mut rest, mut contexts, mut announced, mut parents, mut longest) = (packed, 0, 1, 0, 0);
        for length in 0..=limit {
            if contexts == announced {
                break;
            }
            let level = std::mem::replace(&mut contexts, announced)..announced;
            for _ in level {
                announced += context(&mut rest)?.1.iter().filter(|[letter, _]| letter & HAS_CHILD != 0).count();
            }
            if contexts * size.max(VECTOR) > MOST_TRANSITIONS {
                return Err(damaged("it has too many n-grams"));
            }
            (parents, longest) = (if length < limit { contexts } else { parents }, length);
        }
        Ok(Self { contexts, parents, longest, bytes: packed.len() - rest.len() })
    }
}

impl Automaton {
    pub fn unpack(mut packed: &[u8], size: usize, longest_context: usize, budget: &Budget) -> Result<Self> {
        let Census { contexts: states, parents, longest, .. } = Census::of(packed, size, longest_context)?;
        let record = Record::new(size, states);
        let (stride, mut memory) = (record.bytes(), Memory::zeroed(states * record.bytes() / 4));
        let records: &mut [u8] = bytemuck::cast_slice_mut(&mut memory);
        records[..size].fill(to_byte((size as f64).ln()));
        // For each state, the one that drops its oldest letter. A state starts as a copy of that one.
        let mut shorter = Vec::with_capacity(states);
        shorter.push(0);
        let lanes = |first: usize| std::array::from_fn(|lane| if first + lane < size { u8::MAX } else { 0 });
        let is_letter: Vec<[u8; VECTOR]> = (0..size).step_by(VECTOR).map(lanes).collect();
        for state in 0..states {
            let (backoff, entries) = context(&mut packed)?;
            tally(size);
            if state % 4096 == 0 {
                budget.spend(4096 * 200);
            }
            let (from, soon) = (shorter[state] as usize, shorter.get(state + 8).map_or(0, |&soon| soon as usize));
            [soon * stride, (soon + 1) * stride - 1].into_iter().for_each(|at| prefetch_index(&*records, at));
            records.copy_within(from * stride..(from + 1) * stride, state * stride);
            let own = &mut records[state * stride..][..stride];
            for (vector, letters) in own.as_chunks_mut::<VECTOR>().0.iter_mut().zip(&is_letter) {
                *vector = std::array::from_fn(|lane| vector[lane].saturating_add(backoff & letters[lane]));
            }
            record.set_next(own, size, state as u32);
            let mut least = 0;
            for &[marked, cost] in entries {
                let letter = usize::from(marked & !HAS_CHILD);
                if !(least..size).contains(&letter) {
                    return Err(damaged("its n-grams are not valid"));
                }
                (own[letter], least) = (cost, letter + 1);
                if marked & HAS_CHILD != 0 && state < parents {
                    let child = shorter.len() as u32;
                    shorter.push(record.set_next(own, letter, child));
                }
            }
        }
        let mut triples = Vec::new();
        if longest_context <= 3 && size.pow(3) <= usize::from(u16::MAX) {
            let records = &*records;
            let after = |state: u16| (0..size).map(move |letter| record.next(records, state.into(), letter) as u16);
            triples = (0..3).fold(vec![0], |states: Vec<u16>, _| states.into_iter().flat_map(after).collect());
        }
        Ok(Self { memory, triples, longest, record })
    }

    #[inline]
    pub fn ngrams(&self) -> Ngrams<'_> {
        Ngrams {
            records: bytemuck::cast_slice(&self.memory),
            triples: &self.triples,
            longest: self.longest,
            record: self.record,
        }
    }
}

impl Ngrams<'_> {
    /// The state that knows nothing of what came before.
    pub const START: u32 = 0;

    /// The letter that costs nothing and changes no state: it stands for a gap.
    pub fn gap(self) -> u8 {
        self.record.size
    }

    /// How many vectors the costs after a state take.
    #[inline(always)]
    pub fn vectors(&self) -> usize {
        self.record.width.into()
    }

    /// One of those.
    #[inline(always)]
    pub fn vector(&self, state: u32, part: usize) -> &[u8; VECTOR] {
        &self.records.as_chunks().0[state as usize * usize::from(self.record.stride) + part]
    }

    /// Starts to load what [`Self::vector`] and [`Self::after`] will want of a state.
    #[inline(always)]
    pub fn prefetch(&self, state: u32) {
        let start = state as usize * self.record.bytes();
        prefetch_index(self.records, start);
        prefetch_index(self.records, start + self.record.bytes() - 1);
    }

    #[inline(always)]
    pub fn after(&self, state: u32, letter: u8) -> u32 {
        self.record.next(self.records, state as usize, letter.into())
    }

    #[inline(always)]
    pub fn cost(&self, state: u32, letter: u8) -> u8 {
        if letter < self.record.size {
            self.records[state as usize * self.record.bytes() + usize::from(letter)]
        } else {
            0
        }
    }

    /// What a letter that has `cost` in its context has in a word that the lexicon lacks. Such words are often names,
    /// which keep to the language's habits less than its own words do.
    #[inline(always)]
    pub fn as_spelled(&self, letter: u8, cost: u8) -> u8 {
        self.cost(Self::START, letter).saturating_add(OUT_OF_CONTEXT).min(cost)
    }

    /// The cost of each letter after those before it.
    pub fn costs_of(self, letters: impl IntoIterator<Item = u8>) -> impl Iterator<Item = u8> {
        let mut state = Self::START;
        letters.into_iter().map(move |letter| {
            tally(1);
            let cost = self.cost(state, letter);
            state = self.after(state, letter);
            cost
        })
    }

    /// As [`Self::costs_of`], and far quicker on a long text.
    pub fn costs(self, letters: &[u8], budget: &Budget) -> Vec<u8> {
        let has_gaps = memchr::memchr(self.gap(), letters).is_some();
        if !has_gaps && self.triples.is_empty() && (2 * self.longest + 1..MOST_IN_PARTS).contains(&letters.len()) {
            return self.costs_in_parts(letters);
        }
        let mut costs = Vec::with_capacity(letters.len());
        if has_gaps || self.triples.is_empty() {
            self.costs_of(budget.stretches(letters, 1, LETTER_WORK).flatten().copied())
                .for_each(|cost| costs.push(cost));
            return costs;
        }
        costs.extend(self.costs_of(letters.iter().copied().take(3)));
        let (Self { records, triples, record, .. }, size) = (self, usize::from(self.record.size));
        for stretch in budget.stretches(letters.get(3..).unwrap_or_default(), 1, LETTER_WORK) {
            tally(stretch.len());
            costs.extend(letters[costs.len() - 3..].windows(4).take(stretch.len()).map(move |four| {
                let [a, b, c, letter] = [four[0], four[1], four[2], four[3]].map(usize::from);
                records[usize::from(triples[(a * size + b) * size + c]) * record.bytes() + letter]
            }));
        }
        costs
    }

    /// Reads several parts of a text in step, so that their cache misses overlap. A part's first costs lack their
    /// context, and the part before it runs on over them.
    fn costs_in_parts(self, letters: &[u8]) -> Vec<u8> {
        let steps = (letters.len() - self.longest).div_ceil(PARTS) + self.longest;
        let starts: [usize; PARTS] =
            std::array::from_fn(|part| (part * (steps - self.longest)).min(letters.len() - steps));
        let (mut states, mut costs) = ([Self::START; PARTS], vec![0; letters.len()]);
        tally(letters.len());
        for step in 0..steps {
            for (state, start) in states.iter_mut().zip(starts) {
                let letter = letters[start + step];
                (costs[start + step], *state) = (self.cost(*state, letter), self.after(*state, letter));
            }
        }
        costs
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
