//! Reads letters as words, each priced after the one before: the cheapest way to cut them, or the text's own cuts.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use prefetch_index::prefetch_index;

use super::lattice::{Lattice, UNREACHED};
use super::lexicon::{END, GO_ON, Lexicon};
use super::spans::Ending;
use super::trie::UNKNOWN;
use crate::model::nats::PER_NAT;

/// The cost of a text that shows its words being cut off in its last one.
const CUT_OFF: u32 = 18;
/// By word frequencies alone, how far behind a cut may be for each path that is kept.
const SLACK: u32 = 4 * PER_NAT as u32;
/// No search of a sound table comes near this; it bounds those of a hostile one.
const MOST_PROBES: usize = 512;

/// A lexicon with its hash table of word pairs, which is read where it lies.
#[derive(Clone, Copy)]
pub(crate) struct Phrases<'a> {
    pub(super) lexicon: &'a Lexicon,
    slots: &'a [[u8; 4]],
}

/// Where a pair's search starts in a table of `slots`, and the 24 bits that identify it.
#[inline]
pub(crate) fn pair_slot(first: u32, second: u32, slots: usize) -> (usize, u32) {
    let mixed = (u64::from(first) << 32 | u64::from(second)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let hash = (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    ((((hash >> 32) * slots as u64) >> 32) as usize, (hash as u32 >> 8).max(1))
}

/// A way to reach a cut: its cost, its last word, and where that word began.
#[derive(Clone, Copy)]
struct Path {
    cost: u32,
    word: u32,
    start: u32,
    /// Which of the paths at `start` this one continues.
    rank: u8,
}

const NO_PATH: Path = Path { cost: UNREACHED, word: UNKNOWN, start: 0, rank: 0 };

/// Puts `new` in its place among the `cheapest`, and drops the last.
#[inline]
pub(super) fn offer<T, const KEPT: usize>(cheapest: &mut [T; KEPT], mut new: T, cost: impl Fn(&T) -> u32) {
    for kept in cheapest {
        if cost(&new) < cost(kept) {
            std::mem::swap(kept, &mut new);
        }
    }
}

impl<'a> Phrases<'a> {
    pub fn new(lexicon: &'a Lexicon, pairs: &'a [u8]) -> Self {
        let slots = pairs.as_chunks().0;
        Self { lexicon, slots: if slots.is_empty() { &[[0; 4]] } else { slots } }
    }

    /// The cost in nats of the best way to cut `letters` into words.
    pub fn unbroken_cost(&self, letters: &[u8], spelled: &[u8], ending: Ending) -> f64 {
        f64::from(self.paths::<2>(letters, spelled, ending)[letters.len()][0].cost) / PER_NAT
    }

    /// Where each word ends, in the best way to cut `letters`.
    pub fn cut(&self, letters: &[u8], spelled: &[u8]) -> Vec<usize> {
        let paths = self.paths::<2>(letters, spelled, Ending::Anywhere);
        let (mut ends, mut at, mut rank) = (Vec::new(), letters.len(), 0);
        while at > 0 {
            ends.push(at);
            let path = paths[at][rank];
            (at, rank) = (path.start as usize, path.rank.into());
        }
        ends.reverse();
        ends
    }

    fn paths<const KEPT: usize>(&self, letters: &[u8], spelled: &[u8], ending: Ending) -> Vec<[Path; KEPT]> {
        let slack = SLACK * KEPT as u32;
        let spans = Lattice::likely_spans(self.lexicon, letters, spelled, ending, slack);
        for (at, first) in spans.iter().enumerate() {
            let later = spans[at + 1..].iter().take_while(|second| second.start <= first.end);
            later
                .filter(|second| second.start == first.end)
                .for_each(|second| self.prefetch_pair(first.word, second.word));
        }
        let mut paths = vec![[NO_PATH; KEPT]; letters.len() + 1];
        paths[0][0].cost = 0;
        let (mut unknown, mut spans) = (NO_PATH, spans.iter().peekable());
        for start in 0..letters.len() {
            let here = paths[start];
            let begun = here[0].cost + self.lexicon.backoff(here[0].word) + self.lexicon.unknown_word_cost;
            if begun < unknown.cost {
                unknown = Path { cost: begun, word: UNKNOWN, start: start as u32, rank: 0 };
            }
            unknown.cost += u32::from(spelled[start]) + GO_ON;
            offer(&mut paths[start + 1], Path { cost: unknown.cost + END, ..unknown }, |path| path.cost);
            while let Some(span) = spans.next_if(|span| span.start as usize == start) {
                let through = |(rank, path): (usize, &Path)| {
                    let cost = if span.word == UNKNOWN {
                        span.cost + self.lexicon.backoff(path.word) / 2
                    } else {
                        self.cost_after(path.word, span.word)
                    };
                    Path { cost: path.cost + cost, word: span.word, start: span.start, rank: rank as u8 }
                };
                let best = here.iter().enumerate().map(through).min_by_key(|path| path.cost);
                offer(&mut paths[span.end as usize], best.unwrap_or(NO_PATH), |path| path.cost);
            }
        }
        paths
    }

    /// The cost in nats of `letters`, given that words end at `ends`.
    pub fn broken_cost(&self, letters: &[u8], spelled: &[u8], ends: &[usize]) -> f64 {
        let (mut total, mut start, mut previous) = (0_i64, 0, UNKNOWN);
        for &end in ends {
            let length_cost = self.lexicon.length_cost(end - start);
            let by_letters: u32 = spelled[start..end].iter().map(|&cost| u32::from(cost) + GO_ON).sum();
            let mut cost = self.lexicon.backoff(previous) + self.lexicon.unknown_word_cost + length_cost + by_letters;
            let node = self.lexicon.descend(&letters[start..end]);
            let word = node.map_or(UNKNOWN, |node| node.word());
            if word != UNKNOWN {
                cost = cost.min(self.cost_after(previous, word));
            }
            if let Some(node) = node.filter(|_| end == letters.len()) {
                cost = cost.min(node.prefix_cost() + CUT_OFF);
            }
            total += i64::from(cost) - i64::from(length_cost);
            (start, previous) = (end, word);
        }
        total as f64 / PER_NAT
    }

    /// Starts to load a pair's slot, so that it is at hand when [`Self::cost_after`] needs it.
    #[inline]
    fn prefetch_pair(&self, first: u32, second: u32) {
        prefetch_index(self.slots, pair_slot(first, second, self.slots.len()).0);
    }

    /// The cost of the known word `word` after `previous`, which may be `UNKNOWN`.
    #[inline]
    pub(super) fn cost_after(&self, previous: u32, word: u32) -> u32 {
        if previous != UNKNOWN {
            let slots = self.slots;
            let (mut at, fingerprint) = pair_slot(previous, word, slots.len());
            for _ in 0..MOST_PROBES {
                match u32::from_le_bytes(slots[at]) {
                    0 => break,
                    slot if slot >> 8 == fingerprint => return slot & 0xFF,
                    _ => at = if at + 1 == slots.len() { 0 } else { at + 1 },
                }
            }
        }
        self.lexicon.backoff(previous) + self.lexicon.cost(word)
    }
}
