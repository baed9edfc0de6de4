//! A command line that names no command, and so means `crack`.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, IsTerminal};
use std::path::Path;

use anyhow::{Result, bail};

/// One word is a ciphertext only at a length that few commands or files have.
const LONG_WORD: usize = 20;
const LONG_IN_CAPITALS: usize = 12;

/// Whether `crack` is to go before the `first` argument. A mistyped command is an error.
pub fn means_crack(first: Option<&OsString>, top: &clap::Command) -> Result<bool> {
    let Some(first) = first else { return Ok(has_piped_text()) };
    let word = first.to_string_lossy();
    if top.find_subcommand(first).is_some() || ["help", "-h", "--help", "-V", "--version"].contains(&&*word) {
        return Ok(false);
    }
    if word.starts_with('-') || exists(first) || is_like_a_path(&word) || as_ciphertext(first).is_some() {
        return Ok(true);
    }
    let names = top.get_subcommands().flat_map(clap::Command::get_name_and_visible_aliases);
    let likenesses = names.map(|name| (strsim::jaro(&word.to_lowercase(), name), name));
    match likenesses.max_by(|one, other| one.0.total_cmp(&other.0)) {
        Some((0.8.., name)) => bail!("{word:?} is no command and no file; did you mean `keytwist {name}`?"),
        _ => bail!("{word:?} is no command and no file; see `keytwist --help`, or give a ciphertext with --text"),
    }
}

/// The argument as a ciphertext, unless it is a file or may have been meant for one.
pub fn as_ciphertext(argument: &OsStr) -> Option<&str> {
    let text = argument.to_str().filter(|text| !exists(argument) && !is_like_a_path(text))?;
    let least = if text.contains(char::is_lowercase) { LONG_WORD } else { LONG_IN_CAPITALS };
    let is_long_word = text.chars().count() >= least && !text.contains(['_', '-', '.']);
    (text.split_whitespace().count() > 1 || text.contains('{') || is_long_word).then_some(text)
}

fn exists(argument: &OsStr) -> bool {
    Path::new(argument).symlink_metadata().is_ok()
}

fn is_like_a_path(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(_, extension)| {
        (1..=5).contains(&extension.len()) && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
    });
    let starts_in_folder = text.split_whitespace().next().is_some_and(|word| word.contains(['/', '\\']));
    !text.contains('\n') && (has_extension || starts_in_folder)
}

fn has_piped_text() -> bool {
    let mut input = io::stdin().lock();
    !input.is_terminal() && input.fill_buf().is_ok_and(|start| !start.is_empty())
}
