//! Text as it is typed: every byte counts, enciphered or not.

mod any;
mod encoded;
mod flag;
mod grams;
mod learnt;
mod prefix;
mod shape;
mod typist;
mod writing;

pub(crate) use any::AnyTypist;
pub(crate) use encoded::{Encoded, EncodedTables};
pub(crate) use flag::Flags;
pub(crate) use grams::ByteGrams;
pub(super) use grams::{ENTRY, HEAD};
pub(crate) use learnt::{learnt_costs, may_be_code};
pub(super) use prefix::prefix_symbol;
pub(crate) use shape::Shape;
pub(crate) use typist::{Capitals, Prose, Typist};
pub(super) use writing::body_symbol;
pub(crate) use writing::case_cost;
