//! Prose as letters to cut passages from, and as words to draw keys from.

use std::collections::BTreeSet;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::drawn;
use super::report::Source;
use super::settings::{KeyKind, Settings};
use crate::budget::Budget;
use crate::cipher::shortest_repeat;
use crate::error::{Error, Result};
use crate::message::setting::KEY_KIND;
use crate::model::Model;
use crate::model::base_letter;
use crate::text::Alphabet;

/// With fewer words of a length than this, keys of that length would be much alike, so words are joined.
const ENOUGH_WORDS: usize = 20;
/// Only a corpus with next to no words fails so many draws.
const MOST_DRAWS: usize = 10_000;

pub(super) struct Corpus {
    pub alphabet: Alphabet,
    pub letters: Vec<u8>,
    pub source: Source,
    /// Each word once, shortest first, where keys are words.
    words: Option<Vec<Vec<u8>>>,
}

impl Corpus {
    pub fn read(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Self> {
        let alphabet = Model::embedded(&settings.language)?.alphabet().clone();
        let (mut letters, mut words) = (Vec::new(), (settings.key_kind == KeyKind::Words).then(BTreeSet::new));
        for text in texts {
            let text = crate::text::normalise(text.as_ref().into());
            for word in text.split(|c: char| !c.is_alphabetic() && !"'’".contains(c)) {
                let start = letters.len();
                letters.extend(word.chars().filter_map(|c| alphabet.find(c).or_else(|| base_letter(c, &alphabet))));
                if let Some(words) = words.as_mut().filter(|_| letters.len() > start) {
                    words.insert((letters.len() - start, letters[start..].to_vec()));
                }
            }
        }
        let source = Source::new(false, letters.len(), texts);
        let words = words.map(|words| words.into_iter().map(|(_, word)| word).collect());
        Ok(Self { alphabet, letters, source, words })
    }

    /// `count` letters from the language's model. They have no spaces, and so no words.
    pub fn draw(settings: &Settings, count: usize, budget: &Budget) -> Result<Self> {
        if settings.key_kind == KeyKind::Words {
            return Err(Error::Setting(format!(
                "keys of words come from a corpus; give one, or use {}",
                KEY_KIND.at(KeyKind::Random)
            )));
        }
        let model = Model::embedded(&settings.language)?;
        let (letters, alphabet) = (drawn::letters(&model, count, settings.seed, budget)?, model.alphabet().clone());
        let mut source = Source::new(false, count, [alphabet.spell(&letters)]);
        source.drawn_from_model = Some(model.name().into());
        Ok(Self { alphabet, letters, source, words: None })
    }

    /// A key whose shortest period is `length`.
    pub fn draw_key(&self, length: usize, random: &mut ChaCha8Rng) -> Result<Vec<u8>> {
        let draw = |_| match &self.words {
            Some(words) => phrase(words, length, random),
            None => Some((0..length).map(|_| random.random_range(0..self.alphabet.len() as u8)).collect()),
        };
        (0..MOST_DRAWS).filter_map(draw).find(|key| shortest_repeat(key) == length).ok_or_else(|| {
            Error::Setting(format!(
                "the words of the corpus make no key of {length} letters; add prose with spaces, or use {}",
                KEY_KIND.at(KeyKind::Random)
            ))
        })
    }
}

/// Words that have `length` letters in all, unless the draw leaves a gap that no word fills.
fn phrase(words: &[Vec<u8>], length: usize, random: &mut ChaCha8Rng) -> Option<Vec<u8>> {
    let mut key = Vec::with_capacity(length);
    while key.len() < length {
        let room = length - key.len();
        let fitting = &words[..words.partition_point(|word| word.len() <= room)];
        let exact = &fitting[fitting.partition_point(|word| word.len() < room)..];
        let choices = if exact.len() >= ENOUGH_WORDS { exact } else { fitting };
        key.extend(choices.get(random.random_range(0..choices.len().max(1) as u64) as usize)?);
    }
    Some(key)
}
