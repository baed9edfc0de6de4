//! `encrypt` and `decrypt`.

use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use keytwist::{Output, Scheme};

use crate::args::KeyedArgs;
use crate::note::note;
use crate::render;
use crate::status::Status;

pub fn run(args: KeyedArgs, apply: fn(&Scheme, &str) -> keytwist::Result<Output>, example: &str) -> Result<Status> {
    let KeyedArgs { input, key, slip, first_line, first_column, last_line, cipher } = args;
    let mut scheme = Scheme::new(cipher.cipher.unwrap_or_default(), key);
    scheme.key_advance = cipher.key_advance.unwrap_or_default();
    scheme.alphabet = cipher.alphabet;
    scheme.alphabet_key = cipher.alphabet_key;
    scheme.plain_alphabet = cipher.plain_alphabet;
    scheme.cipher_alphabet = cipher.cipher_alphabet;
    scheme.indicator_under = cipher.indicator_under;
    scheme.porta_table = cipher.porta_table;
    scheme.progression = cipher.progression;
    scheme.unreadable = cipher.unreadable;
    scheme.slips = slip;
    (scheme.first_line, scheme.first_column, scheme.last_line) = (first_line, first_column, last_line);
    // A bad key is reported before any wait for the input.
    apply(&scheme, "")?;

    let decoded = input.read(example)?;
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
