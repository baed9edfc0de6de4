//! Finds where lost or added letters throw the key out of step.
//!
//! Some stretch of a damaged text is clean, and gives the key up to a rotation. Aligning that key with
//! the whole text gives the slips, and the slips give a better key.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Schedule, Slip};
use crate::hypothesis::{Content, Family, Genre, Layout, Pairing, Priority};
use crate::period::MAX_PERIOD;
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Probing, Readings, Screened, probe, screen_cipher, with_slips};
use crate::sorting::Sorting;

/// Shorter texts are searched deeply before they are suspected of slips.
const LONG_TEXT: usize = 120;
const WINDOWS: [usize; 5] = [48, 90, 160, 240, 400];
const MOST_WINDOWS: usize = 10;
const LEAST_ROWS: usize = 5;
/// A window's reading must be this many nats ahead of random letters to be followed up.
const PROMISING: f64 = 5.0;
const MOST_SEEDS: usize = 6;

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
        family == Family::Letters || (family == Family::Typed && *self != Self::Late)
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        if evidence.plan.schedule.is_some_and(|told| !told.can_slip()) || evidence.plan.only.is_some() {
            return false;
        }
        // Slips could rebuild a text's copies under any key, and copies that are in step show that it has none.
        if 4 * evidence.letters() < 3 * evidence.layouts[0].len() {
            return false;
        }
        let is_long = evidence.letters() >= LONG_TEXT;
        match self {
            Self::Early if evidence.plan.family() == Family::Typed => {
                let is_damaged = so_far.is_garbled() || so_far.confidence(evidence) < 0.5;
                is_long && is_damaged && so_far.clear_leader(evidence).is_some() && so_far.iter().any(Reading::can_slip)
            }
            Self::Early => is_long,
            Self::Late => so_far.is_garbled() || (!is_long && so_far.confidence(evidence) < 0.5),
            Self::Following => so_far.is_garbled() && so_far.judge() == Judge::Shallow,
        }
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        if *self == Self::Following {
            return follow(evidence, so_far.best(), so_far.judge());
        }
        if evidence.plan.family() == Family::Letters {
            evidence.measure_columns();
            return mend(evidence, so_far.best(), so_far.judge());
        }
        // A long key that feeds back can be bent to fit a text that has slipped, and so lead the others.
        mend(evidence, so_far.iter().find(|own| own.can_slip()), so_far.judge())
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
    for layout in evidence.layouts.iter().filter(|_| evidence.plan.allows_schedule(Schedule::Repeating)) {
        for length in WINDOWS.into_iter().filter(|&length| 4 * length <= 3 * layout.len()) {
            let count = (2 * layout.len() / length).min(MOST_WINDOWS);
            let starts = (0..count).map(|at| at * (layout.len() - length) / (count - 1));
            windows.extend(starts.map(|start| (layout, layout.window(start..start + length, evidence.budget))));
        }
        windows.extend(as_marked(layout, evidence).map(|marked| (layout, marked)));
    }
    evidence.budget.reach("looking for slips", 0, 1);
    let known = best.map(Reading::pairing).filter(|pairing| !pairing.holds_letters());
    let found = evidence.budget.share_out(&windows, usize::MAX, |(layout, window)| {
        let reading = read_window(evidence, Arc::new(window.clone()), known)?;
        Some(Seed { lead: reading.layout().noise() - reading.rough, layout, reading })
    });
    let mut seeds: Vec<Seed> = found.into_iter().flatten().flatten().filter(|seed| seed.lead > PROMISING).collect();
    seeds.order_by(|a, b| b.lead.total_cmp(&a.lead));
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
    let can_slip = |best: &&Reading| best.can_slip() && best.has_key_to_align();
    let seed = best.filter(can_slip).filter(|best| best.layout().slips.is_empty());
    seed.map_or_else(Vec::new, |best| refine(evidence, best.layout(), best, judge))
}

/// All of `layout`, with as many letters lost at each gap as it has marks.
fn as_marked(layout: &Layout, evidence: &Evidence) -> Option<Layout> {
    let gaps = layout.letters.gaps.iter().filter(|&&(_, lost)| lost > 0);
    let slips = Vec::from_iter(gaps.map(|&(at, lost)| Slip::new(at + 1, lost as i32)));
    (!slips.is_empty())
        .then(|| layout.slipped(slips, MAX_PERIOD, evidence.budget).window(0..layout.len(), evidence.budget))
}

fn read_window(evidence: &Evidence, window: Arc<Layout>, known: Option<&Arc<Pairing>>) -> Option<Reading> {
    let scorer = evidence.scorer();
    let periods = (*evidence.periods.start()).max(2)..=(*evidence.periods.end()).min(window.len() / LEAST_ROWS).min(40);
    let ciphers = evidence.plan.for_layout(&window).ciphers().iter();
    let slipping = ciphers.filter(|pairings| pairings[0].priority == Priority::Common && pairings[0].rule.repeats());
    let tried: Vec<&[Arc<Pairing>]> = match known {
        None => slipping.map(Vec::as_slice).collect(),
        // Typed text has too many kinds to try in each window. A garbled reading tells which, but prose that has
        // slipped can pass for any.
        Some(known) => {
            let is_prose =
                |own: &&Arc<Pairing>| matches!(&own.content, Content::Typed(own) if own.genre == Genre::Prose);
            let prose = slipping.filter_map(|pairings| pairings.iter().find(is_prose));
            prose.filter(|own| !Arc::ptr_eq(own, known)).chain([known]).map(std::slice::from_ref).collect()
        }
    };
    let mut screened: Vec<Screened> =
        tried.into_iter().flat_map(|pairings| screen_cipher(&window, pairings, periods.clone(), scorer)).collect();
    screened.order_by(|a, b| a.cost.total_cmp(&b.cost));
    let plausible = screened.iter().take(4).filter(|entry| entry.cost < window.noise() + 8.0);
    let probing = Probing { width: 12, kept: 1, ..Probing::GLANCE };
    plausible.flat_map(|entry| probe(&entry.hypothesis, probing, scorer)).min_by(|a, b| a.rough.total_cmp(&b.rough))
}

/// The readings from the key of `seed` that have slips and meet the hints.
fn refine(evidence: &Evidence, layout: &Layout, seed: &Reading, judge: Judge) -> Vec<Reading> {
    let readings = with_slips(layout, seed.pairing(), &seed.key, judge, evidence.scorer()).into_iter();
    readings.filter(|own| !own.layout().slips.is_empty()).filter_map(|own| evidence.hinted(own)).collect()
}
