//! Aligns a key with a text and solves for it, by turns.

use std::sync::Arc;

use super::align::align;
use super::probe::probe;
use super::probing::Probing;
use crate::cipher::Slip;
use crate::hypothesis::{Hypothesis, Layout, Pairing};
use crate::score::{Judge, Reading, Scorer};

/// A key that is in step for fewer rows than this between slips, on the whole, has been bent to the text.
const ROWS_IN_STEP: usize = 2;
const TURNS: usize = 3;

/// The readings of `layout`, which has no slips, with any that `key` and its betters call for.
pub(crate) fn with_slips(
    layout: &Layout,
    pairing: &Arc<Pairing>,
    key: &[u8],
    judge: Judge,
    scorer: Scorer,
) -> Vec<Reading> {
    let (mut key, mut readings, budget) = (key.to_vec(), Vec::<Reading>::new(), scorer.budget);
    for _ in 0..TURNS {
        let slips = align(&layout.letters, pairing, &key, judge, budget);
        let is_unmarked = |slip: &&Slip| layout.letters.gap_before(slip.position - 1).is_none();
        let is_bent = ROWS_IN_STEP * key.len() * slips.iter().filter(is_unmarked).count() > layout.len();
        if budget.is_stopped() || is_bent || readings.first().is_some_and(|last| last.layout().slips == slips) {
            break;
        }
        let hypothesis = Hypothesis::new(&Arc::new(layout.slipped(slips, key.len(), budget)), pairing, key.len());
        readings = probe(&hypothesis, Probing { judge, width: 16, mends_seam: true, ..Probing::GLANCE }, scorer);
        readings.retain(|reading| reading.layout().slips.is_empty() || reading.key.len() == key.len());
        key = readings.first().map_or(key, |best| best.key.clone());
    }
    readings
}
