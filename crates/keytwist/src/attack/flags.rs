//! Searches a flag under any key, with the model of flags in place of that of prose.

use super::interface::Attack;
use crate::hypothesis::{Hypothesis, Priority};
use crate::kernel::typed::TypedBeam;
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Readings, screen_cipher};
use crate::sorting::Sorting;

/// The beam that every hypothesis gets, and then the one for the few that it leaves ahead.
const NARROW: usize = 6;
const WIDE: usize = 96;
const LEADERS: usize = 5;
const LONGEST_KEY: usize = 24;
/// How many ways of placing the cribs are tried, and how many keys of a wide beam are scored in full.
const WAYS: usize = 2;
const SCORED: usize = 16;

pub(crate) struct FlagKeys;

impl Attack for FlagKeys {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.is_flag()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let (evidence, budget) = (&*evidence, evidence.budget);
        budget.reach("searching the flag", 0, 1);
        let mut hypotheses = hypotheses(evidence);
        if let Some(leader) = so_far.clear_leader(evidence) {
            hypotheses.retain(|hypothesis| {
                leader.key.len().is_multiple_of(hypothesis.period) || hypothesis.period.is_multiple_of(leader.key.len())
            });
        }
        let narrow = budget.share_out(&hypotheses, usize::MAX, |hypothesis| search(hypothesis, NARROW, evidence));
        let mut found: Vec<Reading> = narrow.into_iter().flatten().flatten().collect();
        found.order_by(|a, b| a.cost.total_cmp(&b.cost));
        // A multiple of the period gives the same reading, and a word may have been found under the period itself.
        let mut leaders: Vec<Hypothesis> = Vec::new();
        for reading in
            so_far.best().into_iter().chain(&found).filter(|reading| reading.key.len() == reading.hypothesis.period)
        {
            if leaders.len() < LEADERS {
                leaders.push(reading.hypothesis.clone());
            }
        }
        let wide = budget.share_out(&leaders, usize::MAX, |hypothesis| search(hypothesis, WIDE, evidence));
        found.extend(wide.into_iter().flatten().flatten());
        let best = found.iter().min_by(|a, b| a.cost.total_cmp(&b.cost));
        let turned = best.map(|best| turned(best, evidence)).unwrap_or_default();
        so_far.reviewed_with(found.into_iter().chain(turned), evidence.scorer())
    }
}

/// The key of `best` in every rotation and every layout. It reads the same body whether or not it begins on the prefix.
fn turned(best: &Reading, evidence: &Evidence) -> Vec<Reading> {
    let mut found = Vec::new();
    for layout in evidence.layouts.iter().filter(|layout| layout.in_plan == best.layout().in_plan) {
        let hypothesis = Hypothesis::new(layout, best.pairing(), best.key.len());
        let mut key = best.key.clone();
        for _ in 0..key.len() {
            key.rotate_left(1);
            found.extend(evidence.read(&hypothesis, key.clone(), Judge::Deep));
        }
    }
    found
}

/// Every common cipher at every period. Flags are alike in all languages, so only the likeliest is taken.
fn hypotheses(evidence: &Evidence) -> Vec<Hypothesis> {
    let (plan, scorer, mut found) = (evidence.plan, evidence.scorer(), Vec::new());
    let periods = *evidence.periods.start()..=LONGEST_KEY.max(*evidence.periods.start()).min(*evidence.periods.end());
    for layout in evidence.layouts.iter().filter(|layout| layout.is_mostly_flags()) {
        let planned = plan.for_layout(layout);
        let ciphers = plan.ciphers(layout, Priority::Common).into_iter();
        for pairing in ciphers.filter_map(|all| all.iter().find(|pairing| planned.is_likeliest(&pairing.language))) {
            for screened in screen_cipher(layout, std::slice::from_ref(pairing), periods.clone(), scorer) {
                let ways = if plan.hints.pins_keys() {
                    screened.pinned(evidence.placings(layout), scorer)
                } else {
                    vec![screened]
                };
                found.extend(ways.into_iter().take(WAYS).map(|way| way.hypothesis));
            }
        }
    }
    found
}

fn search(hypothesis: &Hypothesis, width: usize, evidence: &Evidence) -> Vec<Reading> {
    let (layout, tables) = (&hypothesis.layout, hypothesis.pairing.tables());
    let typist = evidence.plan.common_model.as_ref().and_then(|model| model.flags());
    let Some((typist, passage)) = typist.zip(layout.typed.as_ref()) else { return Vec::new() };
    let tokens = hypothesis.tokens(evidence.budget);
    let allowed = |pin: Option<u8>| tables.all_values().filter(|&value| pin.is_none_or(|pin| pin == value)).collect();
    let beam = TypedBeam {
        typist,
        shape: &passage.shape,
        steps: &layout.letters.steps,
        symbols: &Vec::from_iter(layout.letters.steps.iter().map(|&step| tables.row(tokens[step as usize]))),
        values: &Vec::from_iter(hypothesis.pinned_values().into_iter().map(allowed)),
        width,
        budget: evidence.budget,
    };
    let mut keys = beam.run();
    if width == WIDE {
        beam.polish(&mut keys);
    }
    let scored = keys.into_iter().take(if width == WIDE { SCORED } else { 1 });
    scored.map(|(_, key)| evidence.scorer().read(hypothesis, &tokens, key, Judge::Deep)).collect()
}
