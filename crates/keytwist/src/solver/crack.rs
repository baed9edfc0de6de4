//! `crack`: runs the search, and gathers what it found into a report.

use std::borrow::Cow;

use super::{Solver, advice, candidates};
use crate::message::setting::MODEL;
use crate::monitor::Watch;
use crate::search::Search;
use crate::{Advice, Error, Report, Result, Verdict, Warning, text};

/// The log odds that a user's hints are right, before the text is read.
const TRUST_IN_HINTS: f64 = 4.0;

pub(super) fn crack(solver: &Solver, given: &str, watch: &Watch) -> Result<Report> {
    let text = text::normalise(given);
    let (mut search, body) = solver.search_body(&text, watch).map_err(|error| advice::sharpen(error, &text))?;
    let script = &solver.plan.scripts[search.survey.layouts[0].script];
    if script.views.is_empty() {
        return Err(Error::Alphabet(format!(
            "no language model fits the alphabet {}; list all of its symbols, or name latin, spanish, russian or \
             russian32, or make a {MODEL} for it with `keytwist train`",
            script.alphabet
        )));
    }
    let sample = solver.sample(body.of(&text), 0);
    let is_barred = !script.families.is_empty() && search.survey.screened.is_empty() && !watch.stopped();
    let objection = objection(solver, &search, &text, watch);
    let diagnosis = match &objection {
        Some(objection) => Some(Advice::HintsMislead(objection.key.clone())),
        None => advice::encoding_of(sample).filter(|_| search.confidence() < 0.5),
    };
    if diagnosis.is_none() {
        search.run_quagmires();
    }
    if is_barred && search.confidence() < 0.5 && !watch.stopped() {
        return Err(contradiction(&search, sample));
    }

    let mut candidates = candidates::gather(solver, &search, &text, body);
    let trust = objection.map_or(1.0, |objection| objection.trust);
    candidates.iter_mut().for_each(|candidate| candidate.confidence *= trust);
    let verdict = Verdict::of(candidates.first().map_or(0.0, |best| best.confidence));
    let alphabet = &search.best().map_or(&search.survey.layouts[0], |best| best.layout()).alphabet;
    let mut warnings = text::surprises(body.of(&text), alphabet);
    warnings.extend(body.warnings());
    let best = candidates.first().filter(|_| verdict != Verdict::Unsolved);
    let hints = &solver.plan.hints;
    let notes = [
        (matches!(text, Cow::Owned(_)), Warning::Normalised),
        (best.is_some_and(|best| best.plaintext == text), Warning::AlreadyPlain),
        (
            !hints.words.is_empty()
                && best.is_some_and(|best| !best.scheme.cipher.is_quagmire() && !hints.lists(&best.scheme.key)),
            Warning::KeyNotListed,
        ),
        (watch.stopped(), Warning::Stopped),
    ];
    warnings.extend(notes.into_iter().filter_map(|(is_due, warning)| is_due.then_some(warning)));
    let letters = text::count(body.of(&text), alphabet);
    let advice = if verdict == Verdict::Solved {
        Vec::new()
    } else {
        diagnosis.map_or_else(|| advice::for_unsolved(&search, verdict), |found| vec![found])
    };
    Ok(Report { verdict, letters, warnings, advice, candidates })
}

/// A key that solves the text without the hints, and explains it better than any that meets them.
struct Objection {
    key: String,
    /// The probability that the hints are right even so.
    trust: f64,
}

/// A long enough key can meet any crib and still read most of the text, so the hinted search alone cannot tell.
fn objection(solver: &Solver, hinted: &Search, text: &str, watch: &Watch) -> Option<Objection> {
    let unhinted = solver.unhinted.as_ref().filter(|_| !watch.stopped())?;
    let (search, body) = unhinted.search_body(text, watch).ok()?;
    let best = candidates::gather(unhinted, &search, text, body).into_iter().next()?;
    let is_same = hinted.best().zip(search.best()).is_some_and(|(ours, theirs)| ours.plain == theirs.plain);
    if is_same || Verdict::of(best.confidence) != Verdict::Solved {
        return None;
    }
    let log_odds = hinted.shallow_lead() + TRUST_IN_HINTS - search.shallow_lead();
    (log_odds < 0.0).then(|| Objection { key: best.scheme.key, trust: 1.0 / (1.0 + (-log_odds).exp()) })
}

/// Names the hint, or the two, that no key can meet.
fn contradiction(search: &Search, sample: &str) -> Error {
    let survey = &search.survey;
    let culprits = survey.plan.hints.subsets().into_iter().find(|(_, hints)| !survey.allows(sample, hints));
    let lengths = match (survey.periods.start(), survey.periods.end()) {
        (least, most) if least == most => format!("{least}"),
        (least, most) => format!("{least} to {most}"),
    };
    Error::Contradiction(match culprits {
        Some((names, hints)) if hints.cribs.len() + usize::from(hints.pattern.is_some()) == 2 => {
            format!("{names} contradict each other: no key of {lengths} letters meets both; drop or correct one")
        }
        Some((name, _)) => format!(
            "no key of {lengths} letters meets {name}; check it against the cipher, the alphabet and the period"
        ),
        None => format!("the hints contradict each other: no key of {lengths} letters meets them all; drop one"),
    })
}
