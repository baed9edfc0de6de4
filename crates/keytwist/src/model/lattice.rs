//! Reads letters as words: the cheapest way to cut them, or the cost of the cuts that the text shows.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use super::PER_NAT;
use super::lexicon::{Lexicon, UNKNOWN};

/// An unknown word goes on for another letter, or ends, at these costs.
const GO_ON: u32 = 3;
const END: u32 = 22;
/// The cost of a text that shows its words being cut off in its last one.
const CUT_OFF: u32 = 18;
/// Paths this much dearer than one that has come as far are dropped.
const HOPELESS: u32 = 9 * PER_NAT as u32;
/// No word is tried from a cut that costs this much more than one beyond it.
const OVERTAKEN: u32 = 2 * PER_NAT as u32;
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

    /// Marks the cuts that lie on a good path by word frequencies alone. Pairs of words, which are slow
    /// to look up, then choose only among these.
    fn likely_cuts(&self, letters: &[u8], spelled: &[u8], slack: u32) -> Vec<bool> {
        let (mut forward, mut edges) = (vec![UNREACHED; letters.len() + 1], Vec::with_capacity(2 * letters.len()));
        forward[0] = 0;
        for start in 0..letters.len() {
            let reached = forward[start];
            let is_overtaken = forward[start + 1..].iter().take(8).any(|&ahead| ahead + OVERTAKEN < reached);
            let mut link = |end: usize, cost: u32| {
                forward[end] = forward[end].min(reached + cost);
                edges.push((start as u32, end as u32, cost));
            };
            link(start + 1, u32::from(spelled[start]) + STRAY_LETTER);
            let mut node = self.root();
            for (end, &letter) in (start + 1..).zip(&letters[start..]).take_while(|_| !is_overtaken) {
                let Some(child) = self.child(node, letter) else { break };
                node = child;
                if end == letters.len() {
                    link(end, node.prefix_cost());
                } else if node.word() != UNKNOWN {
                    link(end, self.cost_after(UNKNOWN, node.word()));
                }
            }
        }
        let mut backward = vec![UNREACHED; letters.len() + 1];
        backward[letters.len()] = 0;
        for &(start, end, cost) in edges.iter().rev() {
            backward[start as usize] = backward[start as usize].min(backward[end as usize] + cost);
        }
        forward.iter().zip(&backward).map(|(before, after)| before + after <= backward[0] + slack).collect()
    }

    fn paths<const KEPT: usize>(&self, letters: &[u8], spelled: &[u8], ending: Ending) -> Vec<[Path; KEPT]> {
        let is_likely = self.likely_cuts(letters, spelled, SLACK * KEPT as u32);
        let mut paths = vec![[NO_PATH; KEPT]; letters.len() + 1];
        paths[0][0].cost = 0;
        let mut unknown = NO_PATH;
        for start in 0..letters.len() {
            let here = paths[start];
            let begun = here[0].cost + self.backoff(here[0].word) + self.unknown_word_cost;
            if begun < unknown.cost {
                unknown = Path { cost: begun, word: UNKNOWN, start: start as u32, rank: 0 };
            }
            unknown.cost += u32::from(spelled[start]) + GO_ON;
            offer(&mut paths[start + 1], Path { cost: unknown.cost + END, ..unknown });
            if !is_likely[start] {
                continue;
            }
            let mut node = self.root();
            for (end, &letter) in (start + 1..).zip(&letters[start..]) {
                let Some(child) = self.child(node, letter) else { break };
                node = child;
                if node.word() != UNKNOWN && is_likely[end] {
                    let mut best = NO_PATH;
                    let bound = paths[end][KEPT - 1].cost.min(paths[end][0].cost + HOPELESS);
                    for (rank, path) in here.iter().enumerate().filter(|(_, path)| path.cost < bound) {
                        let cost = path.cost + self.cost_after(path.word, node.word());
                        if cost < best.cost {
                            best = Path { cost, word: node.word(), start: start as u32, rank: rank as u8 };
                        }
                    }
                    offer(&mut paths[end], best);
                }
                if end == letters.len() && ending == Ending::Anywhere {
                    let cost = here[0].cost + node.prefix_cost() + self.backoff(here[0].word) / 2;
                    offer(&mut paths[end], Path { cost, word: UNKNOWN, start: start as u32, rank: 0 });
                }
            }
        }
        paths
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
