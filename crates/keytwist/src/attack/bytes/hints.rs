//! Cribs, a key pattern and listed keys, as bytes.

use std::ops::Range;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::hypothesis::Hints;
use crate::text::Layer;

/// How many ways of placing the cribs are kept.
const KEPT: usize = 3;

#[derive(Default)]
pub(crate) struct ByteHints {
    /// Each with the byte that it starts at, if that is known.
    cribs: Vec<(Vec<u8>, Option<usize>)>,
    pattern: Option<Vec<Option<u8>>>,
}

/// One way for the hints to hold.
#[derive(Clone)]
pub(super) struct Way {
    /// The key value that each column must have.
    pub pins: Vec<Option<u8>>,
    pub known: Vec<Range<usize>>,
    /// The cost in nats of choosing these places.
    pub cost: f64,
}

/// `text` as bytes, or the bytes whose digits follow `hex:`.
pub(super) fn bytes_of(text: &str) -> Result<Vec<u8>> {
    let Some(digits) = text.strip_prefix("hex:") else { return Ok(text.into()) };
    let not_hex = |_| Error::Setting(format!("{text:?} is not hex; give two digits for each byte"));
    Layer::Hex.take_off(digits.as_bytes()).map_err(not_hex)
}

impl ByteHints {
    pub fn new(hints: &Hints) -> Result<Self> {
        let cribs = hints.cribs.iter().map(|crib| Ok((bytes_of(&crib.text)?, crib.position))).collect::<Result<_>>()?;
        let pattern = hints.pattern.as_ref().map(|pattern| {
            let written = String::from_iter(pattern);
            let (filled, width) =
                if written.starts_with("hex:") { (written.replace("??", "00"), 2) } else { (written.clone(), 1) };
            let signs = written.trim_start_matches("hex:").bytes().step_by(width);
            Ok(bytes_of(&filled)?.into_iter().zip(signs).map(|(byte, sign)| (sign != b'?').then_some(byte)).collect())
        });
        Ok(Self { cribs, pattern: pattern.transpose()? })
    }

    pub fn is_empty(&self) -> bool {
        self.cribs.is_empty() && self.pattern.is_none()
    }

    pub fn are_met(&self, key: &[u8], plain: &[u8]) -> bool {
        let stands = |(crib, start): &(Vec<u8>, Option<usize>)| match start {
            Some(start) => plain.get(*start..).is_some_and(|rest| rest.starts_with(crib)),
            None => memchr::memmem::find(plain, crib).is_some(),
        };
        let fits = |pattern: &Vec<Option<u8>>| {
            pattern.len() == key.len()
                && pattern.iter().zip(key).all(|(told, byte)| told.is_none_or(|told| told == *byte))
        };
        self.cribs.iter().all(stands) && self.pattern.as_ref().is_none_or(fits)
    }

    /// The likeliest ways for the hints to hold among the bytes at `steps`. `columns` has the cost of each key
    /// value in each column, and `value_giving` the value under which a place has a byte.
    pub(super) fn ways(
        &self,
        steps: &[u32],
        columns: &[Vec<f32>],
        value_giving: impl Fn(usize, u8) -> u8,
        budget: &Budget,
    ) -> Vec<Way> {
        let length = steps.len();
        let pins = self.pattern.clone().unwrap_or_else(|| vec![None; columns.len()]);
        let mut ways = vec![Way { pins, known: Vec::new(), cost: 0.0 }];
        ways.retain(|way| way.pins.len() == columns.len());
        let least: Vec<f32> = columns
            .iter()
            .filter(|_| !self.cribs.is_empty())
            .map(|costs| costs.iter().copied().fold(f32::MAX, f32::min))
            .collect();
        for (crib, position) in &self.cribs {
            let starts = position.map_or(0..length, |start| start..start + 1);
            let mut placed = Vec::new();
            for way in &ways {
                for start in starts
                    .clone()
                    .take_while(|start| start + crib.len() <= length && budget.spend(columns.len() + 10 * crib.len()))
                {
                    let mut pins = way.pins.clone();
                    let agrees = (start..).zip(crib).all(|(at, &byte)| {
                        let value = value_giving(at, byte);
                        *pins[steps[at] as usize % columns.len()].get_or_insert(value) == value
                    });
                    if agrees {
                        let loss = |(column, pin): (usize, &Option<u8>)| {
                            pin.map_or(0.0, |pin| columns[column][usize::from(pin)] - least[column])
                        };
                        let loss: f32 = pins.iter().enumerate().map(loss).sum();
                        let known =
                            way.known.iter().cloned().chain(std::iter::once(start..start + crib.len())).collect();
                        let new = Way { pins, known, cost: way.cost + (starts.len() as f64).ln() };
                        placed.insert(placed.partition_point(|(held, _)| *held <= loss), (loss, new));
                        placed.truncate(KEPT);
                    }
                }
            }
            ways = placed.into_iter().map(|(_, way)| way).collect();
        }
        ways
    }
}
