//! The word model, unpacked: a trie of words with their costs.

use std::sync::OnceLock;

use super::trie::{self, Census, LONGEST_WORD, MOST_LETTERS, Node, Trie, UNKNOWN};
use crate::error::Result;
use crate::model::format::damaged;
use crate::model::memory::Memory;
use crate::model::nats::{PER_NAT, to_byte};

/// An unknown word goes on for another letter, or ends, at these costs.
pub(super) const GO_ON: u32 = 3;
pub(super) const END: u32 = 22;

pub(crate) struct Lexicon {
    nodes: Memory,
    /// For each length, its words in order, one after another.
    spellings: OnceLock<[Vec<u8>; LONGEST_WORD + 1]>,
    /// For each word: its cost, and the cost of following it with a word that it has no pair for.
    costs: Vec<[u8; 2]>,
    pub(super) unknown_word_cost: u32,
    /// For each length: the cost of a word of running text being so long, and the sum of the words' weights as keys.
    lengths: [(u8, f64); LONGEST_WORD + 1],
}

impl Lexicon {
    /// People pick keys more evenly than they use words: a word's weight as a key is its frequency to this power.
    pub const KEY_TEMPER: f64 = 0.45;

    pub(crate) fn unpack(packed: &[u8], size: usize, unknown_word_cost: u8) -> Result<Self> {
        let shares = trie::shares_by_cost();
        let unpack = || {
            let census = Census::of(packed, &shares, Self::KEY_TEMPER)?;
            Some(Self {
                nodes: trie::build(packed, census.levels, size, &shares)?,
                spellings: OnceLock::new(),
                costs: census.costs,
                unknown_word_cost: unknown_word_cost.into(),
                lengths: census.lengths.map(|(share, weight)| (to_byte(-share.ln()), weight)),
            })
        };
        (size <= MOST_LETTERS).then(unpack).flatten().ok_or_else(|| damaged("its words are not valid"))
    }

    /// The words of `length` letters, in order.
    pub fn of_length(&self, length: usize) -> impl Iterator<Item = &[u8]> {
        let spell_all = || {
            let mut all: [Vec<u8>; LONGEST_WORD + 1] = Default::default();
            self.for_each_word(|word, _| all[word.len()].extend(word));
            all
        };
        self.spellings.get_or_init(spell_all).get(length).map_or(&[][..], Vec::as_slice).chunks_exact(length.max(1))
    }

    /// Every word in order, with its cost in nats.
    pub fn for_each_word(&self, mut visit: impl FnMut(&[u8], f64)) {
        self.visit_under(self.root(), &mut Vec::new(), &mut visit);
    }

    /// `prefix` has the letters of `node`.
    fn visit_under(&self, node: Node, prefix: &mut Vec<u8>, visit: &mut impl FnMut(&[u8], f64)) {
        if node.is_word() {
            visit(prefix, f64::from(node.word_cost()) / PER_NAT);
        }
        for (letter, child) in self.children(node) {
            prefix.push(letter);
            self.visit_under(child, prefix, visit);
            prefix.pop();
        }
    }

    #[inline(always)]
    pub(super) fn trie(&self) -> Trie<'_> {
        Trie::new(&self.nodes)
    }

    #[inline]
    pub fn root(&self) -> Node {
        self.trie().node(Trie::ROOT)
    }

    /// Each letter that follows `node` in some word, with its node.
    pub fn children(&self, node: Node) -> impl Iterator<Item = (u8, Node)> {
        self.trie().children(node)
    }

    pub(super) fn descend(&self, letters: &[u8]) -> Option<Node> {
        let trie = self.trie();
        letters.iter().try_fold(self.root(), |node, &letter| trie.step(node, letter))
    }

    pub fn contains(&self, letters: &[u8]) -> bool {
        self.descend(letters).is_some_and(|node| node.word() != UNKNOWN)
    }

    /// The cost in nats of one whole word, given its length.
    pub fn word_cost(&self, letters: &[u8], spelled: &[u8]) -> f64 {
        let unknown = self.unknown_word_cost + spelled.iter().map(|&cost| u32::from(cost) + GO_ON).sum::<u32>();
        let known = self.descend(letters).filter(|node| node.is_word());
        let cost =
            known.map_or(unknown, |node| unknown.min(node.word_cost().saturating_sub(self.length_cost(letters.len()))));
        f64::from(cost) / PER_NAT
    }

    /// The cost in nats of a word as a key, among those of its length.
    pub fn key_cost(&self, letters: &[u8]) -> Option<f64> {
        let node = self.descend(letters).filter(|node| node.is_word())?;
        Some(Self::KEY_TEMPER * f64::from(node.word_cost()) / PER_NAT + self.lengths[letters.len()].1.ln())
    }

    pub(super) fn length_cost(&self, length: usize) -> u32 {
        self.lengths[length.min(LONGEST_WORD)].0.into()
    }

    #[inline]
    pub(super) fn backoff(&self, word: u32) -> u32 {
        self.costs.get(word as usize).map_or(0, |costs| costs[1].into())
    }

    #[inline]
    pub(super) fn cost(&self, word: u32) -> u32 {
        self.costs[word as usize][0].into()
    }
}

#[cfg(test)]
fn all_words(lexicon: &Lexicon) -> Vec<(Vec<u8>, f64)> {
    let mut all = Vec::new();
    lexicon.for_each_word(|word, cost| all.push((word.to_vec(), cost)));
    all
}

#[cfg(test)]
#[test]
fn the_packed_words_are_those_of_the_trie() {
    let packed = [[0, 2, 40, 0, 1, 2].as_slice(), &[2, 1, 50, 0, 3], &[1, 2, 60, 0, 4, 0], &[0, 1, 30, 0, 5]].concat();
    let (lexicon, mut listed) = (Lexicon::unpack(&packed, 26, 100).unwrap(), Vec::new());
    trie::for_each_packed(&packed, |word, cost| listed.push((word.to_vec(), f64::from(cost) / PER_NAT)));
    assert_eq!(listed.len(), 4);
    assert_eq!(listed, all_words(&lexicon));
    assert_eq!(Vec::from_iter(lexicon.of_length(3)), [[1, 2, 3], [1, 4, 0]]);
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn the_trie_agrees_with_a_scan_of_the_words(word in 0..70_000_usize, cut in 0..3_usize, last in 0..26_u8) {
        let model = crate::Model::embedded("en").unwrap();
        let lexicon = model.lexicon().unwrap();
        let words = all_words(lexicon);
        let spelling = &words[word % words.len()].0[..];
        for letters in [spelling[..spelling.len().saturating_sub(cut)].to_vec(), [spelling, &[last]].concat()] {
            let exact = words.iter().position(|entry| entry.0 == letters).map_or(UNKNOWN, |at| at as u32);
            let share: f64 = words.iter().filter(|entry| entry.0.starts_with(&letters)).map(|e| (-e.1).exp()).sum();
            let scanned = (share > 0.0).then(|| (exact, u32::from(to_byte(-share.ln()))));
            proptest::prop_assert_eq!(lexicon.descend(&letters).map(|node| (node.word(), node.prefix_cost())), scanned);
        }
    }
}
