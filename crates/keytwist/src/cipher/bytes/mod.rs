//! The ciphers over bytes, and their keys.

mod keys;
mod rewrite;

pub(crate) use keys::{read_key, written_key};
pub(crate) use rewrite::Direction;
