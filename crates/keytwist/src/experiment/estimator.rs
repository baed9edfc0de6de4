//! A method of the user's own.

use std::fmt;
use std::ops::RangeInclusive;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::period::TIE;

/// A way of finding the period, which [`Settings::add_method`](super::Settings::add_method) enters beside ours.
///
/// ```
/// use keytwist::experiment::{self, Contender, Estimate, Estimator, Question, Settings};
///
/// /// How often a letter equals the one a period later.
/// struct Kappa;
///
/// impl Estimator for Kappa {
///     fn estimate(&self, question: &Question) -> Result<Estimate, Box<dyn std::error::Error + Send + Sync>> {
///         let text = question.ciphertext.as_bytes();
///         let equal = |period| text.iter().zip(text.iter().skip(period)).filter(|(a, b)| a == b).count();
///         Ok(Estimate::Scores(question.domain.clone().map(|period| (period, equal(period) as f64)).collect()))
///     }
/// }
///
/// let mut settings = Settings::default();
/// (settings.methods, settings.texts, settings.keys) = (vec![Contender::TwistPlusPlus], 10, 1);
/// settings.add_method("kappa", Kappa);
///
/// let report = experiment::run_drawn(&settings, &|_| std::ops::ControlFlow::Continue(()))?;
/// assert!(report.compare("kappa", "twist++")?.iter().all(|comparison| comparison.high < 0.0));
/// # Ok::<(), keytwist::Error>(())
/// ```
pub trait Estimator: Send + Sync {
    /// Is called once for each ciphertext and domain, from any thread. An error ends the experiment.
    fn estimate(&self, question: &Question) -> std::result::Result<Estimate, Box<dyn std::error::Error + Send + Sync>>;
}

/// What an [`Estimator`] is asked.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Question<'a> {
    /// The ciphertext's place in the exported or labelled set, from 1.
    pub id: usize,
    /// By default a run of capitals. Bytes are in hex, unless the scheme has layers.
    pub ciphertext: &'a str,
    /// The periods to choose from.
    pub domain: RangeInclusive<usize>,
}

/// What an [`Estimator`] says.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Estimate {
    /// Its answer, if it has one. It is judged as it stands, even outside the domain.
    Period(Option<usize>),
    /// Periods with their scores. The highest within the domain wins, and of those that tie, the shortest.
    Scores(Vec<(usize, f64)>),
}

/// An estimator under its name, which is all that can be shown or compared of it.
#[derive(Clone)]
pub(super) struct OwnMethod {
    pub name: Arc<str>,
    /// Keeps `Settings` unwind-safe. A panic in an estimator is never caught here.
    estimator: Arc<AssertUnwindSafe<Box<dyn Estimator>>>,
}

/// A method's answer, and the periods that it chose from.
pub(super) struct Choice {
    pub period: Option<usize>,
    pub tried: Option<RangeInclusive<usize>>,
}

impl OwnMethod {
    pub fn new(name: &str, estimator: impl Estimator + 'static) -> Self {
        Self { name: name.into(), estimator: Arc::new(AssertUnwindSafe(Box::new(estimator))) }
    }

    pub fn choose(&self, question: &Question) -> Result<Choice> {
        let choice = match self.estimator.estimate(question) {
            Ok(Estimate::Period(Some(0))) => Err("it answered 0, and periods start at 1".into()),
            Ok(Estimate::Period(period)) => Ok(Choice { period, tried: Some(question.domain.clone()) }),
            Ok(Estimate::Scores(scores)) => highest(scores, &question.domain),
            Err(error) => Err(error.to_string()),
        };
        choice.map_err(|why| Error::Setting(format!("{} failed on ciphertext {}: {why}", self.name, question.id)))
    }
}

fn highest(mut scores: Vec<(usize, f64)>, domain: &RangeInclusive<usize>) -> std::result::Result<Choice, String> {
    scores.retain(|(period, _)| domain.contains(period));
    if let Some((period, _)) = scores.iter().find(|(_, score)| score.is_nan()) {
        return Err(format!("its score for period {period} is NaN; give a number, or minus infinity"));
    }
    let periods = || scores.iter().map(|&(period, _)| period);
    let top = scores.iter().map(|&(_, score)| score).fold(f64::MIN, f64::max);
    // Probabilities may all be far smaller than a tie.
    let least = top - TIE * top.abs().min(1.0);
    Ok(Choice {
        period: scores.iter().filter(|&&(_, score)| score >= least).map(|&(period, _)| period).min(),
        tried: periods().min().zip(periods().max()).map(|(shortest, longest)| shortest..=longest),
    })
}

impl fmt::Debug for OwnMethod {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(formatter)
    }
}

impl PartialEq for OwnMethod {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for OwnMethod {}
