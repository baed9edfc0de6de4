//! A text in hex, Base32 or Base64, as a kind of plaintext.

use super::typist::{Prose, Typist};
use crate::model::nats::{PER_NAT, to_byte};

const NO_SYMBOL: u8 = u8::MAX;
/// The costs in nats of padding or a line end, and of any other byte that is no symbol.
const PADDING: f64 = 3.0;
const STRAY: f64 = 14.0;

/// What each character is worth, and what it costs at each place in its group if nothing else is known.
pub(crate) struct EncodedTables {
    bits: usize,
    values: [u8; 256],
    alone: Vec<Vec<u8>>,
}

impl EncodedTables {
    /// Each of `spellings` lists the symbols in order. There are 16, 32 or 64 of them.
    pub fn new(prose: Prose, spellings: &[&[u8]]) -> Self {
        let (mut values, bits) = ([NO_SYMBOL; 256], spellings[0].len().ilog2() as usize);
        for symbols in spellings {
            (0..).zip(*symbols).for_each(|(value, &symbol)| values[usize::from(symbol)] = value);
        }
        let odds: Vec<f64> =
            (0..=255).map(|byte| (-f64::from(prose.step(&mut prose.midway(0), byte)) / PER_NAT).exp()).collect();
        // Of the bytes whose `width` bits after the first `before` are `wanted`.
        let share = |before: usize, width: usize, wanted: usize| -> f64 {
            let fits = |byte: &usize| byte >> (8 - before - width) & ((1 << width) - 1) == wanted;
            if width == 0 { 1.0 } else { (0..256).filter(fits).map(|byte| odds[byte]).sum() }
        };
        let cost = |place: usize, value: usize| {
            let before = place * bits % 8;
            let over = (before + bits).saturating_sub(8);
            to_byte(-(share(before, bits - over, value >> over) * share(0, over, value & ((1 << over) - 1))).ln())
        };
        let places = 8 >> bits.trailing_zeros();
        let alone = (0..places).map(|place| (0..1 << bits).map(|value| cost(place, value)).collect()).collect();
        Self { bits, values, alone }
    }

    /// How many symbols make a whole number of bytes.
    pub fn group(&self) -> usize {
        self.alone.len()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Encoded<'a> {
    pub prose: Prose<'a>,
    pub tables: &'a EncodedTables,
}

#[derive(Clone, Copy)]
pub(crate) struct EncodedState {
    prose: u32,
    place: u8,
    /// The bits of the characters before, and how many of them are known; none, before the first of a passage.
    held: u16,
    known: Option<u8>,
}

impl Typist for Encoded<'_> {
    type State = EncodedState;

    fn start(self) -> EncodedState {
        EncodedState { prose: self.prose.start(), place: 0, held: 0, known: Some(0) }
    }

    fn midway(self, offset: usize) -> EncodedState {
        EncodedState { prose: self.prose.midway(0), place: (offset % self.tables.group()) as u8, held: 0, known: None }
    }

    fn step(self, state: &mut EncodedState, byte: u8) -> u32 {
        let (EncodedTables { bits, values, alone }, place) = (self.tables, usize::from(state.place));
        let value = values[usize::from(byte)];
        if value == NO_SYMBOL {
            return (PER_NAT * if b"=\r\n".contains(&byte) { PADDING } else { STRAY }) as u32;
        }
        let (before, known) = (place * bits % 8, state.known.map(usize::from));
        state.place = ((place + 1) % alone.len()) as u8;
        state.held = state.held << bits | u16::from(value);
        state.known = Some((known.unwrap_or(0) + bits).min(8) as u8);
        match (known.filter(|&known| known >= before), (before + bits).checked_sub(8)) {
            (None, _) => alone[place][usize::from(value)].into(),
            (Some(_), None) => 0,
            (Some(_), Some(over)) => self.prose.step(&mut state.prose, (state.held >> over) as u8),
        }
    }
}
