//! Finishing by hand: which key letter governs each plain letter, and what it would have to be.

use std::collections::HashSet;

use serde::Serialize;

use super::alphabets::Alphabets;
use super::keyed::{Keyed, nth};
use super::layout::Layout;
use crate::cipher::{Schedule, Scheme};
use crate::error::{Error, Result};
use crate::sorting::Sorting;

/// A deciphered text, with each letter tied to its key letter.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Worksheet {
    /// The scheme, with one `char` for each key letter and its alphabet spelled out, so that the key can be edited.
    pub scheme: Scheme,
    /// The whole text, deciphered.
    pub plaintext: String,
    /// Its first letters, in order. Under ciphertext autokey they end with the last that the primer governs.
    pub letters: Vec<PlainLetter>,
    /// The alphabets, where any is keyed or scrambled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabets: Option<Alphabets>,
}

/// One letter of a [`Worksheet`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PlainLetter {
    /// Which `char` of the plaintext it is, from 0.
    pub at: usize,
    /// The key letter that governs it, from 1. For autokey, the letter of the primer that it descends from; for a key
    /// of whole alphabets, which of them.
    pub key_place: usize,
}

/// Deciphers `ciphertext`, and ties up to `most_letters` of its letters to the key.
///
/// ```
/// use keytwist::{Cipher, Scheme, inspect::worksheet};
///
/// let sheet = worksheet("Lxfopv ef rnhr", &Scheme::new(Cipher::Vigenere, "lemon"), usize::MAX)?;
/// assert_eq!(sheet.plaintext, "Attack at dawn");
/// assert_eq!((sheet.letters[6].at, sheet.letters[6].key_place), (7, 2));
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn worksheet(ciphertext: &str, scheme: &Scheme, most_letters: usize) -> Result<Worksheet> {
    let keyed = Keyed::new(scheme, ciphertext)?;
    let plaintext = keyed.scheme.decrypt(ciphertext)?.text;
    let mut letters = keyed.letters(&plaintext, most_letters)?;
    if scheme.schedule == Some(Schedule::CiphertextAutokey) {
        let mut met = HashSet::new();
        let heads = letters.iter().enumerate().filter(|(_, (_, column))| met.insert(*column));
        letters.truncate(heads.last().map_or(0, |(index, _)| index + 1));
    }
    let letters = letters.iter().map(|(letter, column)| PlainLetter { at: letter.chars.start, key_place: column + 1 });
    Ok(Worksheet { letters: letters.collect(), alphabets: keyed.alphabets()?, scheme: keyed.scheme, plaintext })
}

/// `scheme` with one key letter changed, so that the letter at `position`, from 1, deciphers to `plain`.
///
/// Gronsfeld and Porta cannot make every letter of every other; there the error lists those that they can.
///
/// ```
/// use keytwist::{Cipher, Scheme, inspect::fit_key};
///
/// let nearly = Scheme::new(Cipher::Vigenere, "DEMON");
/// assert_eq!(fit_key("Lxfopv ef rnhr", &nearly, 6, 'k')?.key, "LEMON");
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn fit_key(ciphertext: &str, scheme: &Scheme, position: usize, plain: char) -> Result<Scheme> {
    let keyed = Keyed::new(scheme, ciphertext)?;
    let Keyed { alphabet, key_alphabet, rule, key, .. } = &keyed;
    if scheme.cipher.is_scrambled() {
        return Err(Error::Setting(format!(
            "the key of {} is whole alphabets, so it has no letters to edit one by one",
            scheme.cipher
        )));
    }
    let wanted = keyed.symbol(plain)?;
    let mut letters = keyed.letters(&keyed.scheme.decrypt(ciphertext)?.text, position)?;
    let enciphered = Layout::from(scheme).leading(ciphertext, alphabet, |_, before| before < position)?;
    letters.iter_mut().zip(enciphered).for_each(|((letter, _), own)| letter.symbol = own.symbol);
    let &(_, column) = nth(&letters, position)?;
    // Under autokey a letter depends on all those above it, so the whole column is deciphered.
    let plain_under = |key_letter: u8| {
        let (mut in_force, mut row, mut plain) = (rule.tableau.key_value(key_letter), 0, None);
        for (letter, _) in letters.iter().filter(|&&(_, own)| own == column) {
            while row < letter.step / key.len() {
                in_force = rule.next_key(in_force, plain.take());
                row += 1;
            }
            plain = Some(rule.tableau.decipher(letter.symbol, in_force));
        }
        plain
    };
    let choices = || (0..key_alphabet.len()).map(|index| index as u8);
    // Porta's key letters come in pairs of one effect, so the present one has the first try.
    let Some(fitting) = [key[column]].into_iter().chain(choices()).find(|&choice| plain_under(choice) == Some(wanted))
    else {
        let mut possible: Vec<u8> = choices().filter_map(plain_under).collect();
        possible.order();
        possible.dedup();
        let (cipher, possible) = (scheme.cipher, alphabet.spell(&possible));
        return Err(Error::Key(format!("no {cipher} key makes letter {position} {plain:?}; it is one of {possible}")));
    };
    let mut key = key.clone();
    key[column] = fitting;
    let fitted = Scheme { key: key_alphabet.spell(&key), ..keyed.scheme.clone() };
    // The new key letter changes earlier letters too, and those say where this kind of key starts again.
    if scheme.restart_after.is_some() {
        let letters = keyed.letters(&fitted.decrypt(ciphertext)?.text, position)?;
        if letters.last().is_none_or(|(letter, _)| letter.symbol != wanted) {
            return Err(Error::Key(format!(
                "making letter {position} {plain:?} would move the places where the key starts again; \
                 correct the first wrong letter first"
            )));
        }
    }
    Ok(fitted)
}
