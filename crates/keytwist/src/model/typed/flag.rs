//! The flags of contests, such as `ctf{l34v3s_0n_th3_l1n3_7f3a}`.
//!
//! N-grams see a flag with its case and its leetspeak folded away, and those are paid for apart. Each word is
//! language, hexadecimal or random, whichever is cheapest, so an odd one costs a few nats and no more.

use super::grams::ByteGrams;
use super::typist::Typist;
use crate::model::nats::PER_NAT;

const fn units(nats: f64) -> u16 {
    (nats * PER_NAT) as u16
}

/// A word is hexadecimal or random from its start, or turns so part-way; a prefix is random.
const HEX_WORD: u16 = units(3.0);
const ODD_WORD: u16 = units(4.5);
const TURNS_ODD: u16 = units(7.0);
const ODD_PREFIX: u16 = units(2.0);
/// Each character of such a word, and what ends it.
const HEX_DIGIT: u16 = units(2.9);
const ODD_LETTER: u16 = units(3.65);
const ODD_DIGIT: u16 = units(4.1);
const USUAL_END: u16 = units(2.2);
const ODD_SIGN: u16 = units(6.5);
const UNPRINTABLE: u16 = units(18.0);
/// Words are parted by a hyphen or a space; by a capital, or not by one, where nothing else has parted them.
const OTHER_SEPARATOR: u16 = units(3.3);
const CAMEL_CASE: u16 = units(2.5);
/// The text goes on after the closing brace, or ends without one.
const UNCLOSED: u16 = units(7.0);
/// A letter is plain and is leetspeak, after each history of the last two that could have been either.
const LEET: [[u16; 2]; 4] =
    [[units(0.16), units(1.9)], [units(0.8), units(0.6)], [units(0.8), units(0.6)], [units(1.6), units(0.23)]];
/// A letter is small and is a capital, after each history of the last two.
const CASE: [[u16; 2]; 4] =
    [[units(0.06), units(2.9)], [units(0.45), units(1.0)], [units(0.35), units(1.2)], [units(2.0), units(0.15)]];
/// The same for the first letter of a word, after a word that began small and after one that began with a capital.
const INITIAL: [[u16; 2]; 2] = [[units(0.2), units(1.7)], [units(1.2), units(0.36)]];
const NEVER: u16 = u16::MAX / 4;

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

/// The same before the opening brace.
pub(crate) fn prefix_symbol(byte: u8) -> u8 {
    if byte.is_ascii_digit() { b'0' } else { byte.to_ascii_lowercase() }
}

#[derive(Clone, Copy)]
pub(crate) struct Flags<'a> {
    prefixes: ByteGrams<'a>,
    bodies: ByteGrams<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Prefix,
    Body,
    Closed,
}

#[derive(Clone, Copy)]
pub(crate) struct FlagState {
    grams: u32,
    /// How much more than the cheapest of them the word costs so far as language, as hexadecimal and as random.
    language: u16,
    hex: u16,
    odd: u16,
    part: Part,
    /// Whether each of the last two letters was a capital, and was leetspeak.
    capitals: u8,
    leet: u8,
    starts_word: bool,
    was_initial_capital: bool,
    has_separators: bool,
}

impl<'a> Flags<'a> {
    pub(in crate::model) fn new(prefixes: ByteGrams<'a>, bodies: ByteGrams<'a>) -> Self {
        Self { prefixes, bodies }
    }

    fn open(self, state: &mut FlagState) {
        *state = FlagState { grams: self.bodies.after(b"{"), part: Part::Body, ..self.start() };
        state.start_word();
    }

    fn in_prefix(self, state: &mut FlagState, byte: u8) -> u16 {
        let (cost, next) = self.prefixes.step(state.grams, prefix_symbol(byte));
        let (form, odd) = match byte {
            b'{' => (0, USUAL_END),
            b'0'..=b'9' => (units(1.8), ODD_DIGIT),
            _ if byte.is_ascii_alphabetic() => (0, ODD_LETTER),
            _ => (0, UNPRINTABLE),
        };
        state.grams = next;
        let cost = state.pay(cost as u16 + form, NEVER, odd) + state.case(byte);
        if byte == b'{' {
            self.open(state);
        }
        cost
    }

