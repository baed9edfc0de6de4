//! Whether bytes show a key that changes as it goes. The tables of such a key are large, and are made only then.

use crate::budget::Budget;
use crate::cipher::{Direction, Schedule, Setup};
use crate::kernel::Tables;
use crate::model::stretches::{TEXT, USUAL};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// The header of a file is looked at, and then so many bytes, under keys of up to this length.
const HEADER: usize = 40;
const OPENING: usize = 192;
pub(crate) const LONGEST_CHANGING: usize = 16;
/// The lead in nats that an opening needs, with its key paid for; and how many periods are named.
const TELLING: f32 = 8.0;
const NAMED: usize = 2;

/// The periods under which `setup` makes text or binary data of the start of `bytes`, the likeliest first.
pub(crate) fn telling_periods(setup: &Setup, bytes: &[u8], budget: &Budget) -> Vec<usize> {
    let (opening, values) = (&bytes[..bytes.len().min(OPENING)], BYTE_VALUES as f32);
    let logs: [f32; BYTE_VALUES] =
        std::array::from_fn(|byte| (values * (0.4 * USUAL[1][byte] + 0.6 * USUAL[TEXT][byte])).ln());
    let under = |period: usize| {
        let in_logs = |plain: Vec<u8>| Vec::from_iter(plain.into_iter().map(|byte| logs[usize::from(byte)]));
        Vec::from_iter(under_each_value(setup, opening, period, budget).map(in_logs))
    };
    // A counter does not depend on the period.
    let counted = setup.feedback.is_some_and(Schedule::counts).then(|| under(1));
    let lead = |period: usize| {
        let fed = if counted.is_none() { under(period) } else { Vec::new() };
        let of_column = |column: usize, length: usize| {
            let sum = |logs: &Vec<f32>| logs.iter().take(length).skip(column).step_by(period).sum::<f32>();
            counted.as_ref().unwrap_or(&fed).iter().map(sum).fold(f32::MIN, f32::max) - values.ln()
        };
        let of_opening = |length: usize| (0..period).map(|column| of_column(column, length)).sum::<f32>();
        (of_opening(HEADER).max(of_opening(OPENING)), period)
    };
    let mut leads =
        Vec::from_iter((1..=LONGEST_CHANGING.min(opening.len() / 4)).map(lead).filter(|own| own.0 > TELLING));
    leads.order_by(|a, b| b.0.total_cmp(&a.0));
    leads.into_iter().take(NAMED).map(|(_, period)| period).collect()
}

/// Tables for the header of a file alone, in which each place is a token.
pub(crate) fn header_tables(setup: &Setup, bytes: &[u8], period: usize, budget: &Budget) -> Tables {
    let plains = Vec::from_iter(under_each_value(setup, &bytes[..bytes.len().min(HEADER)], period, budget));
    let rows = Vec::from_iter((0..plains[0].len()).map(|at| Vec::from_iter(plains.iter().map(|plain| plain[at]))));
    Tables::new(&rows, &[], BYTE_VALUES, None)
}

/// `bytes`, deciphered with each value in all the columns.
fn under_each_value(setup: &Setup, bytes: &[u8], period: usize, budget: &Budget) -> impl Iterator<Item = Vec<u8>> {
    budget.spend(4 * BYTE_VALUES * bytes.len());
    (0..=u8::MAX).map(move |value| {
        let mut plain = bytes.to_vec();
        setup.cipher.throughout(&mut plain, &vec![value; period], setup.feedback, Direction::Decipher);
        plain
    })
}
