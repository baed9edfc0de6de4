//! A source as bytes under XOR or addition: as typed text, as an encoding of that, and as a file.

use rustc_hash::FxHashSet;

use super::case::Case;
use super::encodings::is_wrapping;
use super::part::{Source, View};
use super::pieces::{FILE_BYTES, most_uneven, pieces};
use crate::budget::Budget;
use crate::cipher::Schedule;
use crate::error::Result;
use crate::hypothesis::{Family, INNER_LAYERS, Plan, priors};
use crate::layer::Layer;
use crate::period::{Columns, agreeing_period, compared_periods};
use crate::sorting::Sorting;
use crate::text::{self, Alphabet, BYTE_VALUES};

/// So many bytes are looked at to tell text from what is not.
const TELLING_BYTES: usize = 4_096;
const LEAST_TELLING: usize = 12;
/// Typed text is searched in this many bytes, or in so many rows of its period if that is more.
pub(super) const TYPED_BYTES: usize = 600;
pub(super) const TYPED_ROWS: usize = 24;
/// Unless the user sets a range, a period may be this long.
const LONGEST_PERIOD: usize = 1_024;
/// How many of those that coincidences favour are weighed by their columns, with their divisors.
const WEIGHED: usize = 8;
/// Periods this many nats behind the best by their columns are not searched for text.
const IMPLAUSIBLE: f64 = 25.0;
/// Keys of up to this length are tried though their period does not show, since rows and records can hide it.
const LONGEST_UNSEEN: usize = 40;
const LONGEST_IN_FILES: usize = 64;
/// The same for an encoding under the key, and for messages that share one.
pub(super) const USUAL_PERIOD: usize = 24;

/// Base64 with its padding and line ends has no more symbols than this.
const ENCODED_SYMBOLS: usize = 67;

/// A text that may be bytes: XOR may leave one printable, though with few letters.
pub(crate) fn of_text<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let text = view.unplanned_text().filter(|_| case.options().allows_bytes()).filter(|text| !is_wrapping(text, case));
    let Some(bytes) = text.map(str::as_bytes) else { return Ok(Vec::new()) };
    let holds_bytes = |last: &Layer| !last.is_turn() && !last.holds_letters();
    let is_likely = view.layers.last().is_some_and(holds_bytes) || case.options().names_bytes() || looks_binary(bytes);
    let opened = || view.under(&[], Source::Bytes(bytes), 0.0).in_reserve(!is_likely);
    Ok(Vec::from_iter((is_likely || (view.layers.is_empty() && is_one_odd_word(bytes))).then(opened)))
}

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let options = case.options();
    let is_allowed =
        options.allows_bytes() && options.schedule != Some(Schedule::RestartLine) && view.is_unwrapped(case);
    let (Source::Bytes(bytes), None, true) = (view.source, view.plan, is_allowed) else { return Ok(Vec::new()) };
    let (bytes, usual) = (&bytes[view.body.clone()], &case.plans.unpinned);
    let leads = period_leads(bytes, usual, case.budget);
    let shown = leads.iter().filter(|own| own.1 > (leads[0].1 - IMPLAUSIBLE).max(0.0)).map(|&(period, _)| period);
    // Under a key of letters, the columns of a text are so alike that a long period does not pay for itself.
    let longest =
        if usual.caps_periods { *usual.periods.end() } else { LONGEST_PERIOD }.min(bytes.len() / TYPED_ROWS * 2);
    let agreeing = agreeing_period(&bytes[..bytes.len().min(2 * TELLING_BYTES)], longest, case.budget)
        .filter(|period| (*usual.periods.start()..=longest).contains(period));
    let best = shown.clone().take(1).chain(agreeing).max().unwrap_or(*usual.periods.start());
    let up_to = |longest: usize| usual.periods.clone().take_while(move |&period| period <= longest);
    // In a few rows, byte frequencies show a period that coincidences do not.
    let short = up_to(if bytes.len() <= TYPED_BYTES { TYPED_BYTES } else { LONGEST_UNSEEN });
    let typed = Vec::from_iter(short.chain(shown).chain(agreeing));
    let planned = |family: Family| {
        let (periods, sample) = match family {
            Family::Files => return as_file(view, &leads, case),
            Family::Typed => (typed.clone(), TYPED_BYTES.max(TYPED_ROWS * best)),
            _ => (up_to(USUAL_PERIOD).chain([best]).collect(), TYPED_BYTES.max(TYPED_ROWS * best)),
        };
        let plan = case.plan_over(usual, &Alphabet::bytes(), family, None)?;
        Some(view.planned(case.keep_plan(plan.choosing(periods, sample))))
    };
    if let Some(told) = options.searched_inner_layer() {
        return Ok(Vec::from_iter(planned(Family::Encoded(told))));
    }
    // An encoding has few symbols, all in ASCII, and XOR keeps that much in each column.
    let has_few_symbols = |period: usize| {
        let column =
            |start: usize| FxHashSet::from_iter(bytes.iter().take(FILE_BYTES).skip(start).step_by(period)).len();
        bytes.iter().take(TYPED_BYTES).enumerate().skip(period).all(|(at, byte)| (byte ^ bytes[at - period]).is_ascii())
            && column(0) <= ENCODED_SYMBOLS
    };
    let may_be_encoded = options.inner_layers.is_none() && view.is_whole() && up_to(USUAL_PERIOD).any(has_few_symbols);
    let encoded =
        INNER_LAYERS.into_iter().filter(|_| may_be_encoded).filter_map(|inner| planned(Family::Encoded(inner.layer)));
    let in_reserve = |own: View<'a>| View { prior: own.prior + priors::ENCODED, ..own.in_reserve(true) };
    Ok([Family::Typed, Family::Files].into_iter().filter_map(planned).chain(encoded.map(in_reserve)).collect())
}

