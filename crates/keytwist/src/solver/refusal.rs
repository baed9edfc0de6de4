//! The inputs and hints that get an error and no report. A guess that fails is never one.

use crate::error::{Error, Result};
use crate::hypothesis::{Family, Plan};
use crate::ledger::{Entry, Ledger};
use crate::message::setting::{ALPHABET, KEY_PATTERN, LANGUAGE, MODEL};
use crate::search::Search;
use crate::text::Text;

/// What the input decodes to, or why it does not.
pub(super) struct Input<'a> {
    pub text: &'a str,
    pub no_text: Option<Error>,
}

/// The likeliest entry, if any view could be searched under the hints.
pub(super) fn leader<'l, 'a>(ledger: &'l Ledger<'a>, Input { text, no_text }: Input) -> Result<&'l Entry<'a>> {
    let leader = ledger.leader();
    if let Some(error) = no_text.filter(|error| !leader.is_some_and(|leader| is_ciphertext(leader, error))) {
        return Err(error);
    }
    let unmet = || Error::Contradiction("no reading meets the cribs and the key pattern; drop or correct one".into());
    let unsearched = || if ledger.entries.is_empty() { Error::NotText("binary data".into()) } else { unmet() };
    leader.ok_or_else(|| sharpen(ledger.error.clone().unwrap_or_else(unsearched), text))
}

/// Whether a file that is no text may be a ciphertext, and not a document that was given by mistake.
fn is_ciphertext(leader: &Entry, error: &Error) -> bool {
    let (search, is_nameless) = (&leader.search, matches!(error, Error::NotText(kind) if kind == "binary data"));
    let is_enciphered = search.best().is_some_and(|best| best.is_enciphered());
    leader.plan().options.names_bytes()
        || (is_enciphered && search.confidence() > 0.9)
        || (is_nameless && (is_enciphered || search.confidence() < 0.1))
}

/// Refuses a search of the `leader` that could not have read anything.
pub(super) fn check_search(Entry { search, .. }: &Entry) -> Result<()> {
    let (evidence, plan) = (&search.evidence, search.evidence.plan);
    let planned = plan.for_layout(&evidence.layouts[0]);
    if planned.languages().is_empty() {
        return Err(Error::Alphabet(format!(
            "no language model fits the alphabet {}; list all of its symbols, or name latin, spanish, russian or \
             russian32, or make a {MODEL} for it with `keytwist train`",
            planned.alphabet.described()
        )));
    }
    let is_unmet = plan.hints.pins_keys()
        && plan.hints.key.is_none()
        && !planned.ciphers().is_empty()
        && evidence.screened.is_empty();
    let is_unread = if plan.family() == Family::Letters { search.confidence() < 0.5 } else { search.best().is_none() };
    if is_unmet && is_unread && !evidence.budget.is_stopped() {
        Err(contradiction(search, evidence.text))
    } else {
        Ok(())
    }
}

/// Names the hint, or the two, that no key can meet.
fn contradiction(search: &Search, sample: Text) -> Error {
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

/// Refuses a key pattern with a sign that no key can have, since that was meant for an unknown letter.
pub(super) fn check_wildcards(plan: &Plan) -> Result<()> {
    let is_symbol = |c: char| plan.alphabets.iter().any(|planned| planned.alphabet.find(c).is_some());
    match plan.hints.pattern.iter().flatten().find(|&&c| c != '?' && !c.is_alphanumeric() && !is_symbol(c)) {
        Some(sign) => Err(Error::Contradiction(format!(
            "{KEY_PATTERN} has {sign:?}, which is not in the alphabet; the wildcard is ?, one for each unknown letter"
        ))),
        None => Ok(()),
    }
}

/// Where a text has too few letters because it is in another script, says that instead.
fn sharpen(error: Error, text: &str) -> Error {
    match error {
        Error::NoLetters { alphabet } if text.chars().any(char::is_alphabetic) => Error::Alphabet(format!(
            "the text has no letters of the alphabet {alphabet}; check {LANGUAGE} and {ALPHABET}, \
             or make a model for its script with `keytwist train`"
        )),
        other => other,
    }
}
