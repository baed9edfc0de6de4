//! Counts outcomes. All sums are of whole numbers, so the order in which threads add them does not matter.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use super::judge::{Judge, Outcome};
use super::report::{Misses, Rate, Report, Source};
use super::settings::Contender;
use super::trial::Trial;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::monitor::Monitor;

/// The normal quantile of a two-sided 95% interval.
const Z: f64 = 1.959_963_984_540_054;

const STAGE: &str = "scoring ciphertexts";

/// How many trials had each [`Outcome`].
type Counts = [u64; 5];

/// A set of trials: a cell, or the cells that agree in all that is set here.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Scope {
    letters_per_key_letter: Option<usize>,
    letters: Option<usize>,
    key_length: Option<usize>,
}

impl Scope {
    /// The trial's cell, its length, its key length, and everything.
    fn around(trial: &Trial) -> [Self; 4] {
        let (ratio, letters, all) = (trial.letters_per_key_letter, Some(trial.letters), Self::default());
        let cell = Self { letters_per_key_letter: ratio, letters, key_length: Some(trial.period) };
        let length = Self { letters: letters.filter(|_| ratio.is_none()), key_length: None, ..cell };
        [cell, length, Self { key_length: cell.key_length, ..all }, all]
    }
}

/// Outcomes, and the sums that give their variance between passages.
#[derive(Debug, Clone, Default)]
struct Tally {
    counts: Counts,
    passages: u64,
    right_squared: u128,
    right_by_trials: u128,
    trials_squared: u128,
}

impl Tally {
    fn add_passage(&mut self, counts: &Counts) {
        let (right, trials) = (u128::from(counts[Outcome::Right as usize]), u128::from(counts.iter().sum::<u64>()));
        self.counts.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
        self.passages += 1;
        self.right_squared += right * right;
        self.right_by_trials += right * trials;
        self.trials_squared += trials * trials;
    }

    /// How many independent trials these are worth: from one for each passage to all of them.
    fn effective_trials(&self, rate: f64, trials: f64) -> f64 {
        let passages = self.passages as f64;
        if self.passages < 2 || rate == 0.0 || rate == 1.0 {
            // Nothing shows how much the passages differ, so take the worst.
            return passages;
        }
        let squares = self.right_squared as f64 - 2.0 * rate * self.right_by_trials as f64
            + rate * rate * self.trials_squared as f64;
        let variance = squares.max(0.0) / (trials * trials) * passages / (passages - 1.0);
        (rate * (1.0 - rate) / variance).clamp(passages, trials)
    }

    fn rate(&self, scope: Scope, (domain, method): (usize, Contender)) -> Rate {
        let [right, multiple, largest_divisor, other_divisor, other] = self.counts;
        let trials: u64 = self.counts.iter().sum();
        let rate = right as f64 / trials as f64;
        let [low, high] = wilson(rate, self.effective_trials(rate, trials as f64));
        let Scope { letters, letters_per_key_letter, key_length } = scope;
        let (misses, texts) = (Misses { multiple, largest_divisor, other_divisor, other }, self.passages);
        Rate {
            method,
            domain,
            letters,
            letters_per_key_letter,
            key_length,
            texts,
            trials,
            right,
            rate,
            low,
            high,
            misses,
        }
    }
}

/// Wilson's score interval.
fn wilson(rate: f64, trials: f64) -> [f64; 2] {
    let pull = Z * Z / trials;
    let (centre, reach) = (rate + pull / 2.0, (pull * rate * (1.0 - rate) + pull * pull / 4.0).sqrt());
    [((centre - reach) / (1.0 + pull)).clamp(0.0, rate), ((centre + reach) / (1.0 + pull)).clamp(rate, 1.0)]
}

pub(super) struct Scoreboard<'a> {
    judge: &'a Judge<'a>,
    budget: Budget<'a>,
    done: AtomicUsize,
    total: usize,
    /// For each scope, a tally for each of the judge's entries.
    tallies: Mutex<BTreeMap<Scope, Vec<Tally>>>,
}

