//! The word model, unpacked: a trie of words with their costs, and a hash table of word pairs.

use std::borrow::Cow;

use crate::error::Result;
use crate::model::format::damaged;
use crate::model::nats::{PER_NAT, to_byte};

pub(crate) const LONGEST_WORD: usize = 24;
/// A trie node has one bit for each letter.
pub(crate) const MOST_LETTERS: usize = 64;
pub(super) const UNKNOWN: u32 = (1 << 24) - 1;
/// Keeps the numbers of words and of trie nodes within 24 bits.
const MOST_SPELLED: usize = 16_000_000;
/// No search of a sound table comes near this; it bounds those of a hostile one.
const MOST_PROBES: usize = 512;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    letters: u64,
    /// The place of the first child, above the cost of the word that ends here.
    child_and_word_cost: u32,
    /// The word that ends here, or `UNKNOWN`, above the cost of any word that starts so.
    word_and_prefix_cost: u32,
}

impl Node {
    #[inline]
    pub fn word(self) -> u32 {
        self.word_and_prefix_cost >> 8
    }

    #[inline]
    pub fn word_cost(self) -> u32 {
        self.child_and_word_cost & 0xFF
    }

    pub fn is_word(self) -> bool {
        self.word() != UNKNOWN
    }

    pub fn prefix_cost(self) -> u32 {
        self.word_and_prefix_cost & 0xFF
    }
}

pub(crate) struct Lexicon {
    nodes: Vec<Node>,
    spellings: Vec<u8>,
    starts: Vec<u32>,
    /// For each word: its cost, and the cost of following it with a word that it has no pair for.
    costs: Vec<[u8; 2]>,
    pairs: Cow<'static, [u8]>,
    pub(super) unknown_word_cost: u32,
    /// For each length: the cost of a word of running text being so long, and the sum of the words' weights as keys.
    lengths: [(u8, f64); LONGEST_WORD + 1],
}

