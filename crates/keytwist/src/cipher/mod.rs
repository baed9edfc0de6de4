//! The ciphers: a *tableau* and a *schedule* under each name. Nothing here knows of language.

mod arithmetic;
mod bytes;
mod checks;
mod course;
mod groups;
mod keying;
mod layered;
mod letters;
mod name;
mod rewrite;
mod scheme;
mod setup;
mod stepping;
mod stretches;
mod traits;
mod transposition;

pub(crate) use arithmetic::rule::Rule;
pub(crate) use bytes::{Direction, written_key};
pub(crate) use checks::{check_digits, check_extras, check_marks, check_schedule};
pub(crate) use course::{Course, Turn};
pub(crate) use keying::{Keying, Sides};
pub(crate) use letters::Letters;
pub use name::{Cipher, PortaTable, Schedule};
pub use rewrite::Output;
pub use scheme::Scheme;
pub(crate) use setup::Setup;
pub use stepping::{Digits, KeyAdvance, Slip};
pub(crate) use stepping::{Stepping, shortest_repeat};
pub use stretches::{Only, Stretch};
pub use transposition::Transposition;
pub(crate) use transposition::{Moving, Route, in_order};
