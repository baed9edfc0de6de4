//! Which languages are worth their large tables. The small n-grams rule the others out.

use rustc_hash::FxHashSet;

use super::evidence::Evidence;
use super::probe::{probe, work};
use super::probing::Probing;
use super::readings::Readings;
use crate::hypothesis::{Hypothesis, Priority};
use crate::model::Model;
use crate::score::{Judge, Reading};
use crate::sorting::Sorting;

/// Chance gives a reading in a wrong language this lead over random letters less than once in fifty texts.
const OWN_LEAD: f64 = 4.0;
/// Beside the likeliest, so many languages stay in play, if they are within this many nats of the best of them.
const MOST_HOPEFUL: usize = 3;
const HOPEFUL: f64 = 6.0;
/// On a tiny text a race of words has chosen those already, and the beam adds this many. Each takes some 6 MB.
const MOST_ADDED: usize = 1;
/// The beam with which the less likely languages are heard.
const HEARING: Probing = Probing { width: 12, kept: 1, patience: Some(20.0), ..Probing::GLANCE };
/// So many hypotheses speak for them at most, with so many letters in all.
const MOST_HEARD: usize = 1_000;
const HEARD_LETTERS: usize = 60_000;

/// Whether `best` is in the likeliest language, and reads so well that no other needs trying.
pub(crate) fn has_its_language(evidence: &Evidence, best: &Reading) -> bool {
    evidence.lead(best.cost) > OWN_LEAD && evidence.is_likeliest(&best.pairing().language)
}

/// Drops the hypotheses in languages that a narrow beam speaks against. Returns how many languages are left.
pub(crate) fn keep_hopeful_languages(
    hypotheses: &mut Vec<Hypothesis>,
    evidence: &Evidence,
    so_far: &Readings,
) -> usize {
    let is_known = evidence.is_flag() || so_far.best().is_some_and(|best| has_its_language(evidence, best));
    let is_heard = |own: &&Hypothesis| {
        !is_known && !evidence.is_likeliest(&own.pairing.language) && own.pairing.priority != Priority::Mirror
    };
    let heard =
        Vec::from_iter(hypotheses.iter().filter(is_heard).take(MOST_HEARD.min(HEARD_LETTERS / evidence.letters())));
    let work = heard.iter().map(|hypothesis| work(hypothesis) * HEARING.width).sum();
    let found = evidence.budget.share_out(&heard, work, |hypothesis| probe(hypothesis, HEARING, evidence.scorer()));
    let heard = Vec::from_iter(found.into_iter().flatten().flatten());
    let mut hopeful = hopeful_languages(&heard, so_far.best(), evidence);
    hopeful.truncate(if evidence.is_tiny() { MOST_ADDED } else { MOST_HOPEFUL });
    let beats_chance = |best: &&Reading| best.judge > Judge::Shallow || evidence.lead(best.cost) > 0.0;
    hopeful.extend(so_far.best().filter(beats_chance).map(|best| best.pairing().language.model.clone()));
    hypotheses.retain(|own| {
        evidence.is_likeliest(&own.pairing.language)
            || hopeful.iter().any(|model| model.is(&own.pairing.language.model))
    });
    FxHashSet::from_iter(hypotheses.iter().map(|own| own.pairing.language.model.name())).len()
}

/// Those of some shallow `readings` that are in hopeful languages, read again with the deep n-grams.
pub(crate) fn in_hopeful_languages(
    readings: Vec<Reading>,
    rival: Option<&Reading>,
    evidence: &Evidence,
) -> Vec<Reading> {
    let hopeful = hopeful_languages(&readings, rival, evidence);
    let is_hopeful = |reading: &&Reading| hopeful.iter().any(|model| model.is(&reading.pairing().language.model));
    readings.iter().filter(is_hopeful).map(|reading| evidence.scorer().reread(reading, Judge::Deep)).collect()
}

/// The languages of the best of some shallow `readings`, unless `rival` is far ahead of them on their own scale.
fn hopeful_languages(readings: &[Reading], rival: Option<&Reading>, evidence: &Evidence) -> Vec<Model> {
    let mut ranked: Vec<&Reading> = readings.iter().collect();
    ranked.order_by(|a, b| a.rough.total_cmp(&b.rough));
    let Some(first) = ranked.first() else { return Vec::new() };
    let to_beat = rival.map_or(f64::MAX, |rival| evidence.scorer().reread(rival, Judge::Shallow).rough);
    let limit = first.rough.min(to_beat) + HOPEFUL;
    let mut found: Vec<Model> = Vec::new();
    for reading in ranked.iter().take_while(|reading| reading.rough < limit) {
        let model = &reading.pairing().language.model;
        if found.len() < MOST_HOPEFUL && !found.iter().any(|known| known.is(model)) {
            found.push(model.clone());
        }
    }
    found
}
