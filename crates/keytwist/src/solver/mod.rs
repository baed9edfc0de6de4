//! The front of the library: from a text to a report.

mod advice;
mod attacks;
mod candidates;
mod clear_lines;
mod crack;
mod describe;
mod ends;
mod front;
mod hinted;
mod outside;
mod period;
mod report;
mod searcher;
#[cfg(test)]
mod stopping;

pub use front::Solver;
pub use report::{Candidate, Report, Verdict};
