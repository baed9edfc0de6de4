//! `encrypt` and `decrypt`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Result, bail};
use keytwist::{Output, Scheme};

use crate::args::{CipherArgs, CipherChoice, KeyedArgs};
use crate::input::Input;
use crate::note::note;
use crate::render;
use crate::status::Status;

pub fn run(args: KeyedArgs, apply: fn(&Scheme, &str) -> keytwist::Result<Output>, example: &str) -> Result<Status> {
    let KeyedArgs { file, input, key, slip, clear, first_line, first_column, last_line, cipher } = args;
    let key = if cipher.cipher == Some(CipherChoice::Caesar) { caesar_key(key, &cipher)? } else { key };
    let mut scheme = Scheme::new(cipher.cipher.map(CipherChoice::cipher).unwrap_or_default(), key);
    scheme.key_advance = cipher.key_advance.unwrap_or_default();
    scheme.alphabet = cipher.alphabet;
    scheme.alphabet_key = cipher.alphabet_key;
    scheme.plain_alphabet = cipher.plain_alphabet;
    scheme.cipher_alphabet = cipher.cipher_alphabet;
    scheme.indicator_under = cipher.indicator_under;
    scheme.porta_table = cipher.porta_table;
    scheme.progression = cipher.progression;
    scheme.unreadable = cipher.unreadable;
    scheme.accents = cipher.accents;
    scheme.colour_codes = cipher.colour_codes;
    scheme.slips = slip;
    scheme.clear = clear;
    (scheme.first_line, scheme.first_column, scheme.last_line) = (first_line, first_column, last_line);
    // A bad key is reported before any wait for the input.
    apply(&scheme, "")?;

    let source = Input { file: file.as_deref(), args: &input };
    let decoded = source.read(example)?.into_text().map_err(|error| source.blame(error.into()))?;
    let output = apply(&scheme, &decoded.text)?;
    decoded.warnings.iter().chain(&output.warnings).for_each(note);
    // A file or a pipe gets the text exactly, so that it can be turned back.
    let mut out = io::stdout().lock();
    let text = if out.is_terminal() { render::harmless(&output.text) } else { output.text.as_str().into() };
    out.write_all(text.as_bytes())?;
    if !text.ends_with('\n') && (input.text.is_some() || out.is_terminal()) {
        out.write_all(b"\n")?;
    }
    out.flush()?;
    Ok(Status::Done)
}

/// The one letter of a Caesar key, which for A-Z may be given as its shift.
fn caesar_key(key: String, cipher: &CipherArgs) -> Result<String> {
    let is_latin = cipher.alphabet.as_deref().is_none_or(|name| name == "latin") && cipher.alphabet_key.is_none();
    match key.parse::<i64>() {
        Ok(shift) if is_latin => Ok(char::from(b'A' + shift.rem_euclid(26) as u8).into()),
        _ if key.chars().count() == 1 => Ok(key),
        _ => bail!("a caesar key is one letter, or in the alphabet A to Z a shift such as 3, and not {key:?}"),
    }
}
