//! What the user knows: cribs, part of the key, likely keys.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::crib::{Crib, Placings, bytes_of, marks};
use super::known_key::KnownKey;
use super::options::Options;
use super::wordlist::WordList;
use crate::cipher::Cipher;
use crate::error::{Error, Result};
use crate::hypothesis::layout::Layout;
use crate::hypothesis::pairing::Pairing;
use crate::kernel::fits;
use crate::message::setting::{KEY, KEY_PATTERN};
use crate::text::{Alphabet, Text};

#[derive(Clone, Default)]
pub(crate) struct Hints {
    pub cribs: Vec<Crib>,
    pub key: Option<KnownKey>,
    pub pattern: Option<Vec<char>>,
    pub words: Option<Arc<WordList>>,
}

impl Hints {
    pub fn new(options: &Options) -> Result<Self> {
        let cribs = options.cribs.iter().map(|given| Crib::parse(given)).collect::<Result<_>>()?;
        let has_space = |given: &String| Alphabet::parse(given).is_ok_and(|alphabet| alphabet.find(' ').is_some());
        let keeps_spaces =
            options.alphabet.as_ref().is_some_and(has_space) || options.cipher.is_some_and(Cipher::is_over_bytes);
        let pattern =
            options.key_pattern.as_ref().map(|given| given.nfc().filter(|&c| c != ' ' || keeps_spaces).collect());
        if options.key.is_some() && options.key_pattern.is_some() {
            return Err(Error::Setting(format!("{KEY} is the whole key, so it needs no {KEY_PATTERN}; drop one")));
        }
        let key = options.key.as_deref().map(KnownKey::new).transpose()?;
        Ok(Self { cribs, key, pattern, words: WordList::new(options)?.map(Arc::new) })
    }

    pub fn pattern_length(&self) -> Option<usize> {
        let in_hex = |pattern: &[char]| pattern.strip_prefix(&['h', 'e', 'x', ':']).map(|digits| digits.len() / 2);
        self.pattern.as_ref().map(|pattern| in_hex(pattern).unwrap_or(pattern.len()))
    }

    /// The same as they fall on a text of so many `steps` of the key when that is read from its end.
    pub fn mirrored(&self, steps: usize) -> Self {
        let mirror = |mut key: Vec<char>| {
            let turn = steps % key.len().max(1);
            key.rotate_left(turn);
            key.reverse();
            key
        };
        let mirror_key = |key: &KnownKey| {
            let symbols = key.given.chars().filter(|c| c.is_alphanumeric()).collect();
            KnownKey::new(&String::from_iter(mirror(symbols))).unwrap_or_else(|_| key.clone())
        };
        Self { pattern: self.pattern.clone().map(mirror), key: self.key.as_ref().map(mirror_key), ..self.clone() }
    }

    pub fn is_empty(&self) -> bool {
        !self.pins_keys() && self.words.is_none()
    }

    /// Then no two hints can contradict each other.
    pub fn is_one_crib(&self) -> bool {
        self.cribs.len() == 1 && self.pattern.is_none()
    }

    pub fn pins_keys(&self) -> bool {
        self.key.is_some() || self.pattern.is_some() || !self.cribs.is_empty()
    }

    /// The values of `key` that the hints fix and what that way of taking them costs; or nothing if it breaks them.
    pub fn pins_met_by(&self, pairing: &Pairing, key: &[u8]) -> Option<(Vec<Option<u8>>, f64)> {
        let Some(known) = &self.key else {
            return self
                .pattern_pins(pairing, key.len())
                .filter(|pins| pins.len() == key.len() && fits(key, pins))
                .map(|pins| (pins, 0.0));
        };
        let (values, cost) = known.spellings(pairing).into_iter().find(|(own, _)| own == key)?;
        Some((values.into_iter().map(Some).collect(), cost))
    }

    /// The pattern, or the likeliest spelling of the key, as key values; or nothing where that cannot be such a key.
    pub fn pattern_pins(&self, pairing: &Pairing, period: usize) -> Option<Vec<Option<u8>>> {
        if let Some(key) = &self.key {
            let (values, _) = key.spellings(pairing).into_iter().find(|(own, _)| own.len() == period)?;
            return Some(values.into_iter().map(Some).collect());
        }
        let Some(pattern) = &self.pattern else { return Some(vec![None; period]) };
        if pairing.alphabet.is_bytes() {
            return self.pattern_bytes().ok().flatten().filter(|pins| pins.len() == period);
        }
        pattern.iter().map(|&c| if c == '?' { Some(None) } else { pairing.key_value(c).map(Some) }).collect()
    }

    /// The pattern of a key of bytes, if there is one.
    pub fn pattern_bytes(&self) -> Result<Option<Vec<Option<u8>>>> {
        let Some(written) = self.pattern.as_ref().map(String::from_iter) else { return Ok(None) };
        let (filled, width) =
            if written.starts_with("hex:") { (written.replace("??", "00"), 2) } else { (written.clone(), 1) };
        let signs = written.trim_start_matches("hex:").bytes().step_by(width);
        Ok(Some(bytes_of(&filled)?.into_iter().zip(signs).map(|(byte, sign)| (sign != b'?').then_some(byte)).collect()))
    }

    /// Whether `key`, as a report writes it, is one that the pattern allows.
    pub fn allows_key(&self, key: &str) -> bool {
        let agree = |(&told, found): (&char, char)| told == '?' || told.to_uppercase().eq(found.to_uppercase());
        let fits =
            |pattern: &Vec<char>| pattern.len() == key.chars().count() && pattern.iter().zip(key.chars()).all(agree);
        self.pattern.as_ref().is_none_or(fits)
    }

    /// Where each crib may stand in `text`, as `layout` reads it.
    pub fn placings(&self, text: Text, layout: &Layout) -> Result<Vec<Placings>> {
        if layout.alphabet.is_bytes() {
            self.pattern_bytes()?;
        }
        if self.cribs.is_empty() {
            return Ok(Vec::new());
        }
        let (_, marks) = marks(text, &layout.alphabet);
        self.cribs.iter().map(|crib| crib.placings(&marks, layout)).collect()
    }

    /// Each crib and the pattern alone, and then each two together, for finding which are at fault.
    pub fn subsets(&self) -> Vec<Self> {
        let cribs = self.cribs.iter().map(|crib| Self { cribs: vec![crib.clone()], ..Self::default() });
        let pattern = self.pattern.iter().map(|pattern| Self { pattern: Some(pattern.clone()), ..Self::default() });
        let singles: Vec<Self> = cribs.chain(pattern).collect();
        let mut subsets = singles.clone();
        for (at, second) in singles.iter().enumerate() {
            for first in &singles[..at] {
                subsets.push(Self { cribs: [&first.cribs[..], &second.cribs].concat(), ..second.clone() });
            }
        }
        subsets
    }

    /// What a message calls each crib, and the pattern.
    pub fn names(&self) -> Vec<String> {
        let cribs = self.cribs.iter().map(|crib| format!("the crib {:?}", crib.given));
        let pattern = self.pattern.iter().map(|pattern| format!("the key pattern {:?}", String::from_iter(pattern)));
        cribs.chain(pattern).collect()
    }
}
