//! A file that is only a part of the input, or that has only its opening enciphered. The marks of its kind show where
//! it starts, since two of them that are a period apart differ alike under every key.

use std::sync::Arc;

use super::bytes::as_file;
use super::case::Case;
use super::extent::{Found, extent};
use super::part::{Source, View};
use crate::budget::{Budget, tally};
use crate::cipher::Cipher;
use crate::error::Result;
use crate::hypothesis::{Content, Family, Pairing, Priority, priors};
use crate::model::{FileKind, Mark};
use crate::score::Marked;
use crate::sorting::Sorting;
use crate::text::{Alphabet, BYTE_VALUES};

/// Files are looked for in so many of the first bytes, under keys of up to this length.
const MOST_SCANNED: usize = 1 << 22;
const LONGEST_KEY: usize = 16;
/// Under each period, so many places are weighed. A pattern can look like the start of a file all the way through.
const MOST_WEIGHED: usize = 400;
/// Marks must bear each other out by this many nats beyond what their place costs.
const TELLING: f64 = 6.0;
const LEAST_BYTES: usize = 64;

/// The marks of a kind that are a period apart.
struct Clue<'p> {
    pairing: &'p Arc<Pairing>,
    kind: &'static FileKind,
    /// Where the first of each two stands, and the differences that they may have. The first pair is looked for.
    pairs: Vec<(usize, [bool; BYTE_VALUES])>,
}

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let options = case.options();
    let is_open = view.plan.is_none() && view.is_whole() && view.is_unwrapped(case) && options.allows_bytes();
    let is_open = is_open && options.schedule.is_none() && options.searched_inner_layer().is_none();
    let (Source::Bytes(bytes), true) = (view.source, is_open) else { return Ok(Vec::new()) };
    let plan = case.plan_over(&case.plans.unpinned, &Alphabet::bytes(), Family::Files, None);
    let Some(plan) = plan.filter(|_| bytes.len() >= LEAST_BYTES) else { return Ok(Vec::new()) };
    let is_shifted = |own: &&Arc<Pairing>| own.priority == Priority::Common && own.setup.cipher != Cipher::XorSparing;
    let ciphers = plan.alphabets[0].ciphers().iter().filter(|own| is_shifted(&&own[0]));
    let periods = plan.periods.clone().take_while(|&period| period <= LONGEST_KEY);
    let scans = Vec::from_iter(ciphers.flat_map(|pairings| periods.clone().map(move |period| (pairings, period))));
    let (scanned, budget) = (&bytes[..bytes.len().min(MOST_SCANNED)], case.budget);
    let found =
        budget.share_out(&scans, 4 * scans.len() * scanned.len(), |(own, period)| scan(scanned, own, *period, budget));
    let found = Vec::from_iter(found.into_iter().flatten().flatten());
    let best = found.iter().filter(|own| own.0 > TELLING).max_by(|a, b| a.0.total_cmp(&b.0));
    // A file may hold others, which are then under its key.
    let first = best.and_then(|(_, best)| {
        found.iter().map(|own| &own.1).filter(|own| own.has_key_of(best)).min_by_key(|own| own.start)
    });
    let Some(found) = first else { return Ok(Vec::new()) };
    let extent = extent(bytes, found, budget);
    let body = found.start..extent.end;
    let edges = usize::from(body.start > 0) + usize::from(body.end < bytes.len());
    let (prior, runs_on) = (view.prior + edges as f64 * priors::CLEAR_STRETCH, extent.runs_on);
    let part = View { body, prior, runs_on, is_salted: extent.is_guess, ..view.clone() };
    Ok(Vec::from_iter((edges > 0).then(|| as_file(&part, &[], case)).flatten()))
}

/// Where files may start under one cipher, which `pairings` have with each kind; each with its lead in nats.
fn scan(bytes: &[u8], pairings: &[Arc<Pairing>], period: usize, budget: &Budget) -> Vec<(f64, Found)> {
    let (tables, clues) = (pairings[0].tables(), Vec::from_iter(pairings.iter().filter_map(|own| clue(own, period))));
    let mut sought = vec![Vec::new(); BYTE_VALUES];
    for clue in &clues {
        sought.iter_mut().zip(clue.pairs[0].1).filter(|(_, is_so)| *is_so).for_each(|(own, _)| own.push(clue));
    }
    let difference =
        |at: usize| Some(usize::from(tables.plain[tables.at((*bytes.get(at + period)?).into(), bytes[at])]));
    let (mut found, mut weighed) = (Vec::new(), 0);
    for at in (0..bytes.len().saturating_sub(period)).take_while(|at| at % 4_096 > 0 || budget.spend(20_000)) {
        for clue in difference(at).map_or(&[][..], |own| &sought[own]) {
            tally(1);
            let Some(start) = at.checked_sub(clue.pairs[0].0) else { continue };
            let is_met = |(offset, allowed): &&(usize, [bool; BYTE_VALUES])| {
                difference(start + offset).is_some_and(|own| allowed[own])
            };
            if clue.pairs[1..].iter().filter(is_met).count() + 2 < clue.pairs.len().max(3) || weighed >= MOST_WEIGHED {
                continue;
            }
            weighed += 1;
            let marked =
                Marked::new(clue.kind.head.marks().iter().copied(), |at| bytes.get(start + at).map(|&own| own.into()));
            let Some(implied) = marked.implied(tables, period) else { continue };
            let lead = implied.surplus - clue.pairing.prior + priors::KIND_OF_FILE - (start as f64).ln_1p();
            // What is in clear has a key of zeros, which odd marks may spoil in a place or two.
            let is_key = |key: &Vec<u8>| 2 * key.iter().filter(|&&value| value == 0).count() <= key.len();
            let key = implied
                .key
                .iter()
                .copied()
                .collect::<Option<Vec<u8>>>()
                .filter(|key| implied.surplus > 0.0 && is_key(key));
            found.extend(
                key.map(|key| (lead, Found { start, kind: clue.kind, cipher: clue.pairing.setup.cipher, key })),
            );
        }
    }
    found
}

/// Nothing where too few marks share a column.
fn clue(pairing: &Arc<Pairing>, period: usize) -> Option<Clue<'_>> {
    /// So many pairs are compared before a place is weighed.
    const PAIRS: usize = 5;
    let Content::File(kind) = pairing.content else { return None };
    let (marks, tables) = (kind.head.marks(), pairing.tables());
    let later = |first: &Mark| marks.iter().find(|second| second.at == first.at + period).copied();
    let mut pairs = Vec::from_iter(marks.iter().filter_map(|first| Some((*first, later(first)?))));
    // Two that are alike are found in any padding.
    let doubt = |mark: &Mark| u8::from(!mark.is_fixed()) + u8::from(!mark.is_fixed() && !mark.is_usual());
    pairs.order_by_key(|(first, second)| (second.is_met_by(first.bytes[0]), doubt(first) + doubt(second)));
    let differences = |(first, second): &(Mark, Mark)| {
        let mut allowed = [false; BYTE_VALUES];
        for (one, other) in first.choices().flat_map(|one| second.choices().map(move |other| (one, other))) {
            allowed[usize::from(tables.plain[tables.at(other.into(), one)])] = true;
        }
        (first.at, allowed)
    };
    let pairs = Vec::from_iter(pairs.iter().take(PAIRS).map(differences));
    (pairs.len() > 2 && !pairs[0].1[0]).then_some(Clue { pairing, kind, pairs })
}
