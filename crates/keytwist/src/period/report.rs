//! What `period` finds.

use std::collections::BTreeMap;

use serde::Serialize;

use super::method::Method;
use crate::cipher::KeyAdvance;
use crate::layer::Layer;
use crate::text::{Accents, Brackets, ColourCodes};
use crate::warning::Warning;

/// Scores this close are a tie.
pub(crate) const TIE: f64 = 1e-9;

/// The length of the key by every method that was asked for, and one answer from them all.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PeriodReport {
    /// The answer, unless the text is too short to have one.
    pub period: Option<usize>,
    /// The probability that it is right. The paper's methods alone give none.
    pub confidence: Option<f64>,
    /// How many letters the text has.
    pub letters: usize,
    /// The alphabet that the text was read in.
    pub alphabet: String,
    /// Which characters were taken to use up a key letter.
    pub key_advance: KeyAdvance,
    /// Set where the letters under accents were taken to be enciphered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accents: Option<Accents>,
    /// Set where a terminal's colour codes were skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour_codes: Option<ColourCodes>,
    /// Set where words in square brackets were taken to be clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brackets: Option<Brackets>,
    /// What was taken off the input first. Under a cipher over bytes, the alphabet is `bytes`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub layers: Vec<Layer>,
    /// What was assumed or left out.
    pub warnings: Vec<Warning>,
    /// What each method says.
    pub methods: BTreeMap<Method, MethodResult>,
}

/// What one method says.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MethodResult {
    /// The method's answer, if it has one.
    pub period: Option<usize>,
    /// Why it has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The least and the greatest period that it chose from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub domain: Option<[usize; 2]>,
    /// The score of every period in the domain; higher is better.
    pub scores: Vec<Score>,
    /// Friedman's index of coincidence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ic: Option<f64>,
    /// Friedman's estimate before it is rounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// Kasiski's distances, each once, in rising order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distances: Option<Vec<usize>>,
}

/// A method's score for one period.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The trial period.
    pub period: usize,
    /// Its score.
    pub score: f64,
}

impl MethodResult {
    pub(crate) fn declined(reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..Self::default() }
    }

    /// Answers with the highest score; of those that tie, the shortest period.
    pub(crate) fn highest(scores: impl IntoIterator<Item = (usize, f64)>) -> Self {
        let scores: Vec<Score> = scores.into_iter().map(|(period, score)| Score { period, score }).collect();
        let Some((first, last)) = scores.first().zip(scores.last()) else {
            return Self::declined("no period in the range could be tried");
        };
        let top = scores.iter().map(|entry| entry.score).fold(f64::MIN, f64::max);
        let period = scores.iter().find(|entry| entry.score > top - TIE).map(|entry| entry.period);
        Self { period, domain: Some([first.period, last.period]), scores, ..Self::default() }
    }
}
