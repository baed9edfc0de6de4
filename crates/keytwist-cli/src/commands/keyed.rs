//! `encrypt` and `decrypt`.

use std::io::{self, IsTerminal, Write};

use anyhow::{Result, bail};
use keytwist::Scheme;

use crate::args::{CipherArgs, CipherChoice, EncryptArgs, KeyedArgs};
use crate::content::{Applied, Content};
use crate::destination::Destination;
use crate::input::Input;
use crate::note::note;
use crate::render;
use crate::status::Status;

pub fn encrypt(EncryptArgs { groups, keyed: args }: &EncryptArgs) -> Result<Status> {
    let scheme = scheme(args)?;
    // A line end after a ciphertext of bytes would be a part of it.
    let is_line = args.input.text.is_some() && !scheme.reads_bytes();
    run(args, |content| content.encrypt(&scheme, *groups), is_line, "encrypt --key LEMON --text 'Attack at dawn'")
}

pub fn decrypt(args: &KeyedArgs) -> Result<Status> {
    let (scheme, is_line) = (scheme(args)?, args.input.text.is_some());
    run(args, |content| content.decrypt(&scheme), is_line, "decrypt --key LEMON --text 'Lxfopv ef rnhr'")
}

fn run(
    args: &KeyedArgs,
    apply: impl FnOnce(Content) -> keytwist::Result<Applied>,
    is_line: bool,
    example: &str,
) -> Result<Status> {
    let destination = Destination::checked(&args.output)?;
    let input = Input { file: args.file.as_deref(), args: &args.input };
    let Applied { bytes, warnings, is_recoded } =
        apply(input.read(example)?).map_err(|error| input.blame(error.into()))?;
    warnings.iter().for_each(note);
    match destination {
        Some(destination) => {
            destination.write(&bytes)?;
            let names_other = args
                .input
                .encoding
                .as_ref()
                .is_some_and(|name| !name.to_lowercase().replace(['-', '_'], "").eq("utf8"));
            if is_recoded || names_other {
                note("the result is written in UTF-8 with no byte order mark, which is not how the input was saved");
            }
        }
        None => show(&bytes, is_line)?,
    }
    Ok(Status::Done)
}

/// A file or a pipe gets the result exactly, so that it can be turned back. A line of text is ended.
fn show(bytes: &[u8], is_line: bool) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let (text, is_terminal) = (str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')), out.is_terminal());
    match text {
        _ if !is_terminal => out.write_all(bytes)?,
        Some(text) => out.write_all(render::harmless(text).as_bytes())?,
        None => {
            note("the result is not text; --output FILE or a pipe gets its bytes, and --layer hex writes them as text");
            out.write_all(render::dump::opening(bytes).as_bytes())?;
        }
    }
    if text.is_some_and(|text| !text.ends_with('\n')) && (is_line || is_terminal) {
        out.write_all(b"\n")?;
    }
    out.flush()
}

/// The scheme is checked here, so that a bad key is reported before any wait for the input.
fn scheme(args: &KeyedArgs) -> Result<Scheme> {
    let (cipher, key) = (&args.cipher, args.key.clone().unwrap_or_default());
    let is_caesar = cipher.cipher == Some(CipherChoice::Caesar) && args.key_hex.is_none();
    let key = if is_caesar { caesar_key(key, cipher)? } else { key };
    let mut scheme = Scheme::new(cipher.cipher.map(CipherChoice::cipher).unwrap_or_default(), key);
    scheme.key_advance = cipher.key_advance.unwrap_or_default();
    scheme.alphabet = cipher.alphabet.clone();
    scheme.alphabet_key = cipher.alphabet_key.clone();
    scheme.plain_alphabet = cipher.plain_alphabet.clone();
    scheme.cipher_alphabet = cipher.cipher_alphabet.clone();
    scheme.indicator_under = cipher.indicator_under;
    scheme.porta_table = cipher.porta_table;
    scheme.progression = cipher.progression;
    scheme.unreadable = cipher.unreadable;
    scheme.accents = cipher.accents;
    scheme.colour_codes = cipher.colour_codes;
    scheme.brackets = cipher.brackets;
    scheme.digits = cipher.digits;
    (scheme.skip_first, scheme.skip_last) = (cipher.layers.skip_first, cipher.layers.skip_last);
    scheme.schedule = cipher.schedule;
    scheme.restart_after = cipher.restart_after;
    scheme.only = cipher.only;
    scheme.key_hex = args.key_hex.clone();
    scheme.layers = cipher.layers.outer()?.unwrap_or_default();
    scheme.inner_layers = cipher.layers.inner()?.unwrap_or_default();
    scheme.transposition = cipher.layers.transposition.as_deref().map(str::parse).transpose()?;
    scheme.inner_transposition = cipher.layers.inner_transposition.as_deref().map(str::parse).transpose()?;
    scheme.slips = args.slip.clone();
    scheme.clear = args.clear.clone();
    (scheme.first_line, scheme.first_column, scheme.last_line) = (args.first_line, args.first_column, args.last_line);
    scheme.encrypt_bytes(&[])?;
    // `crack` reads such a key as bytes, but here any text is a key.
    if let Some(digits) = scheme.key.strip_prefix("hex:").filter(|_| scheme.cipher.is_over_bytes()) {
        note(format!("the key is taken as text, with its \"hex:\"; for bytes, use --key-hex {digits}"));
    }
    Ok(scheme)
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
