//! Keys that need no search: the one that the user gave, and those that a crib implies.

use std::sync::Arc;

use super::interface::Attack;
use crate::hypothesis::{Family, Hypothesis, Layout, Pairing, Placings, Priority};
use crate::score::{Judge, Reading, gain_after_crib};
use crate::search::{Evidence, Readings};
use crate::sorting::Sorting;

/// Keys are compared on so many letters, and so many are then scored in full.
const OPENING: usize = 120;
const SCORED: usize = 24;

/// The user's key, in every spelling and under every cipher.
pub(crate) struct GivenKey;

impl Attack for GivenKey {
    fn serves(&self, _: Family) -> bool {
        true
    }

    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.plan.hints.key.is_some()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let (plan, mut trials) = (evidence.plan, Vec::new());
        let Some(known) = &plan.hints.key else { return Vec::new() };
        for layout in &evidence.layouts {
            let ciphers = plan.for_layout(layout).ciphers().iter().filter(|own| plan.allows(layout, &own[0]));
            for pairings in ciphers.take_while(|own| evidence.budget.spend(200 * OPENING * own.len())) {
                let spellings = known.spellings(&pairings[0]).into_iter();
                for (key, spelled) in
                    spellings.filter(|(key, _)| !plan.caps_periods || plan.periods.contains(&key.len()))
                {
                    let tokens = pairings[0].tokens(layout, key.len(), evidence.budget);
                    let opening = Vec::from_iter(pairings[0].tables().decipher(&tokens, &key).take(OPENING));
                    for pairing in pairings {
                        let cost = spelled + layout.prior + pairing.prior + opening_cost(layout, pairing, &opening);
                        trials.push((cost, Hypothesis::new(layout, pairing, key.len()), key.clone()));
                    }
                }
            }
        }
        trials.order_by(|a, b| a.0.total_cmp(&b.0));
        let has_letters = plan.family() == Family::Letters;
        trials.truncate(if has_letters && !evidence.is_flag() { SCORED } else { trials.len() });
        let is_short = has_letters && evidence.letters() <= OPENING;
        let judge = if is_short { Judge::Deep } else { so_far.judge() };
        let is_due = |own: &Hypothesis| !evidence.is_flag() || evidence.is_likeliest(&own.pairing.language);
        let due = trials.into_iter().filter(|(_, own, _)| is_due(own)).take_while(|_| !evidence.budget.is_stopped());
        let found = Vec::from_iter(due.filter_map(|(_, hypothesis, key)| evidence.read(&hypothesis, key, judge)));
        if is_short { so_far.reviewed_with(found, evidence.scorer()) } else { found }
    }
}

/// Enough to tell which readings of letters are worth scoring.
fn opening_cost(layout: &Layout, pairing: &Pairing, opening: &[u8]) -> f64 {
    let language = &pairing.language;
    let own = || language.model.shallow().nats(language.spell(opening)) + language.surcharge(opening);
    if pairing.holds_letters() { own() - layout.notes_cost } else { 0.0 }
}

/// The shortest key that puts the longest crib at each of its places. Where the crib is longer than that key, or what
/// follows it goes on as text, that is evidence whatever stands around it.
pub(crate) struct ImpliedKeys;

impl Attack for ImpliedKeys {
    fn serves(&self, family: Family) -> bool {
        matches!(family, Family::Letters | Family::Typed)
    }

    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        !evidence.plan.hints.cribs.is_empty() && evidence.plan.hints.key.is_none()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let mut trials = Vec::new();
        for layout in &evidence.layouts {
            let Some(crib) = evidence.placings(layout).iter().max_by_key(|crib| crib.symbols.len()) else { continue };
            let ciphers =
                evidence.plan.ciphers(layout, Priority::Common).into_iter().filter(|own| own[0].rule.repeats());
            // Those of typed text are the likeliest prose, and flags.
            for pairing in ciphers.flat_map(|own| likeliest(own, evidence)) {
                let starts = crib
                    .starts
                    .iter()
                    .take_while(|_| evidence.budget.spend(20 * crib.symbols.len().min(OPENING) + 2_000));
                trials.extend(starts.filter_map(|&start| implied(layout, pairing, crib, start, evidence)));
            }
        }
        trials.order_by(|a, b| b.0.total_cmp(&a.0));
        let read = |(_, hypothesis, key): (f64, Hypothesis, Vec<u8>)| evidence.read(&hypothesis, key, so_far.judge());
        trials.into_iter().take(SCORED).filter_map(read).collect()
    }
}

fn likeliest<'p>(pairings: &'p [Arc<Pairing>], evidence: &Evidence) -> impl Iterator<Item = &'p Arc<Pairing>> {
    let is_likely = |own: &&Arc<Pairing>| !own.holds_letters() || evidence.is_likeliest(&own.language);
    pairings.iter().filter(is_likely).take(2)
}

/// The key, and by how many nats the crib at `start` speaks for it.
fn implied(
    layout: &Arc<Layout>,
    pairing: &Arc<Pairing>,
    crib: &Placings,
    start: usize,
    evidence: &Evidence,
) -> Option<(f64, Hypothesis, Vec<u8>)> {
    let (letters, tables, length) = (&layout.letters, pairing.tables(), crib.symbols.len());
    let value = |at: usize| tables.value_giving(letters.symbols[start + at].into(), crib.symbols[at]);
    let steps = letters.steps.get(start..start + length).filter(|steps| !steps.is_empty())?;
    let key_of = |period: usize| {
        let mut key = vec![None; period];
        for (at, &step) in steps.iter().enumerate() {
            (*key[step as usize % period].get_or_insert(value(at)?) == value(at)?).then_some(())?;
        }
        key.into_iter().collect::<Option<Vec<u8>>>()
    };
    let is_allowed = |period: &usize| !evidence.plan.caps_periods || evidence.plan.periods.contains(period);
    // A long crib with no place of its own would take too long to try under keys as long as it is.
    let longest = if crib.starts.len() > 1 { length.min(OPENING / 4) } else { length };
    let key = (*evidence.plan.periods.start()..=longest).filter(is_allowed).find_map(key_of)?;
    let plain = (start..letters.symbols.len().min(start + length + OPENING))
        .map(|at| tables.row(letters.symbols[at].into())[usize::from(key[letters.steps[at] as usize % key.len()])]);
    let surplus = length as f64 * (pairing.size() as f64).ln() - pairing.random_key(key.len());
    let gain = surplus + gain_after_crib(pairing, &Vec::from_iter(plain), length) - pairing.prior;
    Some((gain, Hypothesis::new(layout, pairing, key.len()), key))
}
