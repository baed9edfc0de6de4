//! Where the text comes from.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, bail};
use keytwist::{Error, MAX_BYTES, MAX_TEXT_BYTES};

use crate::args::InputArgs;
use crate::content::Content;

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

    /// All of the input. It is decoded here only if it is known to be text.
    pub fn read(&self, example: &str) -> Result<Content> {
        let source = self.open(example)?;
        let is_text = self.args.text.is_some() || self.args.encoding.is_some();
        let limit = if is_text { MAX_TEXT_BYTES } else { MAX_BYTES };
        let read = || {
            let size = self.path().and_then(|path| path.metadata().ok()).map_or(0, |metadata| metadata.len());
            let mut bytes = Vec::new();
            if size <= limit as u64 {
                bytes.reserve(size as usize + 1);
                source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
            }
            match (size.max(bytes.len() as u64) > limit as u64, is_text) {
                (true, true) => bail!(Error::TooLarge),
                (true, false) => {
                    bail!("it is over the limit of {} MiB; a part of it is enough to find the key", limit >> 20)
                }
                (false, true) => Ok(Content::Text(keytwist::decode(&bytes, self.encoding())?)),
                (false, false) => Ok(Content::Bytes(bytes)),
            }
        };
        read().with_context(|| self.unreadable())
    }

    /// `error`, with the input's name if it says that the bytes are no text.
    pub fn blame(&self, error: anyhow::Error) -> anyhow::Error {
        match error.downcast_ref() {
            Some(Error::NotText(_) | Error::Encoding(_) | Error::TooLarge) => error.context(self.unreadable()),
            _ => error,
        }
    }

    fn unreadable(&self) -> String {
        self.path().map_or("cannot read the input".into(), |path| format!("cannot read {}", path.display()))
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
