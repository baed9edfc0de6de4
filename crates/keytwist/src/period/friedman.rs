//! Friedman's estimate of the period from the index of coincidence.

use super::counts::count_columns;
use super::report::MethodResult;
use crate::budget::Budget;

/// The paper's chances that two letters agree, in English and in random text.
const ENGLISH: (f64, f64) = (0.066, 0.038);

/// `language_kappa` is the chance that two letters of the language agree, where that is not English over A-Z.
pub(crate) fn friedman(strip: &[u8], size: usize, language_kappa: Option<f64>, budget: &Budget) -> MethodResult {
    let mut counts = Vec::new();
    count_columns(strip, size, 1, &mut counts, budget);
    let counts = || counts[..size].iter().map(|&count| f64::from(count));
    let letters: f64 = counts().sum();
    let ic = counts().map(|count| count * (count - 1.0)).sum::<f64>().abs() / (letters * (letters - 1.0)).max(1.0);
    let (language, random) = language_kappa.map_or(ENGLISH, |kappa| (kappa, 1.0 / size as f64));
    let denominator = (letters - 1.0) * ic - random * letters + language;
    if denominator <= 0.0 {
        let reason = format!("the index of coincidence, {ic:.4}, is as low as that of random letters");
        return MethodResult { ic: Some(ic), ..MethodResult::declined(reason) };
    }
    let estimate = (language - random) * letters / denominator;
    let period = Some((estimate.round() as usize).max(1));
    MethodResult { period, ic: Some(ic), estimate: Some(estimate), ..MethodResult::default() }
}
