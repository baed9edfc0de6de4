//! The start of an input, laid out for the typed beam.

use super::periods::{BytePeriods, SAMPLE_BYTES};
use crate::cipher::{Cipher, Direction, Setup};
use crate::hypothesis::Plan;
use crate::model::Shape;
use crate::text::{self, Alphabet, Text};

/// So many bytes are read, or so many rows of the period if that is more.
const LEAST_BYTES: usize = 600;
const ROWS: usize = 24;
/// Periods this many nats behind the best by their columns are not tried on a long input.
const IMPLAUSIBLE: f64 = 25.0;
/// So much of a Base64 text is read, under keys of up to this length unless a range is set.
const BASE64_BYTES: usize = 600;
const BASE64_PERIODS: usize = 24;

pub(crate) struct Sheet {
    pub(super) symbols: Vec<u8>,
    pub(super) shape: Shape,
    /// For each cipher, the plain symbol of each symbol under each key value.
    pub(super) tableaux: Vec<(Cipher, Vec<Vec<u8>>)>,
    /// How each key value is typed.
    pub(super) key_bytes: Vec<u8>,
    pub(super) periods: Vec<usize>,
    pub(super) holds_base64: bool,
    /// How many times longer the sample is on which files are weighed.
    pub(super) scale: f64,
}

impl Sheet {
    pub fn of_bytes(bytes: &[u8], ciphers: &[Cipher], periods: &BytePeriods) -> Self {
        let (best, lead) = periods.leads[0];
        let length = bytes.len().min(LEAST_BYTES.max(ROWS * best));
        let plausible = periods.leads.iter().filter(|&&(_, own)| own > lead - IMPLAUSIBLE).map(|&(period, _)| period);
        // In a few rows, letter frequencies show a period that coincidences do not.
        let short = periods.range.clone().take_while(|&period| bytes.len() <= LEAST_BYTES && period <= 100);
        let mut tried: Vec<usize> = short.chain(plausible).collect();
        tried.sort_unstable();
        tried.dedup();
        let tableau = |cipher: Cipher| {
            let row = |symbol| (0..=255).map(|value| cipher.on_byte(symbol, value, Direction::Decipher)).collect();
            (cipher, (0..=255).map(row).collect())
        };
        Self {
            symbols: bytes[..length].to_vec(),
            shape: Shape::blank(length, (0..=255).collect()),
            tableaux: ciphers.iter().copied().map(tableau).collect(),
            key_bytes: (0..=255).collect(),
            periods: tried,
            holds_base64: false,
            scale: (bytes.len().min(SAMPLE_BYTES) as f64 / length as f64).max(1.0),
        }
    }

    /// `text` is ASCII, and so is `alphabet`.
    pub fn of_base64(text: Text, alphabet: &Alphabet, ciphers: &[Cipher], plan: &Plan) -> Self {
        let packed: String = text.chars().filter(|&c| !c.is_whitespace() && c != '=').take(BASE64_BYTES).collect();
        let (text, size) = (text.with(&packed), alphabet.len());
        let symbols = text::symbols(text, alphabet);
        let tableau = |&cipher: &Cipher| {
            let rule =
                Setup::new(cipher, size).rule().ok().filter(|rule| rule.repeats() && rule.tableau.spells_keys())?;
            Some((cipher, rule.tokens().plain[..size].to_vec()))
        };
        let longest = if plan.caps_periods { *plan.periods.end() } else { BASE64_PERIODS };
        Self {
            periods: (*plan.periods.start()..=longest.min(symbols.len() / 2)).collect(),
            symbols,
            shape: Shape::new(b"", text, alphabet, |_| true),
            tableaux: ciphers.iter().filter_map(tableau).collect(),
            key_bytes: (0..size).map(|value| alphabet.symbol(value as u8) as u8).collect(),
            holds_base64: true,
            scale: 1.0,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.key_bytes.len()
    }

    /// The cost in nats of its symbols as random ones.
    pub(super) fn random(&self) -> f64 {
        self.symbols.len() as f64 * (self.size() as f64).ln()
    }
}
