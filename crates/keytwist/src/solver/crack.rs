//! `crack`: runs the search, and gathers what it found into a report.

use std::borrow::Cow;

use super::{Solver, advice, candidates};
use crate::monitor::Watch;
use crate::search::Search;
use crate::{Advice, Error, Report, Result, Verdict, Warning, text};

pub(super) fn crack(solver: &Solver, given: &str, watch: &Watch) -> Result<Report> {
    let text = text::normalise(given);
    let (mut search, body) = solver.search_body(&text, watch).map_err(|error| advice::sharpen(error, &text))?;
    let script = &solver.plan.scripts[search.survey.layouts[0].script];
    if script.views.is_empty() {
        return Err(Error::Alphabet(format!(
            "no language model fits the alphabet {}; make one with `keytwist train`, and give it as --model",
            script.alphabet
        )));
    }
    let sample = solver.sample(body.of(&text), 0);
    if !script.families.is_empty() && search.survey.screened.is_empty() && !watch.stopped() {
        return Err(contradiction(&search, sample));
    }
    let diagnosis = if search.confidence() < 0.5 {
        advice::encoding_of(sample).or_else(|| misled(solver, &text, watch))
    } else {
        None
    };
    if diagnosis.is_none() {
        search.run_quagmires();
    }

    let candidates = candidates::gather(solver, &search, &text, body);
    let verdict = Verdict::of(candidates.first().map_or(0.0, |best| best.confidence));
    let alphabet = &search.best().map_or(&search.survey.layouts[0], |best| best.layout()).alphabet;
    let mut warnings = text::surprises(body.of(&text), alphabet);
    let best = candidates.first().filter(|_| verdict != Verdict::Unsolved);
    let hints = &solver.plan.hints;
    let notes = [
        (matches!(text, Cow::Owned(_)), Warning::Normalised),
        (body.clear_lines > 0, Warning::ClearLines(body.clear_lines)),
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

/// Whether it is the hints that stand in the way.
fn misled(solver: &Solver, text: &str, watch: &Watch) -> Option<Advice> {
    let unhinted = solver.unhinted.as_ref()?.build().ok()?;
    let (search, body) = unhinted.search_body(text, watch).ok()?;
    let best = candidates::gather(&unhinted, &search, text, body).into_iter().next()?;
    (Verdict::of(best.confidence) == Verdict::Solved).then_some(Advice::HintsMislead(best.scheme.key))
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
