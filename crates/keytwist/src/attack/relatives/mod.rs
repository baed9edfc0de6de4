//! The near relatives of the best reading. Each costs a pass over the text, where a search might never reach it.

mod multiples;
mod refit;
mod sparing;
mod swap;

pub(crate) use multiples::Multiples;
pub(crate) use refit::Refit;
pub(crate) use sparing::Sparing;
pub(crate) use swap::Swap;
