//! Enciphering and deciphering whole texts under a known key.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::arithmetic::rule::Rule;
use super::bytes::Direction;
use super::checks::{check_digits, check_extras, check_marks, check_schedule, check_stretches};
use super::course::Course;
use super::keying::Keying;
use super::name::{Cipher, PortaTable, Schedule};
use super::rewrite::{Output, Rewriter};
use super::setup::Setup;
use super::stepping::{Digits, KeyAdvance, Slip, Stepping};
use super::stretches::{Only, Stretch};
use super::transposition::Transposition;
use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::message::setting::{ALPHABET_KEY, CIPHER_ALPHABET, KEY_HEX, PLAIN_ALPHABET, RESTART_AFTER, SCHEDULE};
use crate::text::alphabet::{Alphabet, keyed_order};
use crate::text::{self, Accents, Brackets, ColourCodes, Manner, Text};

/// A key value is a byte, and picks one of these.
const MOST_ALPHABETS: usize = 100;

/// A cipher, its key and its settings: all that enciphering or deciphering needs.
///
/// ```
/// use keytwist::{Cipher, Scheme};
///
/// let mut scheme = Scheme::new(Cipher::Quagmire3, "PALIMPSEST");
/// scheme.alphabet_key = Some("KRYPTOS".into());
/// assert_eq!(scheme.decrypt("Emufphz lrfaxy")?.text, "Between subtle");
/// # Ok::<(), keytwist::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Scheme {
    /// The cipher.
    pub cipher: Cipher,
    /// The key: letters, or digits for Gronsfeld. Case, spaces and punctuation do not matter.
    pub key: String,
    /// A key of bytes in hex. `key` may then be empty; otherwise it is the same bytes, with `\xNN` for any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_hex: Option<String>,
    /// The encoding of an input that is not Unicode, by its WHATWG label; by default, the one that seems to fit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// How many bytes of the input, as UTF-8, stand before the ciphertext. They are dropped if a layer comes off.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skip_first: Option<usize>,
    /// How many stand after it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub skip_last: Option<usize>,
    /// What is taken off the input before it is deciphered, in that order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub layers: Vec<Layer>,
    /// What is taken off after that.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inner_layers: Vec<Layer>,
    /// The order that the text was put in after the key, or with no key.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transposition: Option<Transposition>,
    /// The order that the message was put in before the key.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inner_transposition: Option<Transposition>,
    /// Which characters use up a key letter.
    pub key_advance: KeyAdvance,
    /// The symbols in order, or `latin`, `spanish`, `russian` or `russian32`. By default, the one that fits the key.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<String>,
    /// A keyword that goes at the head of the alphabet; for a Quagmire, of the side that it keys.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabet_key: Option<String>,
    /// A Quagmire's plain alphabet, whole or as its keyword.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plain_alphabet: Option<String>,
    /// A Quagmire's cipher alphabet, whole or as its keyword.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cipher_alphabet: Option<String>,
    /// The plain letter that a Quagmire's key stands under: by default A for I and II, else the plain alphabet's first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub indicator_under: Option<char>,
    /// Porta's table; by default the ACA's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub porta_table: Option<PortaTable>,
    /// How far a progressive key moves at each repeat; by default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub progression: Option<i32>,
    /// A mark that stands for an unreadable letter: it uses up a key letter and stays as it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unreadable: Option<char>,
    /// What becomes of accented letters that the alphabet lacks; by default they stay clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accents: Option<Accents>,
    /// What becomes of a terminal's colour codes; by default they are counted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour_codes: Option<ColourCodes>,
    /// What becomes of words in square brackets; by default they are enciphered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub brackets: Option<Brackets>,
    /// What becomes of digits that the alphabet lacks; by default they stay clear.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digits: Option<Digits>,
    /// The places where the key falls out of step.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub slips: Vec<Slip>,
    /// Which key letter falls on which place, where the key does not simply repeat.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub schedule: Option<Schedule>,
    /// The plain letter after which the key starts again, under [`Schedule::RestartLetter`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub restart_after: Option<char>,
    /// The letters that are enciphered, where that is not all of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub only: Option<Only>,
    /// The letters that are not enciphered, counted within the lines that are.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub clear: Vec<Stretch>,
    /// The first line that is enciphered, from 1. Those before it stay as they are.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_line: Option<usize>,
    /// The first character of that line that is enciphered, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_column: Option<usize>,
    /// The last line that is enciphered.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_line: Option<usize>,
}

