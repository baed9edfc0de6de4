//! The trie of a lexicon's words. Each level lies after the last, so that a node's children are side by side.

use prefetch_index::prefetch_index;

use crate::model::memory::Memory;
use crate::model::nats::{PER_NAT, to_byte};

pub(crate) const LONGEST_WORD: usize = 24;
/// A trie node has one bit for each letter.
pub(crate) const MOST_LETTERS: usize = 64;
pub(super) const UNKNOWN: u32 = (1 << 24) - 1;
/// Keeps the numbers of words and of trie nodes within 24 bits.
const MOST_NODES: i64 = 16_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    letters: u64,
    /// The place of the first child, above the cost of the word that ends here.
    child_and_word_cost: u32,
    /// The word that ends here, or `UNKNOWN`, above the cost of any word that starts so.
    word_and_prefix_cost: u32,
}

/// A node as it lies in memory: the two halves of its letters, and then its other fields.
type Stored = [u32; 4];
const CHILD: usize = 2;
const WORD: usize = 3;

impl Node {
    #[inline(always)]
    fn load([low, high, child_and_word_cost, word_and_prefix_cost]: Stored) -> Self {
        Self { letters: u64::from(high) << 32 | u64::from(low), child_and_word_cost, word_and_prefix_cost }
    }

    #[inline(always)]
    pub(super) fn has_child(self, letter: u8) -> bool {
        self.letters.unbounded_shr(letter.into()) & 1 != 0
    }

    /// The place of the child that it has for `letter`.
    #[inline(always)]
    pub(super) fn child(self, letter: u8) -> u32 {
        (self.child_and_word_cost >> 8) + (self.letters & (1_u64.wrapping_shl(letter.into()) - 1)).count_ones()
    }

    #[inline]
    pub fn word(self) -> u32 {
        self.word_and_prefix_cost >> 8
    }

    #[inline]
    pub fn word_cost(self) -> u32 {
        self.child_and_word_cost & 0xFF
    }

    #[inline]
    pub fn is_word(self) -> bool {
        self.word() != UNKNOWN
    }

    #[inline]
    pub fn prefix_cost(self) -> u32 {
        self.word_and_prefix_cost & 0xFF
    }
}

#[derive(Clone, Copy)]
pub(super) struct Trie<'a>(&'a [Stored]);

impl<'a> Trie<'a> {
    pub const ROOT: u32 = 0;

    /// `nodes` come from [`build`].
    #[inline(always)]
    pub fn new(nodes: &'a Memory) -> Self {
        Self(nodes.as_chunks().0)
    }

    #[inline(always)]
    pub fn node(self, place: u32) -> Node {
        Node::load(self.0[place as usize])
    }

    /// Starts to load a node, if there is one at `place`.
    #[inline(always)]
    pub fn prefetch(self, place: u32) {
        prefetch_index(self.0, place as usize);
    }

    #[inline(always)]
    pub fn step(self, node: Node, letter: u8) -> Option<Node> {
        node.has_child(letter).then(|| self.node(node.child(letter)))
    }

    pub fn children(self, node: Node) -> impl Iterator<Item = (u8, Node)> {
        let remaining = std::iter::successors(Some(node.letters), |&bits| Some(bits & bits.wrapping_sub(1)));
        let letters = remaining.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as u8);
        letters.zip(self.0[(node.child_and_word_cost >> 8) as usize..].iter().copied().map(Node::load))
    }
}

/// A word as a model file has it.
struct Packed<'a> {
    /// How many letters it has in common with the word before.
    shared: usize,
    ending: &'a [u8],
    costs: [u8; 2],
}

impl<'a> Packed<'a> {
    #[inline]
    fn take(packed: &mut &'a [u8]) -> Option<Self> {
        let (&[shared, added, cost, backoff], rest) = packed.split_first_chunk()?;
        let ending;
        (ending, *packed) = rest.split_at_checked(added.into())?;
        let is_sound = added > 0 && usize::from(shared) + ending.len() <= LONGEST_WORD;
        is_sound.then_some(Self { shared: shared.into(), ending, costs: [cost, backoff] })
    }
}

