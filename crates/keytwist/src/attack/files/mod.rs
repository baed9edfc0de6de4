//! Reads a file: learns the key of each likely period from the file itself, and then under each likely kind.

mod fit;
mod periods;
mod search;
mod settle;

pub(crate) use search::FileKeys;
