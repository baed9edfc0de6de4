//! Puts one ciphertext to every method under every domain.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::settings::{Contender, Settings};
use super::symbols::Symbols;
use super::told;
use super::trial::Trial;
use crate::budget::UNWATCHED;
use crate::error::{Error, Result};
use crate::hypothesis::Options;
use crate::model::Model;
use crate::monitor::Monitor;
use crate::monitor::Progress;
use crate::period::{Kappas, Method, MethodResult};
use crate::period::{friedman, kasiski, kasiski_choice, twist_methods};
use crate::report::Candidate;
use crate::solver::Solver;

/// The most steps in which the domain is grown, for the figure of success against its size.
const SWEEP_STEPS: usize = 20;

/// What a method made of a ciphertext.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Right,
    Multiple,
    LargestDivisor,
    OtherDivisor,
    Other,
}

impl Outcome {
    /// 1 divides every period, and so is no near miss.
    fn of(answer: Option<usize>, period: usize) -> Self {
        match answer {
            Some(answer) if answer == period => Self::Right,
            Some(answer) if answer.is_multiple_of(period) => Self::Multiple,
            Some(answer) if answer > 1 && period.is_multiple_of(answer) => {
                let has_larger = (2..period / answer).any(|factor| period.is_multiple_of(factor));
                if has_larger { Self::OtherDivisor } else { Self::LargestDivisor }
            }
            _ => Self::Other,
        }
    }
}

pub(super) struct Judge<'a> {
    pub settings: &'a Settings,
    /// The domain and the method of each outcome that [`Self::judge`] gives, in order.
    pub entries: Vec<(usize, Contender)>,
    model: Model,
    symbols: Symbols,
    /// The paper's methods, where they can read the letters as they stand. One pass then serves every domain.
    classic: Vec<Method>,
    /// For each domain, where any other method takes part.
    solvers: BTreeMap<usize, Solver>,
}

impl<'a> Judge<'a> {
    pub fn new(settings: &'a Settings) -> Result<Self> {
        let (model, symbols) = (settings.language_model()?, Symbols::of(settings)?);
        let methods = settings.methods.iter().filter_map(|contender| contender.method());
        let (classic, mut others): (Vec<Method>, Vec<Method>) =
            methods.partition(|&method| method < Method::Columns && settings.is_bare());
        if settings.methods.contains(&Contender::Period) {
            others.extend([Method::Columns, Method::Shifts, Method::Search]);
        }
        let solver = |&domain: &usize| {
            Ok((domain, Options { methods: others.clone(), ..told::options(settings, &symbols, domain)? }.build()?))
        };
        let needs_solvers = classic.len() < settings.methods.len();
        let solvers = settings.domains.iter().filter(|_| needs_solvers).map(solver).collect::<Result<_>>()?;

        let entries = sweep(settings).into_iter().flat_map(|domain| settings.methods.iter().map(move |&m| (domain, m)));
        let entries = entries.filter(|(domain, m)| *m < Contender::Columns || settings.domains.contains(domain));
        Ok(Self { settings, entries: entries.collect(), model, symbols, classic, solvers })
    }

    /// `proceed` is asked during long searches; once it has said no, the outcomes mean nothing.
    pub fn judge(&self, trial: &Trial, proceed: &(dyn Fn() -> bool + Sync)) -> Result<Vec<Outcome>> {
        let monitor = |_: Progress| if proceed() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let classic = self.classic_results(&self.symbols.within(&trial.ciphertext));
        let mut outcomes = Vec::with_capacity(self.entries.len());
        for entries in self.entries.chunk_by(|a, b| a.0 == b.0) {
            let domain = entries[0].0;
            let answers = classic.iter().map(|(method, result)| answer_within(domain, *method, result));
            outcomes.extend(answers.map(|answer| Outcome::of(answer, trial.period)));
            if let Some(solver) = self.solvers.get(&domain) {
                self.judge_with(solver, trial, &monitor, &mut outcomes)?;
            }
        }
        Ok(outcomes)
    }

