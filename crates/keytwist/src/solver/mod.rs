//! The front of the library: from an input to a report.

mod bytes;
mod bytes_period;
mod front;
mod letters;
mod routes;
#[cfg(test)]
mod stopping;

pub use front::Solver;