/// Where a pair's search starts in a table of `slots`, and the 24 bits that identify it.
#[inline]
pub(crate) fn pair_slot(first: u32, second: u32, slots: usize) -> (usize, u32) {
    let mixed = (u64::from(first) << 32 | u64::from(second)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let hash = (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    ((((hash >> 32) * slots as u64) >> 32) as usize, (hash as u32 >> 8).max(1))
}

impl Lexicon {
    /// People pick keys more evenly than they use words: a word's weight as a key is its frequency to this power.
    pub const KEY_TEMPER: f64 = 0.45;

    pub(crate) fn unpack(
        mut packed: &[u8],
        pairs: Cow<'static, [u8]>,
        size: usize,
        unknown_word_cost: u8,
    ) -> Result<Self> {
        let invalid = || damaged("its words are not valid");
        let most = packed.len() / 5 + 1;
        let (mut spellings, mut starts) = (Vec::<u8>::with_capacity(2 * packed.len()), Vec::with_capacity(most));
        let (mut costs, mut in_common) = (Vec::with_capacity(most), Vec::with_capacity(most));
        starts.push(0);
        let mut previous = 0..0;
        while let Some((&[shared, added, cost, backoff], rest)) = packed.split_first_chunk() {
            in_common.push(shared);
            let shared = usize::from(shared);
            let ending;
            (ending, packed) = rest.split_at_checked(added.into()).ok_or_else(invalid)?;
            let in_order = shared <= previous.len() && ending.first() > spellings[previous.clone()].get(shared);
            let in_alphabet = ending.iter().all(|&letter| usize::from(letter) < size.min(MOST_LETTERS));
            if !in_order || !in_alphabet || shared + ending.len() > LONGEST_WORD || spellings.len() >= MOST_SPELLED {
                return Err(invalid());
            }
            spellings.extend_from_within(previous.start..previous.start + shared);
            spellings.extend(ending);
            previous = previous.end..spellings.len();
            starts.push(spellings.len() as u32);
            costs.push([cost, backoff]);
        }
        if !packed.is_empty() || pairs.len() < 4 || !pairs.len().is_multiple_of(4) || size > MOST_LETTERS {
            return Err(invalid());
        }
        let (nodes, lengths, unknown_word_cost) = (Vec::new(), [(0, 0.0); LONGEST_WORD + 1], unknown_word_cost.into());
        let mut lexicon = Self { nodes, spellings, starts, costs, pairs, unknown_word_cost, lengths };
        lexicon.index(&in_common);
        Ok(lexicon)
    }

    /// Builds the trie with each level after the last, so that a node's children lie side by side.
    /// `shared` says how many letters each word has in common with the one before.
    fn index(&mut self, shared: &[u8]) {
        let share_of: Vec<f64> = (0..=255).map(|cost| (-f64::from(cost) / PER_NAT).exp()).collect();
        let weight_of: Vec<f64> = share_of.iter().map(|share| share.powf(Self::KEY_TEMPER)).collect();
        // For each depth, the place of its next node.
        let (mut next, mut by_length) = ([0_u32; LONGEST_WORD + 2], [1e-5; LONGEST_WORD + 1]);
        for (word, &shared) in shared.iter().enumerate() {
            let length = self.spelling(word).len();
            next[usize::from(shared) + 1..=length].iter_mut().for_each(|count| *count += 1);
            by_length[length] += share_of[usize::from(self.costs[word][0])];
            self.lengths[length].1 += weight_of[usize::from(self.costs[word][0])];
        }
        self.lengths.iter_mut().zip(by_length).for_each(|(length, share)| length.0 = to_byte(-f64::ln(share)));
        let total = next[1..].iter_mut().fold(1, |start, count| start + std::mem::replace(count, start));
        let root = Node { letters: 0, child_and_word_cost: next[1] << 8, word_and_prefix_cost: UNKNOWN << 8 };
        let mut nodes = vec![root; total as usize];

        // The nodes down to the last word, each with the first word under it and the shares before that word.
        let (mut path, mut running) = (vec![(0, 0, 0.0)], 0.0);
        for word in 0..=shared.len() {
            let kept = shared.get(word).map_or(0, |&shared| usize::from(shared) + 1);
            for (node, first, before) in path.drain(kept..) {
                let cost = if first + 1 == word { self.costs[first][0] } else { to_byte(-f64::ln(running - before)) };
                nodes[node].word_and_prefix_cost |= u32::from(cost);
            }
            let Some(&(mut node, ..)) = path.last() else { break };
            for &letter in &self.spelling(word)[kept - 1..] {
                nodes[node].letters |= 1 << letter;
                node = next[path.len()] as usize;
                next[path.len()] += 1;
                nodes[node].child_and_word_cost = next[path.len() + 1] << 8;
                path.push((node, word, running));
            }
            nodes[node].child_and_word_cost |= u32::from(self.costs[word][0]);
            nodes[node].word_and_prefix_cost = (word as u32) << 8;
            running += share_of[usize::from(self.costs[word][0])];
        }
        self.nodes = nodes;
    }

    fn spelling(&self, word: usize) -> &[u8] {
        &self.spellings[self.starts[word] as usize..self.starts[word + 1] as usize]
    }

    /// Every word, with its cost in nats.
    pub fn words(&self) -> impl Iterator<Item = (&[u8], f64)> {
        self.costs.iter().enumerate().map(|(word, costs)| (self.spelling(word), f64::from(costs[0]) / PER_NAT))
    }

    #[inline]
    pub fn root(&self) -> Node {
        self.nodes[0]
    }

    /// Whether `node` has a child for `letter`, and that child or else the root. It does not branch.
    #[inline]
    pub(super) fn step(&self, node: Node, letter: u8) -> (bool, Node) {
        let bit = 1_u64.checked_shl(letter.into()).unwrap_or(0);
        let exists = node.letters & bit != 0;
        let child = (node.child_and_word_cost >> 8) + (node.letters & bit.wrapping_sub(1)).count_ones();
        (exists, self.nodes[(child * u32::from(exists)) as usize])
    }

    /// Each letter that follows `node` in some word, with its node.
    pub fn children(&self, node: Node) -> impl Iterator<Item = (u8, Node)> {
        let remaining = std::iter::successors(Some(node.letters), |&bits| Some(bits & bits.wrapping_sub(1)));
        let letters = remaining.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as u8);
        letters.zip(self.nodes[(node.child_and_word_cost >> 8) as usize..].iter().copied())
    }

    pub(super) fn descend(&self, letters: &[u8]) -> Option<Node> {
        letters.iter().try_fold(self.root(), |node, &letter| {
            Some(self.step(node, letter)).filter(|step| step.0).map(|step| step.1)
        })
    }

    pub fn contains(&self, letters: &[u8]) -> bool {
        self.descend(letters).is_some_and(|node| node.word() != UNKNOWN)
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

    /// Starts to load a pair's slot, so that it is at hand when [`Self::cost_after`] needs it.
    #[inline]
    pub(super) fn prefetch_pair(&self, first: u32, second: u32) {
        std::hint::black_box(self.pairs[4 * pair_slot(first, second, self.pairs.len() / 4).0]);
    }

    /// The cost of the known word `word` after `previous`, which may be `UNKNOWN`.
    #[inline]
    pub(super) fn cost_after(&self, previous: u32, word: u32) -> u32 {
        if previous != UNKNOWN {
            let slots = self.pairs.as_chunks::<4>().0;
            let (mut at, fingerprint) = pair_slot(previous, word, slots.len());
            for _ in 0..MOST_PROBES {
                match u32::from_le_bytes(slots[at]) {
                    0 => break,
                    slot if slot >> 8 == fingerprint => return slot & 0xFF,
                    _ => at = if at + 1 == slots.len() { 0 } else { at + 1 },
                }
            }
        }
        self.backoff(previous) + u32::from(self.costs[word as usize][0])
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn the_trie_agrees_with_a_scan_of_the_words(word in 0..70_000_usize, cut in 0..3_usize, last in 0..26_u8) {
        let model = crate::Model::embedded("en").unwrap();
        let lexicon = model.lexicon().unwrap();
        let spelling = lexicon.spelling(word % lexicon.costs.len());
        for letters in [spelling[..spelling.len().saturating_sub(cut)].to_vec(), [spelling, &[last]].concat()] {
            let exact = lexicon.words().position(|entry| entry.0 == letters).map_or(UNKNOWN, |at| at as u32);
            let share: f64 = lexicon.words().filter(|entry| entry.0.starts_with(&letters)).map(|e| (-e.1).exp()).sum();
            let scanned = (share > 0.0).then(|| (exact, u32::from(to_byte(-share.ln()))));
            proptest::prop_assert_eq!(lexicon.descend(&letters).map(|node| (node.word(), node.prefix_cost())), scanned);
        }
    }
}