    /// In the order of the methods, over the largest domain.
    fn classic_results(&self, cipher: &[u8]) -> Vec<(Method, MethodResult)> {
        let (size, range) =
            (self.model.alphabet().len(), self.settings.least_period()..=self.settings.largest_domain());
        let mut results = twist_methods(cipher, size, &range, &self.classic, &UNWATCHED);
        if self.classic.contains(&Method::Friedman) {
            let kappa = (self.model.name() != "en").then(|| self.model.frequencies().iter().map(|f| f * f).sum());
            let kappas = kappa.map_or(Kappas::ENGLISH, |language| Kappas { language, random: 1.0 / size as f64 });
            results.push((Method::Friedman, friedman(cipher, size, Some(kappas), &UNWATCHED)));
        }
        if self.classic.contains(&Method::Kasiski) {
            results.push((Method::Kasiski, kasiski(cipher, size, &range)));
        }
        results
    }

    fn judge_with(
        &self,
        solver: &Solver,
        trial: &Trial,
        monitor: &dyn Monitor,
        outcomes: &mut Vec<Outcome>,
    ) -> Result<()> {
        let others = &self.settings.methods[self.classic.len()..];
        let (others, cracks) = others.strip_suffix(&[Contender::Crack]).map_or((others, false), |rest| (rest, true));
        let input = &trial.ciphertext;
        let text = str::from_utf8(input).ok().filter(|_| !self.settings.scheme.cipher.is_over_bytes());
        if !others.is_empty() {
            let report = unless_refused(match text {
                Some(text) => solver.period_with(text, monitor),
                None => solver.period_bytes_with(input, monitor),
            })?;
            let answer = |contender: &Contender| match contender.method() {
                Some(method) => report.as_ref()?.methods.get(&method)?.period,
                None => report.as_ref()?.period,
            };
            outcomes.extend(others.iter().map(|contender| Outcome::of(answer(contender), trial.period)));
        }
        if cracks {
            let report = unless_refused(match text {
                Some(text) => solver.crack_with(text, monitor),
                None => solver.crack_bytes_with(input, monitor),
            })?;
            let best = report.as_ref().and_then(|report| report.best());
            let wrong_period = best.map(|best| best.period).filter(|&period| period != trial.period);
            let is_read = best.is_some_and(|best| self.reads(best, trial));
            outcomes.push(if is_read { Outcome::Right } else { Outcome::of(wrong_period, trial.period) });
        }
        Ok(())
    }

    /// Whether at least 90% of the symbols are right.
    fn reads(&self, candidate: &Candidate, trial: &Trial) -> bool {
        let read = match self.symbols {
            // The candidate's own plaintext may be only a preview.
            Symbols::Bytes => candidate.scheme.decrypt_bytes(&trial.ciphertext).unwrap_or_default(),
            Symbols::Letters(_) => self.symbols.within(candidate.plaintext.as_bytes()),
        };
        trial.plain.as_ref().is_some_and(|plain| {
            10 * read.iter().zip(plain).filter(|(read, plain)| read == plain).count() >= 9 * plain.len()
        })
    }
}

/// A ciphertext that a method finds too short, or takes for no text, is a miss and not the end of the experiment.
fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::TooFewLetters { .. } | Error::NoLetters { .. } | Error::NotText(_) | Error::Encoding(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// The settings' domains and, where they are being compared, more from the longest key up.
fn sweep(settings: &Settings) -> Vec<usize> {
    let mut domains = settings.domains.clone();
    if domains.len() > 1 && settings.is_bare() {
        let (first, last) = (settings.longest_key().max(2), settings.largest_domain());
        domains.extend((first..last).step_by(last.saturating_sub(first).div_ceil(SWEEP_STEPS).max(1)));
        domains.sort_unstable();
        domains.dedup();
    }
    domains
}

/// What `method` would have answered had its range ended at `domain`.
fn answer_within(domain: usize, method: Method, result: &MethodResult) -> Option<usize> {
    let scores = result.scores.iter().take_while(|entry| entry.period <= domain);
    match method {
        Method::Friedman => result.period,
        Method::Kasiski => kasiski_choice(scores),
        _ => MethodResult::highest(scores.map(|entry| (entry.period, entry.score))).period,
    }
}
