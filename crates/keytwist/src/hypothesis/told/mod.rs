//! What the user tells a search: its settings and hints.

pub(super) mod crib;
pub(super) mod hints;
mod known_key;
pub(super) mod options;
pub(super) mod periods;
pub(super) mod sought;
pub(super) mod wordlist;