/// The body of `view` as a file, under short keys and those that `leads` favour.
pub(super) fn as_file<'a>(view: &View<'a>, leads: &[(usize, f64)], case: Case<'a>) -> Option<View<'a>> {
    let (bytes, usual) = (&view.source.bytes()[view.body.clone()], &case.plans.unpinned);
    // The start of a large file may show nothing.
    let start = most_uneven(bytes, FILE_BYTES);
    let further = if start > 0 { period_leads(&bytes[start..], usual, case.budget) } else { Vec::new() };
    let shown = [leads, &further].into_iter().flat_map(|own| own.iter().take(WEIGHED / 2)).map(|&(period, _)| period);
    let periods = usual.periods.clone().take_while(|&period| period <= LONGEST_IN_FILES).chain(shown).collect();
    let plan = case.plan_over(usual, &Alphabet::bytes(), Family::Files, None)?;
    Some(view.planned(case.keep_plan(plan.choosing(periods, FILE_BYTES).reading(pieces(bytes, case.budget)))))
}

/// Some periods, each with its lead in nats over random bytes, the best first.
fn period_leads(bytes: &[u8], plan: &Plan, budget: &Budget) -> Vec<(usize, f64)> {
    let (least, most) = (*plan.periods.start(), *plan.periods.end());
    let longest = if plan.caps_periods { most } else { most.max(LONGEST_PERIOD) }.min(bytes.len() / 2);
    let (sample, mut periods) = (&bytes[..bytes.len().min(FILE_BYTES.max(8 * least))], vec![least]);
    if longest > least && budget.reach("screening periods", 0, 1) {
        let ranked = compared_periods(&sample[..sample.len().min(FILE_BYTES / 2)], longest, 2, budget);
        // A file's own records repeat too, which favours multiples of the period.
        let favoured = ranked.into_iter().take(WEIGHED).map(|(_, period)| period);
        periods.extend(favoured.flat_map(|period| (least..=period).filter(move |&part| period.is_multiple_of(part))));
    }
    periods.order();
    periods.dedup();
    let mut columns = Columns::new(sample, BYTE_VALUES);
    let lead = |period: usize| (period, columns.evidence(period, budget) - plan.period_cost(period));
    let mut leads = Vec::from_iter(periods.into_iter().map(lead));
    leads.order_by(|a, b| b.1.total_cmp(&a.1));
    leads
}

/// Whether a text has control characters, signs that prose and flags seldom have, or more signs than letters.
fn looks_binary(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(TELLING_BYTES)];
    if sample.iter().fold(true, |all, byte| all & (byte.is_ascii_alphabetic() | (*byte == b' '))) {
        return false;
    }
    let count = |is_kind: fn(&u8) -> bool| sample.iter().filter(|byte| is_kind(byte)).count();
    let is_odd = |byte: &u8| byte.is_ascii_punctuation() && !b".,'\"-!?_{}".contains(byte);
    let signs = count(|byte| byte.is_ascii_punctuation() || byte.is_ascii_digit());
    100 * count(|&byte| byte.is_ascii() && text::is_stray(byte.into())) > sample.len()
        || (sample.len() >= LEAST_TELLING && (8 * count(is_odd) > sample.len() || 2 * signs > sample.len()))
}

/// Whether a text has no spaces, and has signs among its letters that no flag or encoding has.
fn is_one_odd_word(text: &[u8]) -> bool {
    let is_odd = |byte: &u8| byte.is_ascii_punctuation() && !b".,'\"-!?_+/=".contains(byte);
    let is_flag = text.contains(&b'{') && text.trim_ascii_end().ends_with(b"}");
    (LEAST_TELLING..TYPED_BYTES).contains(&text.len()) && !text.contains(&b' ') && !is_flag && text.iter().any(is_odd)
}
