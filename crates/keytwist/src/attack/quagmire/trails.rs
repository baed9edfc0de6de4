//! Shares a bounded search out among the Quagmires, periods and languages that are plausible.

use std::sync::Arc;

use rayon::prelude::*;

use super::hunt::{Guess, Hunt};
use super::keywords::Keywords;
use super::rater::Rater;
use crate::attack::interface::Attack;
use crate::cipher::{Schedule, Setup};
use crate::hypothesis::{Hypothesis, Layout, OpenQuagmire, Pairing, Priority, Spoken};
use crate::kernel::turns::MOST_SYMBOLS;
use crate::score::{Judge, Reading};
use crate::search::{ColumnFit, Evidence, Probing, Readings, probe, screen_cipher};
use crate::sorting::Sorting;

const STAGE: &str = "searching keyed alphabets";
/// With no cipher named, the columns must lead random letters by this many nats.
const CLEAR_PERIOD: f64 = 4.0;
/// Periods this many nats behind the best are tried too, up to `MOST_PERIODS`.
const PLAUSIBLE_PERIOD: f64 = 7.0;
const MOST_PERIODS: usize = 3;
const LEAST_ROWS: usize = 4;
/// In a text this short the columns say little, so a named cipher is tried at more periods.
const THIN_LETTERS: usize = 150;
const THIN_PERIODS: usize = 9;
/// With fewer rows than this, frequencies turn many columns wrongly, so this many keywords get a beam of their own.
const THIN_ROWS: usize = 18;
const BEAMED: usize = 2_500;
/// The whole search is this many batches of `BATCH` jobs, each of which takes some 10 ms.
const BATCHES: usize = 110;
const BATCH: usize = 8;
/// It takes only this many where no cipher is named, and the text may be no Quagmire at all: at each effort.
const UNASKED_BATCHES: [usize; 3] = [0, 5, BATCHES];
/// And then only so many other languages are tried: those that the best near miss is most like.
const UNASKED_LANGUAGES: [usize; 3] = [0, 2, usize::MAX];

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
    /// The best by a beam, where rows are few.
    beamed: Option<Guess>,
    openings: Vec<Guess>,
    batches: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Quagmire {
    /// The words of each language as keywords.
    Words,
    /// Keywords that are no words.
    Annealing,
}

impl Attack for Quagmire {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let is_allowed = evidence.plan.allows_schedule(Schedule::Repeating) && evidence.plan.only.is_none();
        is_allowed
            && (so_far.confidence(evidence) < 0.5
                || so_far.best().is_some_and(|best| are_slid(&best.pairing().setup.alphabets)))
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        evidence.measure_columns();
        solve(*self, evidence, so_far.judge())
    }
}

/// Whether scrambled alphabets are mostly one alphabet slid along, which a Quagmire explains more simply.
fn are_slid(alphabets: &[Vec<u8>]) -> bool {
    let [first, second, third, ..] = alphabets else { return false };
    let from_first =
        |other: &[u8], symbol: u8| first.iter().position(|&own| own == symbol).map_or(0, |plain| other[plain]);
    let commutes =
        |&&symbol: &&u8| from_first(second, from_first(third, symbol)) == from_first(third, from_first(second, symbol));
    4 * first.iter().filter(commutes).count() > first.len()
}

