//! Languages whose models are not compiled in, but fetched a section at a time as the search wants them.
//!
//! This is for keytwist's own static site. It is no part of the public interface, and may change in any release.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{PoisonError, RwLock};

use super::parts::Model;
use super::storage::Storage;
use crate::error::Result;

static INSTALLED: RwLock<Option<Vec<(&str, Model)>>> = RwLock::new(None);

/// A model from the `start` of its file, as far as the end of the header. `fetch` is given a section's tag when that
/// is first wanted. If it gives nothing, or bytes with the wrong checksum, the model does without that section.
/// Like a built-in model, the file itself is trusted.
pub fn open(
    start: Vec<u8>,
    fetch: impl Fn(&str) -> Option<Vec<u8>> + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
) -> Result<Model> {
    Model::stored(Storage { file: start.into(), fetch: Some(Box::new(fetch)) })
}

/// Puts `models`, each with its language's code, in the place of the built-in ones, for the whole process.
pub fn install(models: Vec<(&'static str, Model)>) {
    *INSTALLED.write().unwrap_or_else(PoisonError::into_inner) = Some(models);
}

/// The codes of the installed models, if there has been an installation.
pub(super) fn codes() -> Option<Vec<&'static str>> {
    let installed = INSTALLED.read().unwrap_or_else(PoisonError::into_inner);
    Some(installed.as_ref()?.iter().map(|&(code, _)| code).collect())
}

pub(super) fn model(code: &str) -> Option<Model> {
    let installed = INSTALLED.read().unwrap_or_else(PoisonError::into_inner);
    installed.as_ref()?.iter().find(|(own, _)| *own == code).map(|(_, model)| model.clone())
}
