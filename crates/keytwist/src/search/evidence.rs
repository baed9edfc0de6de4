//! The cheap evidence about a text, gathered as attacks ask for it: the models that need no key.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::pins;
use super::screening::{Screened, screen_cipher};
use crate::budget::Budget;
use crate::cipher::Schedule;
use crate::error::Result;
use crate::hypothesis::{
    Family, Hints, Hypothesis, Layout, Pairing, Placings, Plan, Priority, Spoken, as_echo, layouts, priors,
};
use crate::model::{Language, Model, either};
use crate::period::Columns;
use crate::score::{Ciphertext, Judge, Reading, Scorer};
use crate::sorting::Sorting;
use crate::text::Text;

/// Most keys are no longer than this.
pub(crate) const USUAL_PERIOD: usize = 30;
const TINY_LETTERS: usize = 23;
/// Hypotheses this many nats behind the best are forgotten, and no more than `MOST_KEPT` are kept.
const FORGOTTEN: f64 = 24.0;
const MOST_KEPT: usize = 6_000;
/// Those this many nats behind the best explanation are not worth a search.
const IMPLAUSIBLE: f64 = 18.0;
/// A rare kind of hypothesis is kept only if it screens within this many nats of the best, and of random letters.
const RARE_SLACK: f64 = 3.0;
/// A few short lines show little by their frequencies. So do words, whose first letters have frequencies of their own,
/// though with this many letters a search can still read them.
const RESTART_SLACK: f64 = 14.0;
const WORDS_LETTERS: usize = 60;
/// How many tokens one job screens, about, and how many jobs make a batch.
const JOB_TOKENS: usize = 1 << 20;
const BATCH: usize = 16;

/// The least cost of one period under the `columns` model, and the layout that has it.
pub(crate) struct ColumnFit {
    pub period: usize,
    pub cost: f64,
    pub layout: Arc<Layout>,
}

pub(crate) struct Evidence<'a> {
    pub plan: &'a Plan,
    pub budget: &'a Budget<'a>,
    /// The part of the text that is searched.
    pub text: Text<'a>,
    /// All of the ciphertext.
    pub whole: Ciphertext<'a>,
    /// Those in which the key runs straight through, the likeliest first.
    pub layouts: Vec<Arc<Layout>>,
    /// Where the cribs may stand, in those and in each that an attack has added.
    placings: Vec<(Arc<Layout>, Vec<Placings>)>,
    /// The periods that the text is long enough for.
    pub periods: RangeInclusive<usize>,
    /// Once the text is read, what is left to screen is screened in its language alone.
    pub read_in: Option<Model>,
    /// For each priority, the longest period that has been screened.
    screened_up_to: [usize; 4],
    /// Cheapest first.
    pub screened: Vec<Screened>,
    /// For each period that has been screened, its cheapest hypothesis.
    pub shifts: Vec<Option<Screened>>,
    pub columns: Vec<ColumnFit>,
    /// The cost of a text that repeats itself, if its repeats under some key are all that it has to show.
    echo: Option<f64>,
}

/// One cipher, in all its languages, over some periods.
struct Job<'a> {
    layout: Arc<Layout>,
    pairings: &'a [Arc<Pairing>],
    periods: RangeInclusive<usize>,
}

