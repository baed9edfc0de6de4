//! Trains the word model: the commonest words, and the pairs of them that go together.

use rustc_hash::FxHashMap;

use crate::model::nats::to_byte;
use crate::model::words::phrases::pair_slot;
use crate::model::words::trie::LONGEST_WORD;

const DISCOUNT: f64 = 0.85;
/// More than the count at which a large text's words are cut off.
const LISTED_COUNT: usize = 4;

#[derive(Default)]
pub(super) struct Vocabulary {
    ids: FxHashMap<Vec<u8>, u32>,
    /// The words in the order of the text, with `BREAK` between paragraphs.
    stream: Vec<u32>,
}

const BREAK: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Packed {
    pub words: Vec<u8>,
    pub pairs: Vec<u8>,
    pub unknown_word_cost: u8,
}

impl Vocabulary {
    pub fn add(&mut self, word: &[u8]) {
        let fresh = self.ids.len() as u32;
        let id = self.ids.get(word).copied().unwrap_or_else(|| *self.ids.entry(word.to_vec()).or_insert(fresh));
        self.stream.push(id);
    }

    /// Adds a word of a list, as if the text had it a few times.
    pub fn list(&mut self, word: &[u8]) {
        for _ in (0..LISTED_COUNT).filter(|_| !word.is_empty()) {
            self.add(word);
            self.end_paragraph();
        }
    }

    pub fn end_paragraph(&mut self) {
        self.stream.push(BREAK);
    }

    pub fn pack(&self, most_words: usize, most_pairs: usize) -> Packed {
        let mut counts = vec![0_u32; self.ids.len()];
        self.stream.iter().filter(|&&id| id != BREAK).for_each(|&id| counts[id as usize] += 1);
        let total: f64 = counts.iter().map(|&count| f64::from(count)).sum();
        let mut words: Vec<(&[u8], u32)> = self.ids.iter().map(|(word, &id)| (word.as_slice(), id)).collect();
        words.retain(|&(word, id)| word.len() <= LONGEST_WORD && counts[id as usize] >= 2);
        words.sort_unstable_by_key(|&(word, id)| (std::cmp::Reverse(counts[id as usize]), word));
        words.truncate(most_words);
        words.sort_unstable();
        let counts: Vec<f64> = words.iter().map(|&(_, id)| counts[id as usize].into()).collect();
        let shares: Vec<f64> = counts.iter().map(|count| count / total).collect();

        let pairs = self.best_pairs(&words, &counts, &shares, most_pairs);
        let mut backoffs = vec![1.0; words.len()];
        pairs.iter().for_each(|&(first, _, own)| backoffs[first as usize] -= own);
        let mut slots = vec![0_u32; pairs.len() * 4 / 3 + 1];
        for &(first, second, own) in &pairs {
            let cost = to_byte(-(own + backoffs[first as usize] * shares[second as usize]).ln());
            let (mut at, fingerprint) = pair_slot(first, second, slots.len());
            while slots[at] != 0 {
                at = (at + 1) % slots.len();
            }
            slots[at] = fingerprint << 8 | u32::from(cost);
        }

        let mut packed = Vec::new();
        let mut previous: &[u8] = &[];
        for (index, &(word, _)) in words.iter().enumerate() {
            let shared = word.iter().zip(previous).take_while(|(a, b)| a == b).count();
            packed.extend([
                shared as u8,
                (word.len() - shared) as u8,
                to_byte(-shares[index].ln()),
                to_byte(-backoffs[index].ln()),
            ]);
            packed.extend(&word[shared..]);
            previous = word;
        }
        // Other authors use more unknown words than the training text does.
        let unknown_word_cost = to_byte(-(1.0 - shares.iter().sum::<f64>() + 0.01).ln());
        Packed { words: packed, pairs: slots.iter().flat_map(|slot| slot.to_le_bytes()).collect(), unknown_word_cost }
    }

    /// The pairs that save the most, each with its discounted share of what follows the first word.
    fn best_pairs(&self, words: &[(&[u8], u32)], counts: &[f64], shares: &[f64], most: usize) -> Vec<(u32, u32, f64)> {
        let mut places = vec![None; self.ids.len()];
        words.iter().enumerate().for_each(|(place, &(_, id))| places[id as usize] = Some(place as u32));
        let place = |id: u32| places.get(id as usize).copied().flatten();
        let mut seen: Vec<(u32, u32)> =
            self.stream.windows(2).filter_map(|pair| place(pair[0]).zip(place(pair[1]))).collect();
        seen.sort_unstable();
        let mut pairs: Vec<(f64, (u32, u32, f64))> = seen
            .chunk_by(|a, b| a == b)
            .map(|run| {
                let ((first, second), count) = (run[0], run.len() as f64 - DISCOUNT);
                let own = count / (counts[first as usize] + 3.0);
                (count * (own / shares[second as usize]).ln_1p(), (first, second, own))
            })
            .collect();
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        pairs.into_iter().take(most).map(|(_, pair)| pair).collect()
    }
}
