//! Text as it is typed: every byte counts, enciphered or not.

mod any;
mod base64;
mod flag;
mod grams;
mod shape;
mod typist;

pub(crate) use any::AnyTypist;
pub(crate) use base64::{Base64, Base64Tables};
pub(crate) use flag::Flags;
pub(super) use flag::{body_symbol, prefix_symbol};
pub(crate) use grams::ByteGrams;
pub(super) use grams::{ENTRY, HEAD};
pub(crate) use shape::Shape;
pub(crate) use typist::{Prose, Typist};
