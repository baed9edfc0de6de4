//! Cuts letters into words by their frequencies alone.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use fearless_simd::dispatch;

use super::lexicon::{self, END, Lexicon};
use super::trie::UNKNOWN;
use crate::model::nats::PER_NAT;
use crate::simd;

/// How far a cut may lag behind a word that is not yet finished.
const LAG: u32 = 5 * PER_NAT as u32;
/// Known words cost more without their pairs, so each letter of an unknown one must too.
const GO_ON: u32 = 2 * lexicon::GO_ON;
pub(super) const UNREACHED: u32 = u32::MAX / 2;

/// Whether the last word must be whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    WholeWord,
    Anywhere,
}

/// Letters that are a word, or at the end of the text the start of one, with its cost out of context.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
    pub word: u32,
    pub cost: u32,
}

/// For each place, the least cost of the letters before it with a cut there, above where their last word starts.
pub(crate) struct Lattice(Vec<u64>);

#[inline(always)]
fn cut(cost: u32, start: usize) -> u64 {
    u64::from(cost) << 32 | start as u64
}

impl Lattice {
    pub fn new(lexicon: &Lexicon, letters: &[u8], spelled: &[u8], ending: Ending) -> Self {
        // The trie counts bits, which only the newer instruction sets do in one step.
        dispatch!(simd::level(), _simd => Self::walk(lexicon, letters, spelled, ending, LAG, |_| {}))
    }

    /// The cost in nats of the best way to cut the letters.
    pub fn cost(&self) -> f64 {
        f64::from(self.cost_before(self.0.len() - 1)) / PER_NAT
    }

    /// Where each of its words ends.
    pub fn ends(&self) -> Vec<usize> {
        let back = std::iter::successors(Some(self.0.len() - 1), |&end| Some(self.0[end] as u32 as usize));
        let mut ends = Vec::with_capacity(self.0.len() / 3);
        ends.extend(back.take_while(|&end| end > 0));
        ends.reverse();
        ends
    }

    #[inline(always)]
    fn cost_before(&self, place: usize) -> u32 {
        (self.0[place] >> 32) as u32
    }

    /// Meets each word in order of its start, but for those that fall `lag` behind the best reading of as many letters.
    #[inline(always)]
    fn walk(
        lexicon: &Lexicon,
        letters: &[u8],
        spelled: &[u8],
        ending: Ending,
        lag: u32,
        mut meet: impl FnMut(Span),
    ) -> Self {
        let (trie, mut cuts) = (lexicon.trie(), vec![cut(UNREACHED, 0); letters.len() + 1]);
        let (mut through, mut unknown) = (vec![UNREACHED; letters.len() + 1], cut(UNREACHED, 0));
        cuts[0] = 0;
        for start in 0..letters.len() {
            let reached = (cuts[start] >> 32) as u32;
            unknown = unknown.min(cut(reached + lexicon.unknown_word_cost, start));
            unknown += cut(u32::from(spelled[start]) + GO_ON, 0);
            cuts[start + 1] = cuts[start + 1].min(unknown + cut(END, 0));
            if reached > through[start] + lag {
                continue;
            }
            let mut node = trie.root();
            for end in start + 1..letters.len() + 1 {
                let Some(child) = trie.step(node, letters[end - 1]) else { break };
                if reached + child.prefix_cost() > through[end] + lag {
                    break;
                }
                (node, through[end]) = (child, through[end].min(reached + child.prefix_cost()));
                let span = |word, cost| Span { start: start as u32, end: end as u32, word, cost };
                let as_word = if node.is_word() { reached + node.word_cost() } else { UNREACHED };
                cuts[end] = cuts[end].min(cut(as_word, start));
                if node.is_word() {
                    meet(span(node.word(), node.word_cost()));
                }
                if end == letters.len() && ending == Ending::Anywhere {
                    cuts[end] = cuts[end].min(cut(reached + node.prefix_cost(), start));
                    meet(span(UNKNOWN, node.prefix_cost()));
                }
            }
        }
        Self(cuts)
    }

    /// The words that lie on a path within `slack` of the best, in order of where they start.
    pub(super) fn likely_spans(
        lexicon: &Lexicon,
        letters: &[u8],
        spelled: &[u8],
        ending: Ending,
        slack: u32,
    ) -> Vec<Span> {
        let (mut spans, lag) = (Vec::with_capacity(2 * letters.len()), LAG + slack / 2);
        let keep = |span| spans.push(span);
        let lattice = dispatch!(simd::level(), _simd => Self::walk(lexicon, letters, spelled, ending, lag, keep));
        let (mut after, limit) = (vec![0; letters.len() + 1], lattice.cost_before(letters.len()) + slack);
        let (mut reached, mut first_kept, mut unknown) = (letters.len(), spans.len(), UNREACHED);
        for at in (0..spans.len()).rev() {
            let span = spans[at];
            while reached > span.start as usize {
                unknown = unknown.min(after[reached] + END) + u32::from(spelled[reached - 1]) + GO_ON;
                reached -= 1;
                after[reached] = unknown + lexicon.unknown_word_cost;
            }
            let onward = span.cost + after[span.end as usize];
            after[reached] = after[reached].min(onward);
            spans[first_kept - 1] = span;
            first_kept -= usize::from(lattice.cost_before(reached) + onward <= limit);
        }
        spans.drain(..first_kept);
        spans
    }
}

#[cfg(test)]
#[test]
fn leaving_out_the_words_that_lag_keeps_the_best_cut_of_prose() {
    let model = crate::Model::embedded("en").unwrap();
    let words = "therefore the rest of them went to get her together with an island pilot".split(' ');
    let letters: Vec<u8> = words.clone().flat_map(str::bytes).map(|letter| letter - b'a').collect();
    let (lexicon, spelled) = (model.lexicon().unwrap(), model.spelling_costs(&letters));
    let whole = Lattice::walk(lexicon, &letters, &spelled, Ending::Anywhere, UNREACHED, |_| {});
    let pruned = Lattice::new(lexicon, &letters, &spelled, Ending::Anywhere);
    assert_eq!((pruned.cost(), pruned.ends()), (whole.cost(), whole.ends()));
    assert_eq!(pruned.ends()[..4], [9, 12, 16, 18]);
}
