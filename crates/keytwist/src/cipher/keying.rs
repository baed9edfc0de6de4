//! Works out which alphabets the user's alphabet settings mean for a given cipher.

use super::name::Cipher;
use super::setup::Setup;
use crate::error::{Error, Result};
use crate::message::setting::{ALPHABET_KEY, CIPHER, CIPHER_ALPHABET, INDICATOR_UNDER, PLAIN_ALPHABET};
use crate::text::alphabet::{Alphabet, keyed_order};

/// The alphabet settings as given. Each side may be a keyword or a whole alphabet.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Keying<'a> {
    pub alphabet_key: Option<&'a str>,
    pub plain: Option<&'a str>,
    pub cipher: Option<&'a str>,
    pub under: Option<char>,
}

/// An alphabet, and for a Quagmire the order of each side that is known.
#[derive(Debug, Clone)]
pub(crate) struct Sides {
    pub alphabet: Alphabet,
    pub plain: Option<Vec<u8>>,
    pub cipher: Option<Vec<u8>>,
    pub under: Option<u8>,
}

impl Keying<'_> {
    pub fn resolve(self, cipher: Cipher, alphabet: &Alphabet) -> Result<Sides> {
        if !cipher.is_quagmire() {
            if self.plain.is_some() || self.cipher.is_some() || self.under.is_some() {
                return Err(Error::Setting(format!(
                    "{PLAIN_ALPHABET}, {CIPHER_ALPHABET} and {INDICATOR_UNDER} are for the Quagmires, not {cipher}; \
                     name one with {CIPHER}, or use {ALPHABET_KEY}"
                )));
            }
            let alphabet = self.alphabet_key.map_or_else(|| Ok(alphabet.clone()), |keyword| alphabet.keyed(keyword))?;
            return Ok(Sides { alphabet, plain: None, cipher: None, under: None });
        }
        // A shuffled A-Z is the keyed side of a Quagmire, not the straight alphabet that it is keyed from.
        let listed = alphabet.to_string();
        let straight = Alphabet::fitting(&listed);
        let shuffled = straight.has_same_symbols(alphabet) && straight.to_string() != listed.to_uppercase();
        let (alphabet, keyword) = match self.alphabet_key {
            None if shuffled => (straight, Some(listed.as_str())),
            keyword => (alphabet.clone(), keyword),
        };
        let order = |word: &str| Ok(keyed_order(&alphabet.read_word(word, "alphabet keyword")?, alphabet.len()));
        let [keyed, plain, other] = [keyword, self.plain, self.cipher].map(|word| word.map(order).transpose());
        let (keyed, plain, other): (Option<Vec<u8>>, _, _) = (keyed?, plain?, other?);
        let unkeyed = Some(keyed_order(&[], alphabet.len()));
        let (wanted_plain, wanted_cipher) = match cipher {
            Cipher::Quagmire1 => (plain.clone().or(keyed), unkeyed),
            Cipher::Quagmire2 => (unkeyed, other.clone().or(keyed)),
            Cipher::Quagmire3 => {
                let both = plain.clone().or(other.clone()).or(keyed);
                (both.clone(), both)
            }
            _ if plain.is_some() => (plain.clone(), other.clone().or(keyed)),
            _ => (keyed, other.clone()),
        };
        if (plain.is_some() && plain != wanted_plain) || (other.is_some() && other != wanted_cipher) {
            return Err(Error::Setting(format!(
                "{cipher} cannot key its two alphabets like that; use {}",
                CIPHER.at(Cipher::Quagmire4)
            )));
        }
        let under = self
            .under
            .map(|c| Ok(alphabet.read_word(&c.to_string(), &format!("{INDICATOR_UNDER} letter"))?[0]))
            .transpose()?;
        Ok(Sides { alphabet, plain: wanted_plain, cipher: wanted_cipher, under })
    }
}

impl Sides {
    /// The cipher's setup, where no alphabet is left to find.
    pub fn setup(&self, cipher: Cipher) -> Option<Setup> {
        if !cipher.is_quagmire() {
            return Some(Setup::new(cipher, self.alphabet.len()));
        }
        let setup = Setup::quagmire(cipher, self.plain.clone()?, self.cipher.clone()?);
        Some(Setup { under: self.under.unwrap_or(setup.under), ..setup })
    }
}
