//! Reads letters as words: the cheapest way to cut them, or the cost of the cuts that the text shows.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use fearless_simd::{Level, dispatch};

use super::lexicon::Lexicon;
use super::trie::{Trie, UNKNOWN};
use crate::model::nats::PER_NAT;

/// An unknown word goes on for another letter, or ends, at these costs.
const GO_ON: u32 = 3;
const END: u32 = 22;
/// The cost of a text that shows its words being cut off in its last one.
const CUT_OFF: u32 = 18;
/// By word frequencies alone: the cost of a letter outside any word, and how far behind a cut may be.
const STRAY_LETTER: u32 = 2 * PER_NAT as u32;
const SLACK: u32 = 4 * PER_NAT as u32;
/// A cut may lag this much more behind a word that is not yet finished.
const LAG: u32 = 3 * PER_NAT as u32;
const UNREACHED: u32 = u32::MAX / 2;

/// Whether the last word must be whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    WholeWord,
    Anywhere,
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

#[inline]
fn offer<const KEPT: usize>(paths: &mut [Path; KEPT], mut path: Path) {
    for kept in paths {
        if path.cost < kept.cost {
            std::mem::swap(kept, &mut path);
        }
    }
}

/// Letters that are a word, or at the end of the text the start of one, with its cost out of context.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
    word: u32,
    cost: u32,
}

/// The words that some letters hold, by word frequencies alone.
struct Lattice {
    /// In order of where they start.
    spans: Vec<Span>,
    /// For each place, the least cost of the letters before it with a cut there.
    before: Vec<u32>,
}

impl Lattice {
    /// Leaves out the words that fall `slack` behind the best way to read the letters so far.
    #[inline(always)]
    fn new(trie: Trie, letters: &[u8], spelled: &[u8], ending: Ending, slack: u32) -> Self {
        let mut spans = Vec::with_capacity(2 * letters.len());
        let (mut before, mut through) = (vec![UNREACHED; letters.len() + 1], vec![UNREACHED; letters.len() + 1]);
        before[0] = 0;
        for start in 0..letters.len() {
            let reached = before[start];
            before[start + 1] = before[start + 1].min(reached + stray(spelled[start]));
            if reached > through[start] + slack {
                continue;
            }
            let mut node = trie.root();
            for end in start + 1..=letters.len() {
                let Some(child) = trie.step(node, letters[end - 1]) else { break };
                if reached + child.prefix_cost() > through[end] + slack {
                    break;
                }
                (node, through[end]) = (child, through[end].min(reached + child.prefix_cost()));
                let span = |word, cost| Span { start: start as u32, end: end as u32, word, cost };
                if node.is_word() {
                    before[end] = before[end].min(reached + node.word_cost());
                    spans.push(span(node.word(), node.word_cost()));
                }
                if end == letters.len() && ending == Ending::Anywhere {
                    before[end] = before[end].min(reached + node.prefix_cost());
                    spans.push(span(UNKNOWN, node.prefix_cost()));
                }
            }
        }
        Self { spans, before }
    }

    /// The spans that lie on a path within `slack` of the best. Pairs of words, which are slow to look up, then
    /// choose only among these.
    fn likely(self, spelled: &[u8], slack: u32) -> Vec<Span> {
        let Self { mut spans, before } = self;
        let (mut after, limit) = (vec![0; before.len()], before[spelled.len()] + slack);
        let (mut reached, mut first_kept) = (spelled.len(), spans.len());
        for at in (0..spans.len()).rev() {
            let span = spans[at];
            while reached > span.start as usize {
                reached -= 1;
                after[reached] = after[reached + 1] + stray(spelled[reached]);
            }
            let onward = span.cost + after[span.end as usize];
            after[reached] = after[reached].min(onward);
            spans[first_kept - 1] = span;
            first_kept -= usize::from(before[reached] + onward <= limit);
        }
        spans.drain(..first_kept);
        spans
    }
}

fn stray(spelled: u8) -> u32 {
    u32::from(spelled) + STRAY_LETTER
}

impl Lexicon {
    /// The cost in nats of the best way to cut `letters` into words.
    pub fn unbroken_cost(&self, letters: &[u8], spelled: &[u8], ending: Ending) -> f64 {
        f64::from(self.paths::<2>(letters, spelled, ending)[letters.len()][0].cost) / PER_NAT
    }

    /// Where each word ends, in the best way to cut `letters`.
    pub fn cut(&self, letters: &[u8], spelled: &[u8]) -> Vec<usize> {
        let paths = self.paths::<1>(letters, spelled, Ending::Anywhere);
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
        // The trie counts bits, which only the newer instruction sets do in one step.
        let lattice =
            dispatch!(Level::new(), _simd => Lattice::new(self.trie(), letters, spelled, ending, slack + LAG));
        let spans = lattice.likely(spelled, slack);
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
            let begun = here[0].cost + self.backoff(here[0].word) + self.unknown_word_cost;
            if begun < unknown.cost {
                unknown = Path { cost: begun, word: UNKNOWN, start: start as u32, rank: 0 };
            }
            unknown.cost += u32::from(spelled[start]) + GO_ON;
            offer(&mut paths[start + 1], Path { cost: unknown.cost + END, ..unknown });
            while let Some(span) = spans.next_if(|span| span.start as usize == start) {
                let through = |(rank, path): (usize, &Path)| {
                    let cost = if span.word == UNKNOWN {
                        span.cost + self.backoff(path.word) / 2
                    } else {
                        self.cost_after(path.word, span.word)
                    };
                    Path { cost: path.cost + cost, word: span.word, start: span.start, rank: rank as u8 }
                };
                let best = here.iter().enumerate().map(through).min_by_key(|path| path.cost);
                offer(&mut paths[span.end as usize], best.unwrap_or(NO_PATH));
            }
        }
        paths
    }

    /// The cost in nats of one whole word, given its length.
    pub fn word_cost(&self, letters: &[u8], spelled: &[u8]) -> f64 {
        let unknown = self.unknown_word_cost + spelled.iter().map(|&cost| u32::from(cost) + GO_ON).sum::<u32>();
        let known = self.descend(letters).filter(|node| node.is_word());
        let cost =
            known.map_or(unknown, |node| unknown.min(node.word_cost().saturating_sub(self.length_cost(letters.len()))));
        f64::from(cost) / PER_NAT
    }

    /// The cost in nats of `letters`, given that words end at `ends`.
    pub fn broken_cost(&self, letters: &[u8], spelled: &[u8], ends: &[usize]) -> f64 {
        let (mut total, mut start, mut previous) = (0_i64, 0, UNKNOWN);
        for &end in ends {
            let length_cost = self.length_cost(end - start);
            let by_letters: u32 = spelled[start..end].iter().map(|&cost| u32::from(cost) + GO_ON).sum();
            let mut cost = self.backoff(previous) + self.unknown_word_cost + length_cost + by_letters;
            let node = self.descend(&letters[start..end]);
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
}
