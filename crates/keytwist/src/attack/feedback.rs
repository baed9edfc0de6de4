//! Autokey under a tableau, such as Porta's, whose tokens are too many to list. They are listed for this text alone.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Schedule, Setup};
use crate::hypothesis::{Pairing, Priority, priors};
use crate::score::Reading;
use crate::search::{Evidence, Readings, USUAL_PERIOD, glance, screen_cipher};

/// Unless it is asked for, it is tried on this many letters or more, in this many rows.
const LEAST_LETTERS: usize = 50;
const LEAST_ROWS: usize = 5;
/// A token is sixteen bits, and each letter may bring its own.
const MOST_STEPS: usize = 20_000;

pub(crate) struct Feedback;

impl Attack for Feedback {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        let plan = evidence.plan;
        plan.schedule == Some(Schedule::PlaintextAutokey)
            || (plan.schedule.is_none() && plan.cipher.is_none() && evidence.letters() >= LEAST_LETTERS)
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        let (plan, scorer, layout) = (evidence.plan, evidence.scorer(), evidence.layouts[0].clone());
        let longest = if plan.schedule.is_some() { USUAL_PERIOD } else { USUAL_PERIOD.min(layout.len() / LEAST_ROWS) };
        let mut found = Vec::new();
        for bare in
            plan.for_layout(&layout).ciphers().iter().filter(|pairings| pairings[0].priority == Priority::Common)
        {
            let setup = Setup { feedback: Some(Schedule::PlaintextAutokey), ..bare[0].setup.clone() };
            let has_letter_key = bare[0].rule.repeats() && bare[0].key_value('1').is_none();
            if !has_letter_key || !setup.needs_text() || layout.grid().len() > MOST_STEPS {
                continue;
            }
            for period in
                evidence.periods.clone().take_while(|&period| period <= longest.max(*evidence.periods.start()))
            {
                let Ok(rule) = setup.rule_for(layout.grid(), period) else { continue };
                let pairing = |bare: &Arc<Pairing>| {
                    let prior = bare.prior + priors::schedule(Schedule::PlaintextAutokey);
                    Arc::new(Pairing::new(
                        setup.clone(),
                        rule.clone(),
                        bare.alphabet.clone(),
                        bare.language.clone(),
                        Priority::Rare,
                        prior,
                    ))
                };
                let pairings: Vec<_> = bare.iter().map(pairing).collect();
                if !plan.allows(&layout, &pairings[0]) || !evidence.budget.spend(400 * layout.len() * pairings.len()) {
                    break;
                }
                // One language tells whether the others are worth their tables.
                let first = screen_cipher(&layout, &pairings[..1], period..=period, scorer);
                if plan.schedule.is_some() || first.iter().any(|entry| evidence.lead(entry.cost) > -10.0) {
                    found.extend(screen_cipher(&layout, &pairings, period..=period, scorer));
                }
            }
        }
        if evidence.keep_rare(found) { glance(evidence) } else { Vec::new() }
    }
}
