//! Which languages are worth their large tables. The small n-grams rule the others out.

use super::evidence::Evidence;
use crate::model::Model;
use crate::score::Reading;

/// Chance gives a reading in a wrong language this lead over random letters less than once in fifty texts.
const OWN_LEAD: f64 = 4.0;
/// Beside the likeliest, so many languages stay in play, if they are within this many nats of the best of them.
const MOST_HOPEFUL: usize = 3;
const HOPEFUL: f64 = 6.0;

/// Whether `best` is in the likeliest language, and reads so well that no other needs trying.
pub(crate) fn has_its_language(evidence: &Evidence, best: &Reading) -> bool {
    let planned = evidence.plan.for_layout(best.layout());
    let mut likeliest = planned.languages().iter().filter(|spoken| planned.is_likeliest(spoken));
    evidence.lead(best.cost) > OWN_LEAD && likeliest.any(|own| own.language.model.is(&best.pairing().language.model))
}

/// The languages of the best of some readings that have one judge.
pub(crate) fn hopeful_languages(readings: &[Reading]) -> Vec<Model> {
    let mut ranked: Vec<&Reading> = readings.iter().collect();
    ranked.sort_by(|a, b| a.rough.total_cmp(&b.rough));
    let mut found: Vec<Model> = Vec::new();
    for reading in ranked.iter().take_while(|reading| reading.rough < ranked[0].rough + HOPEFUL) {
        let model = &reading.pairing().language.model;
        if found.len() < MOST_HOPEFUL && !found.iter().any(|known| known.is(model)) {
            found.push(model.clone());
        }
    }
    found
}
