//! Finds a Quagmire's unknown alphabets, and hands them to the ordinary search for the key.

mod hunt;
mod keywords;
mod scorer;

use std::sync::Arc;

use rayon::prelude::*;

use super::channel::{Channel, Role};
use super::cost::Judge;
use super::layout::Layout;
use super::reading::{Effort, Reading};
use super::survey::{Survey, screen_family};
use super::view::View;
use crate::Cipher;
use crate::cipher::{Sides, Square};
use hunt::{Guess, Hunt};
use keywords::Keywords;
use scorer::{MOST_SYMBOLS, Scorer};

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
    view: &'a (Arc<View>, f64),
    scorer: Scorer<'a>,
}

/// A hunt, and the best that it has found.
struct Trail<'a> {
    target: &'a Target<'a>,
    quagmire: &'a (Cipher, Sides, f64),
    hunt: Hunt<'a>,
    best: Guess,
    openings: Vec<Guess>,
    batches: usize,
}

/// The best readings that a bounded search finds, or none where the text gives no reason to look.
pub(crate) fn solve(survey: &Survey, judge: Judge) -> Vec<Reading> {
    let Some((layout, periods)) = periods(survey) else { return Vec::new() };
    let script = &survey.plan.scripts[layout.script];
    let mut views: Vec<_> = script.views.iter().collect();
    views.sort_by(|a, b| a.1.total_cmp(&b.1));
    let Some((&likeliest, others)) = views.split_first() else { return Vec::new() };
    let prepare = |view, periods: &[usize]| {
        let target = |&period: &usize| Target::new(survey, layout, period, view);
        (
            periods.iter().map(target).collect::<Vec<_>>(),
            Keywords::new(&view.0, &layout.alphabet, &survey.plan.hints.words),
        )
    };
    let mut found = Vec::new();
    let (targets, keywords) = prepare(likeliest, &periods);
    let mut main = trails(&targets, &keywords, &script.open_quagmires);
    if run(&mut main, 0..2, survey, judge, &mut found) {
        return found;
    }
    // Other languages get only the sweep of their words.
    for &view in others {
        let (targets, keywords) = prepare(view, &periods[..1]);
        if run(&mut trails(&targets, &keywords, &script.open_quagmires), 0..0, survey, judge, &mut found) {
            return found;
        }
    }
    run(&mut main, 2..BATCHES, survey, judge, &mut found);
    found
}

fn periods<'a>(survey: &'a Survey) -> Option<(&'a Arc<Layout>, Vec<usize>)> {
    let (first, least, layout) = survey.best_columns()?;
    let is_clear = *first > 1 && *least < survey.random() - CLEAR_PERIOD;
    let is_open =
        !survey.plan.scripts[layout.script].open_quagmires.is_empty() && layout.alphabet.len() <= MOST_SYMBOLS;
    let fits = |entry: &&(usize, f64, Arc<Layout>)| {
        entry.1 < least + PLAUSIBLE_PERIOD
            && Arc::ptr_eq(&entry.2, layout)
            && (entry.0 == *first || layout.len() >= LEAST_ROWS * entry.0)
    };
    let mut plausible: Vec<_> = survey.columns.iter().filter(fits).collect();
    plausible.sort_by(|a, b| a.1.total_cmp(&b.1));
    let periods = plausible.iter().take(MOST_PERIODS).map(|entry| entry.0).collect();
    (is_open && (is_clear || survey.plan.names_cipher)).then_some((layout, periods))
}

impl<'a> Target<'a> {
    fn new(survey: &'a Survey, layout: &'a Arc<Layout>, period: usize, view: &'a (Arc<View>, f64)) -> Self {
        Self { layout, period, view, scorer: Scorer::new(layout, period, &view.0, survey.placings(layout)) }
    }
}

fn trails<'a>(targets: &'a [Target<'a>], keywords: &'a Keywords, open: &'a [(Cipher, Sides, f64)]) -> Vec<Trail<'a>> {
    let trail = |target: &'a Target<'a>, quagmire: &'a (Cipher, Sides, f64)| {
        let hunt = Hunt::new(quagmire.0, &quagmire.1, &target.scorer, keywords);
        Trail { target, quagmire, best: hunt.blank.clone(), hunt, openings: Vec::new(), batches: 0 }
    };
    targets.iter().flat_map(|target| open.iter().map(move |quagmire| trail(target, quagmire))).collect()
}

/// Sweeps the trails if `batches` starts at 0, then shares the batches out. Says whether to stop.
fn run(
    trails: &mut [Trail],
    batches: std::ops::Range<usize>,
    survey: &Survey,
    judge: Judge,
    found: &mut Vec<Reading>,
) -> bool {
    if !survey.watch.proceed(STAGE, batches.start, BATCHES) {
        return true;
    }
    let mut is_read = |trail: &mut Trail| {
        let is_legible = |readings: &[Reading]| readings.first().is_some_and(|best| best.ceiling() > 0.9);
        let mut readings = trail.read(survey, judge);
        if is_legible(&readings) {
            // The rarer letters may still be out of place.
            trail.best = trail.hunt.alternate(trail.hunt.anneal(&trail.best, 0.2, 0));
            readings = trail.read(survey, judge);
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
        if !survey.watch.proceed(STAGE, batch, BATCHES) {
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
            self.openings = self.hunt.openings(&self.target.view.0.shares, BATCHES * BATCH);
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
    fn read(&self, survey: &Survey, judge: Judge) -> Vec<Reading> {
        let (Target { layout, period, view, .. }, (cipher, sides, cipher_cost)) = (self.target, self.quagmire);
        let size = layout.alphabet.len();
        let [plain, other] = self.best.alphabets(size).map(|keyed| keyed.order[..size].to_vec());
        let mut square = Square::quagmire(*cipher, plain, other);
        square.under = sides.under.unwrap_or(square.under);
        let Ok(rule) = square.rule() else { return Vec::new() };
        let prior = cipher_cost + view.1 + self.best.keyword_cost();
        let mut channel = Channel::new(square, rule, layout.alphabet.clone(), view.0.clone(), Role::Common, prior);
        let sought = [(0, &sides.plain), (1, &sides.cipher)];
        channel.keywords =
            sought.map(|(side, given)| given.is_none().then(|| self.best.keywords[side].letters.clone()));
        let placings = survey.plan.hints.pins_keys().then(|| survey.placings(layout));
        let hypotheses = screen_family(survey.plan, layout, placings, &[Arc::new(channel)], *period..=*period);
        let effort = Effort { judge, width: 16, mends_seam: true, ..Effort::GLANCE };
        let mut readings: Vec<Reading> =
            hypotheses.iter().take(3).flat_map(|entry| entry.1.probe(effort, survey.plan)).collect();
        readings.sort_by(|a, b| a.rough.total_cmp(&b.rough));
        readings
    }
}
