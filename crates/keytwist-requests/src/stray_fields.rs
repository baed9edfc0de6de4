//! Warns of fields in a request's `scheme` that nothing reads. They cannot be refused: a candidate is a scheme too.

use indexmap::IndexMap;
use keytwist::Scheme;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_aux::serde_introspection::serde_introspect;

/// Only a candidate has these. Releases add to its other fields, so in one only a near miss is suspect.
const CANDIDATE_MARKS: [&str; 2] = ["confidence", "plaintext"];
/// `fit-key` answers with a scheme, which may carry these warnings, and may be sent back as it is.
const OWN_FIELD: &str = "warnings";
const MOST_TYPOS: usize = 2;
/// These two keep an answer small whatever the request holds.
const MOST_WARNINGS: usize = 10;
const LONGEST_NAME: usize = 40;

#[derive(Default, Deserialize)]
struct Request {
    scheme: IndexMap<String, IgnoredAny>,
}

pub fn warnings(body: &[u8]) -> Vec<String> {
    let given = serde_json::from_slice::<Request>(body).unwrap_or_default().scheme;
    let known = serde_introspect::<Scheme>();
    let is_candidate = CANDIDATE_MARKS.iter().any(|&mark| given.contains_key(mark));
    let strays = given.keys().filter(|name| *name != OWN_FIELD && !known.contains(&name.as_str()));
    let warning = |name: &String| {
        let name: String = name.chars().take(LONGEST_NAME).collect();
        let ignored = format!("a scheme has no field {name:?}, so it was ignored");
        match near_miss(&name, known) {
            Some(meant) => Some(format!("{ignored}; did you mean {meant:?}?")),
            None => (!is_candidate).then_some(ignored),
        }
    };
    strays.filter_map(warning).take(MOST_WARNINGS).collect()
}

fn near_miss(name: &str, known: &[&'static str]) -> Option<&'static str> {
    let distances = known.iter().map(|&field| (strsim::osa_distance(&name.to_lowercase(), field), field));
    distances.filter(|&(typos, field)| typos <= MOST_TYPOS.min(field.len() / 3)).min().map(|(_, field)| field)
}
