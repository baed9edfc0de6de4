//! The word model: which words there are, and which follow which.

mod edges;
mod lattice;
pub(super) mod lexicon;
pub(super) mod trie;

pub(crate) use edges::Edges;
pub(crate) use lattice::Ending;
pub(crate) use lexicon::Lexicon;
pub(crate) use trie::Node;
