//! Finds where lost or added letters throw the key out of step.
//!
//! Some stretch of a damaged text is clean, and gives the key up to a rotation. Aligning that key with
//! the whole text gives the slips, and the slips give a better key.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::Schedule;
use crate::hypothesis::{Family, Hypothesis, Layout, Priority, priors};
use crate::score::{Judge, Reading};
use crate::search::{Effort, Evidence, Readings, Screened, align, probe, screen_cipher};

/// Shorter texts are searched deeply before they are suspected of slips.
const LONG_TEXT: usize = 120;
const WINDOWS: [usize; 4] = [48, 90, 180, 400];
const MOST_WINDOWS: usize = 10;
const LEAST_ROWS: usize = 5;
/// A window's reading must be this many nats ahead of random letters to be followed up.
const PROMISING: f64 = 5.0;
const MOST_SEEDS: usize = 6;
const LONGEST_KEY: usize = 200;

#[derive(PartialEq)]
pub(crate) enum Slips {
    /// Before the deep search, in a text that is long enough to have clean stretches.
    Early,
    /// After it, where it left the text garbled or unread.
    Late,
    /// From the key of a reading that is settled but for a garbled stretch.
    Following,
}

impl Attack for Slips {
    fn serves(&self, family: Family) -> bool {
        family == Family::Letters || (family == Family::Typed && *self == Self::Following)
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        if !evidence.plan.allows_schedule(Schedule::Repeating) || evidence.plan.only.is_some() {
            return false;
        }
        // Slips could rebuild a text's copies under any key, and copies that are in step show that it has none.
        if 4 * evidence.letters() < 3 * evidence.layouts[0].len() {
            return false;
        }
        let is_long = evidence.letters() >= LONG_TEXT;
        match self {
            Self::Early => is_long,
            Self::Late => so_far.is_garbled() || (!is_long && so_far.confidence(evidence) < 0.5),
            Self::Following => so_far.is_garbled() && so_far.judge() == Judge::Shallow,
        }
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        if *self == Self::Following {
            return follow(evidence, so_far.best(), so_far.judge());
        }
        evidence.measure_columns();
        mend(evidence, so_far.best(), so_far.judge())
    }
}

/// The reading of one window of a layout.
struct Seed<'a> {
    lead: f64,
    layout: &'a Arc<Layout>,
    reading: Reading,
}

/// Readings with slips, from the text's windows and from the `best` reading without any.
fn mend(evidence: &Evidence, best: Option<&Reading>, judge: Judge) -> Vec<Reading> {
    let mut windows = Vec::new();
    for layout in &evidence.layouts {
        for length in WINDOWS.into_iter().filter(|&length| 4 * length <= 3 * layout.len()) {
            let count = (2 * layout.len() / length).min(MOST_WINDOWS);
            windows.extend((0..count).map(|at| (layout, at * (layout.len() - length) / (count - 1), length)));
        }
    }
    evidence.budget.reach("looking for slips", 0, 1);
    let found = evidence.budget.share_out(&windows, usize::MAX, |&(layout, start, length)| {
        let reading = read_window(evidence, Arc::new(layout.window(start..start + length, evidence.budget)))?;
        Some(Seed { lead: reading.layout().noise() - reading.rough, layout, reading })
    });
    let mut seeds: Vec<Seed> = found.into_iter().flatten().flatten().filter(|seed| seed.lead > PROMISING).collect();
    seeds.sort_by(|a, b| b.lead.total_cmp(&a.lead));
    let mut mended = follow(evidence, best, judge);
    for seed in seeds.iter().take(MOST_SEEDS) {
        let readings = refine(evidence, seed.layout, &seed.reading, judge);
        let is_new = |new: &Reading| {
            !mended.iter().any(|old| old.plain == new.plain && Arc::ptr_eq(old.pairing(), new.pairing()))
        };
        if readings.first().is_some_and(is_new) {
            mended.extend(readings);
        }
    }
    mended
}

/// Readings with slips that start from the key of `best`, a reading without any.
fn follow(evidence: &Evidence, best: Option<&Reading>, judge: Judge) -> Vec<Reading> {
    let can_slip = |best: &&Reading| best.can_slip() && (2..=LONGEST_KEY).contains(&best.key.len());
    let seed = best.filter(can_slip).filter(|best| best.layout().slips.is_empty());
    seed.map_or_else(Vec::new, |best| refine(evidence, best.layout(), best, judge))
}

fn read_window(evidence: &Evidence, window: Arc<Layout>) -> Option<Reading> {
    let scorer = evidence.scorer();
    let periods = (*evidence.periods.start()).max(2)..=(*evidence.periods.end()).min(window.len() / LEAST_ROWS).min(40);
    let ciphers = evidence.plan.for_layout(&window).ciphers().iter();
    let slipping = ciphers.filter(|pairings| pairings[0].priority == Priority::Common && pairings[0].rule.repeats());
    let mut screened: Vec<Screened> =
        slipping.flat_map(|pairings| screen_cipher(&window, pairings, periods.clone(), scorer)).collect();
    screened.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let plausible = screened.iter().take(4).filter(|entry| entry.cost < window.noise() + 8.0);
    let effort = Effort { width: 12, kept: 1, ..Effort::GLANCE };
    plausible.flat_map(|entry| probe(&entry.hypothesis, effort, scorer)).min_by(|a, b| a.rough.total_cmp(&b.rough))
}

/// Aligns and solves by turns, and returns the readings if they have slips and meet the hints.
fn refine(evidence: &Evidence, layout: &Arc<Layout>, seed: &Reading, judge: Judge) -> Vec<Reading> {
    let (pairing, scorer, budget) = (seed.pairing(), evidence.scorer(), evidence.budget);

    let (mut key, mut readings) = (seed.key.clone(), Vec::<Reading>::new());
    for _ in 0..3 {
        let slips = align(&layout.letters, pairing, &key, judge, budget);
        if budget.is_stopped() || readings.first().map_or(slips.is_empty(), |last| last.layout().slips == slips) {
            break;
        }
        let cost = slips.iter().map(|slip| priors::slip(slip.shift, key.len(), layout.len())).sum();
        let hypothesis = Hypothesis::new(&Arc::new(layout.slipped(slips, key.len(), cost, budget)), pairing, key.len());
        readings = probe(&hypothesis, Effort { judge, width: 16, mends_seam: true, ..Effort::GLANCE }, scorer);
        key = readings.first().map_or(key, |best| best.key.clone());
    }
    readings.retain(|reading| !reading.layout().slips.is_empty() && reading.key.len() == reading.hypothesis.period);
    readings.into_iter().filter_map(|reading| evidence.hinted(reading)).collect()
}
