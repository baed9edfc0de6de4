//! Reading files of prose, and writing files whole or not at all.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::note::note;

/// The text of a file, or of standard input for `-`. A guessed encoding is noted on standard error.
pub fn read_text(path: &Path, encoding: Option<&str>) -> Result<String> {
    let read = || -> Result<keytwist::Decoded> {
        let mut bytes = Vec::new();
        if path == Path::new("-") {
            io::stdin().read_to_end(&mut bytes)?;
        } else {
            bytes = fs::read(path)?;
        }
        Ok(keytwist::decode(&bytes, encoding)?)
    };
    let decoded = read().with_context(|| format!("cannot read {}", path.display()))?;
    decoded.warnings.iter().for_each(|warning| note(format_args!("{}: {warning}", path.display())));
    Ok(decoded.text)
}

/// `paths`, with each folder replaced by the files under it in order of name. Hidden files are skipped.
pub fn expand(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<PathBuf> = entries.with_context(|| format!("cannot read {}", path.display()))?;
        entries.retain(|entry| !entry.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
        entries.sort();
        files.extend(expand(&entries)?);
    }
    Ok(files)
}

/// Fails now, before any long work, if `path` could not be written later.
pub fn check_writable(path: &Path, force: bool) -> Result<()> {
    if path.exists() && !force {
        bail!("{} exists; choose another name, or replace it with --force", path.display());
    }
    if !folder_of(path).is_dir() {
        bail!("cannot write {}: its folder does not exist", path.display());
    }
    Ok(())
}

pub fn write_whole(path: &Path, bytes: &[u8], force: bool) -> Result<()> {
    check_writable(path, force)?;
    let write = || -> io::Result<()> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(folder_of(path))?;
        file.write_all(bytes)?;
        if force { file.persist(path) } else { file.persist_noclobber(path) }?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
