//! What the user knows: cribs, part of the key, likely keys.

use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::channel::Channel;
use super::layout::Layout;
use crate::alphabet::Alphabet;
use crate::text::{self, Piece};
use crate::{Cipher, Error, Options, Result};

#[derive(Debug, Clone, Default)]
pub(crate) struct Hints {
    pub cribs: Vec<Crib>,
    pub pattern: Option<Vec<char>>,
    /// In upper case, with only their letters and digits.
    pub words: Vec<String>,
    listed: FxHashSet<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Crib {
    given: String,
    text: String,
    /// The letter that it starts at, from 0.
    position: Option<usize>,
}

/// A crib's symbols, and the letters of one layout at which it may start.
#[derive(Debug, Clone)]
pub(crate) struct Placings {
    pub symbols: Vec<u8>,
    pub starts: Vec<usize>,
}

impl Hints {
    pub fn new(options: &Options) -> Result<Self> {
        let cribs = options.cribs.iter().map(|given| Crib::parse(given)).collect::<Result<_>>()?;
        let keeps_spaces = options.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains(' '));
        let pattern =
            options.key_pattern.as_ref().map(|given| given.nfc().filter(|&c| c != ' ' || keeps_spaces).collect());
        let mut listed = FxHashSet::default();
        let words = options
            .wordlist
            .iter()
            .map(|word| bare(word))
            .filter(|word| !word.is_empty() && listed.insert(word.clone()));
        let words: Vec<String> = words.collect();
        if words.is_empty() && !options.wordlist.is_empty() {
            return Err(Error::Setting("the word list has no words; put one on each line".into()));
        }
        Ok(Self { cribs, pattern, words, listed })
    }

    pub fn pattern_length(&self) -> Option<usize> {
        self.pattern.as_ref().map(Vec::len)
    }

    pub fn is_empty(&self) -> bool {
        !self.pins_keys() && self.words.is_empty()
    }

    pub fn pins_keys(&self) -> bool {
        self.pattern.is_some() || !self.cribs.is_empty()
    }

    pub fn lists(&self, key: &str) -> bool {
        !self.listed.is_empty() && self.listed.contains(&bare(key))
    }

    /// The pattern as key values, or nothing where it cannot be a key of this cipher.
    pub fn pattern_pins(&self, channel: &Channel, period: usize) -> Option<Vec<u8>> {
        let Some(pattern) = &self.pattern else { return Some(vec![super::beam::FREE; period]) };
        pattern.iter().map(|&c| if c == '?' { Some(super::beam::FREE) } else { key_value(c, channel) }).collect()
    }

    /// The listed words that can be keys of this length, as key values.
    pub fn listed_keys<'a>(&'a self, channel: &'a Channel, period: usize) -> impl Iterator<Item = Vec<u8>> + 'a {
        let fitting = self.words.iter().filter(move |word| word.len() >= period && word.chars().count() == period);
        fitting.filter_map(|word| word.chars().map(|c| key_value(c, channel)).collect())
    }

    /// Where each crib may stand in `text`, as `layout` reads it.
    pub fn placings(&self, text: &str, layout: &Layout) -> Result<Vec<Placings>> {
        if self.cribs.is_empty() {
            return Ok(Vec::new());
        }
        let marks = marks(text, &layout.alphabet).1;
        self.cribs.iter().map(|crib| crib.placings(&marks, layout)).collect()
    }

    /// Each hint alone and then each two together, with their names, for finding which are at fault.
    pub fn subsets(&self) -> Vec<(String, Self)> {
        let cribs = self.cribs.iter().map(|crib| (format!("the crib {:?}", crib.given), Some(crib.clone()), None));
        let name = |pattern: &Vec<char>| format!("the key pattern {:?}", pattern.iter().collect::<String>());
        let singles: Vec<_> =
            cribs.chain(self.pattern.iter().map(|pattern| (name(pattern), None, Some(pattern.clone())))).collect();
        let pairs = (0..singles.len()).flat_map(|second| (0..second).map(move |first| vec![first, second]));
        let subset = |members: Vec<usize>| {
            let chosen = || members.iter().map(|&member| &singles[member]);
            let cribs = chosen().filter_map(|single| single.1.clone()).collect();
            let hints = Self { cribs, pattern: chosen().find_map(|single| single.2.clone()), ..Self::default() };
            (chosen().map(|single| single.0.as_str()).collect::<Vec<_>>().join(" and "), hints)
        };
        (0..singles.len()).map(|only| vec![only]).chain(pairs).map(subset).collect()
    }
}

fn bare(word: &str) -> String {
    word.nfkc().filter(|c| c.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

fn key_value(c: char, channel: &Channel) -> Option<u8> {
    let is_digits = channel.square.cipher == Cipher::Gronsfeld;
    let letter = if is_digits { c.to_digit(10).map(|digit| digit as u8) } else { channel.alphabet.find(c) };
    letter.map(|letter| channel.rule.key_value(letter))
}

/// The symbols of `text`, and the visible clear characters before each one and after the last.
fn marks(text: &str, alphabet: &Alphabet) -> (Vec<u8>, Vec<String>) {
    let (mut symbols, mut marks) = (Vec::new(), vec![String::new()]);
    text::walk(text, alphabet, |piece, _| {
        match piece {
            Piece::Symbol { index, .. } => {
                symbols.push(index);
                marks.push(String::new());
            }
            Piece::Clear(c) if !c.is_whitespace() => marks[symbols.len()].push(c),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    (symbols, marks)
}

impl Crib {
    fn parse(given: &str) -> Result<Self> {
        let placed = given
            .rsplit_once('@')
            .filter(|(_, number)| !number.is_empty() && number.bytes().all(|b| b.is_ascii_digit()));
        let (text, position) =
            match placed.map(|(text, number)| (text, number.parse::<usize>().unwrap_or(usize::MAX / 2))) {
                Some((_, 0)) => {
                    return Err(Error::Setting(format!("the crib {given:?} is at letter 0, but letters count from 1")));
                }
                Some((text, position)) => (text, Some(position - 1)),
                None => (given, None),
            };
        Ok(Self { given: given.into(), text: text::normalise(text).into_owned(), position })
    }

    /// How many letters a text must have to hold the crib at its place.
    pub fn reach(&self) -> usize {
        self.position.map_or(0, |position| position.saturating_add(self.text.len()))
    }

    pub fn is_placed(&self) -> bool {
        self.position.is_some()
    }

    fn placings(&self, text_marks: &[String], layout: &Layout) -> Result<Placings> {
        let ((symbols, own_marks), given) = (marks(&self.text, &layout.alphabet), &self.given);
        if symbols.is_empty() {
            return Err(Error::Setting(format!(
                "the crib {given:?} has no letters of the alphabet {}",
                layout.alphabet
            )));
        }
        let end = self.position.unwrap_or(0).saturating_add(symbols.len());
        if end > layout.len() {
            let letters = layout.len();
            return Err(Error::Contradiction(format!(
                "the crib {given:?} ends at letter {end}, but the text has only {letters}"
            )));
        }
        let all: Range<usize> = self.position.map_or(0..layout.len() - symbols.len() + 1, |start| start..start + 1);
        // A crib's punctuation, such as the brace of `flag{`, places it, unless the text has lost its own.
        let fits = |&start: &usize| {
            own_marks.iter().zip(&text_marks[start..]).all(|(own, found)| found.contains(own.as_str()))
        };
        let marked: Vec<usize> = all.clone().filter(fits).collect();
        Ok(Placings { symbols, starts: if marked.is_empty() { all.collect() } else { marked } })
    }
}
