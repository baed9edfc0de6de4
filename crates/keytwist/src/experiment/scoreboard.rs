//! Has each ciphertext judged, and gathers the answers of all threads into a report.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::judge::Judge;
use super::results::{Answer, Attempt, Counts, Entry, PairCounts, PairTally, Report, Scope, Source, Tally};
use super::trial::Trial;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::monitor::Monitor;

const STAGE: &str = "scoring ciphertexts";

/// What is known of one passage, or of all those that are finished.
#[derive(Default)]
struct Sheet<Single, Pair> {
    /// For each scope, one for each of the judge's entries.
    scopes: BTreeMap<Scope, Vec<Single>>,
    /// One for each of the scoreboard's pairs.
    pairs: Vec<Pair>,
    attempts: Vec<Attempt>,
}

pub(super) struct Scoreboard<'a> {
    judge: &'a Judge<'a>,
    budget: Budget<'a>,
    done: AtomicUsize,
    total: usize,
    /// The places among the judge's entries of every two methods under one of the settings' domains.
    pairs: Vec<(usize, usize)>,
    totals: Mutex<Sheet<Tally, PairTally>>,
    /// The first error, which stops the other threads too.
    failure: OnceLock<Error>,
}

impl<'a> Scoreboard<'a> {
    pub fn new(judge: &'a Judge<'a>, total: usize, monitor: &'a dyn Monitor) -> Self {
        let entries = &judge.entries;
        let in_grid = (0..entries.len()).filter(|&at| judge.is_in_grid(&entries[at]));
        let pairs = in_grid.flat_map(|later| (0..later).map(move |earlier| (later, earlier)));
        let pairs = pairs.filter(|&(later, earlier)| entries[later].domain == entries[earlier].domain).collect();
        let (done, totals, failure) = Default::default();
        Self { judge, budget: Budget::new(monitor), done, total, pairs, totals, failure }
    }

    /// Scores the trials that share a plaintext. Those that were finished count, even if the rest are stopped.
    pub fn score_passage(&self, mut trials: impl Iterator<Item = Result<Trial>>) -> ControlFlow<()> {
        let proceed =
            || self.budget.reach(STAGE, self.done.load(Ordering::Relaxed), self.total) && self.failure.get().is_none();
        let mut passage = Sheet::default();
        let ending = trials.try_for_each(|trial| {
            let trial = trial?;
            let answers = self.judge.judge(&trial, &proceed);
            if !proceed() {
                return Err(Error::Stopped);
            }
            self.note(&trial, &answers?, &mut passage);
            self.done.fetch_add(1, Ordering::Relaxed);
            Ok(())
        });
        self.add_passage(passage);
        let Err(error) = ending else { return ControlFlow::Continue(()) };
        self.failure.get_or_init(|| error);
        ControlFlow::Break(())
    }

    fn note(&self, trial: &Trial, answers: &[Answer], passage: &mut Sheet<Counts, PairCounts>) {
        for scope in Scope::around(trial) {
            let counts = passage.scopes.entry(scope).or_insert_with(|| vec![Counts::default(); answers.len()]);
            counts.iter_mut().zip(answers).for_each(|(counts, &answer)| counts.add(answer));
        }
        passage.pairs.resize(self.pairs.len(), PairCounts::default());
        for (counts, &(first, second)) in passage.pairs.iter_mut().zip(&self.pairs) {
            counts.add(answers[first], answers[second]);
        }
        if self.judge.settings.keep_attempts {
            passage.attempts.extend(self.attempts(trial, answers));
        }
    }

    fn attempts(&self, trial: &Trial, answers: &[Answer]) -> impl Iterator<Item = Attempt> {
        let (key, ciphertext) = (trial.key.as_deref().map(Arc::from), Arc::<str>::from(self.judge.written(trial)));
        let attempt = move |(entry, answer): (&Entry, &Answer)| Attempt {
            id: trial.id,
            passage: trial.passage,
            letters: trial.letters,
            key_length: trial.period,
            key: key.clone(),
            method: entry.name.clone(),
            domain: entry.domain,
            answer: answer.period,
            outcome: answer.outcome,
            out_of_reach: answer.out_of_reach,
            ciphertext: ciphertext.clone(),
        };
        self.judge.entries.iter().zip(answers).filter(|(entry, _)| self.judge.is_in_grid(entry)).map(attempt)
    }

    fn add_passage(&self, passage: Sheet<Counts, PairCounts>) {
        let mut totals = self.totals.lock().unwrap_or_else(PoisonError::into_inner);
        for (scope, counts) in passage.scopes {
            let tallies = totals.scopes.entry(scope).or_insert_with(|| vec![Tally::default(); counts.len()]);
            tallies.iter_mut().zip(&counts).for_each(|(tally, counts)| tally.add_passage(counts));
        }
        totals.pairs.resize(self.pairs.len(), PairTally::default());
        totals.pairs.iter_mut().zip(&passage.pairs).for_each(|(tally, counts)| tally.add_passage(counts));
        totals.attempts.extend(passage.attempts);
    }

    pub fn into_report(self, source: Source) -> Result<Report> {
        let (settings, entries, done) = (self.judge.settings, &self.judge.entries, self.done.into_inner());
        match self.failure.into_inner() {
            Some(Error::Stopped) if settings.keep_partial && done > 0 => {}
            None => _ = self.budget.reach(STAGE, done, self.total),
            Some(error) => return Err(error),
        }
        let mut report = Report::new(settings.clone(), source, done, self.total);
        let totals = self.totals.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (at, entry) in entries.iter().enumerate() {
            for (&scope, tallies) in &totals.scopes {
                let has_length = scope.letters.or(scope.letters_per_key_letter).is_some();
                let list = match (has_length, scope.key_length.is_some()) {
                    (false, false) => &mut report.by_domain,
                    _ if !self.judge.is_in_grid(entry) => continue,
                    (true, true) => &mut report.cells,
                    (true, false) => &mut report.by_length,
                    (false, true) => &mut report.by_key_length,
                };
                list.push(tallies[at].rate(scope, entry));
            }
        }
        for (tally, &(first, second)) in totals.pairs.iter().zip(&self.pairs) {
            report.comparisons.push(tally.comparison(&entries[first], &entries[second]));
        }
        report.attempts = totals.attempts;
        report.attempts.sort_by_key(|attempt| attempt.id);
        Ok(report)
    }
}
