//! Puts one ciphertext to every method under every domain.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::settings::{Contender, Settings};
use super::trial::Trial;
use crate::budget::UNWATCHED;
use crate::cipher::{Cipher, KeyAdvance};
use crate::error::{Error, Result};
use crate::hypothesis::Options;
use crate::model::Model;
use crate::monitor::Monitor;
use crate::monitor::Progress;
use crate::period::{Method, MethodResult};
use crate::period::{friedman, kasiski, kasiski_choice, twist_methods};
use crate::solver::Solver;
use crate::text::symbols;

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
    /// The paper's methods, whose scores do not depend on the domain and so are computed once.
    classic: Vec<Method>,
    /// For each domain, where our own methods take part.
    solvers: BTreeMap<usize, Solver>,
}

impl<'a> Judge<'a> {
    pub fn new(settings: &'a Settings) -> Result<Self> {
        let model = Model::embedded(&settings.language)?;
        let (classic, mut own): (Vec<Method>, Vec<Method>) =
            settings.methods.iter().filter_map(|contender| contender.method()).partition(|&m| m < Method::Columns);
        if settings.methods.contains(&Contender::Period) {
            own = vec![Method::Columns, Method::Shifts, Method::Search];
        }
        let mut options = Options::new().cipher(Cipher::Vigenere).key_advance(KeyAdvance::Letters).top(1);
        options = options.model(model.clone()).alphabet(model.alphabet().to_string());
        (options.methods, options.min_period) = (own, Some(settings.least_period()));
        let solver = |&domain: &usize| Ok((domain, options.clone().max_period(domain).build()?));
        let needs_solvers = classic.len() < settings.methods.len();
        let solvers = settings.domains.iter().filter(|_| needs_solvers).map(solver).collect::<Result<_>>()?;

        let entries = sweep(settings).into_iter().flat_map(|domain| settings.methods.iter().map(move |&m| (domain, m)));
        let entries = entries.filter(|(domain, m)| *m < Contender::Columns || settings.domains.contains(domain));
        Ok(Self { settings, entries: entries.collect(), model, classic, solvers })
    }

    /// `proceed` is asked during long searches; once it has said no, the outcomes mean nothing.
    pub fn judge(&self, trial: &Trial, proceed: &(dyn Fn() -> bool + Sync)) -> Result<Vec<Outcome>> {
        let monitor = |_: Progress| if proceed() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let classic = self.classic_results(&trial.cipher);
        let mut outcomes = Vec::with_capacity(self.entries.len());
        for entries in self.entries.chunk_by(|a, b| a.0 == b.0) {
            let domain = entries[0].0;
            let answers = classic.iter().map(|(method, result)| answer_within(domain, *method, result));
            outcomes.extend(answers.map(|answer| Outcome::of(answer, trial.period)));
            if let Some(solver) = self.solvers.get(&domain) {
                self.judge_own(solver, trial, &monitor, &mut outcomes)?;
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
            results.push((Method::Friedman, friedman(cipher, size, kappa, &UNWATCHED)));
        }
        if self.classic.contains(&Method::Kasiski) {
            results.push((Method::Kasiski, kasiski(cipher, size, &range)));
        }
        results
    }

    fn judge_own(
        &self,
        solver: &Solver,
        trial: &Trial,
        monitor: &dyn Monitor,
        outcomes: &mut Vec<Outcome>,
    ) -> Result<()> {
        let (text, own) = (self.model.alphabet().spell(&trial.cipher), &self.settings.methods[self.classic.len()..]);
        let (own, cracks) = own.strip_suffix(&[Contender::Crack]).map_or((own, false), |rest| (rest, true));
        if !own.is_empty() {
            let report = unless_too_short(solver.period_with(&text, monitor))?;
            let answer = |contender: &Contender| match contender.method() {
                Some(method) => report.as_ref()?.methods.get(&method)?.period,
                None => report.as_ref()?.period,
            };
            outcomes.extend(own.iter().map(|contender| Outcome::of(answer(contender), trial.period)));
        }
        if cracks {
            let report = unless_too_short(solver.crack_with(&text, monitor))?;
            let best = report.as_ref().and_then(|report| report.best());
            let read =
                best.map_or_else(Vec::new, |best| symbols(best.plaintext.as_str().into(), self.model.alphabet()));
            let agreeing = read.iter().zip(trial.plain.iter().flatten()).filter(|(read, plain)| read == plain).count();
            let wrong_period = best.map(|best| best.period).filter(|&period| period != trial.period);
            let is_read = 10 * agreeing >= 9 * trial.cipher.len();
            outcomes.push(if is_read { Outcome::Right } else { Outcome::of(wrong_period, trial.period) });
        }
        Ok(())
    }
}

/// A text that is too short for a method is a miss, not the end of the experiment.
fn unless_too_short<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::TooFewLetters { .. }) => Ok(None),
        other => other.map(Some),
    }
}

/// The settings' domains and, where they are being compared, more from the longest key up.
fn sweep(settings: &Settings) -> Vec<usize> {
    let mut domains = settings.domains.clone();
    if domains.len() > 1 {
        let (first, last) = (settings.longest_key().max(2), settings.largest_domain());
        domains.extend((first..last).step_by((last - first).div_ceil(SWEEP_STEPS).max(1)));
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
