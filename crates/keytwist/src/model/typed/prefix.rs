//! The prefix of a flag, such as `picoCTF{`.
//!
//! Most contests are new to the model. Their prefixes are strung from words, initials and pieces of known prefixes.

use super::grams::ByteGrams;
use super::writing::body_symbol;
use crate::model::nats::units;

/// A piece of a known prefix follows another, which is how initials are spelled.
const NEW_PIECE: u16 = units(0.6);
/// The prefix begins with a word; or has one later on.
const FIRST_WORD: u16 = units(0.3);
const LATER_WORD: u16 = units(2.5);
/// It is random; and then each of its letters, its digits and its other signs.
const RANDOM: u16 = units(2.5);
const RANDOM_LETTER: u16 = units(3.65);
const RANDOM_DIGIT: u16 = units(4.1);
const SIGN: u16 = units(18.0);
/// Which digit it is, and which of two letters, where the n-grams see them as one; and leetspeak in a word.
const WHICH_DIGIT: u16 = units(1.8);
const WHICH_LETTER: u16 = units(0.7);
const LEET: u16 = units(2.5);

/// What the n-grams of prefixes see of a byte.
pub(crate) fn prefix_symbol(byte: u8) -> u8 {
    if byte.is_ascii_digit() { b'0' } else { byte.to_ascii_lowercase() }
}

#[derive(Clone, Copy)]
pub(super) struct Prefixes<'a> {
    known: ByteGrams<'a>,
    /// The n-grams of flags' bodies, and their state between words.
    words: ByteGrams<'a>,
    before_word: u32,
}

/// One way to take the prefix so far: how much more it costs than the cheapest, and its n-gram state.
type Way = (u16, u32);

/// The cheapest way that ends in each kind of part.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct PrefixState {
    costs: [u16; 3],
    in_piece: u32,
    in_word: u32,
}

impl<'a> Prefixes<'a> {
    pub fn new(known: ByteGrams<'a>, words: ByteGrams<'a>) -> Self {
        Self { known, words, before_word: words.after(b"_") }
    }

    pub fn start(self) -> PrefixState {
        PrefixState { costs: [0, FIRST_WORD, RANDOM], in_piece: self.known.after(b"{"), in_word: self.before_word }
    }

    pub fn step(self, state: &mut PrefixState, byte: u8) -> u32 {
        let [piece, word, random] = state.costs;
        let (ended_word, _) = advance(self.words, (word, state.in_word), b'_');
        let ended = (piece + NEW_PIECE).min(ended_word).min(random);
        let cheaper = |grams, going_on: Way, anew: Way, symbol| {
            advance(grams, going_on, symbol).min(advance(grams, anew, symbol))
        };
        let (piece, word) = (
            cheaper(self.known, (piece, state.in_piece), (ended, ByteGrams::START), prefix_symbol(byte)),
            cheaper(self.words, (word, state.in_word), (ended + LATER_WORD, self.before_word), body_symbol(byte)),
        );
        let costs = match byte.to_ascii_lowercase() {
            b'0'..=b'9' => [piece.0 + WHICH_DIGIT, word.0 + LEET, random + RANDOM_DIGIT],
            b'i' | b'l' => [piece.0, word.0 + WHICH_LETTER, random + RANDOM_LETTER],
            b'a'..=b'z' => [piece.0, word.0, random + RANDOM_LETTER],
            _ => [piece.0, ended + SIGN, random + SIGN],
        };
        let least = costs[0].min(costs[1]).min(costs[2]);
        *state = PrefixState { costs: costs.map(|cost| (cost - least).min(SIGN)), in_piece: piece.1, in_word: word.1 };
        least.into()
    }
}

fn advance(grams: ByteGrams, (so_far, state): Way, symbol: u8) -> Way {
    let (cost, next) = grams.step(state, symbol);
    (so_far + cost as u16, next)
}
