//! Cuts letters into words by their frequencies alone.
//!
//! A word that the lexicon lacks is paid for letter by letter, at the prices in `spelled`.

use super::lexicon::{self, END, Lexicon};
use super::spans::{Ending, Span, Spans};
use crate::model::nats::PER_NAT;

/// Known words cost more without their pairs, so each letter of an unknown one must too.
const GO_ON: u32 = 2 * lexicon::GO_ON;
pub(super) const UNREACHED: u32 = u32::MAX / 2;

/// For each place, the least cost of the letters before it with a cut there, above where their last word starts.
pub(crate) struct Lattice(Vec<u64>);

#[inline(always)]
fn cut(cost: u32, start: usize) -> u64 {
    u64::from(cost) << 32 | start as u64
}

impl Lattice {
    pub fn new(lexicon: &Lexicon, letters: &[u8], spelled: &[u8], ending: Ending) -> Self {
        Self::through(&Spans::new(lexicon.trie(), letters, ending), lexicon, spelled)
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

    fn through(spans: &Spans, lexicon: &Lexicon, spelled: &[u8]) -> Self {
        let (mut cuts, mut unknown) = (vec![cut(UNREACHED, 0); spelled.len() + 1], cut(UNREACHED, 0));
        // The best cut here, and by a short word at each of the next places.
        let (mut here, mut ahead) = (0, [cut(UNREACHED, 0); Spans::SHORT - 1]);
        for ((start, &spelled), short) in spelled.iter().enumerate().zip(spans.short_costs(UNREACHED)) {
            cuts[start] = here;
            let reached = cut((here >> 32) as u32, start);
            unknown = unknown.min(reached + cut(lexicon.unknown_word_cost, 0)) + cut(u32::from(spelled) + GO_ON, 0);
            spans.starting_at(start, Spans::SHORT, |Span { end, cost, .. }| {
                cuts[end as usize] = cuts[end as usize].min(reached + cut(cost, 0));
            });
            // Trying every short length is quicker than finding out which are words.
            let by_short = |length: usize| reached + cut(short[length - 1], 0);
            here = cuts[start + 1].min(unknown + cut(END, 0)).min(ahead[0]).min(by_short(1));
            ahead = [ahead[1].min(by_short(2)), ahead[2].min(by_short(3)), by_short(4)];
        }
        cuts[spelled.len()] = here;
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
        let (all, mut spans) = (Spans::new(lexicon.trie(), letters, ending), Vec::with_capacity(3 * letters.len()));
        (0..letters.len()).for_each(|start| all.starting_at(start, 0, |span| spans.push(span)));
        let lattice = Self::through(&all, lexicon, spelled);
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
fn prose_is_cut_into_its_words() {
    let model = crate::Model::embedded("en").unwrap();
    let letters = Vec::from_iter("thereforetherestofthem".bytes().map(|letter| letter - b'a'));
    let lattice = Lattice::new(model.lexicon().unwrap(), &letters, &model.spelling_costs(&letters), Ending::Anywhere);
    assert_eq!(lattice.ends(), [9, 12, 16, 18, 22]);
}
