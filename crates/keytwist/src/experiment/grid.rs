//! Lays the passages out in the corpus, and enciphers each under its keys.

use std::ops::Range;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::corpus::Corpus;
use super::drawn::without_model_users;
use super::labelled::Sample;
use super::settings::Settings;
use super::trial::Trial;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::message::setting::{KEY_LENGTHS, LENGTHS, TEXTS};

pub(super) struct Grid {
    pub settings: Settings,
    pub corpus: Corpus,
    passages: Vec<Passage>,
}

#[derive(Clone)]
struct Passage {
    start: usize,
    letters: usize,
    /// Its key lengths, as places in the settings' list: all of them, unless its length follows from one.
    key_lengths: Range<usize>,
    letters_per_key_letter: Option<usize>,
}

/// The keys of one passage. Each passage has a random stream of its own, so the order of work does not matter.
struct Keys {
    random: ChaCha8Rng,
    drawn: usize,
    passage: Passage,
}

impl Grid {
    pub fn new(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Self> {
        Self::over(settings, |settings| Corpus::read(settings, texts))
    }

    pub fn drawn(settings: &Settings, budget: &Budget) -> Result<Self> {
        Self::over(&without_model_users(settings)?, |settings| Corpus::draw(settings, letters_needed(settings), budget))
    }

    fn over(settings: &Settings, corpus: impl FnOnce(&Settings) -> Result<Corpus>) -> Result<Self> {
        let settings = settings.checked()?;
        let key = settings.longest_key();
        if let Some(letters) = settings.lengths.first().filter(|&&letters| letters < key) {
            return Err(Error::Setting(format!(
                "a key of {key} letters is longer than a text of {letters}; raise {LENGTHS} or lower {KEY_LENGTHS}"
            )));
        }
        let corpus = corpus(&settings)?;
        let (found, needed) = (corpus.letters.len(), letters_needed(&settings));
        if found < needed {
            return Err(Error::Setting(format!(
                "the corpus has {found} letters of the language {}, and this grid needs {needed}, since passages \
                 do not overlap; add prose, or lower {TEXTS}",
                settings.language
            )));
        }
        let passages = lay_out(&settings, found - needed);
        Ok(Self { settings, corpus, passages })
    }

    pub fn passages(&self) -> usize {
        self.passages.len()
    }

    pub fn ciphertexts(&self) -> usize {
        self.passages.iter().map(|passage| passage.key_lengths.len()).sum::<usize>().saturating_mul(self.settings.keys)
    }

    pub fn trials(&self, passage: usize) -> impl Iterator<Item = Result<Trial>> {
        let mut keys = self.keys(passage);
        std::iter::from_fn(move || Some(self.next_key(&mut keys)?.map(|key| self.encipher(&keys.passage, &key))))
    }

    pub fn into_samples(self) -> impl Iterator<Item = Result<Sample>> {
        let (mut passage, mut keys) = (0, self.keys(0));
        std::iter::from_fn(move || {
            loop {
                if let Some(key) = self.next_key(&mut keys) {
                    return Some(key.map(|key| self.sample(passage, &key)));
                }
                passage = Some(passage + 1).filter(|&next| next < self.passages())?;
                keys = self.keys(passage);
            }
        })
    }

    fn keys(&self, passage: usize) -> Keys {
        let mut random = ChaCha8Rng::seed_from_u64(self.settings.seed);
        random.set_stream(passage as u64 + 1);
        Keys { random, drawn: 0, passage: self.passages[passage].clone() }
    }

    fn next_key(&self, keys: &mut Keys) -> Option<Result<Vec<u8>>> {
        let lengths = &self.settings.key_lengths[keys.passage.key_lengths.clone()];
        let length = *lengths.get(keys.drawn / self.settings.keys)?;
        keys.drawn += 1;
        Some(self.corpus.draw_key(length, &mut keys.random))
    }

    fn encipher(&self, passage: &Passage, key: &[u8]) -> Trial {
        let (plain, size) = (&self.corpus.letters[passage.start..][..passage.letters], self.corpus.alphabet.len());
        let cipher =
            plain.iter().zip(key.iter().cycle()).map(|(letter, shift)| (letter + shift) % size as u8).collect();
        let letters_per_key_letter = passage.letters_per_key_letter;
        Trial { cipher, period: key.len(), plain: Some(plain.to_vec()), letters_per_key_letter }
    }

    fn sample(&self, passage: usize, key: &[u8]) -> Sample {
        let (trial, alphabet) = (self.encipher(&self.passages[passage], key), &self.corpus.alphabet);
        Sample {
            passage: Some(passage as u64 + 1),
            period: Some(trial.period),
            key: Some(alphabet.spell(key)),
            ciphertext: alphabet.spell(&trial.cipher),
            plaintext: trial.plain.map(|plain| alphabet.spell(&plain)),
            drawn_from_model: self.corpus.source.drawn_from_model.clone(),
        }
    }
}

fn letters_needed(settings: &Settings) -> usize {
    let sum = |list: &[usize]| list.iter().copied().fold(0, usize::saturating_add);
    let relative = sum(&settings.letters_per_key_letter).saturating_mul(sum(&settings.key_lengths));
    sum(&settings.lengths).saturating_add(relative).saturating_mul(settings.texts)
}

/// The passages in random order, with the `spare` letters shared out at random between them.
fn lay_out(settings: &Settings, spare: usize) -> Vec<Passage> {
    let all = 0..settings.key_lengths.len();
    let shape = |letters, key_lengths, ratio| Passage { start: 0, letters, key_lengths, letters_per_key_letter: ratio };
    let fixed = settings.lengths.iter().map(|&letters| shape(letters, all.clone(), None));
    let relative = settings
        .letters_per_key_letter
        .iter()
        .flat_map(|&ratio| all.clone().map(move |at| shape(ratio * settings.key_lengths[at], at..at + 1, Some(ratio))));
    let mut passages: Vec<Passage> =
        fixed.chain(relative).flat_map(|shape| std::iter::repeat_n(shape, settings.texts)).collect();

    let mut random = ChaCha8Rng::seed_from_u64(settings.seed);
    passages.shuffle(&mut random);
    let mut skipped: Vec<u64> = passages.iter().map(|_| random.random_range(0..=spare as u64)).collect();
    skipped.sort_unstable();
    let mut used = 0;
    for (passage, skipped) in passages.iter_mut().zip(skipped) {
        passage.start = used + skipped as usize;
        used += passage.letters;
    }
    passages
}
