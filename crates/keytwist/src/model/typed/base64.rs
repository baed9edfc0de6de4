//! The Base64 of a text, as a kind of plaintext.

use super::typist::{Prose, Typist};
use crate::model::nats::{PER_NAT, to_byte};

const SYMBOLS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const NO_SYMBOL: u8 = u8::MAX;

/// What each character is worth, and what it costs at each place in its group of four if nothing else is known.
pub(crate) struct Base64Tables {
    values: [u8; 256],
    alone: [[u8; 64]; 4],
}

impl Base64Tables {
    pub fn new(prose: Prose) -> Self {
        let mut values = [NO_SYMBOL; 256];
        (0..).zip(SYMBOLS).for_each(|(value, &symbol)| values[usize::from(symbol)] = value);
        (values[usize::from(b'-')], values[usize::from(b'_')]) = (62, 63);
        let odds: Vec<f64> =
            (0..=255).map(|byte| (-f64::from(prose.step(&mut prose.midway(0), byte)) / PER_NAT).exp()).collect();
        let share = |shift: usize, mask: usize, bits: usize| -> f64 {
            (0..256).filter(|byte| byte >> shift & mask == bits).map(|byte| odds[byte]).sum()
        };
        let at_place = |place: usize, value: usize| match place {
            0 => share(2, 63, value),
            1 => share(0, 3, value >> 4) * share(4, 15, value & 15),
            2 => share(0, 15, value >> 2) * share(6, 3, value & 3),
            _ => share(0, 63, value),
        };
        Self {
            values,
            alone: std::array::from_fn(|place| std::array::from_fn(|value| to_byte(-at_place(place, value).ln()))),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Base64<'a> {
    pub prose: Prose<'a>,
    pub tables: &'a Base64Tables,
}

#[derive(Clone, Copy)]
pub(crate) struct Base64State {
    prose: u32,
    place: u8,
    /// The value of the character before, where that is known.
    last: Option<u8>,
}

impl Typist for Base64<'_> {
    type State = Base64State;

    fn start(self) -> Base64State {
        Base64State { prose: self.prose.start(), place: 0, last: Some(0) }
    }

    fn midway(self, offset: usize) -> Base64State {
        Base64State { prose: self.prose.midway(0), place: (offset % 4) as u8, last: None }
    }

    fn step(self, state: &mut Base64State, byte: u8) -> u32 {
        let (value, place) = (self.tables.values[usize::from(byte)], state.place);
        if value == NO_SYMBOL {
            return 0;
        }
        state.place = (place + 1) % 4;
        match (state.last.replace(value), place) {
            (None, _) => self.tables.alone[usize::from(place)][usize::from(value)].into(),
            (Some(_), 0) => 0,
            (Some(last), _) => self.prose.step(&mut state.prose, last << (2 * place) | value >> (6 - 2 * place)),
        }
    }
}
