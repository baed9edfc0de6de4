//! Shares a bounded search out among the Quagmires, periods and languages that are plausible.

use std::sync::Arc;

use rayon::prelude::*;

use super::hunt::{Guess, Hunt};
use super::keywords::Keywords;
use super::rater::Rater;
use crate::attack::interface::Attack;
use crate::cipher::Setup;
use crate::hypothesis::{Layout, OpenQuagmire, Pairing, Priority, Spoken};
use crate::kernel::turns::MOST_SYMBOLS;
use crate::score::{Judge, Reading};
use crate::search::{ColumnFit, Effort, Evidence, Readings, probe, screen_cipher};

const STAGE: &str = "searching keyed alphabets";
/// With no cipher named, the columns must lead random letters by this many nats.
const CLEAR_PERIOD: f64 = 4.0;
/// Periods this many nats behind the best are tried too, up to `MOST_PERIODS`.
const PLAUSIBLE_PERIOD: f64 = 7.0;
const MOST_PERIODS: usize = 3;
const LEAST_ROWS: usize = 4;
/// The whole search is this many batches of `BATCH` jobs, each of which takes some 10 ms.
const BATCHES: usize = 110;
const BATCH: usize = 8;

/// A period and a language to search in.
struct Target<'a> {
    layout: &'a Arc<Layout>,
    period: usize,
    spoken: &'a Spoken,
    rater: Rater<'a>,
}

/// A hunt, and the best that it has found.
struct Trail<'a> {
    target: &'a Target<'a>,
    quagmire: &'a OpenQuagmire,
    hunt: Hunt<'a>,
    best: Guess,
    openings: Vec<Guess>,
    batches: usize,
}

pub(crate) struct Quagmire;

impl Attack for Quagmire {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        so_far.confidence(evidence) < 0.5
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        evidence.measure_columns();
        solve(evidence, so_far.judge())
    }
}

/// The best readings that a bounded search finds, or none where the text gives no reason to look.
fn solve(evidence: &Evidence, judge: Judge) -> Vec<Reading> {
    let Some((layout, periods)) = periods(evidence) else { return Vec::new() };
    let planned = evidence.plan.for_layout(layout);
    let mut languages: Vec<_> = planned.languages.iter().collect();
    languages.sort_by(|a, b| a.prior.total_cmp(&b.prior));
    let Some((&likeliest, others)) = languages.split_first() else { return Vec::new() };
    let prepare = |spoken, periods: &[usize]| {
        let target = |&period: &usize| Target::new(evidence, layout, period, spoken);
        (
            periods.iter().map(target).collect::<Vec<_>>(),
            Keywords::new(&spoken.language, &layout.alphabet, evidence.plan.hints.words.as_deref(), evidence.budget),
        )
    };
    let mut found = Vec::new();
    let (targets, keywords) = prepare(likeliest, &periods);
    let mut main = trails(&targets, &keywords, evidence);
    if run(&mut main, 0..2, evidence, judge, &mut found) {
        return found;
    }
    // Other languages get only the sweep of their words.
    for &language in others {
        let (targets, keywords) = prepare(language, &periods[..1]);
        if run(&mut trails(&targets, &keywords, evidence), 0..0, evidence, judge, &mut found) {
            return found;
        }
    }
    run(&mut main, 2..BATCHES, evidence, judge, &mut found);
    found
}

fn periods<'a>(evidence: &'a Evidence) -> Option<(&'a Arc<Layout>, Vec<usize>)> {
    let best = evidence.best_columns()?;
    let layout = &best.layout;
    let is_clear = best.period > 1 && evidence.lead(best.cost) > CLEAR_PERIOD;
    let is_open = !evidence.plan.for_layout(layout).open_quagmires.is_empty() && layout.alphabet.len() <= MOST_SYMBOLS;
    let is_plausible = |fit: &&ColumnFit| {
        fit.cost < best.cost + PLAUSIBLE_PERIOD
            && Arc::ptr_eq(&fit.layout, layout)
            && (fit.period == best.period || layout.len() >= LEAST_ROWS * fit.period)
    };
    let mut plausible: Vec<_> = evidence.columns.iter().filter(is_plausible).collect();
    plausible.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let periods = plausible.iter().take(MOST_PERIODS).map(|fit| fit.period).collect();
    (is_open && (is_clear || evidence.plan.names_cipher)).then_some((layout, periods))
}

impl<'a> Target<'a> {
    fn new(evidence: &'a Evidence, layout: &'a Arc<Layout>, period: usize, spoken: &'a Spoken) -> Self {
        Self { layout, period, spoken, rater: Rater::new(layout, period, &spoken.language, evidence.placings(layout)) }
    }
}

