//! Reading files of prose, and writing files whole or not at all.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::note::note;
use crate::supervisor;

const MOST_LINKS: usize = 40;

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
    paths.iter().try_for_each(|path| gather(path, &mut HashSet::new(), &mut files))?;
    Ok(files)
}

/// Links may lead back to a folder, so each is entered once.
fn gather(path: &Path, entered: &mut HashSet<PathBuf>, files: &mut Vec<PathBuf>) -> Result<()> {
    let unreadable = || format!("cannot read {}", path.display());
    if !path.is_dir() {
        files.push(path.into());
    } else if entered.insert(path.canonicalize().with_context(unreadable)?) {
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<PathBuf> = entries.with_context(unreadable)?;
        entries.retain(|entry| !entry.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
        entries.sort();
        entries.iter().try_for_each(|entry| gather(entry, entered, files))?;
    }
    Ok(())
}

/// Fails now, before any long work, if `path` could not be written later.
pub fn check_writable(path: &Path, force: bool) -> Result<()> {
    if (path.exists() || path.is_symlink()) && !force {
        bail!("{} exists; choose another name, or replace it with --force", path.display());
    }
    if path.is_dir() {
        bail!("cannot write {}: it is a folder", path.display());
    }
    if !folder_of(&behind_links(path)?).is_dir() {
        bail!("cannot write {}: its folder does not exist", path.display());
    }
    Ok(())
}

/// As [`check_writable`], for the file of `flag`, which shows one of `inputs`.
pub fn check_beside_one(flag: &str, path: &Path, inputs: &[PathBuf], force: bool) -> Result<()> {
    if inputs.len() > 1 {
        bail!("{flag} shows one text; name one file");
    }
    if inputs.iter().any(|input| is_same(input, path)) {
        bail!("{flag} would be written over its own input; choose another name");
    }
    check_writable(path, force)
}

pub fn write_whole(path: &Path, bytes: &[u8], force: bool) -> Result<()> {
    write_with(path, force, |file| Ok(file.write_all(bytes)?))
}

/// Puts what `fill` writes at `path`, if it succeeds. A file that is replaced keeps its mode, and a link stays one.
pub fn write_with(path: &Path, force: bool, fill: impl FnOnce(&mut File) -> Result<()>) -> Result<()> {
    check_writable(path, force)?;
    let write = || {
        let old = path.metadata().ok();
        // A device or a pipe cannot be replaced, and what is open already must not be.
        if old.as_ref().is_some_and(|old| !old.is_file()) || is_descriptor(path) {
            return fill(&mut File::options().append(true).open(path)?);
        }
        let target = behind_links(path)?;
        let builder = &mut tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut draft = builder.tempfile_in(folder_of(&target))?;
        old.map(|old| draft.as_file().set_permissions(old.permissions())).transpose()?;
        // Ctrl-C is put off until the draft is whole or gone.
        supervisor::catch_interrupts();
        let was_interrupted = supervisor::interrupted();
        fill(draft.as_file_mut())?;
        if supervisor::interrupted() && !was_interrupted {
            bail!("interrupted");
        }
        draft.as_file().sync_all()?;
        if force { draft.persist(target) } else { draft.persist_noclobber(target) }.map_err(io::Error::from)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Whether `path` names a file that the program has open, as `/dev/stdout` does.
fn is_descriptor(path: &Path) -> bool {
    let is_listed = |step: PathBuf| {
        ["/dev/fd", "/proc/self/fd", "/dev/stdout", "/dev/stderr"].iter().any(|own| step.starts_with(own))
    };
    std::iter::successors(Some(path.into()), |link: &PathBuf| link.read_link().ok()).take(MOST_LINKS).any(is_listed)
}

/// The file that `path` leads to, which need not exist yet.
fn behind_links(path: &Path) -> Result<PathBuf> {
    let followed = |link: &PathBuf| Some(folder_of(link).join(link.read_link().ok()?));
    let end = std::iter::successors(Some(path.into()), followed).take(MOST_LINKS).find(|step| !step.is_symlink());
    end.with_context(|| format!("cannot write {}: its links go round in a circle", path.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
