//! The front of the library: from an input to a report.

mod advice;
mod agenda;
mod crack;
mod foreign;
mod front;
mod likeness;
mod period;
mod refusal;
#[cfg(test)]
mod stopping;
mod together;
mod worth;

pub use front::Solver;
