//! The keyed alphabets that the words of a language, or of the user's list, give.

use rustc_hash::FxHashMap;

use super::rater::Keyed;
use crate::budget::Budget;
use crate::hypothesis::WordList;
use crate::kernel::turns::MOST_SYMBOLS;
use crate::model::Language;
use crate::text::Alphabet;

/// People pick keywords more evenly than they use words, so a word's cost is flattened towards this.
const EVEN_COST: f64 = 11.0;
/// Of the user's list, only so many are tried. Long lists have their likeliest words first.
const MOST_LISTED: usize = 200_000;

/// A keyword, and its cost in nats.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Keyword {
    pub letters: Vec<u8>,
    pub cost: f64,
}

impl Keyword {
    /// A keyword that is in no list, and so is paid for letter by letter.
    pub fn unlisted(letters: Vec<u8>) -> Self {
        Self { cost: 3.0 + 2.6 * letters.len() as f64, letters }
    }
}

/// Each alphabet once, under its cheapest keyword.
pub(super) struct Keywords {
    pub words: Vec<Keyword>,
    pub alphabets: Vec<Keyed>,
}

impl Keywords {
    pub fn new(language: &Language, alphabet: &Alphabet, list: Option<&WordList>, budget: &Budget) -> Self {
        let own = language.model.alphabet();
        let symbols: Vec<Option<u8>> = (0..own.len()).map(|letter| alphabet.find(own.symbol(letter as u8))).collect();
        let mut embedded = Vec::new();
        let add = |letters: &[u8], cost: f64| {
            let letters: Option<Vec<u8>> = letters.iter().map(|&letter| symbols[usize::from(letter)]).collect();
            embedded.extend(letters.map(|letters| {
                let too_short = 4_usize.saturating_sub(letters.len()) as f64;
                Keyword { letters, cost: (cost + EVEN_COST) / 2.0 + 2.0 * too_short }
            }));
        };
        if let Some(lexicon) = language.model.lexicon() {
            lexicon.for_each_word(add);
        }
        let listed: Vec<&str> = list.iter().flat_map(|list| list.lines(budget)).take(MOST_LISTED).collect();
        let cost = (listed.len() as f64).ln();
        let listed =
            listed.iter().filter_map(|word| Some(Keyword { letters: alphabet.read_word(word, "keyword").ok()?, cost }));
        let mut found = Self { words: Vec::new(), alphabets: Vec::new() };
        let mut seen = FxHashMap::<[u8; MOST_SYMBOLS], usize>::default();
        for word in listed.chain(embedded).take_while(|_| budget.spend(300)) {
            let keyed = Keyed::new(&word.letters, alphabet.len());
            let at = *seen.entry(keyed.order).or_insert(found.words.len());
            if at == found.words.len() {
                found.words.push(word);
                found.alphabets.push(keyed);
            } else if word.cost < found.words[at].cost {
                found.words[at] = word;
            }
        }
        found
    }

    /// The share of a text that each place of a keyed alphabet has, on average over the keywords.
    pub fn mean_shares(&self, shares: &[f64]) -> Vec<f64> {
        let weights: Vec<f64> = self.words.iter().map(|word| (-word.cost).exp()).collect();
        let total: f64 = weights.iter().sum();
        let at_place = |place: usize| {
            let weighted = self
                .alphabets
                .iter()
                .zip(&weights)
                .map(|(keyed, weight)| weight * shares[usize::from(keyed.order[place])]);
            weighted.sum::<f64>() / total
        };
        (0..shares.len()).map(at_place).collect()
    }
}
