//! Reads letters as words: the cheapest way to cut them, or the cost of the cuts that the text shows.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use super::lexicon::{LONGEST_WORD, Lexicon, Node, UNKNOWN};
use crate::model::nats::PER_NAT;

/// An unknown word goes on for another letter, or ends, at these costs.
const GO_ON: u32 = 3;
const END: u32 = 22;
/// The cost of a text that shows its words being cut off in its last one.
const CUT_OFF: u32 = 18;
/// By word frequencies alone: the cost of a letter outside any word, and how far behind a cut may be.
const STRAY_LETTER: u32 = 2 * PER_NAT as u32;
const SLACK: u32 = 4 * PER_NAT as u32;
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
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
    word: u32,
    cost: u32,
}

/// The spans that lie on a path within `slack` of the best, by word frequencies alone. Pairs of words,
/// which are slow to look up, then choose only among these.
fn likely(mut spans: Vec<Span>, spelled: &[u8], slack: u32) -> Vec<Span> {
    let stray = |at: usize| u32::from(spelled[at]) + STRAY_LETTER;
    let (mut before, mut after) = (vec![UNREACHED; spelled.len() + 1], vec![UNREACHED; spelled.len() + 1]);
    (before[0], after[spelled.len()]) = (0, 0);
    let mut reached = 0;
    for span in &spans {
        for at in std::mem::replace(&mut reached, span.start as usize)..span.start as usize {
            before[at + 1] = before[at + 1].min(before[at] + stray(at));
        }
        before[span.end as usize] = before[span.end as usize].min(before[reached] + span.cost);
    }
    let (mut reached, mut least) = (spelled.len(), UNREACHED);
    for span in spans.iter().rev() {
        for at in (span.start as usize..std::mem::replace(&mut reached, span.start as usize)).rev() {
            after[at] = after[at + 1] + stray(at);
        }
        after[reached] = after[reached].min(after[span.end as usize] + span.cost);
        least = least.min(before[reached] + after[reached]);
    }
    spans.retain(|span| before[span.start as usize] + span.cost + after[span.end as usize] <= least + slack);
    spans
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

    /// Every word that `letters` hold, in order of where it starts.
    fn spans(&self, letters: &[u8], ending: Ending) -> Vec<Span> {
        // All starts go down the trie together, a level at a time, so that their cache misses overlap.
        let mut open: Vec<(u32, Node)> = (0..letters.len() as u32).map(|start| (start, self.root())).collect();
        let (mut spans, mut filled) = (Vec::with_capacity(4 * letters.len()), 0);
        for length in 1..=LONGEST_WORD as u32 {
            let mut kept = 0;
            for at in 0..open.len() {
                let (start, node) = open[at];
                let (exists, child) =
                    self.step(node, letters.get((start + length - 1) as usize).copied().unwrap_or(u8::MAX));
                open[kept] = (start, child);
                kept += usize::from(exists);
            }
            if kept == 0 {
                break;
            }
            open.truncate(kept);
            spans.resize(filled + kept + 1, Span::default());
            for &(start, node) in &open {
                spans[filled] = Span { start, end: start + length, word: node.word(), cost: node.word_cost() };
                filled += usize::from(node.word() != UNKNOWN);
            }
            let cut_off =
                open.last().filter(|last| (last.0 + length) as usize == letters.len() && ending == Ending::Anywhere);
            if let Some(&(start, node)) = cut_off {
                spans[filled] = Span { start, end: start + length, word: UNKNOWN, cost: node.prefix_cost() };
                filled += 1;
            }
        }
        let mut places = vec![0; letters.len() + 1];
        spans[..filled].iter().for_each(|span| places[span.start as usize + 1] += 1);
        (1..places.len()).for_each(|at| places[at] += places[at - 1]);
        let mut sorted = vec![Span::default(); filled];
        for &span in &spans[..filled] {
            let place = &mut places[span.start as usize];
            (sorted[*place], *place) = (span, *place + 1);
        }
        sorted
    }

    fn paths<const KEPT: usize>(&self, letters: &[u8], spelled: &[u8], ending: Ending) -> Vec<[Path; KEPT]> {
        let spans = likely(self.spans(letters, ending), spelled, SLACK * KEPT as u32);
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
