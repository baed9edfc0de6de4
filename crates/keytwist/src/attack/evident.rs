//! A glance at the one period that letters repeat at, which spares most texts the screening of all the others.

use std::sync::Arc;

use super::interface::Attack;
use crate::hypothesis::Layout;
use crate::period::compared_periods;
use crate::score::Reading;
use crate::search::{Evidence, Readings, USUAL_PERIOD, glance};

/// It needs this many letters, and compares this many at distances of up to so many keys.
const LEAST_LETTERS: usize = 120;
const COMPARED: usize = 600;
const MULTIPLES: usize = 4;
/// About three standard deviations, on the scale of [`compared_periods`].
const EVIDENT: f64 = 0.55;

pub(crate) struct EvidentPeriod;

impl Attack for EvidentPeriod {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.letters() >= LEAST_LETTERS && !evidence.has_screened() && !evidence.plan.hints.pins_keys()
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        let longest = USUAL_PERIOD.min(*evidence.periods.end());
        let likeliest = |layout: &Arc<Layout>| {
            let strip = layout.strip();
            compared_periods(&strip[..strip.len().min(COMPARED)], longest, MULTIPLES, evidence.budget).first().copied()
        };
        let best = evidence.layouts.iter().filter_map(likeliest).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, period)) = best.filter(|&(lead, _)| lead > EVIDENT) else { return Vec::new() };
        // The key may repeat within that period, or only nearly repeat at it.
        let is_related = |own: &usize| own.is_multiple_of(period) || period.is_multiple_of(*own);
        evidence.screen_ahead(&Vec::from_iter((*evidence.periods.start()..=longest).filter(is_related)));
        glance(evidence)
    }
}
