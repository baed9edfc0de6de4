//! A text with its enciphered symbols left blank. What is left is known under every key, and is evidence.

use std::ops::ControlFlow;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::typist::Typist;
use crate::model::nats::PER_NAT;
use crate::text::{self, Alphabet, Piece, Text};

#[derive(Clone)]
pub(crate) struct Shape {
    /// The byte of each symbol, where a blank is a capital and where it is small.
    forms: [Vec<u8>; 2],
    blanks: Vec<Blank>,
    known: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Blank {
    is_small: bool,
    /// How many known bytes precede it.
    known_before: u32,
}

impl Shape {
    /// `text` after the bytes `opening`, with a blank for each symbol that `is_blank` says, by its place among them.
    /// The alphabet must be ASCII, or bytes.
    pub fn new(opening: &[u8], text: Text, alphabet: &Alphabet, is_blank: impl Fn(usize) -> bool) -> Self {
        let forms =
            [false, true].map(|small| (0..alphabet.len()).map(|symbol| alphabet.byte(symbol as u8, small)).collect());
        let mut shape = Self { forms, blanks: Vec::new(), known: opening.to_vec() };
        let mut seen = 0;
        text::walk(text, alphabet, |piece, _| {
            match piece {
                Piece::Symbol { shown, .. } if is_blank(seen) => {
                    shape.blanks.push(Blank { is_small: shown.is_lowercase(), known_before: shape.known.len() as u32 });
                }
                Piece::Symbol { shown: c, .. } | Piece::Clear(c) => {
                    shape.known.extend(text::as_keyboard_has(c).encode_utf8(&mut [0; 4]).bytes());
                }
                Piece::Invisible | Piece::Note => {}
            }
            seen += usize::from(matches!(piece, Piece::Symbol { .. }));
            ControlFlow::Continue(())
        });
        shape
    }

    /// So many blanks and nothing else, where each symbol is the byte that `bytes` has for it.
    pub fn blank(length: usize, bytes: Vec<u8>) -> Self {
        let blanks = vec![Blank { is_small: false, known_before: 0 }; length];
        Self { forms: [bytes, Vec::new()], blanks, known: Vec::new() }
    }

    /// Takes a text in capitals, which say nothing of its words, as a sentence.
    pub fn in_sentence_case(mut self) -> Self {
        if self.blanks.iter().all(|blank| !blank.is_small) {
            self.blanks.iter_mut().skip(1).for_each(|blank| blank.is_small = true);
        }
        self
    }

    pub fn len(&self) -> usize {
        self.blanks.len()
    }

    #[inline]
    pub fn byte(&self, blank: usize, symbol: u8) -> u8 {
        self.forms[usize::from(self.blanks[blank].is_small)][usize::from(symbol)]
    }

    /// The known bytes just before a blank; or, one past the last, those that end the text.
    #[inline]
    pub fn before(&self, blank: usize) -> &[u8] {
        let start = blank.checked_sub(1).map_or(0, |earlier| self.blanks[earlier].known_before as usize);
        &self.known[start..self.blanks.get(blank).map_or(self.known.len(), |own| own.known_before as usize)]
    }

    /// The cost of `symbol` in a blank, with the known bytes after it.
    #[inline]
    pub fn fill<T: Typist>(&self, typist: T, state: &mut T::State, blank: usize, symbol: u8) -> u32 {
        typist.step(state, self.byte(blank, symbol)) + typist.steps(state, self.before(blank + 1))
    }

    /// The state at a blank, where nothing is known of those before it.
    pub fn resume<T: Typist>(&self, typist: T, blank: usize) -> T::State {
        let before = self.before(blank);
        let mut state = typist.midway(self.offset(blank) - before.len());
        typist.steps(&mut state, before);
        state
    }

    /// How many bytes precede a blank.
    pub fn offset(&self, blank: usize) -> usize {
        blank + self.blanks[blank].known_before as usize
    }

