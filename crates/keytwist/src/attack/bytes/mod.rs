//! The search where a plaintext is any bytes: under XOR or addition, or as Base64 under a cipher of letters.
//!
//! It shares the typed beam, the priors and the odds with the search of letters, but needs no alphabet or layout.

mod contents;
mod files;
mod finding;
mod hints;
mod periods;
mod sheet;
mod typed;

pub(crate) use files::find_files;
pub(crate) use finding::{Finding, Findings};
pub(crate) use hints::ByteHints;
pub(crate) use periods::BytePeriods;
pub(crate) use sheet::Sheet;
pub(crate) use typed::find_texts;
