//! Where the text comes from.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use keytwist::{Decoded, MAX_TEXT_BYTES};

use crate::args::InputArgs;

/// One text: that of `--text`, or of a file, or of standard input.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub file: Option<&'a Path>,
    pub args: &'a InputArgs,
}

impl Input<'_> {
    fn path(&self) -> Option<&Path> {
        self.file.filter(|&path| path != Path::new("-"))
    }

    pub fn open(&self, example: &str) -> Result<Box<dyn Read + Send>> {
        match (&self.args.text, self.path()) {
            (Some(text), _) => Ok(Box::new(io::Cursor::new(text.clone()))),
            (None, Some(path)) => Ok(Box::new(open(path)?)),
            (None, None) if self.file.is_none() && io::stdin().is_terminal() => {
                bail!("no text was given; name a file, pipe the text in, or try\n  keytwist {example}")
            }
            (None, None) => Ok(Box::new(io::stdin())),
        }
    }

    /// The named encoding, which does not apply to `--text`.
    pub fn encoding(&self) -> Option<&str> {
        self.args.encoding.as_deref().filter(|_| self.args.text.is_none())
    }

    pub fn read(&self, example: &str) -> Result<Decoded> {
        let source = self.open(example)?;
        let name = self.path().map_or("the input".into(), |path| path.display().to_string());
        let read = || {
            let size = self.path().and_then(|path| path.metadata().ok()).map_or(0, |metadata| metadata.len());
            let mut bytes = Vec::new();
            if size <= MAX_TEXT_BYTES as u64 {
                bytes.reserve(size as usize + 1);
                source.take(MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
            }
            if size.max(bytes.len() as u64) > MAX_TEXT_BYTES as u64 {
                bail!(keytwist::Error::TooLarge);
            }
            Ok(keytwist::decode(&bytes, self.encoding())?)
        };
        read().with_context(|| format!("cannot read {name}"))
    }
}

fn open(path: &Path) -> Result<File> {
    let name = path.display();
    match File::open(path) {
        Ok(_) if path.is_dir() => bail!("cannot read {name}: it is a folder; name a file in it"),
        Err(error) if error.kind() == io::ErrorKind::NotFound || error.kind() == io::ErrorKind::InvalidFilename => {
            bail!("cannot read {name}: no such file; check the path, or give the text itself with --text")
        }
        opened => opened.with_context(|| format!("cannot read {name}")),
    }
}
