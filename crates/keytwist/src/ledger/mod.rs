//! The ledger: every view with its readings, on one scale. It alone says which leads, and how sure that is.

mod book;
mod candidates;
mod describe;
mod entry;
mod rest;
mod words;

pub(crate) use book::{BEYOND_DOUBT, Ledger};
pub(crate) use candidates::Answer;
pub(crate) use entry::Entry;