impl Scheme {
    /// `cipher` under `key`, with the usual settings.
    pub fn new(cipher: Cipher, key: impl Into<String>) -> Self {
        Self { cipher, key: key.into(), ..Self::default() }
    }

    /// The key between its transpositions. A transposition needs no key.
    pub(super) fn apply(&self, text: Text, direction: Direction) -> Result<Output> {
        text::check_size(text.len())?;
        let (before, after) = match direction {
            Direction::Encipher => (&self.inner_transposition, &self.transposition),
            Direction::Decipher => (&self.transposition, &self.inner_transposition),
        };
        let moved = before.as_ref().map(|own| own.apply(&text, direction));
        let text = moved.as_deref().map_or(text, |moved| text.with(moved));
        let mut output = match self.key.is_empty() && (before.is_some() || after.is_some()) {
            true => Output { text: text.as_str().into(), warnings: Vec::new() },
            false => self.apply_key(text, direction)?,
        };
        after.iter().for_each(|own| output.text = own.apply(&output.text, direction));
        Ok(output)
    }

    fn apply_key(&self, text: Text, direction: Direction) -> Result<Output> {
        let (alphabet, rule) = self.rule(&self.given_alphabet(text)?)?;
        let key: Vec<u8> =
            self.key_letters(&alphabet)?.into_iter().map(|letter| rule.tableau.key_value(letter)).collect();
        let letters = || text::count(text, &alphabet);
        if self.cipher == Cipher::Running && key.len() < letters() {
            return Err(Error::Key(format!(
                "a running key needs a letter for each of the text's {}, and this has {}",
                letters(),
                key.len()
            )));
        }
        let mut output = self.rewrite(text, &alphabet, &rule, &key, direction);
        output.warnings.extend(text::surprises(text, &alphabet));
        if direction == Direction::Decipher && self.inner_layers.is_empty() {
            let reads_queries = self.unreadable.is_some() || self.key_advance == KeyAdvance::All;
            output.warnings.extend(text::untold_marks(text, &alphabet, reads_queries, self.brackets.is_some()));
        }
        Ok(output)
    }

    /// The alphabet that is named or implied, before any keyword mixes it.
    pub(crate) fn given_alphabet(&self, text: Text) -> Result<Alphabet> {
        match &self.alphabet {
            Some(symbols) => Alphabet::parse(symbols),
            None if self.cipher == Cipher::Gronsfeld => Ok(likeliest_alphabet(text)),
            None => Ok(Alphabet::fitting(&self.key)),
        }
    }

    pub(crate) fn rule(&self, given: &Alphabet) -> Result<(Alphabet, Arc<Rule>)> {
        let cipher = self.cipher;
        if self.key_hex.is_some() && !cipher.is_over_bytes() {
            return Err(Error::Setting(format!("{KEY_HEX} is for xor and add, not {cipher}")));
        }
        check_extras(Some(cipher), self.porta_table, self.progression, self.unreadable)?;
        let keying = Keying {
            alphabet_key: self.alphabet_key.as_deref(),
            plain: self.plain_alphabet.as_deref(),
            cipher: self.cipher_alphabet.as_deref(),
            under: self.indicator_under,
        };
        let sides = keying.resolve(cipher, given)?;
        check_marks(self.unreadable, self.brackets, &sides.alphabet)?;
        let mut setup = sides.setup(cipher).ok_or_else(|| {
            let flags = if cipher == Cipher::Quagmire4 {
                format!("{PLAIN_ALPHABET} and {CIPHER_ALPHABET}")
            } else {
                ALPHABET_KEY.to_string()
            };
            Error::Setting(format!("{cipher} needs a keyed alphabet; give {flags}"))
        })?;
        check_digits(Some(cipher), self.digits)?;
        check_schedule(Some(cipher), self.schedule, self.restart_after)?;
        if self.schedule == Some(Schedule::RestartLetter)
            && self.restart_after.and_then(|c| sides.alphabet.find(c)).is_none()
        {
            return Err(Error::Setting(format!(
                "{} needs a letter of the alphabet in {RESTART_AFTER}",
                SCHEDULE.at(Schedule::RestartLetter)
            )));
        }
        setup.feedback = self.schedule.filter(|schedule| schedule.feeds_back());
        setup.alphabets = self.scrambled_alphabets(&sides.alphabet)?;
        setup.porta_table = self.porta_table.unwrap_or_default();
        setup.progression = self.progression.unwrap_or(1).rem_euclid(setup.size as i32) as u8;
        check_stretches(&self.clear)?;
        let rule = setup.rule()?;
        let can_slip = rule.repeats() && self.schedule.unwrap_or_default().can_slip();
        if !can_slip && !self.slips.is_empty() {
            return Err(Error::Setting(format!("slips need a key that repeats, and that of {cipher} does not")));
        }
        Ok((sides.alphabet.read_in(Manner::new(self.accents, self.colour_codes, self.brackets)), rule))
    }

