//! Searches the keys of one hypothesis.

use rustc_hash::FxHashSet;

use super::probing::Probing;
use super::readings::cheapest;
use super::streams::Streams;
use super::typed;
use crate::hypothesis::{Content, Hypothesis};
use crate::kernel::beam::{Beam, MOST_BIAS, MOST_ROWS, Patience};
use crate::model::PER_NAT;
use crate::score::{Judge, Reading, Scorer, edges};
use crate::sorting::Sorting;

/// A reading this far ahead of random letters is no accident: only its relatives can beat it.
pub(crate) const NO_ACCIDENT: f64 = 10.0;
/// Scoring the seams between rows seldom saves a key more than this many nats for each row.
const SEAM_SAVING: f64 = 2.0;
/// Over this many rows, the error in that outgrows any margin.
const MANY_SEAMS: usize = 10;
/// With fewer rows than this, a beam may lose the key in its first columns, so a second starts elsewhere.
const FEW_ROWS: usize = 7;
/// With this many rows, a key that has no rival needs no second look at the seam.
const MANY_ROWS: usize = 14;
/// Bounds the letters scored for each beam, for the sake of long keys.
const MOST_SCORED: usize = 200_000;

/// The work of one place in a beam.
pub(crate) fn work(hypothesis: &Hypothesis) -> usize {
    3 * hypothesis.layout.len() + 40 * hypothesis.period
}

/// The best readings, cheapest first.
pub(crate) fn probe(hypothesis: &Hypothesis, probing: Probing, scorer: Scorer) -> Vec<Reading> {
    let mut readings = match &hypothesis.pairing.content {
        Content::Typed(typed) => typed::probe(hypothesis, typed, probing, scorer),
        _ => probe_letters(hypothesis, probing, scorer),
    };
    readings.order_by(|a, b| a.rough.total_cmp(&b.rough).then_with(|| a.key.cmp(&b.key)));
    readings.truncate(probing.kept);
    readings
}

fn probe_letters(hypothesis: &Hypothesis, probing: Probing, scorer: Scorer) -> Vec<Reading> {
    let Hypothesis { layout, pairing, period, .. } = hypothesis;
    let (period, tables, budget) = (*period, pairing.tables(), scorer.budget);
    let (tokens, pins) = (hypothesis.tokens(budget), hypothesis.pinned_values());
    let per_column = if probing.reads_key { 0.0 } else { (tables.values as f64).ln() };
    // What a key costs at least beyond what the beam counts.
    let unseen =
        layout.prior + pairing.prior + period as f64 * per_column - SEAM_SAVING * layout.len().div_ceil(period) as f64;
    // Hints, flags, copies and clear letters change costs that the beam counts.
    let is_counted =
        scorer.plan.hints.is_empty() && layout.flags.is_empty() && layout.copies.is_empty() && layout.clear.is_empty();
    let bound = if is_counted && hypothesis.rows() < MANY_SEAMS { probing.bound } else { f64::MAX };
    let biases = if probing.heeds_breaks && layout.clear.is_empty() && layout.copies.is_empty() {
        biases(hypothesis, &tokens, probing.judge)
    } else {
        Vec::new()
    };
    let fresh = (!layout.copies.is_empty()).then(|| pairing.fresh_tokens(layout, period, budget));
    let beam = Beam {
        tables,
        ngrams: probing.judge.ngrams(&pairing.language.model, budget),
        budget,
        tokens: fresh.as_ref().unwrap_or(&tokens),
        pins: &pins,
        biases: &biases,
        start: if probing.starts_midway && !probing.reads_key { period / 2 } else { 0 },
        width: probing.width,
        most_found: probing.kept.min(MOST_SCORED / layout.len()).max(2),
        patience: probing.patience.filter(|_| is_counted).map(|behind| Patience { behind, per_column }),
        reads_key: probing.reads_key,
    };
    let mut seen = FxHashSet::default();
    let mut scored = |beam: Beam| -> Vec<Reading> {
        let mut streams = probing.reads_words.then(|| Streams::new(hypothesis, beam, probing.heeds_breaks)).flatten();
        let hopeful = beam
            .run(streams.as_mut().map(|streams| streams as _))
            .into_iter()
            .take_while(|&(cost, _)| unseen + f64::from(cost) / PER_NAT < bound);
        let new = hopeful.map(|(_, key)| key).filter(|key| seen.insert(key.clone()));
        new.map(|key| scorer.read(hypothesis, &tokens, key, probing.judge)).collect()
    };
    let mut readings = scored(beam);
    let is_plain = hypothesis.rows() >= MANY_ROWS && readings.len() == 1;
    let is_given_up = beam.patience.is_some() && readings.is_empty();
    if probing.mends_seam && !is_plain && !is_given_up && period >= 3 && !budget.is_stopped() {
        let is_read = |best: &Reading| layout.noise() - best.rough > NO_ACCIDENT && best.garbled() == 0;
        if hypothesis.rows() < FEW_ROWS && !cheapest(&readings).is_some_and(is_read) {
            readings.extend(scored(Beam { start: (beam.start + period / 2) % period, ..beam }));
        }
        // Hold the middle of the best key, so that both sides of the seam are searched in context.
        let held = period / 3..period - period / 3;
        let mut anchored = pins.clone();
        if let Some(best) = cheapest(&readings) {
            held.clone().for_each(|column| anchored[column] = Some(best.key[column % best.key.len()]));
        }
        readings.extend(scored(Beam { start: held.start, pins: &anchored, ..beam }));
    }
    readings
}

/// The costs of the letters' places in their words, summed for each column and key value.
fn biases(hypothesis: &Hypothesis, tokens: &[u16], judge: Judge) -> Vec<i16> {
    let Some(edges) = edges(hypothesis, judge) else { return Vec::new() };
    let (tables, period) = (hypothesis.pairing.tables(), hypothesis.period);
    let mut sums = vec![0.0; period * tables.values];
    for (costs, &step) in edges.zip(&hypothesis.layout.letters.steps).take(MOST_ROWS * period) {
        let letters = &tables.letters[tables.at(tokens[step as usize], 0)..];
        let column = &mut sums[step as usize % period * tables.values..][..tables.values];
        column.iter_mut().zip(letters).for_each(|(sum, &letter)| *sum += costs[usize::from(letter)]);
    }
    sums.into_iter().map(|nats| (nats * PER_NAT).clamp(-MOST_BIAS, MOST_BIAS) as i16).collect()
}
