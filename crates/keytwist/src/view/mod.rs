//! Views: the input with something taken off. Each *opener* is one file, and proposes views of a view.

pub(crate) mod alphabets;
pub(crate) mod backwards;
pub(crate) mod bytes;
mod case;
pub(crate) mod clear_lines;
pub(crate) mod embedded;
pub(crate) mod encodings;
pub(crate) mod ends;
mod extent;
pub(crate) mod header;
mod home_made;
pub(crate) mod inner;
pub(crate) mod letters;
pub(crate) mod long_period;
pub(crate) mod messages;
mod part;
mod pieces;
pub(crate) mod pinned;
pub(crate) mod reordered;
pub(crate) mod roots;
pub(crate) mod runs;

pub(crate) use case::{Case, Plans, Store};
pub(crate) use part::{Basis, Source, View};