fn trails<'a>(targets: &'a [Target<'a>], keywords: &'a Keywords, evidence: &'a Evidence) -> Vec<Trail<'a>> {
    let trail = |target: &'a Target<'a>, quagmire: &'a OpenQuagmire| {
        let hunt = Hunt::new(quagmire.cipher, &quagmire.sides, &target.rater, keywords, evidence.budget);
        Trail { target, quagmire, best: hunt.blank.clone(), hunt, openings: Vec::new(), batches: 0 }
    };
    let open = |target: &Target| &evidence.plan.for_layout(target.layout).open_quagmires;
    targets.iter().flat_map(|target| open(target).iter().map(move |quagmire| trail(target, quagmire))).collect()
}

/// Sweeps the trails if `batches` starts at 0, then shares the batches out. Says whether to stop.
fn run(
    trails: &mut [Trail],
    batches: std::ops::Range<usize>,
    evidence: &Evidence,
    judge: Judge,
    found: &mut Vec<Reading>,
) -> bool {
    if !evidence.budget.reach(STAGE, batches.start, BATCHES) {
        return true;
    }
    let mut is_read = |trail: &mut Trail| {
        let is_legible = |readings: &[Reading]| readings.first().is_some_and(|best| best.ceiling() > 0.9);
        let mut readings = trail.read(evidence, judge);
        if is_legible(&readings) {
            // The rarer letters may still be out of place.
            trail.best = trail.hunt.alternate(trail.hunt.anneal(&trail.best, 0.2, 0));
            readings = trail.read(evidence, judge);
        }
        let is_read = is_legible(&readings);
        found.extend(readings);
        is_read
    };
    if batches.start == 0 {
        trails.par_iter_mut().for_each(Trail::sweep);
        // A legible reading with one keyword may be a near miss for another kind, so all are read.
        if trails.iter_mut().map(&mut is_read).filter(|&is_read| is_read).count() > 0 {
            return true;
        }
    }
    // The likeliest period gets every other turn of the trails.
    let kinds = trails.iter().take_while(|trail| std::ptr::eq(trail.target, trails[0].target)).count();
    let turns: Vec<usize> = (0..kinds).rev().chain((0..trails.len()).rev()).collect();
    for batch in batches {
        if !evidence.budget.reach(STAGE, batch, BATCHES) {
            return true;
        }
        let trail = &mut trails[turns[batch % turns.len()]];
        if trail.advance() && is_read(trail) {
            return true;
        }
    }
    false
}

impl Trail<'_> {
    fn sweep(&mut self) {
        if self.hunt.open.len() == 2 {
            self.openings = self.hunt.openings(&self.target.spoken.language.shares, BATCHES * BATCH);
        }
        self.best = self.hunt.alternate(self.openings.first().unwrap_or(&self.best).clone());
    }

    /// Runs one more batch, and says whether it found anything better.
    fn advance(&mut self) -> bool {
        let job = |index: usize| match self.openings.get(index / 2 + 1).filter(|_| index.is_multiple_of(2)) {
            Some(opening) => self.hunt.alternate(opening.clone()),
            None if index % BATCH == 1 => self.hunt.anneal(&self.best, 0.7, index as u64),
            None => self.hunt.anneal(&self.hunt.blank, 1.0, index as u64),
        };
        let guesses: Vec<Guess> = (self.batches * BATCH..(self.batches + 1) * BATCH).into_par_iter().map(job).collect();
        let before = self.best.cost;
        self.best = guesses.into_iter().fold(self.best.clone(), Guess::better);
        self.batches += 1;
        self.best.cost < before
    }

    /// The readings under the best alphabets so far, cheapest first.
    fn read(&self, evidence: &Evidence, judge: Judge) -> Vec<Reading> {
        let Target { layout, period, spoken, .. } = *self.target;
        let OpenQuagmire { cipher, sides, prior } = self.quagmire;
        let (size, scorer) = (layout.alphabet.len(), evidence.scorer());
        let [plain, other] = self.best.alphabets(size).map(|keyed| keyed.order[..size].to_vec());
        let mut setup = Setup::quagmire(*cipher, plain, other);
        setup.under = sides.under.unwrap_or(setup.under);
        let Ok(rule) = setup.rule() else { return Vec::new() };
        let prior = prior + spoken.prior + self.best.keyword_cost();
        let mut pairing =
            Pairing::new(setup, rule, layout.alphabet.clone(), spoken.language.clone(), Priority::Common, prior);
        let sought = [(0, &sides.plain), (1, &sides.cipher)];
        pairing.keywords =
            sought.map(|(side, given)| given.is_none().then(|| self.best.keywords[side].letters.clone()));
        let mut screened = screen_cipher(layout, &[Arc::new(pairing)], period..=period, scorer);
        if evidence.plan.hints.pins_keys() {
            screened = screened[0].pinned(evidence.placings(layout), scorer);
        }
        let effort = Effort { judge, width: 16, mends_seam: true, ..Effort::GLANCE };
        let mut readings: Vec<Reading> =
            screened.iter().take(3).flat_map(|entry| probe(&entry.hypothesis, effort, scorer)).collect();
        readings.sort_by(|a, b| a.rough.total_cmp(&b.rough));
        readings
    }
}
