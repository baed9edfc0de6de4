//! Finds where lost or added letters throw the key out of step.
//!
//! Some stretch of a damaged text is clean, and gives the key up to a rotation. Aligning that key with
//! the whole text gives the slips, and the slips give a better key.

use std::sync::Arc;

use super::channel::{Channel, Role};
use super::cost::Judge;
use super::layout::Layout;
use super::reading::{Effort, Hypothesis, Reading};
use super::survey::{Screened, Survey, screen_family};
use super::{in_parallel, pins};
use crate::Slip;
use crate::model::{Ngrams, PER_NAT};
use crate::text::Letters;

const WINDOWS: [usize; 4] = [48, 90, 180, 400];
const MOST_WINDOWS: usize = 10;
const LEAST_ROWS: usize = 5;
/// A window's reading must be this many nats ahead of random letters to be followed up.
const PROMISING: f64 = 5.0;
const MOST_SEEDS: usize = 6;
const LONGEST_KEY: usize = 200;

/// Readings with slips, from the text's windows and from the `best` reading without any.
pub(crate) fn mend(survey: &Survey, best: Option<&Reading>, judge: Judge) -> Vec<Reading> {
    let mut windows = Vec::new();
    for layout in &survey.layouts {
        for length in WINDOWS.into_iter().filter(|&length| 4 * length <= 3 * layout.len()) {
            let count = (2 * layout.len() / length).min(MOST_WINDOWS);
            windows.extend((0..count).map(|at| (layout, at * (layout.len() - length) / (count - 1), length)));
        }
    }
    let found = in_parallel(&windows, usize::MAX, |&(layout, start, length)| {
        let go_on = survey.watch.proceed("looking for slips", start, layout.len());
        let seed = go_on.then(|| read_window(survey, Arc::new(layout.window(start..start + length))))??;
        Some((seed.layout().noise() - seed.rough, layout, seed))
    });
    let mut seeds: Vec<_> = found.into_iter().flatten().filter(|seed| seed.0 > PROMISING).collect();
    seeds.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut mended = follow(survey, best, judge);
    for (_, layout, seed) in seeds.iter().take(MOST_SEEDS) {
        let readings = refine(survey, layout, seed, judge);
        let is_new = |new: &Reading| {
            !mended.iter().any(|old| old.plain == new.plain && Arc::ptr_eq(old.channel(), new.channel()))
        };
        if readings.first().is_some_and(is_new) {
            mended.extend(readings);
        }
    }
    mended
}

/// Readings with slips that start from the key of `best`, a reading without any.
pub(crate) fn follow(survey: &Survey, best: Option<&Reading>, judge: Judge) -> Vec<Reading> {
    let can_slip = |best: &&Reading| best.channel().rule.is_periodic() && (2..=LONGEST_KEY).contains(&best.key.len());
    let seed = best.filter(can_slip).filter(|best| best.layout().slips.is_empty());
    seed.map_or_else(Vec::new, |best| refine(survey, best.layout(), best, judge))
}

fn read_window(survey: &Survey, window: Arc<Layout>) -> Option<Reading> {
    let plan = survey.plan;
    let periods = (*survey.periods.start()).max(2)..=(*survey.periods.end()).min(window.len() / LEAST_ROWS).min(40);
    let families = plan.scripts[window.script].families.iter();
    let slipping = families.filter(|family| family[0].role == Role::Common && family[0].rule.is_periodic());
    let mut screened: Vec<Screened> =
        slipping.flat_map(|family| screen_family(plan, &window, None, family, periods.clone())).collect();
    screened.sort_by(|a, b| a.0.total_cmp(&b.0));
    let plausible = screened.iter().take(4).filter(|entry| entry.0 < window.noise() + 8.0);
    let effort = Effort { width: 12, kept: 1, ..Effort::GLANCE };
    plausible.flat_map(|entry| entry.1.probe(effort, plan)).min_by(|a, b| a.rough.total_cmp(&b.rough))
}

