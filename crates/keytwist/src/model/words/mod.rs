//! The word model: which words there are, and which follow which.

mod cursor;
mod edges;
mod lattice;
mod lexicon;
pub(super) mod phrases;
mod spans;
pub(super) mod trie;

pub(crate) use cursor::Cursor;
pub(crate) use edges::Edges;
pub(crate) use lattice::Lattice;
pub(crate) use lexicon::Lexicon;
pub(crate) use phrases::Phrases;
pub(crate) use spans::Ending;
pub(crate) use trie::Node;
