//! What an experiment finds.

use data_encoding::HEXLOWER;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::settings::{Contender, Settings};

const CSV_HEADER: &str = "method,domain,letters,letters_per_key_letter,key_length,texts,trials,right,rate,low,high,\
                          multiple,largest_divisor,other_divisor,other";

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
    pub method: Contender,
    /// The longest period that it could choose.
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
    pub(super) fn new(labelled: bool, letters: usize, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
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
    pub(super) fn new(settings: Settings, mut source: Source, ciphertexts: usize, planned: usize) -> Self {
        source.model_sha256 = settings.model.as_ref().map(|model| HEXLOWER.encode(&Sha256::digest(model.as_bytes())));
        let planned = (ciphertexts < planned).then_some(planned);
        let (version, (by_domain, by_length, by_key_length, cells)) = (env!("CARGO_PKG_VERSION"), Default::default());
        Self { version, settings, source, ciphertexts, planned, by_domain, by_length, by_key_length, cells }
    }

    /// The cells as CSV, with a header. It holds only numbers and the names of methods.
    ///
    /// Where the passages came from a model, a last column `drawn_from_model` names the language.
    pub fn csv(&self) -> String {
        let (heading, origin) = match self.source.drawn_from_model {
            Some(_) => (",drawn_from_model", format!(",{}", self.settings.language)),
            None => ("", String::new()),
        };
        let shown = |number: Option<usize>| number.map_or_else(String::new, |number| number.to_string());
        let row = |cell: &Rate| {
            let Rate { method, domain, texts, trials, right, rate, low, high, .. } = cell;
            let Misses { multiple, largest_divisor, other_divisor, other } = cell.misses;
            let place = [cell.letters, cell.letters_per_key_letter, cell.key_length].map(shown).join(",");
            format!(
                "{method},{domain},{place},{texts},{trials},{right},{rate:.6},{low:.6},{high:.6},\
                 {multiple},{largest_divisor},{other_divisor},{other}{origin}\n"
            )
        };
        std::iter::once(format!("{CSV_HEADER}{heading}\n")).chain(self.cells.iter().map(row)).collect()
    }
}
