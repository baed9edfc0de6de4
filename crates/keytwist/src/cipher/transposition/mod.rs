//! Transpositions: the letters keep their values and change their places.

mod order;
mod written;

pub use order::Transposition;
pub(crate) use order::{Moving, Route, in_order};
