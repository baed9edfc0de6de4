//! A ciphertext as exercises are set: capitals in groups.

use unicode_normalization::UnicodeNormalization;

use super::rewrite::Output;
use super::scheme::Scheme;
use crate::error::{Error, Result};
use crate::message::setting::GROUPS;
use crate::text::{self, Alphabet, Respelling, respell};
use crate::warning::Warning;

const LINE_WIDTH: usize = 60;

impl Scheme {
    /// Writes the letters of `text` as capitals in groups of `size`, and enciphers that. Accents, spaces and signs go.
    ///
    /// ```
    /// let scheme = keytwist::Scheme::new(keytwist::Cipher::Vigenere, "LEMON");
    /// assert_eq!(scheme.encrypt_in_groups("Attack at dawn!", 5)?.text, "LXFOP VEFRN HR\n");
    /// # Ok::<(), keytwist::Error>(())
    /// ```
    pub fn encrypt_in_groups(&self, text: &str, size: usize) -> Result<Output> {
        text::check_size(text.len())?;
        if size == 0 {
            return Err(Error::Setting(format!("{} is too few; a group has at least 1 letter", GROUPS.at(0))));
        }
        if self.writes_bytes() {
            return Err(Error::Setting(format!("{GROUPS} is for a cipher of letters on a text, and this is of bytes")));
        }
        let alphabet = self.rule(&self.given_alphabet(text.into())?)?.0;
        if alphabet.find(' ').is_some() {
            return Err(Error::Setting(format!("{GROUPS} puts spaces between groups, and this alphabet has a space")));
        }
        let (letters, dropped) = capitals(text, &alphabet);
        let groups = Vec::from_iter(letters.chunks(size).map(String::from_iter));
        let lines = groups.chunks((LINE_WIDTH / size.saturating_add(1)).max(1)).map(|line| line.join(" ") + "\n");
        let mut output = self.encrypt(&String::from_iter(lines))?;
        output.warnings.extend((!dropped.is_empty()).then_some(Warning::LeftOutOfGroups(dropped)));
        Ok(output)
    }
}

/// The symbols of `text`, and the letters and digits for which `alphabet` has none.
fn capitals(text: &str, alphabet: &Alphabet) -> (Vec<char>, Vec<char>) {
    let (mut symbols, mut dropped) = (Vec::new(), std::collections::BTreeSet::new());
    for c in text.nfkc() {
        let (capital, before) = (c.to_uppercase().next().filter(|_| c.to_uppercase().len() == 1), symbols.len());
        let own = if alphabet.has_both_cases() { capital.unwrap_or(c) } else { c };
        match alphabet.find(own) {
            Some(symbol) => symbols.push(symbol),
            None => respell(own, Respelling::Stripped, alphabet, &mut symbols),
        }
        dropped.extend((symbols.len() == before && c.is_alphanumeric()).then_some(c));
    }
    (symbols.into_iter().map(|symbol| alphabet.symbol(symbol)).collect(), dropped.into_iter().collect())
}
