//! The same plaintext under each other way of advancing the key, where a shorter key may give it.
//!
//! Spaces that fall in step with a key, as groups of five do, make it look one letter longer.

use crate::attack::interface::Attack;
use crate::hypothesis::Hypothesis;
use crate::score::Reading;
use crate::search::{Evidence, Readings};

pub(crate) struct Refit;

impl Attack for Refit {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let has_short_key = |best: &Reading| {
            let pairing = best.pairing();
            best.can_slip() || (pairing.holds_letters() && !pairing.rule.repeats() && best.rows() > 1)
        };
        evidence.layouts.len() > 1
            && so_far.best().is_some_and(|best| has_short_key(best) && best.layout().runs_through())
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(best) = so_far.best() else { return Vec::new() };
        let own = best.layout();
        let others = evidence.layouts.iter().filter(|other| {
            other.stepping != own.stepping
                && other.alphabet == own.alphabet
                && other.clear == own.clear
                && evidence.plan.allows(other, best.pairing())
        });
        let refit = |layout| {
            let key = (*evidence.periods.start()..=best.key.len())
                .find_map(|period| Hypothesis::new(layout, best.pairing(), period).key_giving(&best.plain))?;
            evidence.read(&Hypothesis::new(layout, best.pairing(), key.len()), key, so_far.judge())
        };
        others.filter_map(refit).collect()
    }
}
