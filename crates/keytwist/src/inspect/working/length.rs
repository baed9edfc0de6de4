//! From the methods' answers to the length of the key.

use super::document::Block::{Paragraph, Table};
use super::document::{Step, row};
use super::period_tests::Tests;
use super::specimen::Specimen;
use super::words::{counted, listed, opening};
use crate::period::Method;
use crate::sorting::Sorting;

/// In the order that the steps show them.
const METHODS: [(Method, &str); 5] = [
    (Method::Friedman, "Friedman"),
    (Method::Kasiski, "Kasiski"),
    (Method::Twist, "twist"),
    (Method::TwistPlus, "twist+"),
    (Method::TwistPlusPlus, "twist++"),
];
/// A column of fewer letters has no frequencies to speak of.
const LEAST_COLUMN: usize = 5;
const STEADY_COLUMN: usize = 40;
const MANY_DISTANCES: usize = 400;

/// The names of the methods that answer `period`.
pub(super) fn finders(tests: &Tests, period: usize) -> Vec<&'static str> {
    let is_right = |own: &&(Method, &str)| tests.results[&own.0].period == Some(period);
    METHODS.iter().filter(is_right).map(|own| own.1).collect()
}

/// `key` has a string for each place in the key that was found.
pub(super) fn step(specimen: &Specimen, tests: &Tests, key: Option<&[String]>) -> Step {
    let picks = METHODS.map(|(method, _)| tests.results[&method].period);
    let cells = picks.map(|pick| pick.map_or("none".into(), |pick| pick.to_string()));
    let mut blocks = vec![Table(vec![row("method", METHODS.map(|own| own.1)), row("answer", cells)])];
    let mut trials = Vec::from_iter(picks.into_iter().flatten().chain(key.map(<[String]>::len)));
    trials.retain(|&trial| trial * LEAST_COLUMN <= specimen.letters);
    trials.order();
    trials.dedup();
    if let Some(key) = key {
        blocks.push(Paragraph(verdict(tests, key.len())));
    }
    if let Some(kappas) = specimen.kappas().filter(|_| trials.len() > 1) {
        let is_short = trials.iter().any(|own| own * STEADY_COLUMN > specimen.letters);
        blocks.push(Paragraph(format!(
            "As a check, take the IC of the columns. It is about {}'s {:.3} at the key's length and its multiples, and \
             as a rule lower elsewhere.{}",
            specimen.language_name(),
            kappas.language,
            if is_short { " In columns as short as these, chance moves it a long way." } else { "" }
        )));
        let indices = trials.iter().map(|&trial| format!("{:.4}", specimen.column_index(trial)));
        blocks.push(Table(vec![row("m", &trials), row("mean IC of the columns", indices)]));
    }
    if let Some(key) = key {
        let picks = Vec::from_iter(picks.into_iter().flatten());
        let reasons = Vec::from_iter([not_a_divisor(key, &picks), not_a_multiple(key, &picks)].into_iter().flatten());
        blocks.push(Paragraph(reasons.join(" ")));
    }
    Step::new("The length of the key", blocks)
}

/// Who is right, and why the others are not.
fn verdict(tests: &Tests, period: usize) -> String {
    let finders = finders(tests, period);
    let mut sentences = vec![match finders.len() {
        0 => format!("The key's length is {period}, and none of them gives it."),
        5 => format!("The key's length is {period}, as all of them say."),
        _ => format!("The key's length is {period}, the answer of {}.", listed(finders)),
    }];
    let mut faults: Vec<(&str, Vec<&str>)> = Vec::new();
    for (method, name) in METHODS {
        let Some(fault) = fault(tests, method, period) else { continue };
        match faults.iter_mut().find(|own| own.0 == fault) {
            Some((_, names)) => names.push(name),
            None => faults.push((fault, vec![name])),
        }
    }
    sentences.extend(faults.into_iter().map(|(fault, names)| format!("For {}, {fault}.", listed(names))));
    sentences.join(" ")
}

/// Why a method has answered, and not with `period`.
fn fault(tests: &Tests, method: Method, period: usize) -> Option<&'static str> {
    let result = &tests.results[&method];
    let pick = result.period.filter(|&pick| pick != period)?;
    let is_outside = result.domain.is_some_and(|[_, most]| period > most);
    Some(match method {
        Method::Friedman => "the estimate is rough, since a small change in the IC moves it far",
        _ if is_outside => "the key is longer than any length that could be tried",
        Method::Kasiski if result.distances.as_ref().is_some_and(|all| all.len() > MANY_DISTANCES) => {
            "each distance counts once, and in so long a text chance supplies most of them"
        }
        Method::Kasiski if period.is_multiple_of(pick) => {
            "a divisor divides every distance that the length does, and some chance ones too"
        }
        Method::Kasiski if pick.is_multiple_of(period) => "the distances are so few that a multiple divides them too",
        Method::Kasiski => "too many of the repeats are chance",
        _ if pick.is_multiple_of(period) => "a multiple has pure columns too, and shorter ones, which look more uneven",
        _ if period.is_multiple_of(pick) && pick > 1 => {
            "a divisor mixes only a few key letters, and here it stands out further from the lengths near it"
        }
        Method::Twist => "shorter columns look more uneven, whatever the key",
        _ => "the columns are so short that chance outweighs the key",
    })
}

/// Of the divisors, the longest that a method chose, or else the longest.
fn not_a_divisor(key: &[String], picks: &[usize]) -> Option<String> {
    let divisors = || (2..key.len()).rev().filter(|&own| key.len().is_multiple_of(own));
    let divisor = divisors().find(|own| picks.contains(own)).or(divisors().next())?;
    let first = (divisor..key.len()).find(|&at| key[at] != key[at - divisor])?;
    let alike = (divisor..key.len()).filter(|&at| key[at] == key[at - divisor]).count();
    let lure = match 2 * alike >= key.len() - divisor {
        true => format!(" It comes near, since the key is the same {divisor} later in {}.", counted(alike, "place")),
        false => String::new(),
    };
    Some(format!(
        "Once the key is known, it shows why a divisor fails: {divisor} would put its {} and {} in one column, and no \
         one shift undoes both.{lure}",
        opening(&key[first - divisor], 8),
        opening(&key[first], 8)
    ))
}

fn not_a_multiple(key: &[String], picks: &[usize]) -> Option<String> {
    let chosen = picks.iter().copied().filter(|&own| own > key.len() && own.is_multiple_of(key.len())).min();
    let multiple = chosen.unwrap_or(2 * key.len());
    Some(format!("A length of {multiple} only writes the same key again, and reads nothing more."))
}
