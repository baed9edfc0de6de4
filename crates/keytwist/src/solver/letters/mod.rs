//! A text in a cipher of letters: the list of attacks, the loop over it, and the reports.

mod advice;
mod alphabets;
mod attacks;
mod candidates;
mod clear_lines;
mod crack;
mod describe;
mod ends;
mod hinted;
mod outside;
mod period;
mod searcher;

pub(super) use advice::for_layer;
pub(super) use crack::{Cracked, crack};
pub(super) use period::{FALLBACKS, period};
pub(super) use searcher::Searcher;
