//! Finds a key of bytes with no model of the plaintext but the plaintext itself.

mod changing;
mod echoes;
mod learner;
mod masks;
mod stems;
mod weights;

pub(crate) use changing::{LONGEST_CHANGING, header_tables, telling_periods};
pub(crate) use learner::{Learner, Learnt, Plaintext, trusted};
pub(crate) use masks::masked_keys;
pub(crate) use stems::stems;