/// Each of some sound `packed` words in order, with its cost. This is quicker than a walk of their trie.
pub(super) fn for_each_packed(mut packed: &[u8], mut visit: impl FnMut(&[u8], u8)) {
    let mut letters = [0; LONGEST_WORD];
    while let Some(Packed { shared, ending, costs: [cost, _] }) = Packed::take(&mut packed) {
        letters[shared..].iter_mut().zip(ending).for_each(|(letter, &new)| *letter = new);
        visit(&letters[..shared + ending.len()], cost);
    }
}

/// For each cost, the share of running text that a word of that cost has.
pub(super) fn shares_by_cost() -> Vec<f64> {
    (0..=u8::MAX).map(|cost| (-f64::from(cost) / PER_NAT).exp()).collect()
}

/// What one pass over the packed words shows.
pub(super) struct Census {
    /// For each depth, the place of its first node; and last, the number of nodes.
    pub levels: [u32; LONGEST_WORD + 2],
    pub costs: Vec<[u8; 2]>,
    /// For each length: its share of running text, and the sum of its words' shares to the power `temper`.
    pub lengths: [(f64, f64); LONGEST_WORD + 1],
}

impl Census {
    /// `shares` has the share of running text for each cost.
    pub fn of(mut packed: &[u8], shares: &[f64], temper: f64) -> Option<Self> {
        let weights: Vec<f64> = shares.iter().map(|share| share.powf(temper)).collect();
        let (mut costs, mut lengths) = (Vec::with_capacity(packed.len() / 5), [(1e-5, 0.0); LONGEST_WORD + 1]);
        // How many more nodes each depth has than the one above.
        let mut growth = [0_i64; LONGEST_WORD + 2];
        while !packed.is_empty() {
            let word = Packed::take(&mut packed)?;
            let (length, cost) = (word.shared + word.ending.len(), usize::from(word.costs[0]));
            growth[word.shared + 1] += 1;
            growth[length + 1] -= 1;
            lengths[length].0 += shares[cost];
            lengths[length].1 += weights[cost];
            costs.push(word.costs);
        }
        let (mut levels, mut in_level, mut total) = ([0; LONGEST_WORD + 2], 0, 1);
        for depth in 1..levels.len() {
            levels[depth] = total as u32;
            in_level += growth[depth];
            total += in_level;
        }
        (total < MOST_NODES).then_some(Self { levels, costs, lengths })
    }
}

/// A node on the way to the word in hand.
#[derive(Clone, Copy, Default)]
struct Open {
    place: usize,
    /// The first word under it, and the shares of all the words before that.
    first: u32,
    before: f64,
}

/// Nothing if the words are out of order, or have a letter beyond `size`.
pub(super) fn build(mut packed: &[u8], levels: [u32; LONGEST_WORD + 2], size: usize, shares: &[f64]) -> Option<Memory> {
    let mut memory = Memory::zeroed(4 * levels[LONGEST_WORD + 1] as usize);
    let (nodes, mut next) = (memory.as_chunks_mut::<4>().0, levels);
    nodes[0] = [0, 0, next[1] << 8, UNKNOWN << 8];
    let (mut path, mut open) = ([Open::default(); LONGEST_WORD + 1], 1);
    let (mut running, mut last_cost) = (0.0_f64, 0);
    for number in 0.. {
        let word = Packed::take(&mut packed);
        for closed in path.get(word.as_ref().map_or(0, |word| word.shared + 1)..open)? {
            let cost = if closed.first + 1 == number { last_cost } else { to_byte(-(running - closed.before).ln()) };
            nodes[closed.place][WORD] |= u32::from(cost);
        }
        let Some(Packed { shared, ending, costs: [cost, _] }) = word else { break };
        open = shared + 1;
        let mut place = path[shared].place;
        for &letter in ending {
            if usize::from(letter) >= size || Node::load(nodes[place]).letters >> letter != 0 {
                return None;
            }
            nodes[place][usize::from(letter / 32)] |= 1 << (letter % 32);
            place = next[open] as usize;
            next[open] += 1;
            nodes[place] = [0, 0, next[open + 1] << 8, UNKNOWN << 8];
            path[open] = Open { place, first: number, before: running };
            open += 1;
        }
        nodes[place][CHILD] |= u32::from(cost);
        nodes[place][WORD] = number << 8;
        (running, last_cost) = (running + shares[usize::from(cost)], cost);
    }
    Some(memory)
}