    pub(crate) fn key_letters(&self, alphabet: &Alphabet) -> Result<Vec<u8>> {
        if self.cipher.is_scrambled() {
            return Ok((0..self.scrambled_alphabets(alphabet)?.len() as u8).collect());
        }
        if self.cipher != Cipher::Gronsfeld {
            return alphabet.read_word(&self.key, "key");
        }
        let digits = Alphabet::of(('0'..='9').collect()).read_word(&self.key, "key");
        digits.map_err(|_| {
            Error::Key(format!("a gronsfeld key is one or more digits, such as 31415, not {:?}", self.key))
        })
    }

    /// The alphabets in the key, each whole or as its keyword, where the cipher takes those.
    fn scrambled_alphabets(&self, alphabet: &Alphabet) -> Result<Vec<Vec<u8>>> {
        let words: Vec<&str> = match self.cipher {
            Cipher::Substitution => vec![&self.key],
            Cipher::Polyalphabetic => self.key.split_whitespace().collect(),
            _ => return Ok(Vec::new()),
        };
        if !(1..=MOST_ALPHABETS).contains(&words.len()) {
            return Err(Error::Key(format!("the key needs 1 to {MOST_ALPHABETS} alphabets, with spaces between")));
        }
        words.into_iter().map(|word| Ok(keyed_order(&alphabet.read_word(word, "key")?, alphabet.len()))).collect()
    }

    /// The course of the key along `body`, the lines that are enciphered.
    pub(crate) fn course(&self, body: Text, alphabet: &Alphabet) -> Course {
        let stepping = Stepping {
            advance: self.key_advance,
            unreadable: self.unreadable,
            digits: self.digits.unwrap_or_default(),
            schedule: self.schedule.unwrap_or_default(),
            restart_after: self.restart_after.and_then(|c| alphabet.find(c)),
        };
        let by_case = self.only.map_or_else(Vec::new, |only| only.clear(body, alphabet));
        Course::new(stepping, &[&self.clear[..], &by_case].concat())
    }

    /// Rewrites `text` under the key values `key`, which must not be empty.
    pub(crate) fn rewrite(
        &self,
        text: Text,
        alphabet: &Alphabet,
        rule: &Rule,
        key: &[u8],
        direction: Direction,
    ) -> Output {
        let span = text.line_span(self.first_line, self.first_column, self.last_line);
        let course = self.course(text.slice(span.clone()), alphabet);
        let of_digits =
            (self.digits == Some(Digits::Turned)).then(|| Setup::new(self.cipher, 10).rule().ok()).flatten();
        Rewriter { alphabet, rule, of_digits: of_digits.as_deref(), key, slips: &self.slips, direction }
            .rewrite(text, span, course)
    }
}

/// A key of digits says nothing of the script, so the text must.
fn likeliest_alphabet(text: Text) -> Alphabet {
    let scripts = ["Ω", "Я", "A"].map(Alphabet::fitting);
    scripts.into_iter().max_by_key(|alphabet| text::count(text, alphabet)).unwrap_or_else(Alphabet::latin)
}
