//! From the flags of a search to the library's options.

use anyhow::{Result, bail};
use keytwist::Options;

use crate::args::{CipherArgs, CipherChoice, SearchArgs};
use crate::model;

pub fn options(search: &SearchArgs, cipher: &CipherArgs) -> Result<Options> {
    let mut options = Options::new();
    options.model = search.model.as_deref().map(model::read).transpose()?;
    options.language = (!search.language.is_empty()).then(|| search.language.join(","));
    options.period = search.period;
    options.min_period = search.min_period;
    options.max_period = search.max_period;
    (options.top, options.effort) = (search.top, search.effort);
    options.cipher = cipher.cipher.map(CipherChoice::cipher);
    options.alphabet = cipher.alphabet.clone();
    options.alphabet_key = cipher.alphabet_key.clone();
    options.key_advance = cipher.key_advance;
    options.plain_alphabet = cipher.plain_alphabet.clone();
    options.cipher_alphabet = cipher.cipher_alphabet.clone();
    options.indicator_under = cipher.indicator_under;
    options.porta_table = cipher.porta_table;
    options.progression = cipher.progression;
    options.unreadable = cipher.unreadable;
    options.accents = cipher.accents;
    options.colour_codes = cipher.colour_codes;
    options.brackets = cipher.brackets;
    options.digits = cipher.digits;
    (options.skip_first, options.skip_last) = (cipher.layers.skip_first, cipher.layers.skip_last);
    options.transposition = cipher.layers.transposition.clone();
    options.inner_transposition = cipher.layers.inner_transposition.clone();
    options.schedule = cipher.schedule;
    options.restart_after = cipher.restart_after;
    options.only = cipher.only;
    (options.layers, options.inner_layers) = (cipher.layers.outer()?, cipher.layers.inner()?);
    if cipher.cipher == Some(CipherChoice::Caesar) {
        if [search.period, search.min_period].into_iter().flatten().any(|period| period != 1) {
            bail!("a caesar key has one letter; for a longer one, use --cipher vigenere");
        }
        options.period = Some(1);
    }
    Ok(options)
}