    /// The state at the first blank.
    pub fn start<T: Typist>(&self, typist: T) -> T::State {
        let mut state = typist.start();
        typist.steps(&mut state, self.before(0));
        state
    }

    /// The cost in nats of the text from its first blank on, with `plain` in the blanks. Those that `is_given` says
    /// were not chosen, so cost only what any symbol there would.
    pub fn cost<T: Typist>(&self, typist: T, plain: &[u8], is_given: impl Fn(usize) -> bool) -> f64 {
        let (mut state, mut cost) = (self.start(typist), 0.0);
        for (blank, &symbol) in plain.iter().enumerate() {
            let given =
                is_given(blank).then(|| -self.choices(typist, state, blank).map(|(odds, _)| odds).sum::<f64>().ln());
            let own = f64::from(self.fill(typist, &mut state, blank, symbol)) / PER_NAT;
            cost += given.unwrap_or(own);
        }
        cost
    }

    /// The cost of each of `plain` in its blank, with the known bytes after it. The last has that of the end too.
    pub fn costs<T: Typist>(&self, typist: T, plain: &[u8]) -> Vec<u32> {
        let mut state = self.start(typist);
        let filled = plain.iter().enumerate().map(|(blank, &symbol)| self.fill(typist, &mut state, blank, symbol));
        let mut costs = Vec::from_iter(filled);
        costs.last_mut().into_iter().for_each(|last| *last += typist.end(state));
        costs
    }

    /// The cost in nats of the shape itself: of any symbols at all in its blanks. [`Self::cost`] less this is the
    /// cost of the symbols given the shape, which is on the scale of the letter models.
    ///
    /// The sum over all fillings is estimated from `samples` of them, drawn a blank at a time with a fixed seed.
    pub fn own_cost<T: Typist>(&self, typist: T, samples: usize) -> f64 {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let (mut states, mut choices, mut cost) = (vec![self.start(typist); samples], Vec::new(), 0.0);
        for blank in 0..self.len() {
            choices.clear();
            choices.extend(states.iter().flat_map(|&state| self.choices(typist, state, blank)));
            let stride = choices.iter().map(|(odds, _)| odds).sum::<f64>() / samples as f64;
            cost -= stride.ln();
            // One is drawn from each equal share of the odds.
            let mut marks = (0..samples).map(|share| stride * (share as f64 + rng.random::<f64>())).peekable();
            let mut passed = 0.0;
            states.clear();
            for &(odds, state) in &choices {
                passed += odds;
                while marks.next_if(|&mark| mark < passed).is_some() {
                    states.push(state);
                }
            }
        }
        cost
    }

    /// For each symbol in a blank: its probability with the known bytes after it, and the state after those.
    fn choices<T: Typist>(&self, typist: T, before: T::State, blank: usize) -> impl Iterator<Item = (f64, T::State)> {
        /// However odd the known bytes are, their odds stay above zero.
        const DEAREST: f64 = 600.0;
        (0..self.forms[0].len()).map(move |symbol| {
            let mut state = before;
            let cost = f64::from(self.fill(typist, &mut state, blank, symbol as u8)) / PER_NAT;
            ((-cost.min(DEAREST)).exp(), state)
        })
    }
}

#[cfg(test)]
#[test]
fn a_shape_costs_about_what_all_its_fillings_do_together() {
    let model = crate::Model::embedded("en").unwrap();
    let typist = model.prose().unwrap();
    for text in ["a bc.", "A'b c", "ab, C"] {
        let shape = Shape::new(b"", text.into(), &Alphabet::latin(), |_| true);
        let fillings =
            (0..26 * 26 * 26).map(|all: u32| [all / 676, all / 26 % 26, all % 26].map(|symbol| symbol as u8));
        let summed = -fillings.map(|plain| (-shape.cost(typist, &plain, |_| false)).exp()).sum::<f64>().ln();
        assert!((shape.own_cost(typist, 200) - summed).abs() < 0.4, "{text}: {summed}");
    }
}