    fn in_word(self, state: &mut FlagState, byte: u8) -> u16 {
        let symbol = body_symbol(byte);
        let (mut cost, mut next) = self.bodies.step(state.grams, symbol);
        let may_be_camel =
            byte.is_ascii_uppercase() && state.capitals & 1 == 0 && !state.starts_word && !state.has_separators;
        let mut case = state.case(byte);
        if may_be_camel {
            let (parting, parted) = self.bodies.step(state.grams, b'_');
            let (first, begun) = self.bodies.step(parted, symbol);
            let as_camel = if state.was_initial_capital { CAMEL_CASE / 4 } else { CAMEL_CASE };
            if parting + first + u32::from(as_camel) < cost + u32::from(case) {
                (cost, next, case) = (parting + first, begun, as_camel);
                // A capital that starts a word does not begin a run of them.
                (state.capitals, state.was_initial_capital) = (0, true);
            }
        }
        state.grams = next;
        state.hex = state.hex.min(state.language + TURNS_ODD);
        state.odd = state.odd.min(state.language + TURNS_ODD);
        let hex = if byte.is_ascii_hexdigit() { HEX_DIGIT } else { NEVER };
        let odd = match byte {
            b'0'..=b'9' => ODD_DIGIT,
            b'@' | b'$' => ODD_SIGN,
            _ => ODD_LETTER,
        };
        let spelling = state.spelling(byte, symbol);
        state.pay(cost as u16 + spelling, hex, odd) + case
    }

    fn after_word(self, state: &mut FlagState, byte: u8) -> u16 {
        let symbol = body_symbol(byte);
        let (cost, next) = self.bodies.step(state.grams, symbol);
        let (form, odd) = match byte {
            b'_' | b'}' => (0, USUAL_END),
            b'-' | b' ' => (OTHER_SEPARATOR, USUAL_END),
            _ if byte.is_ascii_graphic() => (0, ODD_SIGN),
            _ => (0, UNPRINTABLE),
        };
        let paid = state.pay(cost as u16, odd, odd);
        state.grams = if state.language == 0 { next } else { self.bodies.after(&[symbol]) };
        state.has_separators |= symbol == b'_';
        state.part = if byte == b'}' { Part::Closed } else { Part::Body };
        state.start_word();
        paid + form
    }
}

impl FlagState {
    fn start_word(&mut self) {
        (self.language, self.hex, self.odd, self.starts_word) = (0, HEX_WORD, ODD_WORD, true);
    }

    /// Adds a character's cost to each way of taking the word, and returns by how much the cheapest has grown.
    fn pay(&mut self, language: u16, hex: u16, odd: u16) -> u16 {
        let ways = [self.language + language, self.hex + hex, self.odd + odd].map(|cost| cost.min(NEVER));
        let least = ways[0].min(ways[1]).min(ways[2]);
        [self.language, self.hex, self.odd] = ways.map(|cost| cost - least);
        least
    }

    fn case(&mut self, byte: u8) -> u16 {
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
    fn spelling(&mut self, byte: u8, symbol: u8) -> u16 {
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

impl Typist for Flags<'_> {
    type State = FlagState;

    fn start(self) -> FlagState {
        FlagState {
            grams: self.prefixes.after(b"{"),
            language: 0,
            hex: NEVER,
            odd: ODD_PREFIX,
            part: Part::Prefix,
            capitals: 0,
            leet: 0,
            starts_word: true,
            was_initial_capital: false,
            has_separators: false,
        }
    }

    fn midway(self, _: usize) -> FlagState {
        FlagState {
            grams: ByteGrams::START,
            hex: HEX_WORD,
            odd: ODD_WORD,
            part: Part::Body,
            starts_word: false,
            leet: 1,
            ..self.start()
        }
    }

    fn step(self, state: &mut FlagState, byte: u8) -> u32 {
        let going_on = if state.part == Part::Closed && byte != b'\n' { UNCLOSED } else { 0 };
        let cost = match byte {
            _ if state.part == Part::Prefix => self.in_prefix(state, byte),
            b'\n' if state.part == Part::Closed => USUAL_END,
            b'{' => {
                self.open(state);
                ODD_SIGN
            }
            b'@' | b'$' => self.in_word(state, byte),
            _ if byte.is_ascii_alphanumeric() => self.in_word(state, byte),
            _ => self.after_word(state, byte),
        };
        if going_on > 0 && byte != b'}' {
            state.part = Part::Body;
        }
        u32::from(cost + going_on)
    }

    fn end(self, state: FlagState) -> u32 {
        if state.part == Part::Closed { 0 } else { UNCLOSED.into() }
    }
}
