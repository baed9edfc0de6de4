//! The search for a key. Effort rises in rounds, and stops as soon as the answer is sure.
//!
//! Work is counted, never timed, and is shared out in fixed batches, so a result does not depend on the
//! machine or the number of threads.

mod beam;
mod channel;
mod cost;
mod deepen;
pub(crate) mod describe;
mod hints;
pub(crate) mod layout;
pub(crate) mod legibility;
mod pins;
pub(crate) mod plan;
mod quagmire;
pub(crate) mod reading;
mod screen;
pub(crate) mod slips;
pub(crate) mod standings;
pub(crate) mod survey;
#[cfg(test)]
mod twins;
pub(crate) mod view;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use channel::Role;
use reading::{Effort, Reading};
use standings::Standings;
use survey::Survey;

/// Most keys are no longer than this, so longer ones are screened only if these fail.
const USUAL_PERIOD: usize = 30;
/// A first glance tries this many hypotheses at most, within this many nats of the best.
const GLANCED: usize = 16;
const GLANCE_MARGIN: f64 = 12.0;
/// A glance settles a text only where each key letter has this many letters, and the reading this lead.
const GLANCE_ROWS: usize = 7;
const GLANCE_LEAD: f64 = 60.0;
/// With this many rows, the first column is right even without the letters before it.
const SEAMLESS_ROWS: usize = 24;
/// So many garbled letters in a text that is otherwise read may be the sign of a slip.
const SUSPECT_LETTERS: usize = 6;
/// A glance must be this sure.
const SURE: f64 = 0.995;
/// Shorter texts are searched deeply before they are suspected of slips.
const SLIPS_FIRST: usize = 120;
/// Below about this many nanoseconds of work, threads cost more than they save.
const PARALLEL_WORK: usize = 200_000;

/// The cost of any one of several things, given the cost of each.
pub(crate) fn either(costs: impl IntoIterator<Item = f64>) -> f64 {
    let merge =
        |a: f64, b: f64| if (a - b).abs() > 20.0 { a.min(b) } else { a.min(b) - (-(a - b).abs()).exp().ln_1p() };
    costs.into_iter().reduce(merge).unwrap_or(f64::MAX)
}

fn in_parallel<T: Sync, R: Send>(items: &[T], work: usize, job: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if work < PARALLEL_WORK || items.len() < 2 {
        items.iter().map(job).collect()
    } else {
        items.par_iter().map(job).collect()
    }
}

pub(crate) struct Search<'a> {
    pub survey: Survey<'a>,
    /// Cheapest first.
    readings: Vec<Reading>,
    /// Whether the readings have been scored by the deep models.
    is_deep: bool,
}

impl<'a> Search<'a> {
    pub fn new(survey: Survey<'a>) -> Self {
        Self { survey, readings: Vec::new(), is_deep: false }
    }

    /// Tries every cipher whose alphabets are known.
    pub fn run(&mut self) {
        self.survey.screen_up_to(USUAL_PERIOD);
        if self.glance() {
            return;
        }
        self.survey.screen_remaining();
        self.survey.screen(Role::Rare, 1..=USUAL_PERIOD.max(*self.survey.periods.start()));
        if self.glance() {
            return;
        }
        self.survey.measure_columns();
        let slips_first = self.survey.layouts[0].len() >= SLIPS_FIRST;
        if slips_first && self.mend_slips() && self.is_settled_at_a_glance() {
            return;
        }
        self.survey.screen(Role::Mirror, 1..=usize::MAX);
        self.deepen();
        if (self.is_garbled() || (!slips_first && self.confidence() < 0.5)) && self.mend_slips() {
            self.review(16);
        }
    }

    /// Goes on to unknown alphabets, if nothing simpler fits.
    pub fn run_quagmires(&mut self) {
        if self.confidence() < 0.5 {
            self.survey.measure_columns();
            let found = quagmire::solve(&self.survey, self.judge());
            if self.add(found) && self.is_deep {
                self.review(16);
            }
        }
    }

    pub fn best(&self) -> Option<&Reading> {
        self.finalists().next()
    }

