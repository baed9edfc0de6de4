//! Anneals scrambled alphabets, a swap of two letters at a time.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::budget::{Budget, tally};
use crate::model::{Language, Ngrams, PER_NAT};
use crate::sorting::Sorting;

/// The letters in an n-gram.
const ORDER: usize = 4;
/// Swaps are paid for this many at a time.
const PAID: usize = 256;

/// For each column, the plain symbol of each cipher symbol.
pub(super) type Alphabets = Vec<Vec<u8>>;

pub(super) struct Annealer<'a> {
    language: &'a Language,
    size: usize,
    /// Each letter's column and cipher symbol.
    text: Vec<(usize, u8)>,
    /// For each column and cipher symbol, where it stands.
    places: Vec<Vec<Vec<usize>>>,
    /// The cost of the last of any four symbols after the others.
    grams: Vec<u8>,
}

impl<'a> Annealer<'a> {
    pub fn new(text: Vec<(usize, u8)>, period: usize, language: &'a Language) -> Self {
        let (size, ngrams) = (language.letters.len(), language.model.shallow());
        let mut places = vec![vec![Vec::new(); size]; period];
        text.iter().enumerate().for_each(|(at, &(column, symbol))| places[column][usize::from(symbol)].push(at));
        let onward = |states: Vec<u32>, _| {
            states
                .iter()
                .flat_map(|&state| language.letters.iter().map(move |&letter| ngrams.after(state, letter)))
                .collect()
        };
        let states: Vec<u32> = (1..ORDER).fold(vec![Ngrams::START], onward);
        // No letter may cost so much that alphabets which are half right fall behind those that are all wrong.
        let dearest = (7.0 * PER_NAT) as u8;
        let grams = states
            .iter()
            .flat_map(|&state| language.letters.iter().map(move |&letter| ngrams.cost(state, letter).min(dearest)))
            .collect();
        Self { language, size, text, places, grams }
    }

    /// Pairs each column's letters with the language's by how common they are.
    pub fn by_frequency(&self) -> Alphabets {
        let mut plain: Vec<u8> = (0..self.size as u8).collect();
        plain.order_by(|&a, &b| self.language.shares[usize::from(b)].total_cmp(&self.language.shares[usize::from(a)]));
        let of_column = |places: &Vec<Vec<usize>>| {
            let mut ranked: Vec<usize> = (0..self.size).collect();
            ranked.order_by_key(|&symbol| std::cmp::Reverse(places[symbol].len()));
            let mut alphabet = vec![0; self.size];
            ranked.into_iter().zip(&plain).for_each(|(symbol, &plain)| alphabet[symbol] = plain);
            alphabet
        };
        self.places.iter().map(of_column).collect()
    }

    pub fn plain(&self, alphabets: &Alphabets) -> Vec<u8> {
        self.text.iter().map(|&(column, symbol)| alphabets[column][usize::from(symbol)]).collect()
    }

    pub fn occurs(&self, column: usize, symbol: usize) -> bool {
        !self.places[column][symbol].is_empty()
    }

    /// The best alphabets that `swaps` tries find, and their cost. `heat` is the first temperature, in nats.
    pub fn run(&self, swaps: usize, heat: f64, seed: u64, budget: &Budget) -> (i64, Alphabets) {
        let (mut rng, mut alphabets) = (ChaCha8Rng::seed_from_u64(seed), self.by_frequency());
        let mut plain = self.plain(&alphabets);
        let mut cost = self.cost_around(&plain, 0..plain.len());
        let mut touched = Vec::new();
        let work = 80 * self.text.len() / self.places.len() / self.size + 40;
        for swap in (0..swaps).take_while(|swap| swap % PAID != 0 || budget.spend(PAID * work)) {
            let column = rng.random_range(0..alphabets.len());
            let (one, other) = (rng.random_range(0..self.size), rng.random_range(0..self.size));
            touched.clear();
            touched.extend(self.places[column][one].iter().chain(&self.places[column][other]));
            touched.sort_unstable();
            let before = self.cost_around(&plain, touched.iter().copied());
            self.swap(&mut alphabets, &mut plain, column, [one, other]);
            let change = self.cost_around(&plain, touched.iter().copied()) - before;
            let temperature = heat * PER_NAT * (1.0 - swap as f64 / swaps as f64);
            if change as f64 <= -temperature * rng.random::<f64>().ln() {
                cost += change;
            } else {
                self.swap(&mut alphabets, &mut plain, column, [one, other]);
            }
        }
        (cost, alphabets)
    }

    pub fn swap(&self, alphabets: &mut Alphabets, plain: &mut [u8], column: usize, symbols: [usize; 2]) {
        alphabets[column].swap(symbols[0], symbols[1]);
        for symbol in symbols {
            self.places[column][symbol].iter().for_each(|&at| plain[at] = alphabets[column][symbol]);
        }
    }

    /// The cost of the n-grams that hold any of `places`, which are in order.
    fn cost_around(&self, plain: &[u8], places: impl Iterator<Item = usize>) -> i64 {
        let (mut cost, mut next_end) = (0, ORDER - 1);
        for at in places {
            tally(ORDER);
            for end in next_end.max(at)..(at + ORDER).min(plain.len()) {
                let gram =
                    plain[end + 1 - ORDER..=end].iter().fold(0, |gram, &symbol| gram * self.size + usize::from(symbol));
                cost += i64::from(self.grams[gram]);
            }
            next_end = next_end.max(at + ORDER);
        }
        cost
    }
}

#[cfg(test)]
#[test]
fn the_cost_that_is_kept_by_swaps_is_that_of_the_whole_text() {
    let language = Language::new(&crate::Model::embedded("en").unwrap(), &crate::text::Alphabet::latin()).unwrap();
    let annealer = Annealer::new((0..200).map(|at| (at % 3, (at * at % 26) as u8)).collect(), 3, &language);
    let (cost, alphabets) = annealer.run(2_000, 3.0, 1, &crate::budget::UNWATCHED);
    let plain = annealer.plain(&alphabets);
    let gram = |four: &[u8]| four.iter().fold(0, |gram, &symbol| gram * 26 + usize::from(symbol));
    assert_eq!(cost, plain.windows(4).map(|four| i64::from(annealer.grams[gram(four)])).sum::<i64>());
}