impl<'a> Evidence<'a> {
    pub fn new(text: Text<'a>, whole: Ciphertext<'a>, plan: &'a Plan) -> Result<Self> {
        let budget = text.budget();
        let (mut layouts, mut placings, mut first_error) = (Vec::new(), Vec::new(), None);
        for layout in layouts::all(text, plan, budget)? {
            match plan.hints.placings(text, &layout) {
                Ok(found) => {
                    layouts.push(layout.clone());
                    placings.push((layout, found));
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        // A crib rules out the alphabets that cannot spell it; it is an error only if it rules out all.
        if let Some(error) = first_error.filter(|_| layouts.is_empty()) {
            return Err(error);
        }
        let (least, letters) = (*plan.periods.start(), layouts[0].fresh_len());
        // With under two letters for each key letter, only a hint or a second message can tell keys apart.
        let reach = if plan.hints.is_empty() && plan.schedule != Some(Schedule::RestartLine) {
            letters.div_ceil(2)
        } else {
            letters
        };
        let periods = least..=reach.clamp(least, *plan.periods.end());
        let Layout { letters, alphabet, copies, prior, .. } = &*layouts[0];
        let echo =
            (!copies.is_empty()).then(|| prior + priors::OTHER_CIPHER + as_echo(&letters.symbols, alphabet.len()));
        Ok(Self {
            echo,
            plan,
            budget,
            text,
            whole,
            layouts,
            placings,
            shifts: vec![None; periods.end() + 1],
            periods,
            read_in: None,
            screened_up_to: [0; 4],
            screened: Vec::new(),
            columns: Vec::new(),
        })
    }

    pub fn scorer(&self) -> Scorer<'a> {
        Scorer { plan: self.plan, budget: self.budget, whole: self.whole }
    }

    /// The reading under a key that was found without the hints; or nothing if it breaks one.
    pub fn read(&self, hypothesis: &Hypothesis, key: Vec<u8>, judge: Judge) -> Option<Reading> {
        self.hinted(self.scorer().read(hypothesis, &hypothesis.tokens(self.budget), key, judge))
    }

    /// `reading`, scored with the hints; or nothing if it breaks one.
    pub fn hinted(&self, reading: Reading) -> Option<Reading> {
        if !self.plan.hints.pins_keys() {
            return Some(reading);
        }
        let placings = self.placings(reading.layout());
        pins::hinted(reading, placings, self.scorer())
    }

    /// Those of its periods that the plan chose, or all.
    pub fn chosen_periods(&self) -> Vec<usize> {
        let is_chosen = |period: &usize| self.plan.chosen_periods.as_ref().is_none_or(|chosen| chosen.contains(period));
        self.periods.clone().filter(is_chosen).collect()
    }

    pub fn is_flag(&self) -> bool {
        self.layouts[0].is_mostly_flags()
    }

    pub fn has_screened(&self) -> bool {
        self.screened_up_to.iter().any(|&period| period > 0)
    }

    /// How many letters are being searched, copies aside.
    pub fn letters(&self) -> usize {
        self.layouts[0].fresh_len()
    }

    /// Whether there are so few that words are tried as the key before any beam.
    pub fn is_tiny(&self) -> bool {
        self.letters() <= TINY_LETTERS
    }

    /// Whether no language is likelier than this one, by the text's alphabet alone.
    pub fn is_likeliest(&self, language: &Language) -> bool {
        self.plan.for_layout(&self.layouts[0]).is_likeliest(language)
    }

    pub fn placings(&self, layout: &Layout) -> &[Placings] {
        let same = self.placings.iter().find(|(own, _)| own.alphabet == layout.alphabet && own.clear == layout.clear);
        same.map_or(&[], |(_, placings)| placings)
    }

    /// Takes note of a layout with other clear letters, and says whether the cribs can stand in it.
    pub fn add_layout(&mut self, layout: &Arc<Layout>) -> bool {
        let placings = self.plan.hints.placings(self.text, layout);
        placings.map(|placings| self.placings.push((layout.clone(), placings))).is_ok()
    }

    /// Screens the common ciphers on a rarer layout. It says whether any hypothesis was worth keeping.
    pub fn screen_rare(&mut self, layout: &Arc<Layout>, periods: RangeInclusive<usize>) -> bool {
        let (plan, scorer) = (self.plan, self.scorer());
        let periods = *periods.start().max(self.periods.start())..=*periods.end().min(self.periods.end());
        let ciphers = plan.ciphers(layout, Priority::Common).into_iter().filter(|pairings| pairings[0].rule.repeats());
        let found: Vec<Screened> =
            ciphers.flat_map(|pairings| screen_cipher(layout, pairings, periods.clone(), scorer)).collect();
        self.keep_rare(found)
    }

    /// Keeps those of `found` that cheap evidence points to, or all if the user asked for them.
    pub fn keep_rare(&mut self, mut found: Vec<Screened>) -> bool {
        if self.plan.schedule.is_none() && self.plan.only.is_none() {
            let known =
                self.screened.first().filter(|_| !self.plan.hints.pins_keys()).map_or(f64::MAX, |best| best.cost);
            let slack = |Screened { hypothesis, .. }: &Screened| match hypothesis.layout.stepping.schedule {
                Schedule::RestartLine | Schedule::RestartPassage => RESTART_SLACK,
                Schedule::RestartWord if hypothesis.layout.len() >= WORDS_LETTERS => RESTART_SLACK,
                _ => RARE_SLACK,
            };
            found.retain(|entry| entry.cost < known.min(self.random()) + slack(entry));
        }
        let is_any = !found.is_empty();
        self.take(found);
        is_any
    }

    /// Keeps the best of `found`, which were screened without the hints.
    pub fn take(&mut self, found: Vec<Screened>) {
        if self.plan.hints.pins_keys() {
            self.pin(found)
        } else if !found.is_empty() {
            self.keep(found.into_iter())
        }
    }

    /// The cost of the text as random letters.
    pub fn random(&self) -> f64 {
        self.layouts[0].noise()
    }

    /// By how many nats something that costs `cost` beats random letters.
    pub fn lead(&self, cost: f64) -> f64 {
        self.random() - cost
    }

    /// Each language, with the nats by which the letters beat random ones as its own in any order. The best is first.
    pub fn leads_as_shuffled(&self) -> Vec<(&'a Arc<Language>, f64)> {
        let layout = &self.layouts[0];
        let lead = |Spoken { language, prior }: &'a Spoken| {
            let alone: f64 = layout.letters.symbols.iter().map(|&own| -language.shares[usize::from(own)].ln()).sum();
            (language, self.lead(layout.prior + prior + alone))
        };
        let mut leads = Vec::from_iter(self.plan.for_layout(layout).languages().iter().map(lead));
        leads.order_by(|a, b| b.1.total_cmp(&a.1));
        leads
    }

    pub fn lead_as_shuffled(&self) -> f64 {
        self.leads_as_shuffled().first().map_or(f64::MIN, |&(_, lead)| lead)
    }

    /// The cost of the text if no key reads it: random letters, or another cipher with like statistics.
    pub fn noise(&self) -> f64 {
        let family = self.plan.family();
        let may_be_shuffled = !self.plan.hints.pins_keys() && matches!(family, Family::Letters | Family::Typed);
        let shuffled = self.screened.first().filter(|_| may_be_shuffled).map(|best| best.cost);
        let by_columns = self.best_columns().filter(|_| family == Family::Letters).map(|best| best.cost);
        let others = shuffled.into_iter().chain(by_columns).map(|cost| cost + priors::OTHER_CIPHER);
        let added = self.placings[self.layouts.len()..].iter().map(|(added, _)| added.noise());
        // The prior of such a family is that of being readable at all, which an unread text need not pay.
        let unpaid = if family == Family::Letters { 0.0 } else { priors::READABLE_BYTES };
        either(others.chain(added).chain(self.echo).chain([self.random()])) - unpaid
    }

    /// By how many nats the repeats of its letters beat random ones, where it has any.
    pub fn echo_lead(&self) -> Option<f64> {
        self.echo.filter(|_| self.plan.family() == Family::Letters).map(|echo| self.lead(echo))
    }

    pub fn best_columns(&self) -> Option<&ColumnFit> {
        self.columns.iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The cost of the text under each period, from the models that need no key.
    pub fn unread_periods(&self) -> Vec<(usize, f64)> {
        let cost = |fit: &ColumnFit| {
            let shifted = self.shifts[fit.period].as_ref().map_or(f64::MAX, |best| best.cost);
            either([fit.cost, shifted, self.random() + self.plan.period_cost(fit.period)])
        };
        self.columns.iter().map(|fit| (fit.period, cost(fit))).collect()
    }

    /// Gathers all the evidence that is left, and returns the hypotheses that are worth a search, the likeliest first.
    pub fn plausible(&mut self) -> Vec<Hypothesis> {
        self.measure_columns();
        self.screen(Priority::Mirror, usize::MAX);
        let best = self.screened.first().map_or(f64::MAX, |best| best.cost).min(self.random());
        let limit = self.best_columns().map_or(best, |columns| best.min(columns.cost)) + IMPLAUSIBLE;
        self.screened.iter().take_while(|entry| entry.cost < limit).map(|entry| entry.hypothesis.clone()).collect()
    }

    pub fn measure_columns(&mut self) {
        if !self.columns.is_empty() {
            return;
        }
        let total = self.periods.clone().count();
        for layout in &self.layouts {
            let strip = layout.without_copies(layout.grid().into());
            let mut model = Columns::new(&strip[..], layout.alphabet.len());
            for (at, period) in self.periods.clone().enumerate() {
                let go_on = if at % 64 == 63 {
                    self.budget.reach("weighing columns", at, total)
                } else {
                    !self.budget.is_stopped()
                };
                if !go_on {
                    return;
                }
                let cost = layout.noise() + self.plan.period_cost(period) - model.evidence(period, self.budget);
                let fit = ColumnFit { period, cost, layout: layout.clone() };
                match self.columns.get_mut(at) {
                    Some(best) if cost < best.cost => *best = fit,
                    Some(_) => {}
                    None => self.columns.push(fit),
                }
            }
        }
    }

    /// Screens the common ciphers at a few periods, before any others. [`Self::screen`] starts afresh.
    pub fn screen_ahead(&mut self, periods: &[usize]) {
        let screen = |(layout, pairings)| screen_cipher(layout, pairings, periods.iter().copied(), self.scorer());
        let found = Vec::from_iter(self.ciphers(Priority::Common).flat_map(screen));
        self.keep(found.into_iter());
    }

    /// Screens the ciphers that have `priority` up to the period `longest`, from wherever that was left.
    pub fn screen(&mut self, priority: Priority, longest: usize) {
        if !self.has_screened() {
            self.screened.clear();
        }
        let (jobs, scorer) = (self.jobs(priority, longest), self.scorer());
        let run = |job: &Job| screen_cipher(&job.layout, job.pairings, job.periods.clone(), scorer);
        let mut unpinned = Vec::new();
        for (done, batch) in jobs.chunks(BATCH).enumerate() {
            let go_on = self.budget.reach("screening periods", BATCH * done, jobs.len());
            let work =
                batch.iter().map(|job| job.periods.clone().count() * job.pairings.len() * job.layout.len()).sum();
            let found = self.budget.share_out(batch, work, run).into_iter().flatten().flatten();
            if self.plan.hints.pins_keys() {
                unpinned.extend(found)
            } else {
                self.keep(found)
            }
            if !go_on {
                break;
            }
        }
        self.pin(unpinned);
        // Even a search that is stopped at once has a guess.
        if self.budget.is_stopped() && self.screened.is_empty() && !self.plan.hints.pins_keys() {
            self.keep(jobs.iter().take(1).flat_map(run));
        }
    }

    fn jobs(&mut self, priority: Priority, longest: usize) -> Vec<Job<'a>> {
        let done = &mut self.screened_up_to[priority as usize];
        let (first, last) = ((*done + 1).max(*self.periods.start()), longest.min(*self.periods.end()));
        *done = last.max(*done);
        let mut jobs = Vec::new();
        for (layout, pairings) in self.ciphers(priority) {
            let stride = (JOB_TOKENS / (layout.len() * pairings.len())).max(1);
            let job =
                |start: usize| Job { layout: layout.clone(), pairings, periods: start..=last.min(start + stride - 1) };
            jobs.extend((first..=last).step_by(stride).map(job));
        }
        jobs
    }

    /// Each layout with each cipher of `priority` that it allows, in the languages that are in play.
    fn ciphers(&self, priority: Priority) -> impl Iterator<Item = (&Arc<Layout>, &'a [Arc<Pairing>])> {
        let in_play = |pairings: &'a [Arc<Pairing>]| match &self.read_in {
            Some(model) => pairings.iter().find(|pairing| pairing.language.model.is(model)).map(std::slice::from_ref),
            None => Some(pairings),
        };
        self.layouts.iter().flat_map(move |layout| {
            self.plan.ciphers(layout, priority).into_iter().filter_map(in_play).map(move |pairings| (layout, pairings))
        })
    }

