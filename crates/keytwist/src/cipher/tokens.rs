//! Takes the schedule off a ciphertext, so that every cipher can be searched as if its key repeated.
//!
//! Whatever the schedule, a letter's plain symbol depends only on the cipher symbols above it and on its column's key
//! value. A *token* stands for one such dependence: a plain symbol for each key value. In the first row, and in all
//! rows under a key that repeats, a token is just the cipher symbol.

use rustc_hash::FxHashMap;

use super::schedule::Schedule;
use super::tableau::Tableau;
use crate::budget::{Budget, tally};

pub(crate) struct Tokens {
    /// For each token, the plain symbol under each key value. The gap, whose token is the alphabet's size, has none.
    pub plain: Vec<Vec<u8>>,
    /// For each state of a column, and each symbol or the gap: the token, and the state below.
    transitions: Vec<(u16, u16)>,
    size: usize,
}

/// Numbers lists in the order in which they are first seen.
#[derive(Default)]
struct Numbering {
    lists: Vec<Vec<u8>>,
    numbers: FxHashMap<Vec<u8>, u16>,
}

impl Numbering {
    fn number(&mut self, list: &[u8]) -> u16 {
        if let Some(&number) = self.numbers.get(list) {
            return number;
        }
        let number = self.lists.len() as u16;
        self.numbers.insert(list.to_vec(), number);
        self.lists.push(list.to_vec());
        number
    }
}

impl Tokens {
    pub(super) fn new(tableau: &dyn Tableau, schedule: &dyn Schedule, size: usize) -> Self {
        // A state is the value in force under each value of the column's key.
        let mut states = Numbering::default();
        let mut tokens = Numbering::default();
        states.number(&Vec::from_iter((0..tableau.key_values(size)).map(|value| value as u8)));
        let (mut transitions, mut plain, mut below) = (Vec::new(), Vec::new(), Vec::new());
        let mut done = 0;
        while let Some(in_force) = states.lists.get(done).cloned() {
            for symbol in (0..size).map(|symbol| Some(symbol as u8)).chain([None]) {
                plain.clear();
                below.clear();
                for &key in &in_force {
                    let met = symbol.map(|symbol| tableau.decipher(symbol, key));
                    plain.extend(met);
                    below.push(schedule.next(tableau, key, met));
                }
                transitions.push((tokens.number(&plain), states.number(&below)));
            }
            done += 1;
        }
        Self { plain: tokens.lists, transitions, size }
    }

    /// The token of each step of `strip`, which holds cipher symbols and gaps.
    pub fn of(&self, strip: &[u16], period: usize, budget: &Budget) -> Vec<u16> {
        let mut tokens = Vec::with_capacity(strip.len());
        let mut states = vec![0_u16; period];
        for row in budget.stretches(strip, period, 2).flat_map(|stretch| stretch.chunks(period)) {
            tally(row.len());
            tokens.extend(row.iter().zip(&mut states).map(|(&symbol, state)| {
                let token;
                (token, *state) = self.transitions[usize::from(*state) * (self.size + 1) + usize::from(symbol)];
                token
            }));
        }
        tokens
    }
}
