//! The file that `--output` names.

use std::io::{IsTerminal, Write};
use std::path::Path;

use anyhow::{Result, bail};

use crate::args::OutputArgs;
use crate::files;

pub struct Destination<'a> {
    pub path: &'a Path,
    force: bool,
}

impl<'a> Destination<'a> {
    pub fn new(path: &'a Path, force: bool) -> Self {
        Self { path, force }
    }

    /// Fails now, before any long work, if the file could not be written later.
    pub fn checked(args: &'a OutputArgs) -> Result<Option<Self>> {
        let Some(path) = &args.output else { return Ok(None) };
        files::check_writable(path, args.force)?;
        Ok(Some(Self { path, force: args.force }))
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        files::write_with(self.path, self.force, |file| {
            if file.is_terminal() {
                bail!("it is a terminal, which raw bytes could upset; name a file");
            }
            Ok(file.write_all(bytes)?)
        })
    }
}