/// The best readings that a bounded search finds, or none where the text gives no reason to look.
fn solve(way: Quagmire, evidence: &Evidence, judge: Judge) -> Vec<Reading> {
    let Some((layout, periods)) = periods(evidence) else { return Vec::new() };
    let planned = evidence.plan.for_layout(layout);
    let mut languages: Vec<_> = planned.languages().iter().collect();
    languages.order_by(|a, b| a.prior.total_cmp(&b.prior));
    let Some((&likeliest, others)) = languages.split_first() else { return Vec::new() };
    let prepare = |spoken, periods: &[usize]| {
        let target = |&period: &usize| Target::new(evidence, layout, period, spoken);
        (
            periods.iter().map(target).collect::<Vec<_>>(),
            Keywords::new(&spoken.language, &layout.alphabet, evidence.plan.hints.words.as_deref(), evidence.budget),
        )
    };
    let (mut found, effort) = (Vec::new(), evidence.plan.effort());
    let (targets, keywords) = prepare(likeliest, &periods);
    let mut main = trails(&targets, &keywords, evidence);
    let batches = match (way, evidence.plan.cipher) {
        (Quagmire::Words, _) => 0,
        (Quagmire::Annealing, None) => effort.pick(UNASKED_BATCHES),
        (Quagmire::Annealing, Some(_)) => effort.pick([1, 1, 4]) * BATCHES,
    };
    if run(&mut main, batches, evidence, judge, &mut found) || way == Quagmire::Annealing {
        return found;
    }
    let mut others = others.to_vec();
    if let Some(near) = found.iter().min_by(|a, b| a.rough.total_cmp(&b.rough)) {
        let cost =
            |Spoken { language, prior }: &Spoken| prior + language.model.shallow().nats(language.spell(&near.plain));
        others.order_by(|a, b| cost(a).total_cmp(&cost(b)));
    }
    others.truncate(if evidence.plan.cipher.is_some() { others.len() } else { effort.pick(UNASKED_LANGUAGES) });
    // Other languages get only the sweep of their words, and the nearest of them that of the likeliest's too.
    for (rank, &language) in others.iter().enumerate() {
        let (targets, own) = prepare(language, &periods[..1]);
        for keywords in [&own, &keywords].into_iter().take(if rank == 0 { 2 } else { 1 }) {
            if run(&mut trails(&targets, keywords, evidence), 0, evidence, judge, &mut found) {
                return found;
            }
        }
    }
    found
}

fn periods<'a>(evidence: &'a Evidence) -> Option<(&'a Arc<Layout>, Vec<usize>)> {
    let best = evidence.best_columns()?;
    let layout = &best.layout;
    let is_clear = best.period > 1 && evidence.lead(best.cost) > CLEAR_PERIOD;
    let is_open = !evidence.plan.for_layout(layout).open_quagmires.is_empty() && layout.alphabet.len() <= MOST_SYMBOLS;
    let is_thin = evidence.plan.cipher.is_some() && layout.len() < THIN_LETTERS;
    let is_plausible = |fit: &&ColumnFit| {
        fit.cost < best.cost + PLAUSIBLE_PERIOD
            && Arc::ptr_eq(&fit.layout, layout)
            && (fit.period == best.period || layout.len() >= LEAST_ROWS * fit.period)
    };
    let mut plausible: Vec<_> = evidence.columns.iter().filter(is_plausible).collect();
    plausible.order_by(|a, b| a.cost.total_cmp(&b.cost));
    let periods =
        plausible.iter().take(if is_thin { THIN_PERIODS } else { MOST_PERIODS }).map(|fit| fit.period).collect();
    (is_open && (is_clear || evidence.plan.cipher.is_some())).then_some((layout, periods))
}

impl<'a> Target<'a> {
    fn new(evidence: &'a Evidence, layout: &'a Arc<Layout>, period: usize, spoken: &'a Spoken) -> Self {
        Self { layout, period, spoken, rater: Rater::new(layout, period, &spoken.language, evidence.placings(layout)) }
    }
}

fn trails<'a>(targets: &'a [Target<'a>], keywords: &'a Keywords, evidence: &'a Evidence) -> Vec<Trail<'a>> {
    let trail = |target: &'a Target<'a>, quagmire: &'a OpenQuagmire| {
        let hunt = Hunt::new(quagmire.cipher, &quagmire.sides, &target.rater, keywords, evidence.budget);
        Trail { target, quagmire, best: hunt.blank.clone(), hunt, beamed: None, openings: Vec::new(), batches: 0 }
    };
    let open = |target: &Target| &evidence.plan.for_layout(target.layout).open_quagmires;
    targets.iter().flat_map(|target| open(target).iter().map(move |quagmire| trail(target, quagmire))).collect()
}

