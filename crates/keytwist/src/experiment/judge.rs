//! Puts one ciphertext to every method under every domain.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

use data_encoding::HEXLOWER;

use super::estimator::{Choice, Question};
use super::results::{Answer, Entry, Outcome};
use super::settings::{Contender, Settings};
use super::symbols::Symbols;
use super::told;
use super::trial::Trial;
use crate::budget::UNWATCHED;
use crate::cipher::Cipher;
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

pub(super) struct Judge<'a> {
    pub settings: &'a Settings,
    /// The domain and the method of each answer that [`Self::judge`] gives, in order.
    pub entries: Vec<Entry>,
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

        Ok(Self { settings, entries: entries(settings), model, symbols, classic, solvers })
    }

    /// Whether `entry` is under a domain that was asked for, and not one that only fills a figure.
    pub fn is_in_grid(&self, entry: &Entry) -> bool {
        self.settings.domains.contains(&entry.domain)
    }

    /// `proceed` is asked during long searches; once it has said no, the answers mean nothing.
    pub fn judge(&self, trial: &Trial, proceed: &(dyn Fn() -> bool + Sync)) -> Result<Vec<Answer>> {
        let monitor = |_: Progress| if proceed() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
        let classic = self.classic_results(&self.symbols.within(&trial.ciphertext));
        let mut answers = Vec::with_capacity(self.entries.len());
        for entries in self.entries.chunk_by(|a, b| a.domain == b.domain) {
            let domain = entries[0].domain;
            let choices = classic.iter().map(|(method, result)| choice_within(domain, *method, result));
            answers.extend(choices.map(|choice| marked(choice, trial)));
            if let Some(solver) = self.solvers.get(&domain) {
                self.judge_with(solver, domain, trial, &monitor, &mut answers)?;
            }
            for method in self.settings.own_methods.iter().filter(|_| self.is_in_grid(&entries[0])) {
                let (ciphertext, domain) = (&*self.written(trial), self.settings.least_period()..=domain);
                answers.push(marked(method.choose(&Question { id: trial.id, ciphertext, domain })?, trial));
            }
        }
        Ok(answers)
    }

    /// The ciphertext as text, which for bytes is hex.
    pub fn written<'t>(&self, trial: &'t Trial) -> Cow<'t, str> {
        let scheme = &self.settings.scheme;
        match str::from_utf8(&trial.ciphertext) {
            Ok(text) if !scheme.cipher.is_over_bytes() || !scheme.layers.is_empty() => text.into(),
            _ => HEXLOWER.encode(&trial.ciphertext).into(),
        }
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
        domain: usize,
        trial: &Trial,
        monitor: &dyn Monitor,
        answers: &mut Vec<Answer>,
    ) -> Result<()> {
        let others = &self.settings.methods[self.classic.len()..];
        let (others, cracks) = others.strip_suffix(&[Contender::Crack]).map_or((others, false), |rest| (rest, true));
        let input = &trial.ciphertext;
        let text = str::from_utf8(input).ok().filter(|_| !self.settings.scheme.cipher.is_over_bytes());
        let is_unbounded = self.settings.blind || self.settings.scheme.cipher == Cipher::Running;
        let searched = |period| Choice { period, tried: Some(1..=if is_unbounded { usize::MAX } else { domain }) };
        if !others.is_empty() {
            let report = unless_refused(match text {
                Some(text) => solver.period_with(text, monitor),
                None => solver.period_bytes_with(input, monitor),
            })?;
            let choice = |contender: &Contender| {
                let Some(method) = contender.method() else { return searched(report.as_ref().and_then(|r| r.period)) };
                match report.as_ref().and_then(|report| report.methods.get(&method)) {
                    Some(result) if method < Method::Columns => choice_within(usize::MAX, method, result),
                    result => searched(result.and_then(|result| result.period)),
                }
            };
            answers.extend(others.iter().map(|contender| marked(choice(contender), trial)));
        }
        if cracks {
            let report = unless_refused(match text {
                Some(text) => solver.crack_with(text, monitor),
                None => solver.crack_bytes_with(input, monitor),
            })?;
            let best = report.as_ref().and_then(|report| report.best());
            let period = best.map(|best| best.period);
            answers.push(match best {
                Some(best) if self.reads(best, trial) => {
                    Answer { period, outcome: Outcome::Right, out_of_reach: false }
                }
                _ => Answer { period, ..marked(searched(period.filter(|&period| period != trial.period)), trial) },
            });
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

fn marked(Choice { period, tried }: Choice, trial: &Trial) -> Answer {
    let outcome = Outcome::of(period, trial.period);
    let was_tried = tried.is_some_and(|tried| tried.contains(&trial.period));
    Answer { period, outcome, out_of_reach: outcome != Outcome::Right && !was_tried }
}

/// Only the paper's methods are cheap enough for the domains of the sweep.
fn entries(settings: &Settings) -> Vec<Entry> {
    let built_in = settings.methods.iter().map(|&method| (method, method.name().into()));
    let own = settings.own_methods.iter().map(|method| (Contender::Own, method.name.clone()));
    let methods = built_in.chain(own);
    let under = |domain| methods.clone().map(move |(method, name)| Entry { domain, method, name });
    let all = sweep(settings).into_iter().flat_map(under);
    all.filter(|entry| entry.method < Contender::Columns || settings.domains.contains(&entry.domain)).collect()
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
fn choice_within(domain: usize, method: Method, result: &MethodResult) -> Choice {
    let scores = result.scores.iter().take_while(|entry| entry.period <= domain);
    let period = match method {
        Method::Friedman => return Choice { period: result.period, tried: Some(1..=usize::MAX) },
        Method::Kasiski => kasiski_choice(scores),
        _ => MethodResult::highest(scores.map(|entry| (entry.period, entry.score))).period,
    };
    Choice { period, tried: result.domain.map(|[shortest, longest]| shortest..=longest.min(domain)) }
}
