//! What an experiment finds, and the sums behind it.

mod attempt;
mod comparison;
mod csv;
mod interval;
mod reach;
mod report;
mod tally;

pub(super) use attempt::{Answer, Entry};
pub use attempt::{Attempt, Outcome};
pub use comparison::Comparison;
pub(super) use comparison::{PairCounts, PairTally};
pub use report::{Misses, Rate, Report, Source};
pub(super) use tally::{Counts, Scope, Tally};
