//! The settings of training, and its steps in order.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::vocabulary::{Packed, Vocabulary};
use super::{contexts, typed};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::message::setting::ALPHABET;
use crate::model::format::{self, Header, Sections};
use crate::model::ngrams::{Automaton, Census};
use crate::model::parts::{Model, SHALLOW_CONTEXT};
use crate::model::words::trie::MOST_LETTERS;
use crate::monitor::{Monitor, unwatched};
use crate::text::alphabet::{Alphabet, MAX_SYMBOLS};
use crate::text::named_alphabets::RUSSIAN_32;
use crate::text::{Respelling, base_letter, respell};

const LEAST_LETTERS: usize = 500;
/// One stretch in this many is held out, to measure what unseen text costs.
const HELD_OUT: usize = 50;

/// Builds a [`Model`] from prose in any language.
///
/// ```
/// let prose = "Tämä on lyhyt esimerkki siitä, miten malli opetetaan tekstistä. ".repeat(20);
/// let model = keytwist::Trainer::new("fi").alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZÅÄÖ").train(&[prose])?;
/// assert_eq!(keytwist::Model::from_bytes(model.as_bytes().to_vec())?.name(), "fi");
/// # Ok::<(), keytwist::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Trainer {
    name: String,
    alphabet: Option<String>,
    contexts: usize,
    words: usize,
    word_pairs: usize,
    typed: usize,
    keys: Vec<String>,
    flags: Vec<String>,
    code: Vec<String>,
}

impl Trainer {
    /// A trainer for a model that reports will call `name`.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            alphabet: None,
            contexts: 44_000,
            words: 40_000,
            word_pairs: 36_000,
            typed: 30_000,
            keys: Vec::new(),
            flags: Vec::new(),
            code: Vec::new(),
        }
    }

    /// The model's symbols. By default A-Z or the Russian letters where the prose fits them, else the prose's own.
    pub fn alphabet(self, symbols: impl Into<String>) -> Self {
        Self { alphabet: Some(symbols.into()), ..self }
    }

    /// The most letter contexts to keep.
    pub fn contexts(self, contexts: usize) -> Self {
        Self { contexts, ..self }
    }

    /// The most words to keep.
    pub fn words(self, words: usize) -> Self {
        Self { words, ..self }
    }

    /// The most pairs of words to keep.
    pub fn word_pairs(self, word_pairs: usize) -> Self {
        Self { word_pairs, ..self }
    }

    /// The most n-grams to keep of text as it is typed. Flags get half as many, and code a tenth.
    pub fn typed(self, typed: usize) -> Self {
        Self { typed, ..self }
    }

    /// Words and names that people use as keys. They are kept however rare they are in the prose.
    pub fn keys(self, keys: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { keys: keys.into_iter().map(Into::into).collect(), ..self }
    }

    /// Flags such as `ctf{an_example}`, whose statistics the model then has too.
    pub fn flags(self, flags: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { flags: flags.into_iter().map(Into::into).collect(), ..self }
    }

    /// The texts of files of source code or data, whose statistics the model then has too.
    pub fn code(self, files: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { code: files.into_iter().map(Into::into).collect(), ..self }
    }

    /// Trains on `texts`. The same texts and settings give the same bytes.
    pub fn train(&self, texts: &[impl AsRef<str>]) -> Result<Model> {
        self.train_with(texts, &unwatched)
    }

    /// As [`Self::train`], with progress and cancellation.
    pub fn train_with(&self, texts: &[impl AsRef<str>], monitor: &dyn Monitor) -> Result<Model> {
        let budget = Budget::new(monitor);
        let alphabet = self.alphabet.as_deref().map_or_else(|| alphabet_of(texts), Alphabet::parse)?;
        let size = alphabet.len();
        let lines = texts.iter().flat_map(|text| text.as_ref().lines());
        let paragraphs: Vec<&str> = lines.filter(|line| !line.trim().is_empty()).collect();
        let (letters, mut vocabulary) = read(&paragraphs, &alphabet);
        for key in &self.keys {
            vocabulary.list(&Vec::from_iter(key.nfkc().filter_map(|c| base_letter(c, &alphabet))));
        }
        if letters.len() < LEAST_LETTERS {
            return Err(Error::TooFewLetters { found: letters.len(), needed: LEAST_LETTERS });
        }
        let (mut training, mut held_out) = (Vec::<u8>::new(), Vec::new());
        for (index, stretch) in letters.chunks((letters.len() / HELD_OUT).min(20_000)).enumerate() {
            if index % HELD_OUT == HELD_OUT / 2 { &mut held_out } else { &mut training }.extend(stretch);
        }
        let proceed = |done, total| budget.reach("counting letters", done, total);
        let mut contexts = contexts::train(&training, size, self.contexts, proceed).ok_or(Error::Stopped)?;
        let cost =
            Automaton::unpack(&contexts, size, SHALLOW_CONTEXT, &budget)?.ngrams().nats(held_out.iter().copied());
        let has_words = size <= MOST_LETTERS && alphabet.find(' ').is_none();
        let words = if has_words { vocabulary.pack(self.words, self.word_pairs) } else { Packed::default() };

        let mut counts = vec![1.0; size];
        letters.iter().for_each(|&letter| counts[usize::from(letter)] += 1.0);
        let rounded = |value: f64| (value * 1e9).ceil() / 1e9;
        let header = Header {
            name: self.name.clone(),
            alphabet: alphabet.to_string(),
            frequencies: counts.iter().map(|count| rounded(count / (letters.len() + size) as f64)).collect(),
            typical_cost: rounded(cost / held_out.len() as f64),
            unknown_word_cost: words.unknown_word_cost,
        };
        let deep = contexts.split_off(Census::of(&contexts, size, SHALLOW_CONTEXT)?.bytes);
        let typed = self.train_typed(&paragraphs, &budget)?;
        let sections = Sections { words: words.words, shallow: contexts, deep, pairs: words.pairs, ..typed };
        Model::from_bytes(format::write(&header, sections)?)
    }

    fn train_typed(&self, paragraphs: &[&str], budget: &Budget) -> Result<Sections<Vec<u8>>> {
        let flags: Vec<_> = self.flags.iter().filter_map(|flag| typed::split_flag(flag)).collect();
        if flags.is_empty() && !self.flags.is_empty() {
            return Err(Error::Setting("none of the flags looks like ctf{an_example}; put one on each line".into()));
        }
        let mut sections = Sections::default();
        if self.typed > 0 {
            sections.prose = typed::prose(paragraphs, self.typed, budget).ok_or(Error::Stopped)?;
        }
        if !self.code.is_empty() {
            sections.code = typed::code(&self.code, self.typed / 10, budget).ok_or(Error::Stopped)?;
        }
        if !flags.is_empty() {
            sections.flag_prefixes = typed::flag_prefixes(&flags, self.typed / 10, budget).ok_or(Error::Stopped)?;
            sections.flag_bodies =
                typed::flag_bodies(&flags, paragraphs, self.typed / 2, budget).ok_or(Error::Stopped)?;
        }
        Ok(sections)
    }
}

