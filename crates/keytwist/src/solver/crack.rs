//! `crack`: gathers what the ledger holds into a report.

use super::{advice, likeness};
use crate::advice::Advice;
use crate::ledger::{Answer, Entry, Ledger};
use crate::report::{Report, Verdict};
use crate::text::{self, Alphabet};
use crate::view::Source;
use crate::warning::Warning;

pub(super) fn report<'a>(ledger: &Ledger<'a>, leader: &Entry<'a>, top: usize) -> Report {
    let (answers, budget) = (ledger.answers(top), ledger.case.budget);
    let verdict = Verdict::of(answers.first().map_or(0.0, |best| best.candidate.confidence));
    let layout = leader.search.best().map_or(&leader.search.evidence.layouts[0], |best| best.layout());
    let mut warnings = warnings(leader, &layout.alphabet);
    if let Some(Answer { candidate, warnings: own }) = answers.first() {
        // What a guess would be, if it were right, is no news.
        warnings.extend(
            own.iter().filter(|own| verdict != Verdict::Unsolved || matches!(own, Warning::Unread(_))).cloned(),
        );
        let is_one_further = |given: &str| {
            let [given, found] =
                [given, &candidate.scheme.key].map(|key| layout.alphabet.read_word(key, "key").unwrap_or_default());
            !given.is_empty()
                && given
                    .iter()
                    .map(|&place| (usize::from(place) + 1) % layout.alphabet.len())
                    .eq(found.into_iter().map(usize::from))
        };
        let counts_from_one =
            verdict != Verdict::Unsolved && ledger.case.options().key.as_deref().is_some_and(is_one_further);
        warnings.extend(counts_from_one.then_some(Warning::KeyFromOne));
        let is_unlisted = leader.plan().hints.words.as_ref().is_some_and(|words| {
            words.is_told
                && !layout.alphabet.is_bytes()
                && !candidate.scheme.cipher.is_quagmire()
                && !words.contains(&candidate.scheme.key, budget)
        });
        warnings.extend(
            (is_unlisted && verdict != Verdict::Unsolved && !budget.is_stopped()).then_some(Warning::KeyNotListed),
        );
    }
    warnings.extend(budget.is_stopped().then_some(Warning::Stopped));
    let advice = if verdict == Verdict::Solved { Vec::new() } else { advice::for_unsolved(leader, ledger, verdict) };
    let letters = letters(leader, &layout.alphabet);
    let looks_like = if verdict == Verdict::Solved { Vec::new() } else { likeness::families(leader, ledger) };
    Report {
        verdict,
        letters,
        warnings,
        advice,
        looks_like,
        candidates: answers.into_iter().map(|own| own.candidate).collect(),
    }
}

/// The `report` of a reading that breaks the hints. It is shown, but is not called solved against the user's word.
pub(super) fn against_hints(mut report: Report) -> Report {
    /// The chance that the hints are wrong, and not the reading.
    const HINTS_WRONG: f64 = 0.95;
    report.candidates.truncate(1);
    for best in &mut report.candidates {
        (best.confidence, best.exact) = (best.confidence.min(HINTS_WRONG), best.exact.min(HINTS_WRONG));
        report.advice = vec![Advice::HintsMislead(best.scheme.key.clone())];
        report.verdict = Verdict::of(best.confidence);
    }
    report
}

/// For an input of so many `bytes` that is `what`, and so is not searched.
pub(super) fn foreign(what: &'static str, bytes: usize) -> Report {
    Report {
        verdict: Verdict::Unsolved,
        letters: bytes,
        warnings: Vec::new(),
        advice: vec![Advice::OtherFormat(what)],
        looks_like: Vec::new(),
        candidates: Vec::new(),
    }
}

/// What was assumed or left out to read the view in `alphabet`.
pub(super) fn warnings(Entry { view, search, .. }: &Entry, alphabet: &Alphabet) -> Vec<Warning> {
    let body = view.text().map(|text| search.evidence.text.with(&text[view.body.clone()]));
    let surprises = body.map(|body| text::surprises(body, alphabet)).unwrap_or_default();
    view.warnings.iter().cloned().chain(surprises).chain(view.clear_warnings()).collect()
}

/// How many symbols of `alphabet` the view's body has.
pub(super) fn letters(Entry { view, search, .. }: &Entry, alphabet: &Alphabet) -> usize {
    match view.source {
        Source::Text(text) => text::count(search.evidence.text.with(&text[view.body.clone()]), alphabet),
        Source::Messages { symbols, .. } => text::count(search.evidence.text.with(symbols), alphabet),
        Source::Bytes(_) => view.body.len(),
    }
}