impl<'a> Scoreboard<'a> {
    pub fn new(judge: &'a Judge<'a>, total: usize, monitor: &'a dyn Monitor) -> Self {
        Self { judge, budget: Budget::new(monitor), done: AtomicUsize::new(0), total, tallies: Mutex::default() }
    }

    /// Scores the trials that share a plaintext. Those that were finished count, even if the rest are stopped.
    pub fn score_passage(&self, trials: impl Iterator<Item = Result<Trial>>) -> Result<()> {
        let proceed = || self.budget.reach(STAGE, self.done.load(Ordering::Relaxed), self.total);
        let (entries, mut passage) = (self.judge.entries.len(), BTreeMap::new());
        let mut ending = Ok(());
        for trial in trials {
            let trial = trial?;
            let outcomes = self.judge.judge(&trial, &proceed);
            if !proceed() {
                ending = Err(Error::Stopped);
                break;
            }
            let outcomes = outcomes?;
            self.done.fetch_add(1, Ordering::Relaxed);
            for scope in Scope::around(&trial) {
                let counts = passage.entry(scope).or_insert_with(|| vec![Counts::default(); entries]);
                counts.iter_mut().zip(&outcomes).for_each(|(counts, &outcome)| counts[outcome as usize] += 1);
            }
        }
        let mut tallies = self.tallies.lock().unwrap_or_else(PoisonError::into_inner);
        for (scope, counts) in passage {
            let tallies = tallies.entry(scope).or_insert_with(|| vec![Tally::default(); entries]);
            tallies.iter_mut().zip(&counts).for_each(|(tally, counts)| tally.add_passage(counts));
        }
        ending
    }

    /// `ending` is how the scoring of the passages ended.
    pub fn into_report(self, source: Source, ending: Result<()>) -> Result<Report> {
        let (settings, done) = (self.judge.settings, self.done.into_inner());
        match ending {
            Err(Error::Stopped) if settings.keep_partial && done > 0 => {}
            Ok(()) => _ = self.budget.reach(STAGE, done, self.total),
            Err(error) => return Err(error),
        }
        let mut report = Report::new(settings.clone(), source, done, self.total);
        let tallies = self.tallies.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (at, &entry) in self.judge.entries.iter().enumerate() {
            let is_in_grid = report.settings.domains.contains(&entry.0);
            for (&scope, tallies) in &tallies {
                let has_length = scope.letters.or(scope.letters_per_key_letter).is_some();
                let list = match (has_length, scope.key_length.is_some()) {
                    (false, false) => &mut report.by_domain,
                    _ if !is_in_grid => continue,
                    (true, true) => &mut report.cells,
                    (true, false) => &mut report.by_length,
                    (false, true) => &mut report.by_key_length,
                };
                list.push(tallies[at].rate(scope, entry));
            }
        }
        Ok(report)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn interval(passages: impl Iterator<Item = Counts>) -> [f64; 2] {
        let mut tally = Tally::default();
        passages.for_each(|counts| tally.add_passage(&counts));
        let rate = tally.rate(Scope::default(), (15, Contender::Twist));
        [rate.low, rate.high].map(|end| (1e4 * end).round() / 1e4)
    }

    #[test]
    fn keys_that_share_a_fate_count_as_one_trial() {
        let with_keys =
            |keys| interval((0..100).map(|at| if at < 50 { [keys, 0, 0, 0, 0] } else { [0, 0, 0, 0, keys] }));
        assert_eq!(with_keys(1), [0.4038, 0.5962]);
        assert_eq!(with_keys(40), with_keys(1));
    }

    #[test]
    fn keys_count_in_full_where_the_text_makes_no_difference() {
        assert_eq!(interval(std::iter::repeat_n([20, 20, 0, 0, 0], 100)), [0.4845, 0.5155]);
    }
}
