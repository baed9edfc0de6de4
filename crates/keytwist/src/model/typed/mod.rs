//! Text as it is typed: every byte counts, enciphered or not.

mod flag;
mod grams;
mod shape;
mod typist;

pub(crate) use flag::Flags;
pub(super) use flag::{body_symbol, prefix_symbol};
pub(crate) use grams::ByteGrams;
pub(super) use grams::{ENTRY, HEAD};
pub(crate) use shape::Shape;
pub(crate) use typist::{Prose, Typist};
