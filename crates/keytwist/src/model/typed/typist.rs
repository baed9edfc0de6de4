//! What a search asks of any model of a kind of plaintext.

use super::grams::ByteGrams;
use crate::model::nats::PER_NAT;
use crate::model::ngrams::Ngrams;

/// Prices a text a byte at a time. Costs are in the units of the models' tables, [`PER_NAT`] to a nat.
pub(crate) trait Typist: Copy + Sync {
    type State: Copy + Send;

    /// The state at the start of a text.
    fn start(self) -> Self::State;

    /// The state `offset` bytes into one, where nothing is known of what came before: that of most of a text.
    fn midway(self, offset: usize) -> Self::State;

    fn step(self, state: &mut Self::State, byte: u8) -> u32;

    /// The cost of the text ending here.
    fn end(self, _state: Self::State) -> u32 {
        0
    }

    /// The cost in nats of all of a text.
    fn whole_cost(self, bytes: &[u8]) -> f64 {
        let mut state = self.start();
        f64::from(self.steps(&mut state, bytes) + self.end(state)) / PER_NAT
    }

    #[inline]
    fn steps(self, state: &mut Self::State, bytes: &[u8]) -> u32 {
        bytes.iter().map(|&byte| self.step(state, byte)).sum()
    }
}

/// Running text, or source code, by its n-grams alone.
#[derive(Clone, Copy)]
pub(crate) struct Prose<'a>(pub ByteGrams<'a>);

impl Prose<'_> {
    /// No byte costs more than this, so that one stray character cannot veto a key.
    const CAP: u32 = 15 * PER_NAT as u32;
}

impl Typist for Prose<'_> {
    type State = u32;

    fn start(self) -> u32 {
        self.0.after(b" ")
    }

    fn midway(self, _: usize) -> u32 {
        ByteGrams::START
    }

    #[inline]
    fn step(self, state: &mut u32, byte: u8) -> u32 {
        let cost;
        (cost, *state) = self.0.step(*state, byte);
        cost.min(Self::CAP)
    }
}

/// Prose in capitals, each of which stands for itself or for its small letter.
#[derive(Clone, Copy)]
pub(crate) struct Capitals<'a>(pub Prose<'a>);

impl Typist for Capitals<'_> {
    type State = u32;

    fn start(self) -> u32 {
        self.0.start()
    }

    fn midway(self, offset: usize) -> u32 {
        self.0.midway(offset)
    }

    fn step(self, state: &mut u32, byte: u8) -> u32 {
        let after = |byte| {
            let mut next = *state;
            (self.0.step(&mut next, byte), next)
        };
        let cost;
        (cost, *state) = after(byte).min(after(byte.to_ascii_lowercase()));
        if byte.is_ascii_lowercase() { Prose::CAP } else { cost }
    }
}

/// Letters alone: each "byte" is one of the model's letters.
impl Typist for Ngrams<'_> {
    type State = u32;

    fn start(self) -> u32 {
        Ngrams::START
    }

    fn midway(self, _: usize) -> u32 {
        Ngrams::START
    }

    #[inline]
    fn step(self, state: &mut u32, letter: u8) -> u32 {
        let cost = self.cost(*state, letter);
        *state = self.after(*state, letter);
        self.prefetch(*state);
        cost.into()
    }
}
