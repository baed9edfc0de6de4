//! Takes the schedule off a ciphertext, so that every cipher can be searched as if its key repeated.
//!
//! Whatever the schedule, a letter's plain symbol depends only on the cipher symbols above it and on its column's key
//! value. A *token* stands for one such dependence: a plain symbol for each key value. In the first row, and in all
//! rows under a key that repeats, a token is just the cipher symbol.

use rustc_hash::FxHashMap;

use super::succession::Succession;
use super::tableau::Tableau;
use crate::budget::{Budget, tally};

pub(crate) struct Tokens {
    /// For each token, the plain symbol under each key value. The gap, whose token is the alphabet's size, has none.
    pub plain: Vec<Vec<u8>>,
    /// For each state of a column, and each symbol or the gap: the token, and the state below.
    transitions: Vec<(u16, u16)>,
    size: usize,
    /// Whether the states follow each other along the text, as those of a counter do, and not down a column.
    is_counted: bool,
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

/// Finds tokens and states as they are met. A state is the value in force under each value of the column's key.
struct Builder<'a> {
    tableau: &'a dyn Tableau,
    schedule: &'a dyn Succession,
    size: usize,
    states: Numbering,
    tokens: Numbering,
    transitions: Vec<(u16, u16)>,
    /// Room for one token and one state, kept from call to call.
    lists: [Vec<u8>; 2],
}

impl<'a> Builder<'a> {
    /// With the first row's tokens, which are the symbols and then the gap.
    fn new(tableau: &'a dyn Tableau, schedule: &'a dyn Succession, size: usize) -> Self {
        let mut builder = Self {
            tableau,
            schedule,
            size,
            states: Numbering::default(),
            tokens: Numbering::default(),
            transitions: Vec::new(),
            lists: Default::default(),
        };
        builder.states.number(&Vec::from_iter((0..tableau.key_values(size)).map(|value| value as u8)));
        (0..=size).for_each(|symbol| _ = builder.follow(0, symbol));
        builder
    }

    /// Records where `symbol`, or the gap, leads from `state`, and returns that state.
    fn follow(&mut self, state: usize, symbol: usize) -> usize {
        let (in_force, [plain, below]) = (&self.states.lists[state], &mut self.lists);
        plain.clear();
        below.clear();
        if symbol < self.size {
            plain.extend(in_force.iter().map(|&key| self.tableau.decipher(symbol as u8, key)));
        }
        let next = |(value, &key): (usize, &u8)| self.schedule.next(self.tableau, key, plain.get(value).copied());
        // A counter's states are met in the order of its values.
        match self.schedule.counter() {
            Some(counter) => below.extend((0..=u8::MAX).map(|value| counter.counted(value, state + 1))),
            None => below.extend(in_force.iter().enumerate().map(next)),
        }
        let (token, below) = (self.tokens.number(plain), self.states.number(below));
        self.transitions.resize(self.states.lists.len() * (self.size + 1), (0, 0));
        self.transitions[state * (self.size + 1) + symbol] = (token, below);
        below.into()
    }

    fn finish(self) -> Tokens {
        let is_counted = self.schedule.counter().is_some();
        Tokens { plain: self.tokens.lists, transitions: self.transitions, size: self.size, is_counted }
    }
}

impl Tokens {
    /// All that any text can have.
    pub(super) fn new(tableau: &dyn Tableau, schedule: &dyn Succession, size: usize) -> Self {
        let (mut builder, mut state) = (Builder::new(tableau, schedule, size), 1);
        while state < builder.states.lists.len() {
            (0..=size).for_each(|symbol| _ = builder.follow(state, symbol));
            state += 1;
        }
        builder.finish()
    }

    /// Only those that `strip` has under `period`.
    pub(super) fn along(
        tableau: &dyn Tableau,
        schedule: &dyn Succession,
        size: usize,
        strip: &[u16],
        period: usize,
    ) -> Self {
        let (mut builder, mut states) = (Builder::new(tableau, schedule, size), vec![0; period]);
        for (step, &symbol) in strip.iter().enumerate() {
            states[step % period] = builder.follow(states[step % period], symbol.into());
        }
        builder.finish()
    }

    /// The token of each step of `strip`, which holds cipher symbols and gaps.
    pub fn of(&self, strip: &[u16], period: usize, budget: &Budget) -> Vec<u16> {
        let mut tokens = Vec::with_capacity(strip.len());
        let period = if self.is_counted { 1 } else { period };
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
