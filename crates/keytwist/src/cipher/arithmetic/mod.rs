//! The sums of a cipher, on symbols and key values. Nothing here knows of texts.

pub(super) mod rule;
pub(super) mod succession;
pub(super) mod tableau;
pub(super) mod tokens;
