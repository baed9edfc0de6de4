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
/// So much of a Base64 text is read. It and several messages are tried under keys of up to this length.
const BASE64_BYTES: usize = 600;
const USUAL_PERIODS: usize = 24;

pub(crate) struct Sheet {
    pub(super) symbols: Vec<u8>,
    pub(super) shape: Shape,
    /// For each cipher, the plain symbol of each symbol under each key value.
    pub(super) tableaux: Vec<(Cipher, Vec<Vec<u8>>)>,
    /// How each key value is typed.
    pub(super) key_bytes: Vec<u8>,
    pub(super) periods: Vec<usize>,
    pub(super) holds_base64: bool,
    /// The length of each message, where the key starts again with each.
    messages: Vec<usize>,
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
        let scale = (bytes.len().min(SAMPLE_BYTES) as f64 / length as f64).max(1.0);
        Self { periods: tried, scale, ..Self::over_bytes(bytes[..length].to_vec(), ciphers) }
    }

    /// Messages under one key, which may be as long as they are.
    pub fn of_messages(messages: &[Vec<u8>], ciphers: &[Cipher], plan: &Plan) -> Self {
        let messages = &messages[..messages.len().min(ROWS)];
        let (symbols, longest) = (messages.concat(), messages.iter().map(Vec::len).max().unwrap_or(0));
        let pad = Some(longest).filter(|pad| !plan.caps_periods || plan.periods.contains(pad));
        Self {
            periods: plan
                .periods
                .clone()
                .take_while(|&period| period < longest && period <= USUAL_PERIODS)
                .chain(pad)
                .collect(),
            messages: messages.iter().map(Vec::len).collect(),
            ..Self::over_bytes(symbols, ciphers)
        }
    }

    fn over_bytes(symbols: Vec<u8>, ciphers: &[Cipher]) -> Self {
        let tableau = |cipher: Cipher| {
            let row = |symbol| (0..=255).map(|value| cipher.on_byte(symbol, value, Direction::Decipher)).collect();
            (cipher, (0..=255).map(row).collect())
        };
        Self {
            shape: Shape::blank(symbols.len(), (0..=255).collect()),
            symbols,
            tableaux: ciphers.iter().copied().map(tableau).collect(),
            key_bytes: (0..=255).collect(),
            periods: Vec::new(),
            holds_base64: false,
            messages: Vec::new(),
            scale: 1.0,
        }
    }

    /// The step of the key at each symbol. Each message starts a row.
    pub(super) fn steps(&self, period: usize) -> Vec<u32> {
        if self.messages.is_empty() {
            return (0..self.symbols.len() as u32).collect();
        }
        let mut steps: Vec<u32> = Vec::new();
        for &length in &self.messages {
            let start = steps.last().map_or(0, |last| (last + 1).next_multiple_of(period as u32));
            steps.extend(start..start + length as u32);
        }
        steps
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
        let longest = if plan.caps_periods { *plan.periods.end() } else { USUAL_PERIODS };
        Self {
            periods: (*plan.periods.start()..=longest.min(symbols.len() / 2)).collect(),
            symbols,
            shape: Shape::new(b"", text, alphabet, |_| true),
            tableaux: ciphers.iter().filter_map(tableau).collect(),
            key_bytes: (0..size).map(|value| alphabet.symbol(value as u8) as u8).collect(),
            holds_base64: true,
            messages: Vec::new(),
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
