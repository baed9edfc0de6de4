//! What files look like: the bytes that each kind has in known places, its checksums, and the stretches of any file.

mod checks;
mod kinds;
mod marks;
pub(crate) mod stretches;
mod structure;

pub(crate) use checks::Checked;
pub(crate) use kinds::{FILE_KINDS, FileKind};
pub(crate) use marks::Mark;
