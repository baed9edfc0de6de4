//! Lays the passages out in the corpus, and enciphers each under its keys.

use std::ops::Range;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::corpus::Corpus;
use super::drawn::without_model_users;
use super::keys::Keys;
use super::labelled::Sample;
use super::settings::Settings;
use super::trial::Trial;
use super::typed::{REACH, in_lines};
use crate::budget::Budget;
use crate::cipher::{Cipher, Schedule, Scheme};
use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::message::setting::{KEY_LENGTHS, LAYER, LENGTHS, TEXTS};

pub(super) struct Grid {
    pub settings: Settings,
    pub corpus: Corpus,
    passages: Vec<Passage>,
    /// The settings' scheme, with its alphabet.
    scheme: Scheme,
}

#[derive(Clone)]
struct Passage {
    /// How many ciphertexts the passages before it have.
    earlier: usize,
    start: usize,
    letters: usize,
    /// Its key lengths, as places in the settings' list: all of them, unless its length follows from one.
    key_lengths: Range<usize>,
    letters_per_key_letter: Option<usize>,
}

/// A passage that is being enciphered. Each has a random stream of its own, so the order of work does not matter.
struct Turn {
    passage: Passage,
    plaintext: String,
    random: ChaCha8Rng,
    keys_drawn: usize,
}

/// A passage under one key.
struct Enciphered {
    key: String,
    period: usize,
    ciphertext: Vec<u8>,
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
        let key = if has_running_key(&settings) { 0 } else { settings.longest_key() };
        if let Some(letters) = settings.lengths.first().filter(|&&letters| letters < key) {
            return Err(Error::Setting(format!(
                "a key of {key} letters is longer than a text of {letters}; raise {LENGTHS} or lower {KEY_LENGTHS}"
            )));
        }
        let corpus = corpus(&settings)?;
        let (found, needed) = (corpus.letters.len(), letters_needed(&settings));
        if found < needed {
            return Err(Error::Setting(format!(
                "the corpus has {found} {}, and this grid needs {needed}, since passages do not overlap; add prose, \
                 or lower {TEXTS}",
                corpus.symbols.described(&settings)
            )));
        }
        let passages = lay_out(&settings, found - needed);
        let scheme = Scheme { alphabet: corpus.symbols.setting(&settings), ..settings.scheme.clone() };
        Ok(Self { settings, corpus, passages, scheme })
    }

    pub fn passages(&self) -> usize {
        self.passages.len()
    }

    pub fn ciphertexts(&self) -> usize {
        self.passages.iter().map(|passage| passage.key_lengths.len()).sum::<usize>().saturating_mul(self.settings.keys)
    }

    pub fn trials(&self, passage: usize) -> impl Iterator<Item = Result<Trial>> {
        let mut turn = self.turn(passage);
        let plain = self.corpus.symbols.within(turn.plaintext.as_bytes());
        let Passage { earlier, letters, letters_per_key_letter, .. } = turn.passage;
        std::iter::from_fn(move || self.encipher_next(&mut turn)).zip(1..).map(move |(enciphered, number)| {
            let Enciphered { key, period, ciphertext } = enciphered?;
            let (id, passage) = (earlier.saturating_add(number), Some(passage as u64 + 1));
            let (key, plain) = (Some(key), Some(plain.clone()));
            Ok(Trial { id, passage, ciphertext, letters, period, key, plain, letters_per_key_letter })
        })
    }

    pub fn into_samples(mut self) -> impl Iterator<Item = Result<Sample>> {
        self.scheme.layers = Sample::layers(&self.scheme);
        let (mut passage, mut turn) = (0, self.turn(0));
        std::iter::from_fn(move || {
            loop {
                if let Some(enciphered) = self.encipher_next(&mut turn) {
                    return Some(enciphered.and_then(|enciphered| self.sample(passage, &turn.plaintext, enciphered)));
                }
                passage = Some(passage + 1).filter(|&next| next < self.passages())?;
                turn = self.turn(passage);
            }
        })
    }

    fn turn(&self, number: usize) -> Turn {
        let (passage, mut random) = (self.passages[number].clone(), ChaCha8Rng::seed_from_u64(self.settings.seed));
        random.set_stream(number as u64 + 1);
        let mut plaintext = self.corpus.passage(passage.start, passage.letters);
        if self.scheme.schedule == Some(Schedule::RestartLine) {
            plaintext = in_lines(&plaintext);
        }
        Turn { passage, plaintext, random, keys_drawn: 0 }
    }

    fn encipher_next(&self, turn: &mut Turn) -> Option<Result<Enciphered>> {
        let lengths = &self.settings.key_lengths[turn.passage.key_lengths.clone()];
        let period = *lengths.get(turn.keys_drawn / self.settings.keys)?;
        turn.keys_drawn += 1;
        let scheme = Keys { corpus: &self.corpus, random: &mut turn.random }.complete(&self.scheme, period);
        Some(scheme.and_then(|scheme| {
            Ok(Enciphered { ciphertext: scheme.encrypt_bytes(turn.plaintext.as_bytes())?, key: scheme.key, period })
        }))
    }

    fn sample(&self, passage: usize, plaintext: &str, enciphered: Enciphered) -> Result<Sample> {
        let not_text = |_| Error::Setting(format!("a set holds text; write it with {}", LAYER.at(Layer::Hex)));
        Ok(Sample {
            passage: Some(passage as u64 + 1),
            period: Some(enciphered.period),
            key: Some(enciphered.key),
            ciphertext: String::from_utf8(enciphered.ciphertext).map_err(not_text)?,
            plaintext: Some(plaintext.into()),
            drawn_from_model: self.corpus.source.drawn_from_model.clone(),
        })
    }
}

fn has_running_key(settings: &Settings) -> bool {
    settings.scheme.cipher == Cipher::Running
}

/// The letters that a passage takes up beyond its own.
fn margin(settings: &Settings) -> usize {
    if settings.typed { REACH } else { 0 }
}

fn letters_needed(settings: &Settings) -> usize {
    let Settings { lengths, letters_per_key_letter: ratios, key_lengths, .. } = settings;
    let sum = |list: &[usize]| list.iter().copied().fold(0, usize::saturating_add);
    let relative = sum(ratios).saturating_mul(sum(key_lengths));
    let margins = ratios.len().saturating_mul(key_lengths.len()).saturating_add(lengths.len());
    sum(&[sum(lengths), relative, margins.saturating_mul(margin(settings))]).saturating_mul(settings.texts)
}

/// The passages in random order, with the `spare` letters shared out at random between them.
fn lay_out(settings: &Settings, spare: usize) -> Vec<Passage> {
    let all = 0..settings.key_lengths.len();
    let shape = |letters, key_lengths, letters_per_key_letter| Passage {
        earlier: 0,
        start: 0,
        letters,
        key_lengths,
        letters_per_key_letter,
    };
    let keys_of = |at: usize| if has_running_key(settings) { at..at + 1 } else { all.clone() };
    let fixed = settings.lengths.iter().enumerate().map(|(at, &letters)| shape(letters, keys_of(at), None));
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
    let (mut used, mut earlier) = (0, 0);
    for (passage, skipped) in passages.iter_mut().zip(skipped) {
        passage.start = used + skipped as usize;
        used += passage.letters + margin(settings);
        passage.earlier = earlier;
        earlier = passage.key_lengths.len().saturating_mul(settings.keys).saturating_add(earlier);
    }
    passages
}
