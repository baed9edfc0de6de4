//! A scheme of letters laid over a text: which column each letter is in.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::layout::{Layout, Placed};
use crate::cipher::{Cipher, Rule, Scheme};
use crate::error::{Error, Result};
use crate::sorting::Sorting;
use crate::text::Alphabet;

/// A scheme, checked and ready for use.
pub(super) struct Keyed {
    pub scheme: Scheme,
    pub alphabet: Alphabet,
    pub key_alphabet: Alphabet,
    pub rule: Arc<Rule>,
    pub key: Vec<u8>,
}

impl Keyed {
    pub fn new(scheme: &Scheme, ciphertext: &str) -> Result<Self> {
        crate::text::check_size(ciphertext.len())?;
        if scheme.transposition.is_some() || scheme.inner_transposition.is_some() {
            return Err(Error::Setting("letters that were moved cannot be tied to the key; use decrypt".into()));
        }
        let has_digits = scheme.cipher == Cipher::Gronsfeld;
        let given = scheme.given_alphabet(ciphertext.into())?;
        let (alphabet, rule) = scheme.rule(&given)?;
        let key = scheme.key_letters(&alphabet)?;
        let key_alphabet = if has_digits { Alphabet::of(('0'..='9').collect()) } else { alphabet.clone() };
        let spelled = if scheme.cipher.is_scrambled() { scheme.key.clone() } else { key_alphabet.spell(&key) };
        let scheme = Scheme { key: spelled, alphabet: Some(given.to_string()), ..scheme.clone() };
        Ok(Self { scheme, alphabet, key_alphabet, rule, key })
    }

    /// The place in the alphabet of a letter that the user typed.
    pub fn symbol(&self, typed: char) -> Result<u8> {
        self.alphabet.find(typed).ok_or_else(|| {
            Error::Setting(format!("{typed:?} is not in the alphabet {}; choose one of its letters", self.alphabet))
        })
    }

    /// The first `most` letters of the plaintext `text`, each with its column.
    pub fn letters(&self, text: &str, most: usize) -> Result<Vec<(Placed, usize)>> {
        let mut letters = Vec::new();
        Layout::from(&self.scheme).visit_plain(text, &self.alphabet, self.scheme.restart_after, |letter| {
            if letters.len() == most {
                return ControlFlow::Break(());
            }
            letters.push(letter);
            ControlFlow::Continue(())
        })?;
        let mut slips = self.scheme.slips.clone();
        slips.order_by_key(|slip| Reverse(slip.position));
        let mut slipped = 0;
        let with_column = |(letter, position): (Placed, usize)| {
            while let Some(slip) = slips.pop_if(|slip| slip.position <= position) {
                slipped += i64::from(slip.shift);
            }
            let column = (letter.step as i64 + slipped).rem_euclid(self.key.len() as i64);
            (letter, column as usize)
        };
        Ok(letters.into_iter().zip(1..).map(with_column).collect())
    }
}

/// The letter at `position`, from 1.
pub(super) fn nth<T>(letters: &[T], position: usize) -> Result<&T> {
    let found = position.checked_sub(1).and_then(|index| letters.get(index));
    found.ok_or_else(|| Error::Setting(format!("the text has no letter {position}; count its letters from 1")))
}
