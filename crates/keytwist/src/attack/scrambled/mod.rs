//! Alphabets that are scrambled at will: one throughout, or one for each column.

mod anneal;
mod search;

pub(crate) use search::Scrambled;
