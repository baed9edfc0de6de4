//! The flags of contests, such as `ctf{l34v3s_0n_th3_l1n3_7f3a}`.
//!
//! N-grams see a flag with its case and its leetspeak folded away, and those are paid for apart. Each word is
//! language, hexadecimal or random, whichever is cheapest, so an odd one costs a few nats and no more.

use super::grams::ByteGrams;
use super::prefix::{PrefixState, Prefixes};
use super::typist::Typist;
use super::writing::{Writing, body_symbol};
use crate::model::nats::units;

/// A word is hexadecimal or random from its start, or turns so part-way.
const HEX_WORD: u16 = units(3.0);
const ODD_WORD: u16 = units(4.5);
const TURNS_ODD: u16 = units(7.0);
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
const NEVER: u16 = u16::MAX / 4;

#[derive(Clone, Copy)]
pub(crate) struct Flags<'a> {
    prefixes: Prefixes<'a>,
    bodies: ByteGrams<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Prefix(PrefixState),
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
    writing: Writing,
    has_separators: bool,
}

impl<'a> Flags<'a> {
    pub(in crate::model) fn new(prefixes: ByteGrams<'a>, bodies: ByteGrams<'a>) -> Self {
        Self { prefixes: Prefixes::new(prefixes, bodies), bodies }
    }

    /// The state after an opening brace.
    fn opened(self) -> FlagState {
        FlagState::at_word(self.bodies.after(b"{"), Part::Body)
    }

    fn in_word(self, state: &mut FlagState, byte: u8) -> u16 {
        let symbol = body_symbol(byte);
        let (mut cost, mut next) = self.bodies.step(state.grams, symbol);
        let writing = &mut state.writing;
        let may_be_camel =
            byte.is_ascii_uppercase() && writing.capitals & 1 == 0 && !writing.starts_word && !state.has_separators;
        let mut case = writing.case(byte);
        if may_be_camel {
            let (parting, parted) = self.bodies.step(state.grams, b'_');
            let (first, begun) = self.bodies.step(parted, symbol);
            let as_camel = if writing.was_initial_capital { CAMEL_CASE / 4 } else { CAMEL_CASE };
            if parting + first + u32::from(as_camel) < cost + u32::from(case) {
                (cost, next, case) = (parting + first, begun, as_camel);
                // A capital that starts a word does not begin a run of them.
                (writing.capitals, writing.was_initial_capital) = (0, true);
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
        let spelling = state.writing.spelling(byte, symbol);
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
    fn at_word(grams: u32, part: Part) -> Self {
        Self { grams, language: 0, hex: HEX_WORD, odd: ODD_WORD, part, writing: Writing::START, has_separators: false }
    }

    fn start_word(&mut self) {
        (self.language, self.hex, self.odd, self.writing.starts_word) = (0, HEX_WORD, ODD_WORD, true);
    }

    /// Adds a character's cost to each way of taking the word, and returns by how much the cheapest has grown.
    fn pay(&mut self, language: u16, hex: u16, odd: u16) -> u16 {
        let ways = [self.language + language, self.hex + hex, self.odd + odd].map(|cost| cost.min(NEVER));
        let least = ways[0].min(ways[1]).min(ways[2]);
        [self.language, self.hex, self.odd] = ways.map(|cost| cost - least);
        least
    }
}

impl Typist for Flags<'_> {
    type State = FlagState;

    fn start(self) -> FlagState {
        FlagState::at_word(ByteGrams::START, Part::Prefix(self.prefixes.start()))
    }

    fn midway(self, _: usize) -> FlagState {
        let writing = Writing { starts_word: false, leet: 1, ..Writing::START };
        FlagState { writing, ..FlagState::at_word(ByteGrams::START, Part::Body) }
    }

    fn step(self, state: &mut FlagState, byte: u8) -> u32 {
        if let Part::Prefix(prefix) = &mut state.part {
            let cost = self.prefixes.step(prefix, byte) + u32::from(state.writing.case(byte));
            if byte == b'{' {
                *state = self.opened();
            }
            return cost;
        }
        let going_on = if state.part == Part::Closed && byte != b'\n' { UNCLOSED } else { 0 };
        let cost = match byte {
            b'\n' if state.part == Part::Closed => USUAL_END,
            b'{' => {
                *state = self.opened();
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
