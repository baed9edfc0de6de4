//! A model file that the user names.

use std::path::Path;

use anyhow::{Context, Result};
use keytwist::Model;

pub fn read(path: &Path) -> Result<Model> {
    let read = || anyhow::Ok(Model::from_bytes(std::fs::read(path)?)?);
    read().with_context(|| format!("cannot read {}", path.display()))
}
