//! The symbols that a cipher works on, in order.

use std::fmt;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::case::{self, FINAL_SIGMA, SIGMA};
use super::manner::Manner;
use super::named_alphabets::{BUILT_IN, LATIN, NAMED_ALPHABETS};
use super::ranges;
use crate::error::{Error, Result};
use crate::message::setting::{ALPHABET, ALPHABET_KEY, CIPHER};
use crate::sorting::Sorting;

pub(crate) const MAX_SYMBOLS: usize = 128;
pub(super) const ABSENT: u8 = u8::MAX;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Symbol {
    written: char,
    upper: char,
    lower: char,
}

/// From 2 to 128 symbols in order. Case is ignored, unless both cases of some letter are listed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Alphabet {
    symbols: Vec<Symbol>,
    ascii: [u8; 128],
    beyond_ascii: Vec<(char, u8)>,
    /// How a text is read in it.
    pub manner: Manner,
}

impl Alphabet {
    /// Reads the symbols in full or in ranges, or the name of a built-in alphabet.
    pub fn parse(given: &str) -> Result<Self> {
        if let Some(named) = NAMED_ALPHABETS.iter().find(|named| named.name == given) {
            return Ok(Self::of(named.symbols().chars().collect()));
        }
        let listed = BUILT_IN.iter().find(|&&(name, _)| name == given).map_or(given, |&(_, letters)| letters);
        let symbols: Vec<char> = ranges::expand(&listed.nfc().collect::<Vec<_>>())?.take(MAX_SYMBOLS + 1).collect();
        if !(2..=MAX_SYMBOLS).contains(&symbols.len()) {
            let count = if symbols.len() > MAX_SYMBOLS { "more".into() } else { symbols.len().to_string() };
            return Err(Error::Alphabet(format!("an alphabet needs 2 to {MAX_SYMBOLS} symbols, and this has {count}")));
        }
        for (at, &symbol) in symbols.iter().enumerate() {
            if symbols[..at].contains(&symbol) {
                return Err(Error::Alphabet(format!(
                    "the alphabet has {symbol:?} twice; list each symbol once, or use {ALPHABET_KEY} for a keyword"
                )));
            }
            if symbol.is_control() || is_combining_mark(symbol) {
                return Err(Error::Alphabet(format!("{symbol:?} cannot be in an alphabet: it does not stand alone")));
            }
        }
        Ok(Self::of(symbols))
    }

    pub fn latin() -> Self {
        Self::of(LATIN.chars().collect())
    }

    /// The first built-in alphabet that has every letter of `sample`, or else A-Z.
    pub fn fitting(sample: &str) -> Self {
        let mut built_in = BUILT_IN.iter().map(|(_, letters)| Self::of(letters.chars().collect()));
        built_in
            .find(|alphabet| sample.nfkc().filter(|c| c.is_alphabetic()).all(|c| alphabet.find(c).is_some()))
            .unwrap_or_else(Self::latin)
    }

    /// `written` must hold 2 to 128 different symbols, or those of [`Self::bytes`].
    pub fn of(written: Vec<char>) -> Self {
        let forms = written.iter().zip(case::pairs(&written));
        let symbols = forms.map(|(&written, (upper, lower))| Symbol { written, upper, lower });
        Self::indexed(symbols.collect())
    }

    fn indexed(symbols: Vec<Symbol>) -> Self {
        let (mut ascii, mut beyond_ascii) = ([ABSENT; 128], Vec::new());
        for (index, symbol) in symbols.iter().enumerate() {
            for form in [symbol.upper, symbol.lower] {
                match ascii.get_mut(form as usize) {
                    Some(slot) => *slot = index as u8,
                    None => beyond_ascii.push((form, index as u8)),
                }
            }
        }
        let sigma = symbols.iter().position(|symbol| symbol.lower == SIGMA && symbol.upper != SIGMA);
        if symbols.iter().all(|symbol| symbol.written != FINAL_SIGMA) {
            beyond_ascii.extend(sigma.map(|index| (FINAL_SIGMA, index as u8)));
        }
        beyond_ascii.order();
        Self { symbols, ascii, beyond_ascii, manner: Manner::default() }
    }

    pub fn read_in(&self, manner: Manner) -> Self {
        Self { manner, ..self.clone() }
    }

    pub fn is_latin(&self) -> bool {
        self.symbols.iter().map(|symbol| symbol.written).eq(LATIN.chars())
    }

