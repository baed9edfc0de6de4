//! `crack`: runs the search, and gathers what it found into a report.

use std::borrow::Cow;

use super::advice;
use super::candidates::gather;
use super::hinted::{self, Objection};
use super::searcher::{Searched, Searcher};
use crate::advice::Advice;
use crate::error::{Error, Result};
use crate::message::setting::MODEL;
use crate::report::{Candidate, Report, Verdict};
use crate::text::{self, Text};
use crate::warning::Warning;

pub(crate) struct Cracked {
    pub report: Report,
    /// Whether the best reading is better read from its end.
    pub looks_backwards: bool,
}

pub(crate) fn crack(searcher: &Searcher, unhinted: Option<&Searcher>, given: Text) -> Result<Cracked> {
    advice::check_wildcards(&searcher.plan)?;
    let normalised = text::normalise(given);
    let (text, is_normalised) = (given.with(&normalised), matches!(normalised, Cow::Owned(_)));
    let Some(unhinted) = unhinted else { return finish(searcher, search(searcher, text)?, None, text, is_normalised) };

    // Placing hints is slow, so they are first held against the answer that needs none.
    let mut bare = search(unhinted, text)?;
    if let Some(candidates) = hinted::confirmed(searcher, &mut bare, text) {
        return Ok(Cracked { report: report(&bare, candidates, None, text, is_normalised), looks_backwards: false });
    }
    let searched = search(searcher, text)?;
    if text.budget().is_stopped() && searched.search.confidence() < bare.search.confidence() {
        return finish(unhinted, bare, None, text, is_normalised);
    }
    let as_far = Searcher { sample_letters: searcher.sample_letters, ..unhinted.clone() };
    let bare = if bare.is_sampled { search(&as_far, text)? } else { bare };
    let objection = hinted::objection(&searched.search, unhinted, &bare, text);
    finish(searcher, searched, objection, text, is_normalised)
}

fn search<'a>(searcher: &'a Searcher, text: Text<'a>) -> Result<Searched<'a>> {
    let searched = searcher.search(text).map_err(|error| advice::sharpen(error, &text))?;
    let planned = searched.search.evidence.plan.for_layout(&searched.search.evidence.layouts[0]);
    if planned.languages().is_empty() {
        return Err(Error::Alphabet(format!(
            "no language model fits the alphabet {}; list all of its symbols, or name latin, spanish, russian or \
             russian32, or make a {MODEL} for it with `keytwist train`",
            planned.alphabet.described()
        )));
    }
    Ok(searched)
}

/// Goes on to the last resorts, unless it is plain what is amiss, and reports.
fn finish(
    searcher: &Searcher,
    mut searched: Searched,
    objection: Option<Objection>,
    text: Text,
    is_normalised: bool,
) -> Result<Cracked> {
    let sample = searcher.sample(searched.body.of(text), 0);
    let search = &mut searched.search;
    let has_ciphers = !search.evidence.plan.for_layout(&search.evidence.layouts[0]).ciphers().is_empty();
    let is_barred = has_ciphers && searcher.plan.hints.pins_keys() && search.evidence.screened.is_empty();
    let diagnosis = match (&objection, searched.outside) {
        (Some(objection), _) => Some(Advice::HintsMislead(objection.key.clone())),
        _ if search.confidence() >= 0.5 => None,
        (None, Some(outside)) => Some(Advice::OtherPeriod(outside.period)),
        (None, None) => advice::encoding_of(&sample),
    };
    let looks_backwards = searched.looks_backwards;
    if diagnosis.is_none() && !looks_backwards {
        search.run_last_resorts();
    }
    if is_barred && search.confidence() < 0.5 && !text.budget().is_stopped() {
        return Err(hinted::contradiction(search, sample));
    }
    let mut candidates = gather(searcher, &searched, text);
    let trust = objection.map_or(1.0, |objection| objection.trust);
    for candidate in &mut candidates {
        candidate.confidence *= trust;
        candidate.exact *= trust;
    }
    Ok(Cracked { report: report(&searched, candidates, diagnosis, text, is_normalised), looks_backwards })
}

fn report(
    searched: &Searched,
    candidates: Vec<Candidate>,
    diagnosis: Option<Advice>,
    text: Text,
    is_normalised: bool,
) -> Report {
    let (search, body, budget) = (&searched.search, searched.body.of(text), text.budget());
    let verdict = Verdict::of(candidates.first().map_or(0.0, |best| best.confidence));
    let alphabet = &search.best().map_or(&search.evidence.layouts[0], |best| best.layout()).alphabet;
    let letters = text::count(body, alphabet);
    let best = candidates.first().filter(|_| verdict != Verdict::Unsolved);
    let is_unlisted = best.zip(search.evidence.plan.hints.words.as_ref()).is_some_and(|(best, words)| {
        !best.scheme.cipher.is_quagmire() && !words.contains(&best.scheme.key, budget) && !budget.is_stopped()
    });
    let mut warnings = text::surprises(body, alphabet);
    warnings.extend(searched.body.warnings());
    warnings.extend(is_normalised.then_some(Warning::Normalised));
    warnings.extend(best.filter(|best| best.plaintext == *text).map(|_| Warning::AlreadyPlain));
    warnings.extend(is_unlisted.then_some(Warning::KeyNotListed));
    warnings.extend(budget.is_stopped().then_some(Warning::Stopped));
    let advice = match diagnosis {
        _ if verdict == Verdict::Solved => Vec::new(),
        Some(found) => vec![found],
        None => advice::for_unsolved(search, verdict),
    };
    Report { verdict, letters, warnings, advice, candidates }
}
