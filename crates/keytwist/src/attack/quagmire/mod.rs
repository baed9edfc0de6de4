//! Finds a Quagmire's unknown alphabets, and hands them to the ordinary search for the key.

mod hunt;
mod keywords;
mod rater;
mod trails;

pub(crate) use trails::Quagmire;