    pub fn standings(&self, least: usize) -> Standings<'_> {
        Standings::new(self.finalists(), self.survey.noise(), least)
    }

    /// For each period, how much likelier its best reading is than random letters, in nats.
    pub fn evidence_by_period(&mut self) -> Vec<(usize, f64)> {
        let (survey, effort) = (&self.survey, Effort { kept: 1, judge: self.judge(), ..Effort::GLANCE });
        let leaders: Vec<_> = survey.shifts.iter().flatten().map(|best| &best.1).collect();
        let work = leaders.iter().map(|leader| leader.work() * effort.width).sum();
        let mut costs = in_parallel(&leaders, work, |leader| {
            let go_on = survey.watch.proceed("searching each period", leader.period, *survey.periods.end());
            // A key that only repeats a shorter one has paid for the shorter, so it is charged the rest here.
            let unpaid =
                |best: &Reading| (leader.period - best.key.len()) as f64 * (leader.channel.tables().values as f64).ln();
            let found = if go_on { leader.probe(effort, survey.plan) } else { Vec::new() };
            (leader.period, found.first().map(|best| best.rough + unpaid(best)))
        });
        for (period, cost) in &mut costs {
            let own = self.readings.iter().filter(|reading| reading.key.len() == *period).map(|reading| reading.cost);
            *cost = own.chain(*cost).reduce(f64::min);
        }
        costs.into_iter().filter_map(|(period, cost)| Some((period, survey.random() - cost?))).collect()
    }

    /// By how many nats the best reading beats random letters, on a scale that any two searches of a text share.
    pub fn shallow_lead(&self) -> f64 {
        let cost = |best: &Reading| {
            cost::of_reading(&best.hypothesis, &best.key, &best.plain, cost::Judge::Shallow, self.survey.plan)
        };
        self.best().map_or(f64::MIN, |best| self.survey.random() - cost(best))
    }

    fn judge(&self) -> cost::Judge {
        if self.is_deep { cost::Judge::Deep } else { cost::Judge::Shallow }
    }

    fn finalists(&self) -> impl Iterator<Item = &Reading> {
        let any_reviewed = self.readings.iter().any(|reading| reading.is_reviewed);
        self.readings.iter().filter(move |reading| reading.is_reviewed == any_reviewed)
    }

    pub fn confidence(&self) -> f64 {
        self.standings(1).best_confidence()
    }

    /// Adds the readings that are new, and says whether there were any.
    fn add(&mut self, found: impl IntoIterator<Item = Reading>) -> bool {
        let before = self.readings.len();
        let mut seen: FxHashSet<_> = self.readings.iter().map(Reading::identity).collect();
        self.readings.extend(found.into_iter().filter(|reading| seen.insert(reading.identity())));
        self.readings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        self.readings.len() > before
    }

    /// Runs a narrow beam on the best-screened hypotheses, and says whether that settles the text.
    fn glance(&mut self) -> bool {
        let Survey { screened, plan, .. } = &self.survey;
        let limit = screened.first().map_or(0.0, |best| best.0) + GLANCE_MARGIN;
        let leaders = &screened[..screened.partition_point(|entry| entry.0 < limit).min(GLANCED)];
        let is_deep_enough = |entry: &survey::Screened| entry.1.layout.len() >= GLANCE_ROWS * entry.1.period;
        // The first is always read, so that a search that is stopped has a guess.
        let chosen = leaders.iter().enumerate().filter(|(rank, entry)| *rank == 0 || is_deep_enough(entry));
        let chosen: Vec<_> = chosen.map(|(_, entry)| &entry.1).collect();
        let work = chosen.iter().map(|hypothesis| hypothesis.work() * Effort::GLANCE.width).sum();
        let found = in_parallel(&chosen, work, |hypothesis| {
            let mends_seam = (GLANCE_ROWS..SEAMLESS_ROWS).contains(&(hypothesis.layout.len() / hypothesis.period));
            hypothesis.probe(Effort { mends_seam, ..Effort::GLANCE }, plan)
        });
        self.add(found.into_iter().flatten());
        if self.is_settled_at_a_glance() {
            if self.is_garbled() {
                self.add(slips::follow(&self.survey, self.best(), self.judge()));
            }
            return true;
        }
        self.survey.watch.stopped()
    }

    fn is_garbled(&self) -> bool {
        self.best().is_some_and(|best| best.garbled() >= SUSPECT_LETTERS)
    }

    fn is_settled_at_a_glance(&self) -> bool {
        let standings = self.standings(1);
        standings.contenders.first().is_some_and(|best| {
            let reading = best.reading;
            reading.plain.len() >= GLANCE_ROWS * reading.key.len()
                && self.survey.random() - reading.cost > GLANCE_LEAD
                && reading.ceiling() > SURE
                && standings.share(best) > SURE
        })
    }

    fn mend_slips(&mut self) -> bool {
        let found = slips::mend(&self.survey, self.best(), self.judge());
        self.add(found)
    }
}
