//! Weighs cribs and a key pattern against what the text says without them.

use super::attacks::Search;
use super::candidates::gather;
use super::searcher::{Searched, Searcher};
use crate::error::Error;
use crate::hypothesis::{Hints, priors};
use crate::report::{Candidate, Verdict};
use crate::search::pins;
use crate::text::{self, Alphabet, Text};

/// The candidates of a search that had no hints, if it solved the text and its answer meets those of `hinted`.
pub(super) fn confirmed(hinted: &Searcher, bare: &mut Searched, text: Text) -> Option<Vec<Candidate>> {
    let hints = &hinted.plan.hints;
    let mut candidates = gather(hinted, bare, text);
    let (best, layout) = (candidates.first()?, bare.search.best()?.layout().clone());
    let is_met = |candidate: &Candidate| {
        meets(hints, candidate, bare.body.of(text.with(&candidate.plaintext)), &layout.alphabet)
    };
    if Verdict::of(best.confidence) != Verdict::Solved || !is_met(best) {
        return None;
    }
    if best.doubtful.is_empty() || bare.is_sampled {
        candidates.retain(is_met);
    } else {
        // The hints may rule out the rivals that put key letters in doubt.
        let placings = hints.placings(bare.body.of(text), &layout).ok()?;
        bare.search.readings.retain(|reading| {
            reading.layout().alphabet == layout.alphabet
                && reading.layout().clear == layout.clear
                && hints.pattern_length().is_none_or(|length| length == reading.key.len())
                && pins::met_by(hints, &placings, reading).is_some()
        });
        candidates = gather(hinted, bare, text);
    }
    candidates.iter_mut().for_each(|candidate| candidate.equivalents.retain(|other| hints.allows_key(&other.key)));
    (!candidates.is_empty()).then_some(candidates)
}

fn meets(hints: &Hints, candidate: &Candidate, plaintext: Text, alphabet: &Alphabet) -> bool {
    let plain = text::symbols(plaintext, alphabet);
    hints.allows_key(&candidate.scheme.key) && hints.cribs.iter().all(|crib| crib.is_in(&plain, alphabet))
}

/// A key that solves the text without the hints, and explains it better than any that meets them.
pub(super) struct Objection {
    pub key: String,
    /// The probability that the hints are right even so.
    pub trust: f64,
}

/// A long enough key can meet any crib and still read most of the text, so the hinted search alone cannot tell.
/// `bare` must have read the same letters, so that the costs can be compared.
pub(super) fn objection(hinted: &Search, unhinted: &Searcher, bare: &Searched, text: Text) -> Option<Objection> {
    let best = gather(unhinted, bare, text).into_iter().next()?;
    let is_same = hinted.best().zip(bare.search.best()).is_some_and(|(ours, theirs)| ours.plain == theirs.plain);
    if is_same || Verdict::of(best.confidence) != Verdict::Solved {
        return None;
    }
    let log_odds = hinted.shallow_lead() + priors::WRONG_HINT - bare.search.shallow_lead();
    (log_odds < 0.0).then(|| Objection { key: best.scheme.key, trust: 1.0 / (1.0 + (-log_odds).exp()) })
}

/// Names the hint, or the two, that no key can meet.
pub(super) fn contradiction(search: &Search, sample: Text) -> Error {
    let evidence = &search.evidence;
    let culprits = evidence.plan.hints.subsets().into_iter().find(|hints| !evidence.allows(sample, hints));
    let lengths = match (evidence.periods.start(), evidence.periods.end()) {
        (least, most) if least == most => format!("{least}"),
        (least, most) => format!("{least} to {most}"),
    };
    Error::Contradiction(match culprits.map(|hints| hints.names()).unwrap_or_default().as_slice() {
        [one, other] => format!(
            "{one} and {other} contradict each other: no key of {lengths} letters meets both; drop or correct one"
        ),
        [name] => format!(
            "no key of {lengths} letters meets {name}; check it against the cipher, the alphabet and the period"
        ),
        _ => format!("the hints contradict each other: no key of {lengths} letters meets them all; drop one"),
    })
}
