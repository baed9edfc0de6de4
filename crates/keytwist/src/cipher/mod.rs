//! The ciphers: a *tableau* and a *schedule* under each name. Nothing here knows of language.

mod keying;
mod name;
mod rule;
mod schedule;
mod scheme;
mod setup;
mod stepping;
mod tableau;
mod tokens;

pub(crate) use keying::{Keying, Sides};
pub use name::{Cipher, PortaTable};
pub(crate) use rule::Rule;
pub(crate) use scheme::{Direction, check_extras, check_mark, likeliest_alphabet};
pub use scheme::{Output, Scheme};
pub(crate) use setup::Setup;
pub(crate) use stepping::{Course, Letters, Stepping, Turn, shortest_repeat};
pub use stepping::{KeyAdvance, Slip, Stretch};
