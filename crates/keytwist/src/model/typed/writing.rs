//! How the letters of a flag are written: small or capital, plain or in leetspeak.

use crate::model::nats::{PER_NAT, units};

/// A letter is plain and is leetspeak, after each history of the last two that could have been either.
const LEET: [[u16; 2]; 4] =
    [[units(0.16), units(1.9)], [units(0.8), units(0.6)], [units(0.8), units(0.6)], [units(1.6), units(0.23)]];
/// A letter is small and is a capital, after each history of the last two.
const CASE: [[u16; 2]; 4] =
    [[units(0.06), units(2.9)], [units(0.45), units(1.0)], [units(0.35), units(1.2)], [units(2.0), units(0.15)]];
/// The same for the first letter of a word, after a word that began small and after one that began with a capital.
const INITIAL: [[u16; 2]; 2] = [[units(0.2), units(1.7)], [units(1.2), units(0.36)]];

/// What n-grams see of a byte between the braces. A 1 may be an i or an l, so those are one.
pub(crate) fn body_symbol(byte: u8) -> u8 {
    match byte.to_ascii_lowercase() {
        b'0' => b'o',
        b'1' | b'l' => b'i',
        b'3' => b'e',
        b'4' | b'@' => b'a',
        b'5' | b'$' => b's',
        b'7' => b't',
        b'6' | b'9' => b'g',
        b'8' => b'b',
        b'-' | b' ' => b'_',
        other => other,
    }
}

/// The cost in nats of which letters of a flag are capitals.
pub(crate) fn case_cost(flag: &[u8]) -> f64 {
    let (mut writing, mut cost) = (Writing::START, 0.0);
    for &byte in flag {
        cost += f64::from(writing.case(byte));
        writing.starts_word = !byte.is_ascii_alphanumeric();
    }
    cost / PER_NAT
}

#[derive(Clone, Copy)]
pub(super) struct Writing {
    /// Whether each of the last two letters was a capital, and was leetspeak.
    pub capitals: u8,
    pub leet: u8,
    pub starts_word: bool,
    pub was_initial_capital: bool,
}

impl Writing {
    pub const START: Self = Self { capitals: 0, leet: 0, starts_word: true, was_initial_capital: false };

    pub fn case(&mut self, byte: u8) -> u16 {
        let starts_word = std::mem::replace(&mut self.starts_word, false);
        if !byte.is_ascii_alphabetic() {
            return 0;
        }
        let is_capital = byte.is_ascii_uppercase();
        let costs =
            if starts_word { INITIAL[usize::from(self.was_initial_capital)] } else { CASE[usize::from(self.capitals)] };
        self.was_initial_capital = if starts_word { is_capital } else { self.was_initial_capital };
        self.capitals = (self.capitals << 1 | u8::from(is_capital)) & 3;
        costs[usize::from(is_capital)]
    }

    /// The cost of writing `symbol` as `byte`, whatever its case.
    pub fn spelling(&mut self, byte: u8, symbol: u8) -> u16 {
        let is_leet = !byte.is_ascii_alphabetic();
        let which = match byte.to_ascii_lowercase() {
            b'i' => units(0.45),
            b'l' => units(0.7),
            b'@' | b'$' => units(2.8),
            b'5' | b'7' => units(0.4),
            b'6' | b'8' | b'9' => return units(3.0),
            _ => 0,
        };
        match symbol {
            b'a' | b'e' | b'i' | b'o' if !matches!(byte, b'l' | b'L') => {
                let cost = LEET[usize::from(self.leet)][usize::from(is_leet)];
                self.leet = (self.leet << 1 | u8::from(is_leet)) & 3;
                cost + which
            }
            // Consonants are written as digits less often, so a plain one says little.
            b's' | b't' | b'i' => {
                LEET[usize::from(self.leet)][usize::from(is_leet)] / if is_leet { 1 } else { 3 } + which
            }
            _ => 0,
        }
    }
}
