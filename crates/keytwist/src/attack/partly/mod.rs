//! Texts that are enciphered only in part. What is not is a list of clear stretches, as a flag's prefix is.

mod by_case;
mod by_words;
mod cost;
mod words;

pub(crate) use by_case::ByCase;
pub(crate) use by_words::ByWords;
