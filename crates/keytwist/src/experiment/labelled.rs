//! Ciphertexts that come with their answers.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::drawn::without_model_users;
use super::report::Source;
use super::settings::{Contender, Settings};
use super::trial::Trial;
use crate::cipher::shortest_repeat;
use crate::error::{Error, Result};
use crate::message::setting::LANGUAGE;
use crate::model::Model;
use crate::period::MAX_PERIOD;
use crate::text::Alphabet;
use crate::text::symbols;

/// A Vigenère ciphertext and its answer: the period, the key or both. Other fields in its JSON are ignored.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// Samples with the same number share a plaintext, which widens the intervals. One with none stands alone.
    pub passage: Option<u64>,
    /// The length of the key.
    pub period: Option<usize>,
    /// The key.
    pub key: Option<String>,
    /// The ciphertext. Only its letters are read.
    pub ciphertext: String,
    /// The plaintext. [`Contender::Crack`] needs this or the key.
    pub plaintext: Option<String>,
    /// The language whose built-in model made the plaintext, where it is not real prose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawn_from_model: Option<String>,
}

impl Sample {
    /// A ciphertext of which only the period is known.
    pub fn new(ciphertext: impl Into<String>, period: usize) -> Self {
        Self { ciphertext: ciphertext.into(), period: Some(period), ..Self::default() }
    }

    fn trial(&self, alphabet: &Alphabet, needs_plain: bool) -> Result<Trial> {
        let refuse = |why: String| Err(Error::Setting(why));
        crate::text::check_size(self.ciphertext.len())?;
        let cipher = symbols(self.ciphertext.as_str().into(), alphabet);
        if cipher.is_empty() {
            return refuse(format!("its ciphertext has no letters of {alphabet}; check {LANGUAGE}"));
        }
        let key = self.key.as_ref().map(|key| alphabet.read_word(key, "key")).transpose()?;
        let period = match (key.as_deref().map(shortest_repeat), self.period) {
            (Some(own), Some(given)) if own != given => {
                return refuse(format!("its period is {given}, but that of its key is {own}; correct one of them"));
            }
            (Some(period), _) | (None, Some(period)) => period,
            (None, None) => return refuse("it has no answer; give it a \"period\" or a \"key\"".into()),
        };
        if !(1..=MAX_PERIOD).contains(&period) {
            return refuse(format!("its period is {period}; it must be from 1 to {MAX_PERIOD}"));
        }
        let size = alphabet.len() as u8;
        let plain = match (&self.plaintext, key) {
            _ if !needs_plain => None,
            (Some(plaintext), _) => Some(symbols(plaintext.as_str().into(), alphabet)),
            (None, Some(key)) => {
                Some(cipher.iter().zip(key.iter().cycle()).map(|(c, k)| (c + size - k) % size).collect())
            }
            (None, None) => return refuse("crack cannot be judged on it; give it a \"key\" or a \"plaintext\"".into()),
        };
        if let Some(letters) = plain.as_ref().map(Vec::len).filter(|&letters| letters != cipher.len()) {
            return refuse(format!(
                "its plaintext has {letters} letters and its ciphertext {}; correct one",
                cipher.len()
            ));
        }
        Ok(Trial { cipher, period, plain, letters_per_key_letter: None })
    }
}

pub(super) struct LabelledSet {
    /// With the lengths and key lengths that the set has.
    pub settings: Settings,
    pub source: Source,
    pub passages: Vec<Vec<Trial>>,
}

impl LabelledSet {
    pub fn new(settings: &Settings, samples: &[Sample]) -> Result<Self> {
        if samples.is_empty() {
            return Err(Error::Setting(
                "the labelled set is empty; give at least one ciphertext with its period".into(),
            ));
        }
        let drawn_from_model = samples.iter().find_map(|sample| sample.drawn_from_model.clone());
        let settings = if drawn_from_model.is_some() { without_model_users(settings)? } else { settings.clone() };
        let (model, needs_plain) = (Model::embedded(&settings.language)?, settings.methods.contains(&Contender::Crack));
        let (mut alone, mut shared) = (Vec::new(), BTreeMap::<u64, Vec<Trial>>::new());
        let (mut lengths, mut key_lengths, mut letters) = (BTreeSet::new(), BTreeSet::new(), 0);
        for (at, sample) in samples.iter().enumerate() {
            let trial = sample
                .trial(model.alphabet(), needs_plain)
                .map_err(|error| Error::Setting(format!("sample {} cannot be used: {}", at + 1, error.packed())))?;
            lengths.insert(trial.cipher.len());
            key_lengths.insert(trial.period);
            letters += trial.cipher.len();
            match sample.passage {
                Some(passage) => shared.entry(passage).or_default().push(trial),
                None => alone.push(vec![trial]),
            }
        }
        let settings = Settings {
            lengths: lengths.into_iter().collect(),
            letters_per_key_letter: Vec::new(),
            key_lengths: key_lengths.into_iter().collect(),
            ..settings
        };
        let written = samples.iter().map(|sample| serde_json::to_string(sample).unwrap_or_default());
        alone.extend(shared.into_values());
        let source = Source { drawn_from_model, ..Source::new(true, letters, written) };
        Ok(Self { settings: settings.checked()?, source, passages: alone })
    }
}
