//! An experiment's results, for a terminal and as CSV.

pub mod attempts;
pub mod comparisons;
mod rates;

pub use rates::tables;
