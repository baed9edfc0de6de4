//! Ciphertexts that come with their answers.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::drawn::without_model_users;
use super::keys::period_of;
use super::results::Source;
use super::settings::{Contender, Settings};
use super::symbols::Symbols;
use super::trial::Trial;
use crate::cipher::Scheme;
use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::message::setting::LANGUAGE;
use crate::period::MAX_PERIOD;
use crate::text::{self};

/// A ciphertext and its answer: the period, the key or both. Other fields in its JSON are ignored.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// Samples with the same number share a plaintext, which widens the intervals. One with none stands alone.
    pub passage: Option<u64>,
    /// The length of the key.
    pub period: Option<usize>,
    /// The key.
    pub key: Option<String>,
    /// The ciphertext. By default only its letters are read. Bytes are in hex, unless the scheme has layers.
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

    /// The layers in which a ciphertext of `scheme` is written here.
    pub(super) fn layers(scheme: &Scheme) -> Vec<Layer> {
        let needs_hex = scheme.cipher.is_over_bytes() && scheme.layers.is_empty();
        if needs_hex { vec![Layer::Hex] } else { scheme.layers.clone() }
    }

    /// The ciphertext as a search is given it, and the symbols under its layers.
    fn input(&self, settings: &Settings, symbols: &Symbols) -> Result<(Vec<u8>, Vec<u8>)> {
        text::check_size(self.ciphertext.len())?;
        let written = self.ciphertext.as_bytes().to_vec();
        let layers = Self::layers(&settings.scheme);
        let inside = layers.iter().try_fold(written.clone(), |bytes, layer| layer.take_off(&bytes))?;
        let found = symbols.within(&inside);
        let input = match () {
            _ if settings.is_bare() => symbols.spell(&found).into_bytes(),
            _ if settings.scheme.layers.is_empty() => inside,
            _ => written,
        };
        Ok((input, found))
    }

    fn trial(&self, id: usize, settings: &Settings, symbols: &Symbols) -> Result<Trial> {
        let refuse = |why: String| Err(Error::Setting(why));
        let (ciphertext, found) = self.input(settings, symbols)?;
        match symbols {
            _ if !found.is_empty() => {}
            Symbols::Letters(own) => {
                return refuse(format!("its ciphertext has no letters of {own}; check {LANGUAGE}"));
            }
            Symbols::Bytes => return refuse("its ciphertext is empty".into()),
        }
        let keyed = |key| Scheme { key, alphabet: symbols.setting(settings), ..settings.scheme.clone() };
        let scheme = self.key.clone().map(keyed);
        let period = match (scheme.as_ref().map(|scheme| key_period(scheme, symbols)).transpose()?, self.period) {
            (Some(own), Some(given)) if own != given => {
                return refuse(format!("its period is {given}, but that of its key is {own}; correct one of them"));
            }
            (Some(period), _) | (None, Some(period)) => period,
            (None, None) => return refuse("it has no answer; give it a \"period\" or a \"key\"".into()),
        };
        if !(1..=MAX_PERIOD).contains(&period) {
            return refuse(format!("its period is {period}; it must be from 1 to {MAX_PERIOD}"));
        }
        let needs_plain = settings.methods.contains(&Contender::Crack);
        // Layers and line ends make a ciphertext of another length than its plaintext.
        let keeps_length = !settings.typed && settings.scheme.inner_layers.is_empty();
        let plain = match (&self.plaintext, scheme) {
            _ if !needs_plain && keeps_length => None,
            (Some(plaintext), _) => Some(symbols.within(plaintext.as_bytes())),
            _ if !needs_plain => None,
            (None, Some(scheme)) => Some(symbols.within(&scheme.decrypt_bytes(&ciphertext)?)),
            (None, None) => return refuse("crack cannot be judged on it; give it a \"key\" or a \"plaintext\"".into()),
        };
        let letters = plain.as_ref().unwrap_or(&found).len();
        if letters == 0 || (keeps_length && letters != found.len()) {
            return refuse(format!(
                "its plaintext has {letters} letters and its ciphertext {}; correct one",
                found.len()
            ));
        }
        let (passage, key) = (self.passage, self.key.clone());
        Ok(Trial { id, passage, ciphertext, letters, period, key, plain, letters_per_key_letter: None })
    }
}

fn key_period(scheme: &Scheme, symbols: &Symbols) -> Result<usize> {
    let key = match symbols {
        Symbols::Letters(alphabet) => scheme.key_letters(alphabet)?,
        Symbols::Bytes => text::unescape(&scheme.key)
            .ok_or_else(|| Error::Key("its key has a backslash that starts no escape; write \\\\ for one".into()))?,
    };
    Ok(period_of(scheme.cipher, &key))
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
        let settings = Settings { typed: settings.typed || settings.needs_typed_prose()?, ..settings };
        let symbols = Symbols::of(&settings)?;
        let (mut alone, mut shared) = (Vec::new(), BTreeMap::<u64, Vec<Trial>>::new());
        let (mut lengths, mut key_lengths, mut letters) = (BTreeSet::new(), BTreeSet::new(), 0);
        for (id, sample) in (1..).zip(samples) {
            let trial = sample
                .trial(id, &settings, &symbols)
                .map_err(|error| Error::Setting(format!("sample {id} cannot be used: {}", error.packed())))?;
            lengths.insert(trial.letters);
            key_lengths.insert(trial.period);
            letters += trial.letters;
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
