//! The cheap evidence about a text: every hypothesis screened, and the models that need no key.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::channel::{Channel, Role};
use super::hints::{Hints, Placings};
use super::layout::Layout;
use super::plan::Plan;
use super::reading::Hypothesis;
use super::{either, in_parallel, pins, screen};
use crate::Result;
use crate::monitor::Watch;
use crate::period::Columns;

/// Hypotheses this many nats behind the best are forgotten, and no more than `MOST_KEPT` are kept.
const FORGOTTEN: f64 = 24.0;
const MOST_KEPT: usize = 6_000;
/// How many cells one job screens, about.
const JOB_CELLS: usize = 1 << 20;
/// The cost in nats of taking the text for some other cipher with the same statistics.
const OTHER_CIPHER: f64 = 2.5;

/// A hypothesis, with the cost of the text under it and the `shifts` model.
pub(crate) type Screened = (f64, Hypothesis);

pub(crate) struct Survey<'a> {
    pub plan: &'a Plan,
    pub watch: &'a Watch<'a>,
    /// The likeliest first.
    pub layouts: Vec<Arc<Layout>>,
    /// For each layout, where the cribs may stand.
    placings: Vec<Vec<Placings>>,
    /// The periods that the text is long enough for.
    pub periods: RangeInclusive<usize>,
    screened_up_to: usize,
    /// Cheapest first.
    pub screened: Vec<Screened>,
    /// For each period that has been screened, its cheapest hypothesis.
    pub shifts: Vec<Option<Screened>>,
    /// For each period, the least cost under the `columns` model, and the layout that has it.
    pub columns: Vec<(usize, f64, Arc<Layout>)>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &str, layouts: Vec<Arc<Layout>>, plan: &'a Plan, watch: &'a Watch<'a>) -> Result<Self> {
        // A crib rules out the alphabets that cannot spell it; it is an error only if it rules out all.
        let placed: Vec<_> =
            layouts.into_iter().map(|layout| Ok((plan.hints.placings(text, &layout)?, layout))).collect();
        if let Some(Err(error)) = placed.first().filter(|_| placed.iter().all(Result::is_err)) {
            return Err(error.clone());
        }
        let (placings, layouts): (Vec<_>, Vec<Arc<Layout>>) = placed.into_iter().flatten().unzip();
        let (least, letters) = (*plan.periods.start(), layouts[0].len());
        // With under two letters for each key letter, only a hint can tell keys apart.
        let reach = if plan.hints.is_empty() { letters.div_ceil(2) } else { letters };
        let periods = least..=reach.clamp(least, *plan.periods.end());
        let shifts = vec![None; periods.end() + 1];
        Ok(Self {
            plan,
            watch,
            layouts,
            placings,
            periods,
            screened_up_to: 0,
            screened: Vec::new(),
            shifts,
            columns: Vec::new(),
        })
    }

    pub fn placings(&self, layout: &Layout) -> &[Placings] {
        let at = self.layouts.iter().position(|own| own.script == layout.script);
        at.map_or(&[], |at| &self.placings[at])
    }

    /// The cost of the text as random letters.
    pub fn random(&self) -> f64 {
        self.layouts[0].noise()
    }

    /// The cost of the text if no key reads it: random letters, or another cipher with like statistics.
    pub fn noise(&self) -> f64 {
        let shuffled = self.screened.first().filter(|_| !self.plan.hints.pins_keys()).map(|best| best.0);
        let others = shuffled.into_iter().chain(self.best_columns().map(|best| best.1));
        either(others.map(|cost| cost + OTHER_CIPHER).chain([self.random()]))
    }

    pub fn best_columns(&self) -> Option<&(usize, f64, Arc<Layout>)> {
        self.columns.iter().min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The cost of the text under each period, from the models that need no key.
    pub fn unread_periods(&self) -> Vec<(usize, f64)> {
        let shifted = |period: usize| self.shifts[period].as_ref().map_or(f64::MAX, |best| best.0);
        let cost = |period, columns| either([columns, shifted(period), self.random() + self.plan.period_cost(period)]);
        self.columns.iter().map(|&(period, columns, _)| (period, cost(period, columns))).collect()
    }

    pub fn measure_columns(&mut self) {
        if !self.columns.is_empty() {
            return;
        }
        let (first, total) = (*self.periods.start(), self.periods.clone().count());
        for layout in &self.layouts {
            let strip = layout.strip();
            let mut model = Columns::new(&strip, layout.alphabet.len());
            for (at, period) in self.periods.clone().enumerate() {
                if at % 64 == 63 && !self.watch.proceed("weighing columns", at, total) {
                    break;
                }
                let entry =
                    (period, layout.noise() + self.plan.period_cost(period) - model.evidence(period), layout.clone());
                match self.columns.get_mut(period - first) {
                    Some(best) if entry.1 < best.1 => *best = entry,
                    Some(_) => {}
                    None => self.columns.push(entry),
                }
            }
        }
    }

    /// Screens the common ciphers up to the period `longest`, from wherever that was left.
    pub fn screen_up_to(&mut self, longest: usize) {
        let first = self.screened_up_to.saturating_add(1);
        self.screened_up_to = self.screened_up_to.max(longest);
        self.screen(Role::Common, first..=longest);
    }

    pub fn screen_remaining(&mut self) {
        self.screen_up_to(*self.periods.end());
    }

    /// Screens the ciphers that have `role` over those of `periods` that are in range.
    pub fn screen(&mut self, role: Role, periods: RangeInclusive<usize>) {
        let (first, last) = (*periods.start().max(self.periods.start()), *periods.end().min(self.periods.end()));
        let (mut jobs, hinted) = (Vec::new(), self.plan.hints.pins_keys());
        for (index, layout) in self.layouts.iter().enumerate() {
            let families = self.plan.scripts[layout.script].families.iter();
            for family in families.filter(|family| family[0].role == role && layout.suits(&family[0], self.plan)) {
                let stride = (JOB_CELLS / (layout.len() * family.len())).max(1);
                jobs.extend(
                    (first..=last).step_by(stride).map(|start| (index, family, start..=last.min(start + stride - 1))),
                );
            }
        }
        for (done, batch) in jobs.chunks(16).enumerate() {
            // The first batch always runs, so that a search that is stopped at once still has a guess.
            if !self.watch.proceed("screening periods", 16 * done, jobs.len()) && !self.screened.is_empty() {
                break;
            }
            let work = batch.iter().map(|job| job.2.clone().count() * job.1.len() * self.layouts[job.0].len()).sum();
            let found = in_parallel(batch, work, |(index, family, periods)| {
                screen_family(
                    self.plan,
                    &self.layouts[*index],
                    hinted.then_some(&self.placings[*index]),
                    family,
                    periods.clone(),
                )
            });
            self.keep(found.into_iter().flatten());
        }
    }

    fn keep(&mut self, found: impl Iterator<Item = Screened>) {
        let mut best = self.screened.first().map_or(f64::MAX, |best| best.0);
        for (cost, hypothesis) in found {
            let slot = &mut self.shifts[hypothesis.period];
            if slot.as_ref().is_none_or(|held| cost < held.0) {
                *slot = Some((cost, hypothesis.clone()));
            }
            best = best.min(cost);
            if cost < best + FORGOTTEN {
                self.screened.push((cost, hypothesis));
            }
        }
        self.screened.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.screened.truncate(self.screened.partition_point(|entry| entry.0 < best + FORGOTTEN).min(MOST_KEPT));
    }

    /// Whether any cipher and period lets all of `hints` be true.
    pub fn allows(&self, text: &str, hints: &Hints) -> bool {
        self.layouts.iter().any(|layout| {
            let placings = hints.placings(text, layout).unwrap_or_default();
            let fits = |channel: &Channel| {
                self.periods.clone().any(|period| !pins::ways(hints, &placings, layout, channel, period).is_empty())
            };
            self.plan.scripts[layout.script].families.iter().any(|family| fits(&family[0]))
        })
    }
}

/// Screens one cipher in each of its languages. Without `placings`, the hints are not used.
pub(crate) fn screen_family(
    plan: &Plan,
    layout: &Arc<Layout>,
    placings: Option<&[Placings]>,
    family: &[Arc<Channel>],
    periods: RangeInclusive<usize>,
) -> Vec<Screened> {
    let (mut found, noise) = (Vec::new(), layout.noise());
    for period in periods {
        let (cells, base) = (layout.cells(&family[0], period), noise + plan.period_cost(period));
        for channel in family {
            let hypothesis = Hypothesis::new(layout, channel, period);
            let Some(placings) = placings else {
                found.push((base + channel.prior - screen::evidence(channel.tables(), &cells, period), hypothesis));
                continue;
            };
            for (pins, evidence) in pins::ways(&plan.hints, placings, layout, channel, period) {
                found.push((
                    base + channel.prior - evidence,
                    Hypothesis { pins: Some(Arc::new(pins)), ..hypothesis.clone() },
                ));
            }
        }
    }
    found
}
