//! The same plaintext under each other way of advancing the key, where a shorter key may give it.
//!
//! Spaces that fall in step with a key, as groups of five do, make it look one letter longer.

use super::interface::Attack;
use crate::hypothesis::Hypothesis;
use crate::score::Reading;
use crate::search::{Evidence, Readings, pins};

pub(crate) struct Refit;

impl Attack for Refit {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        evidence.layouts.len() > 1 && so_far.best().is_some_and(Reading::can_slip)
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(best) = so_far.best() else { return Vec::new() };
        let (own, scorer) = (best.layout(), evidence.scorer());
        let others = evidence.layouts.iter().filter(|other| {
            other.stepping != own.stepping && other.alphabet == own.alphabet && other.clear == own.clear
        });
        let refit = |layout| {
            let key = (*evidence.periods.start()..=best.key.len())
                .find_map(|period| Hypothesis::new(layout, best.pairing(), period).key_giving(&best.plain))?;
            let hypothesis = Hypothesis::new(layout, best.pairing(), key.len());
            let reading = scorer.read(&hypothesis, layout.grid(), key, so_far.judge());
            pins::hinted(reading, evidence.placings(layout), scorer)
        };
        others.filter_map(refit).collect()
    }
}