/// The letters and words of `paragraphs`, which take turns at each way of spelling accents.
fn read(paragraphs: &[&str], alphabet: &Alphabet) -> (Vec<u8>, Vocabulary) {
    const TURNS: [Respelling; 3] = [Respelling::Stripped, Respelling::SpelledOut, Respelling::LeftClear];
    let (mut letters, mut vocabulary) = (Vec::new(), Vocabulary::default());
    for (paragraph, &accents) in paragraphs.iter().zip(TURNS.iter().cycle()) {
        let mut word_start = letters.len();
        for c in paragraph.nfkc().chain([' ']) {
            let symbol = alphabet.find(c);
            letters.extend(symbol);
            if symbol.is_none() && c.is_alphabetic() {
                respell(c, accents, alphabet, &mut letters);
            } else if symbol.is_none() && !"'’\u{AD}".contains(c) && letters.len() > word_start {
                vocabulary.add(&letters[word_start..]);
                word_start = letters.len();
            }
        }
        vocabulary.end_paragraph();
    }
    (letters, vocabulary)
}

fn alphabet_of(texts: &[impl AsRef<str>]) -> Result<Alphabet> {
    let mut counts = BTreeMap::new();
    for c in texts.iter().flat_map(|text| text.as_ref().nfkc().take(1 << 20)).filter(|c| c.is_alphabetic()) {
        *counts.entry(c.to_uppercase().next().unwrap_or(c)).or_insert(0_usize) += 1;
    }
    let total: usize = counts.values().sum();
    let covers = |alphabet: &Alphabet, letter: fn(char, &Alphabet) -> Option<u8>| {
        let covered: usize =
            counts.iter().filter(|&(&c, _)| letter(c, alphabet).is_some()).map(|(_, count)| count).sum();
        100 * covered >= 97 * total
    };
    if covers(&Alphabet::latin(), base_letter) {
        return Ok(Alphabet::latin());
    }
    let russian = Alphabet::parse(RUSSIAN_32)?;
    if covers(&russian, |c, alphabet| alphabet.find(c)) {
        return Ok(russian);
    }
    let mut own: Vec<char> = counts.iter().filter(|&(_, count)| 5_000 * count >= total).map(|(&c, _)| c).collect();
    // Accented forms, such as the Greek ones, are spelled with their bare letters.
    let all = own.clone();
    own.retain(|&c| c.nfd().count() == 1 || c.nfd().next().is_none_or(|bare| !all.contains(&bare)));
    if own.len() > MAX_SYMBOLS {
        return Err(Error::Alphabet(format!(
            "the text has over {MAX_SYMBOLS} letters in use; choose some with {ALPHABET}"
        )));
    }
    Alphabet::parse(&own.iter().collect::<String>())
}