/// Sweeps the trails, then shares the batches out. Says whether to stop.
fn run(trails: &mut [Trail], batches: usize, evidence: &Evidence, judge: Judge, found: &mut Vec<Reading>) -> bool {
    if !evidence.budget.reach(STAGE, 0, batches.max(1)) {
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
    trails.par_iter_mut().for_each(|trail| trail.sweep(evidence));
    // A legible reading with one keyword may be a near miss for another kind, so all are read.
    if trails.iter_mut().map(&mut is_read).filter(|&is_read| is_read).count() > 0 {
        return true;
    }
    // The likeliest period gets every other turn of the trails.
    let kinds = trails.iter().take_while(|trail| std::ptr::eq(trail.target, trails[0].target)).count();
    let turns: Vec<usize> = (0..kinds).rev().chain((0..trails.len()).rev()).collect();
    for batch in 0..batches {
        if !evidence.budget.reach(STAGE, batch, batches) {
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
    fn sweep(&mut self, evidence: &Evidence) {
        if self.hunt.open.len() == 2 {
            self.openings = self.hunt.openings(&self.target.spoken.language.shares, BATCHES * BATCH);
        }
        self.best = self.hunt.alternate(self.openings.first().unwrap_or(&self.best).clone());
        if let [side] = self.hunt.open[..]
            && self.target.layout.len() < THIN_ROWS * self.target.period
        {
            let (&Target { layout, period, .. }, scorer) = (self.target, evidence.scorer());
            let cost = |guess: &Guess| {
                let hypothesis = Hypothesis::new(layout, &self.pairing(guess)?, period);
                probe(&hypothesis, Probing { kept: 1, ..Probing::GLANCE }, scorer).first().map(|best| best.cost)
            };
            let guesses = self
                .hunt
                .likely(&self.hunt.blank, side, BEAMED)
                .into_iter()
                .take_while(|_| evidence.budget.spend(50_000));
            let best = guesses.filter_map(|guess| Some((cost(&guess)?, guess))).min_by(|a, b| a.0.total_cmp(&b.0));
            self.beamed = best.map(|(_, guess)| guess);
        }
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

    fn pairing(&self, guess: &Guess) -> Option<Arc<Pairing>> {
        let Target { layout, spoken, .. } = *self.target;
        let OpenQuagmire { cipher, sides, prior } = self.quagmire;
        let size = layout.alphabet.len();
        let [plain, other] = guess.alphabets(size).map(|keyed| keyed.order[..size].to_vec());
        let mut setup = Setup::quagmire(*cipher, plain, other);
        setup.under = sides.under.unwrap_or(setup.under);
        let (rule, prior) = (setup.rule().ok()?, prior + spoken.prior + guess.keyword_cost());
        let mut pairing =
            Pairing::new(setup, rule, layout.alphabet.clone(), spoken.language.clone(), Priority::Common, prior);
        let sought = [(0, &sides.plain), (1, &sides.cipher)];
        pairing.keywords = sought.map(|(side, given)| given.is_none().then(|| guess.keywords[side].letters.clone()));
        Some(Arc::new(pairing))
    }

    /// The readings under the best alphabets so far, cheapest first.
    fn read(&self, evidence: &Evidence, judge: Judge) -> Vec<Reading> {
        let (&Target { layout, period, .. }, scorer) = (self.target, evidence.scorer());
        let probing = Probing { judge, width: 16, mends_seam: true, ..Probing::GLANCE };
        let mut readings = Vec::new();
        for pairing in self.beamed.iter().chain([&self.best]).filter_map(|guess| self.pairing(guess)) {
            let mut screened = screen_cipher(layout, &[pairing], period..=period, scorer);
            if evidence.plan.hints.pins_keys() {
                screened = screened[0].pinned(evidence.placings(layout), scorer);
            }
            readings.extend(screened.iter().take(3).flat_map(|entry| probe(&entry.hypothesis, probing, scorer)));
        }
        readings.order_by(|a, b| a.rough.total_cmp(&b.rough));
        readings
    }
}
