//! Evidence for the length of the key, by each method.
//!
//! The methods read a *strip*: one symbol for each step of the key, with the alphabet's size where a
//! step falls on something else.

mod agreeing;
mod coincidences;
mod columns;
mod counts;
mod friedman;
mod kasiski;
mod method;
mod report;
mod twist;

pub(crate) use coincidences::{agreeing_period, compared_periods, ranked_periods};
pub(crate) use columns::{Columns, LETTER_WEIGHT};
pub(crate) use friedman::{Kappas, coincidence_index, friedman};
pub(crate) use kasiski::{WINDOW as KASISKI_WINDOW, choice as kasiski_choice, kasiski};
pub use method::{MAX_PERIOD, Method};
pub(crate) use report::TIE;
pub use report::{MethodResult, PeriodReport, Score};
pub(crate) use twist::twist_methods;
pub use twist::{twist, twist_plus, twist_plus_plus};
