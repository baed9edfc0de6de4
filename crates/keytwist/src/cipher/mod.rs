//! The ciphers: a *tableau* and a *schedule* under each name. Nothing here knows of language.

mod bytes;
mod keying;
mod layered;
mod name;
mod rule;
mod schedule;
mod scheme;
mod setup;
mod stepping;
mod tableau;
mod tokens;

pub(crate) use bytes::{Direction, written_key};
pub(crate) use keying::{Keying, Sides};
pub use name::{Cipher, PortaTable};
pub(crate) use rule::Rule;
pub use scheme::{Output, Scheme};
pub(crate) use scheme::{check_extras, check_mark, likeliest_alphabet};
pub(crate) use setup::Setup;
pub(crate) use stepping::{Course, Letters, Stepping, Turn, shortest_repeat};
pub use stepping::{KeyAdvance, Slip, Stretch};
