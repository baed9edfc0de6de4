//! Finishing a substitution or a keyed alphabet by hand, where a correction swaps two letters of an alphabet.

use std::collections::HashMap;

use serde::Serialize;

use super::keyed::{Keyed, nth};
use super::layout::Layout;
use crate::cipher::{Cipher, Keying, Scheme, Setup};
use crate::error::{Error, Result};
use crate::text::Alphabet;
use crate::text::alphabet::keyed_order;

/// Two swaps are compared on this many letters.
const COMPARED_LETTERS: usize = 5_000;

/// The alphabets of a scheme in which some are not in their usual order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Alphabets {
    /// The plain alphabet.
    pub plain: String,
    /// The cipher alphabet, before any key letter slides it; or that of each column, where each has its own.
    pub cipher: Vec<String>,
}

/// `scheme` with two letters of an alphabet swapped, so that the letter at `position`, from 1, deciphers to `plain`.
///
/// ```
/// use keytwist::{Cipher, Scheme, inspect::swap_letters};
///
/// let nearly = Scheme::new(Cipher::Substitution, "ZEBRAS");
/// assert_eq!(nearly.decrypt("ezr")?.text, "bad");
/// assert_eq!(swap_letters("ezr", &nearly, 1, 'd')?.decrypt("ezr")?.text, "dab");
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn swap_letters(ciphertext: &str, scheme: &Scheme, position: usize, plain: char) -> Result<Scheme> {
    let keyed = Keyed::new(scheme, ciphertext)?;
    let wanted = keyed.symbol(plain)?;
    let Some(mut shown) = keyed.alphabets()? else {
        return Err(Error::Setting(format!("this {} has no keyed alphabet; correct its key instead", scheme.cipher)));
    };
    let letters = keyed.letters(&keyed.scheme.decrypt(ciphertext)?.text, position)?;
    let (letter, column) = nth(&letters, position)?;
    if letter.symbol == wanted {
        return Ok(keyed.scheme);
    }
    if scheme.cipher.is_scrambled() {
        let mut order: Vec<char> = shown.cipher[*column].chars().collect();
        order.swap(letter.symbol.into(), wanted.into());
        shown.cipher[*column] = String::from_iter(order);
        return Ok(Scheme { key: shown.cipher.join(" "), ..keyed.scheme });
    }

    // The fault is in the place of the plain letter, or in that of the cipher letter.
    let Keyed { alphabet, .. } = &keyed;
    let enciphered = Layout::from(scheme).leading(ciphertext, alphabet, |_, before| before < position)?;
    let seen = enciphered.last().map_or(letter.symbol, |own| own.symbol);
    let of_cipher = (0..alphabet.len()).map(|other| (Side::Cipher, [seen, other as u8]));
    let under = keyed.quagmire()?.map(|setup| alphabet.symbol(setup.under));
    let mut fitting = Vec::new();
    for (side, pair) in of_cipher.chain([(Side::Plain, [letter.symbol, wanted])]) {
        let Some(changed) = swapped(&keyed.scheme, &shown, under, side, pair.map(|own| alphabet.symbol(own))) else {
            continue;
        };
        let read = keyed.letters(&changed.decrypt(ciphertext)?.text, position.max(COMPARED_LETTERS))?;
        let read = Vec::from_iter(read.into_iter().map(|(own, _)| own.symbol));
        if read.get(position - 1) == Some(&wanted) {
            fitting.push((repeated_pairs(&read), changed));
        }
    }
    fitting.into_iter().max_by_key(|(repeats, _)| *repeats).map(|(_, changed)| changed).ok_or_else(|| {
        Error::Key(format!("no swap of two letters makes letter {position} {plain:?}; correct the key instead"))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Plain,
    Cipher,
}

/// Nothing, if that side is not keyed. The key and its indicator are renamed too, so that each column keeps its slide.
fn swapped(scheme: &Scheme, shown: &Alphabets, under: Option<char>, side: Side, pair: [char; 2]) -> Option<Scheme> {
    let [in_plain, in_cipher] = match (scheme.cipher, side) {
        (Cipher::Quagmire1, Side::Cipher) | (Cipher::Quagmire2, Side::Plain) => return None,
        (Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire4, _) => [side == Side::Plain, side == Side::Cipher],
        _ => [true, true],
    };
    let partner = |c: char| pair.iter().position(|&own| own == c).map_or(c, |index| pair[1 - index]);
    let swap =
        |word: &str, applies: bool| String::from_iter(word.chars().map(|c| if applies { partner(c) } else { c }));
    let (plain, cipher) = (swap(&shown.plain, in_plain), swap(&shown.cipher[0], in_cipher));
    let key = swap(&scheme.key, in_cipher && scheme.cipher != Cipher::Gronsfeld);
    if !scheme.cipher.is_quagmire() {
        return Some(Scheme { key, alphabet_key: Some(plain), ..scheme.clone() });
    }
    Some(Scheme {
        key,
        alphabet_key: None,
        plain_alphabet: Some(plain),
        cipher_alphabet: Some(cipher),
        indicator_under: under.map(|c| if in_plain { partner(c) } else { c }),
        ..scheme.clone()
    })
}

/// How often two pairs of neighbours are the same. Every language has many, and a wrong swap breaks some up.
fn repeated_pairs(letters: &[u8]) -> usize {
    let mut counts: HashMap<&[u8], usize> = HashMap::new();
    letters.windows(2).for_each(|pair| *counts.entry(pair).or_default() += 1);
    counts.values().map(|count| count * (count - 1)).sum()
}

impl Keyed {
    /// Nothing, if all are in their usual order.
    pub(super) fn alphabets(&self) -> Result<Option<Alphabets>> {
        let Self { scheme, alphabet, .. } = self;
        if let Some(Setup { plain_order, cipher_order, .. }) = self.quagmire()? {
            let cipher = vec![alphabet.spell(&cipher_order)];
            return Ok(Some(Alphabets { plain: alphabet.spell(&plain_order), cipher }));
        }
        let whole = |word: &str| Ok(alphabet.spell(&keyed_order(&alphabet.read_word(word, "key")?, alphabet.len())));
        let cipher = match scheme.cipher {
            Cipher::Substitution => vec![whole(&scheme.key)?],
            Cipher::Polyalphabetic => scheme.key.split_whitespace().map(whole).collect::<Result<_>>()?,
            _ if scheme.alphabet_key.is_some() => vec![alphabet.to_string()],
            _ => return Ok(None),
        };
        Ok(Some(Alphabets { plain: alphabet.to_string(), cipher }))
    }

    fn quagmire(&self) -> Result<Option<Setup>> {
        let Self { scheme, .. } = self;
        let Some(given) = scheme.alphabet.as_deref().filter(|_| scheme.cipher.is_quagmire()) else { return Ok(None) };
        let keying = Keying {
            alphabet_key: scheme.alphabet_key.as_deref(),
            plain: scheme.plain_alphabet.as_deref(),
            cipher: scheme.cipher_alphabet.as_deref(),
            under: scheme.indicator_under,
        };
        Ok(keying.resolve(scheme.cipher, &Alphabet::parse(given)?)?.setup(scheme.cipher))
    }
}
