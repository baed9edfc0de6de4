//! Some words are enciphered, and nothing marks them.
//!
//! The words that are not the language's are enough to find the key, though a few are taken wrongly. The key then
//! tells of each word whether it is clear, by the way through the text that keeps it in step at the least cost.

use std::sync::Arc;

use super::cost::clear;
use super::words::{LEAST_CLEAR, Way, Words};
use crate::attack::interface::Attack;
use crate::cipher::{Schedule, Stretch};
use crate::hypothesis::{Layout, Pairing, Priority, priors};
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Probing, Readings, probe, screen_cipher, with_slips};
use crate::sorting::Sorting;

const LEAST_ENCIPHERED: usize = 20;
/// Keys are sought in the whole and in windows of these lengths, of up to this period, and so many are followed up.
const WINDOWS: [usize; 2] = [45, 80];
const MOST_WINDOWS: usize = 8;
const LONGEST_KEY: usize = 20;
const SEEDS: usize = 5;

pub(crate) struct ByWords;

fn is_in_words(layout: &Layout) -> bool {
    layout.word_ends.is_some()
        && layout.len() > LEAST_ENCIPHERED + 4
        && layout.clear.is_empty()
        && layout.flags.is_empty()
}

fn schedule(way: &Way) -> Schedule {
    if way.restart.is_some() { Schedule::RestartPassage } else { Schedule::Repeating }
}

impl Attack for ByWords {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        let plan = evidence.plan;
        is_in_words(&evidence.layouts[0])
            && plan.only.is_none()
            && (plan.allows_schedule(Schedule::Repeating) || plan.allows_schedule(Schedule::RestartPassage))
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let bases = evidence.layouts.iter().filter(|base| is_in_words(base));
        let mut found = Vec::new();
        for words in bases.filter_map(|base| Words::new(evidence, base)) {
            found.extend(seeds(&words, evidence).iter().flat_map(|seed| follow(&words, seed, evidence)));
        }
        found.retain(|reading| evidence.lead(reading.cost) > 0.0);
        found.order_by(|a, b| a.cost.total_cmp(&b.cost));
        let Some(layout) = found.first().map(|best| best.layout().clone()) else { return Vec::new() };
        found.retain(|reading| reading.layout().clear == layout.clear);
        if !evidence.add_layout(&layout)
            || so_far.best().is_some_and(|best| best.rough < evidence.scorer().reread(&found[0], so_far.judge()).cost)
        {
            return Vec::new();
        }
        let hinted = found.into_iter().filter_map(|reading| evidence.hinted(reading));
        so_far.reviewed_with(hinted, evidence.scorer())
    }
}

/// The keys that best read the words that look enciphered: all of them, under either schedule, or stretches of them.
fn seeds(words: &Words, evidence: &Evidence) -> Vec<Reading> {
    let guess = layout(words, &words.keyless(), evidence);
    if guess.len() < LEAST_ENCIPHERED || (guess.clear.len() as f64) < LEAST_CLEAR * words.base.len() as f64 {
        return Vec::new();
    }
    let periods = |length: usize| *evidence.periods.start()..=LONGEST_KEY.min(length / 4).min(*evidence.periods.end());
    let under_each_period = |window: Layout| {
        let window = Arc::new(window);
        Vec::from_iter(periods(window.len()).map(|period| (window.clone(), period)))
    };
    let (_, in_rows) = guess.scheduled(Schedule::RestartPassage, evidence.text, 0.0);
    let restarted = |period| (Arc::new(in_rows(period).window(0..guess.len(), evidence.budget)), period);
    let whole = under_each_period(guess.window(0..guess.len(), evidence.budget));
    let mut groups = vec![whole, periods(guess.len()).map(restarted).collect()];
    for length in WINDOWS.into_iter().filter(|&length| length < guess.len()) {
        let count = (3 * guess.len() / length).min(MOST_WINDOWS);
        let starts = (0..count).map(|at| at * (guess.len() - length) / (count - 1));
        groups.extend(starts.map(|start| under_each_period(guess.window(start..start + length, evidence.budget))));
    }
    let is_due = |pairing: &&Arc<Pairing>| {
        Arc::ptr_eq(&pairing.language, &words.language)
            && pairing.priority == Priority::Common
            && pairing.rule.repeats()
    };
    let pairings = Vec::from_iter(evidence.plan.for_layout(words.base).ciphers().iter().flatten().filter(is_due));
    let read = |group: &Vec<(Arc<Layout>, usize)>| {
        let mut screened = Vec::new();
        for ((layout, period), pairing) in group.iter().flat_map(|own| pairings.iter().map(move |each| (own, each))) {
            screened.extend(screen_cipher(layout, std::slice::from_ref(pairing), *period..=*period, evidence.scorer()));
        }
        screened.order_by(|a, b| a.cost.total_cmp(&b.cost));
        let probing = Probing { width: 16, kept: 1, ..Probing::GLANCE };
        let found = screened.iter().take(4).flat_map(|entry| probe(&entry.hypothesis, probing, evidence.scorer()));
        found.min_by(|a, b| a.cost.total_cmp(&b.cost))
    };
    let mut seeds =
        Vec::from_iter(evidence.budget.share_out(&groups, usize::MAX, read).into_iter().flatten().flatten());
    seeds.order_by(|a, b| (a.cost - a.layout().noise()).total_cmp(&(b.cost - b.layout().noise())));
    seeds.truncate(SEEDS);
    seeds
}

/// Chooses the words and solves for the key by turns.
fn follow(words: &Words, seed: &Reading, evidence: &Evidence) -> Vec<Reading> {
    let (pairing, mut key, mut readings) = (seed.pairing(), seed.key.clone(), Vec::<Reading>::new());
    for _ in (0..3).take_while(|_| evidence.budget.spend(600 * words.base.len() * seed.key.len())) {
        let cost = |way: &Way| way.cost + priors::schedule(schedule(way));
        let ways = words.ways(pairing, &key).into_iter().filter(|way| evidence.plan.allows_schedule(schedule(way)));
        let Some(way) = ways.min_by(|a, b| cost(a).total_cmp(&cost(b))) else { break };
        let mut layout = layout(words, &way, evidence);
        if let Some(column) = way.restart {
            let restarted =
                layout.scheduled(schedule(&way), evidence.text, priors::schedule(schedule(&way))).1(key.len());
            layout = restarted;
            key.rotate_left(column);
        }
        let is_same = |last: &Reading| last.layout().clear == layout.clear && last.layout().stepping == layout.stepping;
        if layout.clear.is_empty() || layout.len() < LEAST_ENCIPHERED || readings.first().is_some_and(is_same) {
            break;
        }
        readings = with_slips(&layout, pairing, &key, Judge::Deep, evidence.scorer());
        let Some(best) = readings.first() else { break };
        key.clone_from(&best.key);
    }
    readings
}

fn layout(words: &Words, way: &Way, evidence: &Evidence) -> Layout {
    let stretches = Stretch::runs(&way.is_clear);
    let cost = priors::SOME_WORDS + 2.0 * priors::CHANGE_OF_WORDS * stretches.len() as f64;
    words.base.without(clear(words.base, &stretches, None, &words.language), evidence.text, cost)
}
