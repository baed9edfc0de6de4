//! A text with its letters put back in order. Each file finds orders by one kind of evidence.

mod by_braces;
mod by_language;
mod by_period;
mod by_repeats;
mod columns;
mod last_key;
mod opener;
mod order;

pub(crate) use opener::{again, open};