    pub fn has_both_cases(&self) -> bool {
        self.find('a') != self.find('A')
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    #[inline]
    pub fn find(&self, c: char) -> Option<u8> {
        match self.ascii.get(c as usize) {
            Some(&index) => (index != ABSENT).then_some(index),
            None => self.beyond_ascii.binary_search_by_key(&c, |pair| pair.0).ok().map(|at| self.beyond_ascii[at].1),
        }
    }

    /// `c`, or the letter that stands for it in an old alphabet: I for J, and U and V for each other.
    pub fn stand_in(&self, c: char) -> char {
        let pairs = [('J', 'I'), ('j', 'i'), ('U', 'V'), ('u', 'v'), ('V', 'U'), ('v', 'u')];
        let is_due =
            |&(lacking, kept): &(char, char)| c == lacking && self.find(c).is_none() && self.find(kept).is_some();
        pairs.into_iter().find(is_due).map_or(c, |(_, kept)| kept)
    }

    /// As [`Self::find`], for a byte of ASCII, with [`ABSENT`] for nothing.
    #[inline]
    pub(super) fn find_ascii(&self, byte: u8) -> u8 {
        self.ascii[usize::from(byte) % self.ascii.len()]
    }

    /// The symbol as keys show it.
    pub fn symbol(&self, index: u8) -> char {
        self.symbols[usize::from(index)].upper
    }

    pub fn in_case(&self, index: u8, is_small: bool) -> char {
        let symbol = self.symbols[usize::from(index)];
        if is_small { symbol.lower } else { symbol.upper }
    }

    pub fn is_ascii(&self) -> bool {
        self.symbols.iter().all(|symbol| symbol.upper.is_ascii() && symbol.lower.is_ascii())
    }

    pub fn spell(&self, indices: &[u8]) -> String {
        indices.iter().map(|&index| self.symbol(index)).collect()
    }

    /// The symbol at `index` in the case of `shown`, which is a form of the symbol at `replaced`.
    #[inline]
    pub fn in_case_of(&self, index: u8, replaced: u8, shown: char) -> char {
        let (old, new) = (self.symbols[usize::from(replaced)], self.symbols[usize::from(index)]);
        match (old.upper == old.lower, shown == old.upper) {
            (true, _) => new.written,
            (false, true) => new.upper,
            (false, false) => new.lower,
        }
    }

    fn has_two_small_sigmas(&self) -> bool {
        self.find(FINAL_SIGMA).is_some_and(|index| self.find(SIGMA) == Some(index))
    }

    /// The form that `shown` has inside a word.
    #[inline]
    pub fn within_word(&self, shown: char) -> char {
        if shown == FINAL_SIGMA && self.has_two_small_sigmas() { SIGMA } else { shown }
    }

    /// Gives the letters of `plaintext` from byte `start` the forms that they have at the end of a word.
    pub fn end_words(&self, plaintext: &mut String, start: usize) {
        if self.has_two_small_sigmas() {
            plaintext.replace_range(start.., &case::with_final_sigmas(&plaintext[start..]));
        }
    }

    /// The symbols, for a message that finds them wanting.
    pub fn described(&self) -> String {
        let written: Vec<char> = self.symbols.iter().map(|symbol| symbol.written).collect();
        ranges::lone_range_note(&written).map_or_else(|| self.to_string(), |note| format!("{self} ({note})"))
    }

    /// The symbols of a key or keyword. Spaces and punctuation outside the alphabet only part its words.
    pub fn read_word(&self, word: &str, what: &str) -> Result<Vec<u8>> {
        let mut indices = Vec::new();
        for c in word.nfc() {
            match self.find(self.stand_in(c)).or_else(|| self.find(super::width::narrow(c))) {
                Some(index) => indices.push(index),
                None if c.is_alphanumeric() => {
                    let for_digits = || format!("use {} for digits, or ", CIPHER.at("gronsfeld"));
                    let digits = c.is_ascii_digit().then(for_digits).unwrap_or_default();
                    return Err(Error::Key(format!(
                        "the {what} has {c:?}, which is not in the alphabet {}; {digits}change it or give {ALPHABET}",
                        self.described()
                    )));
                }
                None => {}
            }
        }
        if indices.is_empty() {
            let fault = if word.is_empty() { "is empty" } else { "has no letters" };
            return Err(Error::Key(format!("the {what} {fault}; give at least one letter of {self}")));
        }
        Ok(indices)
    }

    /// The same symbols, with those of `keyword` first.
    pub fn keyed(&self, keyword: &str) -> Result<Self> {
        let order = keyed_order(&self.read_word(keyword, "alphabet keyword")?, self.len());
        Ok(Self::indexed(order.iter().map(|&index| self.symbols[usize::from(index)]).collect()))
    }

    pub fn has_same_symbols(&self, other: &Self) -> bool {
        self.len() == other.len() && self.symbols.iter().all(|symbol| other.find(symbol.upper).is_some())
    }
}

/// The names that an alphabet may be given by.
pub fn alphabet_names() -> Vec<&'static str> {
    BUILT_IN.iter().map(|&(name, _)| name).chain(NAMED_ALPHABETS.iter().map(|named| named.name)).collect()
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.symbols.iter().map(|symbol| symbol.written).collect::<String>())
    }
}

/// `keyword` without its repeats, then the rest of `0..size` in order.
pub(crate) fn keyed_order(keyword: &[u8], size: usize) -> Vec<u8> {
    let mut seen = [false; MAX_SYMBOLS];
    let all = keyword.iter().copied().chain((0..size).map(|index| index as u8));
    all.filter(|&index| !std::mem::replace(&mut seen[usize::from(index)], true)).collect()
}