/// Aligns and solves by turns, and returns the readings if they have slips and meet the hints.
fn refine(survey: &Survey, layout: &Arc<Layout>, seed: &Reading, judge: Judge) -> Vec<Reading> {
    let (channel, plan) = (seed.channel(), survey.plan);
    let (mut key, mut readings) = (seed.key.clone(), Vec::<Reading>::new());
    for _ in 0..3 {
        let slips = align(&layout.letters, channel, &key, judge.ngrams(&channel.view.model));
        if readings.first().map_or(slips.is_empty(), |last| last.layout().slips == slips) {
            break;
        }
        let cost = slips.iter().map(|slip| slip_cost(slip.shift, key.len(), layout.len())).sum();
        let hypothesis = Hypothesis::new(&Arc::new(layout.slipped(slips, key.len(), cost)), channel, key.len());
        readings = hypothesis.probe(Effort { judge, width: 16, mends_seam: true, ..Effort::GLANCE }, plan);
        key = readings.first().map_or(key, |best| best.key.clone());
    }
    readings.retain(|reading| !reading.layout().slips.is_empty() && reading.key.len() == reading.hypothesis.period);
    if !plan.hints.pins_keys() {
        return readings;
    }
    let hinted = |reading: Reading| {
        let pins = pins::met_by(&plan.hints, survey.placings(layout), channel, &reading.key, &reading.plain)?;
        let hypothesis = Hypothesis { pins: Some(Arc::new(pins)), ..reading.hypothesis };
        Some(hypothesis.read(&hypothesis.layout.cells(channel, hypothesis.period), reading.key, judge, plan))
    };
    readings.into_iter().filter_map(hinted).collect()
}

/// The cost in nats of a slip: where it is, that it happened at all, and its size.
fn slip_cost(shift: i32, period: usize, letters: usize) -> f64 {
    let size = match shift {
        1 => 0.8,
        -1 => 1.5,
        _ => 1.2 + (period as f64).ln(),
    };
    (letters as f64).ln() + 2.5 + size
}

/// The best path so far that has the key at one phase.
#[derive(Clone, Copy)]
struct Phase {
    cost: u64,
    state: u32,
    /// Its slips: the last in the shared list, if any, and then one not yet listed.
    listed: Option<usize>,
    latest: Option<Slip>,
}

/// The slips under which some rotation of `key` best reads `letters`.
pub(crate) fn align(letters: &Letters, channel: &Channel, key: &[u8], ngrams: Ngrams) -> Vec<Slip> {
    let (tables, period) = (channel.tables(), key.len());
    let shift_of = |jump: usize| if 2 * jump <= period { jump as i32 } else { jump as i32 - period as i32 };
    let price = |jump| (slip_cost(shift_of(jump), period, letters.symbols.len()) * PER_NAT) as u64;
    let prices: Vec<u64> = (0..period).map(price).collect();
    // No letter costs much more than a random one, so that a slip must make sense, not just less nonsense.
    let dearest = (((channel.size() as f64).ln() + 1.8) * PER_NAT) as u8;
    let mut phases = vec![Phase { cost: 0, state: Ngrams::START, listed: None, latest: None }; period];
    let (mut list, mut leader) = (Vec::<(Slip, Option<usize>)>::new(), 0);
    let mut settle = |phase: &mut Phase| {
        if let Some(slip) = phase.latest.take() {
            list.push((slip, phase.listed));
            phase.listed = Some(list.len() - 1);
        }
        *phase
    };
    for (at, (&symbol, &step)) in letters.symbols.iter().zip(&letters.steps).enumerate() {
        let (source, from) = (settle(&mut phases[leader]), leader);
        let (mut column, mut least) = (step as usize % period, u64::MAX);
        for (offset, phase) in phases.iter_mut().enumerate() {
            let jump = if offset >= from { offset - from } else { offset + period - from };
            if source.cost + prices[jump] < phase.cost {
                *phase = Phase {
                    cost: source.cost + prices[jump],
                    latest: Some(Slip::new(at + 1, shift_of(jump))),
                    ..source
                };
            }
            let slot = tables.at(symbol.into(), key[column]);
            let letter = tables.letters[slot];
            phase.cost +=
                u64::from(ngrams.cost(phase.state, letter).saturating_add(tables.surcharges[slot]).min(dearest));
            phase.state = ngrams.after(phase.state, letter);
            if phase.cost < least {
                (least, leader) = (phase.cost, offset);
            }
            column = if column + 1 == period { 0 } else { column + 1 };
        }
    }
    let last = settle(&mut phases[leader]).listed;
    let mut slips: Vec<Slip> = std::iter::successors(last, |&at| list[at].1).map(|at| list[at].0).collect();
    slips.reverse();
    slips
}