    /// Places the hints, which is slow, under those hypotheses that could then be worth keeping.
    fn pin(&mut self, mut unpinned: Vec<Screened>) {
        let scorer = self.scorer();
        for entry in &mut unpinned {
            entry.cost = entry.least_pinned_cost(self.placings(&entry.hypothesis.layout), scorer);
        }
        unpinned.order_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut rest = unpinned.as_slice();
        while !rest.is_empty() && self.budget.reach("placing hints", unpinned.len() - rest.len(), unpinned.len()) {
            let limit = self.screened.first().map_or(f64::MAX, |best| best.cost) + FORGOTTEN;
            let hopeful = rest.partition_point(|entry| entry.cost < limit);
            if hopeful == 0 {
                return self.keep(rest.iter().cloned());
            }
            let batch;
            (batch, rest) = rest.split_at(hopeful.min(BATCH + (unpinned.len() - rest.len()) / 2));
            let place = |entry: &Screened| entry.pinned(self.placings(&entry.hypothesis.layout), scorer);
            let found = self.budget.share_out(batch, 200 * batch.len() * self.layouts[0].len(), place);
            self.keep(found.into_iter().flatten().flatten());
        }
    }

    fn keep(&mut self, found: impl Iterator<Item = Screened>) {
        let mut best = self.screened.first().map_or(f64::MAX, |best| best.cost);
        for entry in found {
            let slot = &mut self.shifts[entry.hypothesis.period];
            if slot.as_ref().is_none_or(|held| entry.cost < held.cost) {
                *slot = Some(entry.clone());
            }
            best = best.min(entry.cost);
            if entry.cost < best + FORGOTTEN {
                self.screened.push(entry);
            }
        }
        self.screened.order_by(|a, b| a.cost.total_cmp(&b.cost));
        self.screened.truncate(self.screened.partition_point(|entry| entry.cost < best + FORGOTTEN).min(MOST_KEPT));
    }

    /// Whether any cipher and period lets all of `hints` be true.
    pub fn allows(&self, text: Text, hints: &Hints) -> bool {
        self.layouts.iter().any(|layout| {
            let placings = hints.placings(text, layout).unwrap_or_default();
            let fits = |pairing: &Arc<Pairing>, period| {
                self.budget.is_stopped()
                    || !pins::ways(hints, &placings, &Hypothesis::new(layout, pairing, period), self.budget).is_empty()
            };
            let mut ciphers = self.plan.for_layout(layout).ciphers().iter();
            ciphers.any(|pairings| self.periods.clone().any(|period| fits(&pairings[0], period)))
        })
    }
}
