//! Friedman's estimate of the period from the index of coincidence.

use super::counts::{count_columns, letters_in};
use super::report::MethodResult;
use crate::budget::Budget;
use crate::model::Language;
use crate::text::Alphabet;

/// Two bytes of typed English agree with this chance.
const OF_BYTES: f64 = 0.07;

/// The chances that two letters agree, in a language and in random text.
#[derive(Clone, Copy)]
pub(crate) struct Kappas {
    pub language: f64,
    pub random: f64,
}

impl Kappas {
    /// The paper's, for English in A to Z.
    pub const ENGLISH: Self = Self { language: 0.066, random: 0.038 };

    pub fn of(alphabet: &Alphabet, language: Option<&Language>) -> Option<Self> {
        if alphabet.is_latin() && language.is_none_or(|language| language.model.name() == "en") {
            return Some(Self::ENGLISH);
        }
        let language = if alphabet.is_bytes() { OF_BYTES } else { language?.kappa() };
        Some(Self { language, random: 1.0 / alphabet.len() as f64 })
    }
}

pub(crate) fn coincidence_index(strip: &[u8], size: usize, budget: &Budget) -> f64 {
    let mut counts = Vec::new();
    count_columns(strip, size, 1, &mut counts, budget);
    let counts = || counts[..size].iter().map(|&count| f64::from(count));
    let letters: f64 = counts().sum();
    counts().map(|count| count * (count - 1.0)).sum::<f64>().abs() / (letters * (letters - 1.0)).max(1.0)
}

pub(crate) fn friedman(strip: &[u8], size: usize, kappas: Option<Kappas>, budget: &Budget) -> MethodResult {
    let (letters, ic) = (letters_in(strip, size) as f64, coincidence_index(strip, size, budget));
    let declined = |reason: String| MethodResult { ic: Some(ic), ..MethodResult::declined(reason) };
    let Some(Kappas { language, random }) = kappas else {
        return declined("it needs a language model for this alphabet".into());
    };
    let denominator = (letters - 1.0) * ic - random * letters + language;
    if denominator <= 0.0 {
        return declined(format!("the index of coincidence, {ic:.4}, is as low as that of random letters"));
    }
    let estimate = (language - random) * letters / denominator;
    let period = Some((estimate.round() as usize).max(1));
    MethodResult { period, ic: Some(ic), estimate: Some(estimate), ..MethodResult::default() }
}
