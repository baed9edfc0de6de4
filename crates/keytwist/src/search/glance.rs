//! A narrow beam on the hypotheses that screen best, and whether that settles a text.

use super::evidence::Evidence;
use super::probe::{probe, work};
use super::probing::{Probing, THICK_ROWS};
use super::readings::Readings;
use crate::cipher::Schedule;
use crate::hypothesis::Hypothesis;
use crate::score::{Judge, Reading};

/// A glance tries this many hypotheses at most, within this many nats of the best.
const GLANCED: usize = 16;
const MARGIN: f64 = 12.0;
/// All but the first are given up once they are this many nats behind random letters.
const PATIENCE: f64 = 15.0;
/// It settles a text only where each key letter has this many letters, and the reading this lead and this share.
const LEAST_ROWS: usize = 7;
const LEAST_LEAD: f64 = 60.0;
const SURE: f64 = 0.995;
/// Names may bring the ceiling of a right reading down to this.
const MOSTLY_LEGIBLE: f64 = 0.9;
/// With this many rows, the first column is right even without the letters before it.
const SEAMLESS_ROWS: usize = 24;

/// The readings of the hypotheses that screen best.
pub(crate) fn glance(evidence: &Evidence) -> Vec<Reading> {
    let Some((best, others)) = evidence.screened.split_first() else { return Vec::new() };
    let close = others.iter().take(GLANCED - 1).take_while(|entry| entry.cost < best.cost + MARGIN);
    let thick = close.map(|entry| &entry.hypothesis).filter(|hypothesis| hypothesis.rows() >= LEAST_ROWS);
    let chosen: Vec<&Hypothesis> = std::iter::once(&best.hypothesis).chain(thick).collect();
    let look = |hypothesis: &&Hypothesis| {
        let mends_seam = (LEAST_ROWS..SEAMLESS_ROWS).contains(&hypothesis.rows());
        let patience = (!std::ptr::eq(*hypothesis, &best.hypothesis)).then_some(PATIENCE);
        probe(hypothesis, Probing { mends_seam, patience, ..Probing::GLANCE }, evidence.scorer())
    };
    let work = chosen.iter().map(|hypothesis| work(hypothesis) * Probing::GLANCE.width).sum();
    let mut found = evidence.budget.share_out(&chosen, work, look);
    // The first is always read, so that a search that is stopped has a guess.
    found[0].get_or_insert_with(|| look(&chosen[0]));
    found.into_iter().flatten().flatten().collect()
}

/// Whether the best reading is so plain to see that deeper models could not change it.
pub(crate) fn is_settled(evidence: &Evidence, so_far: &Readings) -> bool {
    is_unrivalled(evidence, so_far, LEAST_ROWS, SURE)
}

/// Whether no wider beam could change its key, though a stretch of it reads badly, as names do.
pub(crate) fn has_its_key(evidence: &Evidence, so_far: &Readings) -> bool {
    is_unrivalled(evidence, so_far, THICK_ROWS, MOSTLY_LEGIBLE)
}

fn is_unrivalled(evidence: &Evidence, so_far: &Readings, least_rows: usize, least_ceiling: f64) -> bool {
    let standings = so_far.standings(evidence, 1);
    standings.contenders.first().is_some_and(|best| {
        let reading = best.reading;
        // The primer of a ciphertext autokey touches only the first row, however many there are.
        let has_rows = reading.pairing().setup.feedback != Some(Schedule::CiphertextAutokey);
        has_rows
            && reading.judge == Judge::Shallow
            && !reading.layout().is_mostly_flags()
            && reading.rows() >= least_rows
            && evidence.lead(reading.cost) > LEAST_LEAD
            && reading.ceiling() > least_ceiling
            && standings.share(best) > SURE
    })
}
