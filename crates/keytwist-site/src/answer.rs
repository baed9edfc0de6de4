//! Answers a request with the models that can be had, and says what it did without.

use std::ops::ControlFlow;

use keytwist_requests::{Fault, Goal, QUICK_ROUTES, Search, Wording, with_field, with_warnings};
use serde_json::json;

use crate::host;
use crate::languages::Languages;

/// The answer as JSON, or an `error`, with `can_retry` if a download is to blame.
pub fn to(route: &str, body: &[u8], languages: &mut Languages) -> String {
    let outcome = languages.forget_losses().map_err(Fault::from).and_then(|()| dispatch(route, body, languages));
    let lost = languages.lost();
    match outcome.and_then(|json| with_losses(json, languages)) {
        Ok(json) if !languages.are_all_lost() => json,
        Err(fault) if lost.is_empty() => json!({ "error": fault.message(Wording::Parts) }).to_string(),
        _ => {
            let error = format!("{} could not be downloaded; check the connection, and try again", in_words(&lost));
            json!({ "error": error, "can_retry": true }).to_string()
        }
    }
}

fn dispatch(route: &str, body: &[u8], languages: &Languages) -> Result<String, Fault> {
    if let Some(&(_, goal)) = Goal::ROUTES.iter().find(|(name, _)| *name == route) {
        return search(&Search::parse(goal, body)?, languages);
    }
    languages.install();
    match QUICK_ROUTES.iter().find(|(name, _)| *name == route) {
        Some((_, quick)) => quick(body, Wording::Parts),
        None if route == "about" => Ok(keytwist_requests::about().to_string()),
        None => Err(Fault::Malformed(format!("there is no route {route:?}"))),
    }
}

/// A search that loses a model which it had counted on has weighed nonsense, so it starts again without.
fn search(search: &Search, languages: &Languages) -> Result<String, Fault> {
    loop {
        languages.install();
        let upsets_before = languages.upsets();
        let is_spoilt = || languages.upsets() > upsets_before;
        let outcome = search.run(Wording::Parts, &|progress| {
            host::progress(progress);
            if is_spoilt() || host::is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if !is_spoilt() || languages.are_all_lost() || host::is_cancelled() {
            return outcome;
        }
    }
}

fn with_losses(json: String, languages: &Languages) -> Result<String, Fault> {
    let (lost, weakened) = (languages.lost(), languages.weakened());
    let mut warnings = Vec::new();
    if !lost.is_empty() {
        let verb = if lost.len() == 1 { "was" } else { "were" };
        warnings.push(format!("{} could not be downloaded, and {verb} left out", in_words(&lost)));
    }
    if !weakened.is_empty() {
        let names = in_words(&weakened);
        warnings.push(format!("some of what keytwist knows of {names} could not be downloaded, and was left out"));
    }
    if warnings.is_empty() {
        return Ok(json);
    }
    Ok(with_field(&with_warnings(json, warnings)?, "left_out", &[lost, weakened].concat())?)
}

/// As in "German, French and Dutch".
fn in_words(codes: &[&str]) -> String {
    let names: Vec<&str> = codes.iter().map(|&code| keytwist::language_name(code).unwrap_or(code)).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
