//! Finds every word in a run of letters.
//!
//! All places go down the trie together, a level at a time. No branch then depends on a node, so loads overlap.

use std::hint::select_unpredictable;

use fearless_simd::dispatch;

use super::trie::{LONGEST_WORD, Trie, UNKNOWN};
use crate::simd;

/// Whether the last word must be whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    WholeWord,
    Anywhere,
}

/// Letters that are a word, or at the end of the text the start of one, with its cost out of context.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
    pub word: u32,
    pub cost: u32,
}

pub(super) struct Spans {
    /// For each place, a bit for each length at which a word starts there.
    lengths: Vec<u32>,
    /// For each length from 1 and each place, that word above its cost.
    words: Vec<u32>,
    /// For each length, the cost of any word that begins with so many of the last letters.
    unfinished: [Option<u8>; LONGEST_WORD + 1],
}

impl Spans {
    /// Most places start a word of some length up to this.
    pub const SHORT: usize = 4;

    pub fn new(trie: Trie, letters: &[u8], ending: Ending) -> Self {
        // The trie counts bits, which only the newer instruction sets do in one step.
        dispatch!(simd::level(), _simd => Self::find(trie, letters, ending))
    }

    /// Those of more than `skipped` letters, the shortest first; and then any unfinished one.
    #[inline(always)]
    pub fn starting_at(&self, start: usize, skipped: usize, mut meet: impl FnMut(Span)) {
        let places = self.lengths.len();
        let mut lengths = self.lengths[start] >> skipped << skipped;
        while lengths != 0 {
            let level = lengths.trailing_zeros() as usize;
            let entry = self.words[level * places + start];
            meet(Span { start: start as u32, end: (start + level + 1) as u32, word: entry >> 8, cost: entry & 0xFF });
            lengths &= lengths - 1;
        }
        if let Some(&Some(cost)) = self.unfinished.get(places - start) {
            meet(Span { start: start as u32, end: places as u32, word: UNKNOWN, cost: cost.into() });
        }
    }

    /// For each place, the cost of the word of each short length that starts there, or else `missing`.
    #[inline(always)]
    pub fn short_costs(&self, missing: u32) -> impl Iterator<Item = [u32; Self::SHORT]> {
        let places = self.lengths.len();
        let [one, two, three, four] = std::array::from_fn(|level| &self.words[level * places..][..places]);
        let cost = move |entry: u32| select_unpredictable(entry >= UNKNOWN << 8, missing, entry & 0xFF);
        (0..places).map(move |start| [cost(one[start]), cost(two[start]), cost(three[start]), cost(four[start])])
    }

    #[inline(always)]
    fn find(trie: Trie, letters: &[u8], ending: Ending) -> Self {
        let (places, root) = (letters.len(), trie.node(Trie::ROOT));
        let (mut lengths, mut words) = (vec![0; places], Vec::with_capacity(12 * places));
        let mut unfinished = [None; LONGEST_WORD + 1];
        // Each place whose letters still begin a word, with the node that they have reached.
        let (mut open, mut kept) = (vec![(0, 0); places], 0);
        for (start, &letter) in letters.iter().enumerate() {
            open[kept] = (start as u32, root.child(letter));
            kept += usize::from(root.has_child(letter));
        }
        for level in 0..LONGEST_WORD {
            if level >= Self::SHORT && kept == 0 {
                break;
            }
            words.resize((level + 1) * places, UNKNOWN << 8);
            let (found, lengths) = (&mut words[level * places..][..places], &mut lengths[..places]);
            let (open, following) =
                (&mut open[..std::mem::take(&mut kept)], letters.get(level + 1..).unwrap_or_default());
            for at in 0..open.len() {
                let (start, node) = (open[at].0 as usize, trie.node(open[at].1));
                found[start] = node.word() << 8 | node.word_cost();
                lengths[start] |= u32::from(node.is_word()) << level;
                let Some(&letter) = following.get(start) else {
                    unfinished[level + 1] = (ending == Ending::Anywhere).then_some(node.prefix_cost() as u8);
                    break;
                };
                open[kept] = (start as u32, node.child(letter));
                trie.prefetch(select_unpredictable(node.has_child(letter), node.child(letter), Trie::ROOT));
                kept += usize::from(node.has_child(letter));
            }
        }
        Self { lengths, words, unfinished }
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn it_finds_what_looking_each_span_up_does(text in "(the|re|an|d|for|e|in|ter|est|s|q|\\{){0,16}", is_whole: bool) {
        let model = crate::Model::embedded("en").unwrap();
        let (lexicon, letters) = (model.lexicon().unwrap(), Vec::from_iter(text.bytes().map(|letter| letter - b'a')));
        let ending = if is_whole { Ending::WholeWord } else { Ending::Anywhere };
        let looked_up = |start: usize| {
            let mut found = Vec::new();
            for end in start + 1..=letters.len() {
                let Some(node) = lexicon.descend(&letters[start..end]) else { continue };
                let span = |word, cost| Span { start: start as u32, end: end as u32, word, cost };
                found.extend(node.is_word().then(|| span(node.word(), node.word_cost())));
                found.extend((end == letters.len() && !is_whole).then(|| span(UNKNOWN, node.prefix_cost())));
            }
            found
        };
        for spans in simd::at_every_level(|| Spans::new(lexicon.trie(), &letters, ending)) {
            for start in 0..letters.len() {
                let (mut found, mut short) = (Vec::new(), [u32::MAX; Spans::SHORT]);
                spans.starting_at(start, 0, |span| found.push(span));
                for span in found.iter().filter(|span| span.word != UNKNOWN) {
                    short.iter_mut().skip(span.end as usize - start - 1).take(1).for_each(|cost| *cost = span.cost);
                }
                proptest::prop_assert_eq!(found, looked_up(start));
                proptest::prop_assert_eq!(spans.short_costs(u32::MAX).nth(start), Some(short));
            }
        }
    }
}
