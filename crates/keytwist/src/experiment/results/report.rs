//! The report of an experiment.

use data_encoding::HEXLOWER;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::attempt::Attempt;
use super::comparison::Comparison;
use crate::error::{Error, Result};
use crate::experiment::settings::{Contender, Settings};

/// Success rates, with all that is needed to measure them again. Each list is in order of domain, then method.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of keytwist.
    pub version: &'static str,
    /// The design, with its lists in order.
    pub settings: Settings,
    /// What the ciphertexts came from.
    pub source: Source,
    /// How many ciphertexts there were. Each was judged under every domain.
    pub ciphertexts: usize,
    /// Where the run was stopped, how many there would have been. Cells are then filled unevenly, or missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planned: Option<usize>,
    /// Over all ciphertexts. With several domains, the paper's methods also get others from the longest key up.
    pub by_domain: Vec<Rate>,
    /// For each length, or each number of letters per key letter, over all key lengths.
    pub by_length: Vec<Rate>,
    /// For each key length, over all lengths.
    pub by_key_length: Vec<Rate>,
    /// For each length and key length.
    pub cells: Vec<Rate>,
    /// Every two methods under each domain, with the later one first. [`Self::compare`] gives either order.
    pub comparisons: Vec<Comparison>,
    /// With [`Settings::keep_attempts`], each answer, in order of ciphertext, domain and method.
    #[serde(skip)]
    pub attempts: Vec<Attempt>,
}

/// The corpus or the labelled set of an experiment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Source {
    /// Whether it is a labelled set.
    pub labelled: bool,
    /// How many letters it has.
    pub letters: usize,
    /// The SHA-256 of its texts in order, each after its length in bytes as a little-endian 64-bit number.
    pub sha256: String,
    /// The language whose built-in model made the passages, where they are not real prose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawn_from_model: Option<String>,
    /// The SHA-256 of the file of [`Settings::model`], where there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_sha256: Option<String>,
}

/// How one method did under one domain. A length or key length that is `None` stands for all of them.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rate {
    /// What was judged.
    #[serde(skip)]
    pub method: Contender,
    /// Its name, which tells apart those that are [`Contender::Own`]. JSON calls this `method`.
    #[serde(rename = "method")]
    pub name: String,
    /// The longest period that it was asked about.
    pub domain: usize,
    /// The length of the texts.
    pub letters: Option<usize>,
    /// The length of the texts as a multiple of the key's, where the design sets that.
    pub letters_per_key_letter: Option<usize>,
    /// The length of the keys.
    pub key_length: Option<usize>,
    /// How many plaintexts there were.
    pub texts: u64,
    /// How many ciphertexts there were.
    pub trials: u64,
    /// How many of them it got right.
    pub right: u64,
    /// `right / trials`.
    pub rate: f64,
    /// The lower end of a 95% interval, which allows for keys that share a plaintext.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// What it said when it was wrong.
    pub misses: Misses,
    /// How many of the misses had a key whose length was not among the periods that it tried.
    pub out_of_reach: u64,
}

/// Wrong answers, by how they stand to the key's length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Misses {
    /// A multiple of it.
    pub multiple: u64,
    /// Its largest divisor, other than 1 and itself.
    pub largest_divisor: u64,
    /// Another divisor above 1.
    pub other_divisor: u64,
    /// Anything else, or no answer.
    pub other: u64,
}

impl Source {
    pub(in crate::experiment) fn new(
        labelled: bool,
        letters: usize,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        let mut digest = Sha256::new();
        for text in texts {
            digest.update((text.as_ref().len() as u64).to_le_bytes());
            digest.update(text.as_ref());
        }
        Self {
            labelled,
            letters,
            sha256: HEXLOWER.encode(&digest.finalize()),
            drawn_from_model: None,
            model_sha256: None,
        }
    }

    /// What a reader of the rates must be told, where the passages are not real prose.
    pub fn caveat(&self) -> Option<String> {
        let language = self.drawn_from_model.as_ref()?;
        Some(format!("Passages drawn from the built-in model ({language}), not real prose"))
    }
}

impl Report {
    pub(in crate::experiment) fn new(
        settings: Settings,
        mut source: Source,
        ciphertexts: usize,
        planned: usize,
    ) -> Self {
        source.model_sha256 = settings.model.as_ref().map(|model| HEXLOWER.encode(&Sha256::digest(model.as_bytes())));
        let planned = (ciphertexts < planned).then_some(planned);
        Self {
            version: env!("CARGO_PKG_VERSION"),
            settings,
            source,
            ciphertexts,
            planned,
            by_domain: Vec::new(),
            by_length: Vec::new(),
            by_key_length: Vec::new(),
            cells: Vec::new(),
            comparisons: Vec::new(),
            attempts: Vec::new(),
        }
    }

    /// The method named `first` against `second`, under each domain.
    pub fn compare(&self, first: &str, second: &str) -> Result<Vec<Comparison>> {
        let names = self.settings.method_names();
        if let Some(unknown) = [first, second].into_iter().find(|name| !names.contains(name)) {
            return Err(Error::Setting(format!("{unknown:?} took no part; choose from {}", names.join(", "))));
        }
        if first == second {
            return Err(Error::Setting(format!("{first} cannot be compared with itself; name another method")));
        }
        let as_asked = |pair: &Comparison| match (&*pair.first, &*pair.second) {
            found if found == (first, second) => Some(pair.clone()),
            found if found == (second, first) => Some(pair.clone().reversed()),
            _ => None,
        };
        Ok(self.comparisons.iter().filter_map(as_asked).collect())
    }
}
