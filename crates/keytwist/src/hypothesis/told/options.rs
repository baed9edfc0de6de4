//! What the user knows or wants, before it is checked.

use std::sync::Arc;

use serde::Deserialize;

use crate::cipher::{Cipher, Digits, KeyAdvance, Only, PortaTable, Schedule};
use crate::effort::Effort;
use crate::hypothesis::content::InnerLayer;
use crate::layer::Layer;
use crate::model::Model;
use crate::period::Method;
use crate::text::{Accents, Brackets, ColourCodes};

/// Settings for a [`Solver`](crate::Solver). Whatever is left unset is found from the text.
///
/// Each field has a method of the same name that sets it. In JSON the fields have the same names too.
///
/// ```
/// use keytwist::{Cipher, Options};
///
/// let solver = Options::new().cipher(Cipher::Vigenere).crib("flag{").max_period(8).build()?;
/// let report = solver.crack("ppyq{v3n34d3h_i3i5_p34i}")?;
/// assert_eq!(report.candidates[0].scheme.key, "KEY");
/// # Ok::<(), keytwist::Error>(())
/// ```
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Try only this cipher.
    pub cipher: Option<Cipher>,
    /// Try only these of the [`languages`](crate::languages): codes or names, with commas between.
    pub language: Option<String>,
    /// Use this model in place of the built-in ones.
    #[serde(skip)]
    pub model: Option<Model>,
    /// As [`Scheme::alphabet`](crate::Scheme::alphabet).
    pub alphabet: Option<String>,
    /// As [`Scheme::alphabet_key`](crate::Scheme::alphabet_key).
    pub alphabet_key: Option<String>,
    /// As [`Scheme::plain_alphabet`](crate::Scheme::plain_alphabet).
    pub plain_alphabet: Option<String>,
    /// As [`Scheme::cipher_alphabet`](crate::Scheme::cipher_alphabet).
    pub cipher_alphabet: Option<String>,
    /// As [`Scheme::indicator_under`](crate::Scheme::indicator_under).
    pub indicator_under: Option<char>,
    /// Try only this Porta table.
    pub porta_table: Option<PortaTable>,
    /// Try only this step for a progressive key.
    pub progression: Option<i32>,
    /// Try only this way of advancing the key.
    pub key_advance: Option<KeyAdvance>,
    /// The mark for an unreadable letter. Unset, `?` is tried both as that and as punctuation.
    pub unreadable: Option<char>,
    /// Try only this way with accented letters.
    pub accents: Option<Accents>,
    /// What becomes of a terminal's colour codes. Unset, they are skipped if all are whole.
    pub colour_codes: Option<ColourCodes>,
    /// What becomes of words in square brackets. Unset, both ways are tried.
    pub brackets: Option<Brackets>,
    /// Try only this way with digits.
    pub digits: Option<Digits>,
    /// Try only this schedule.
    pub schedule: Option<Schedule>,
    /// Under [`Schedule::RestartLetter`], try only this letter.
    pub restart_after: Option<char>,
    /// Take only these letters to be enciphered.
    pub only: Option<Only>,
    /// As [`Scheme::skip_first`](crate::Scheme::skip_first). If neither is set, the ciphertext is found.
    pub skip_first: Option<usize>,
    /// As [`Scheme::skip_last`](crate::Scheme::skip_last).
    pub skip_last: Option<usize>,
    /// What to take off the input, in order. Unset, that is found; empty, nothing is.
    pub layers: Option<Vec<Layer>>,
    /// The same, for what is under the cipher.
    pub inner_layers: Option<Vec<Layer>>,
    /// The [`Transposition`](crate::Transposition) around the key or with none, or only its kind. `none` rules out all.
    pub transposition: Option<String>,
    /// The same under the key.
    pub inner_transposition: Option<String>,
    /// The length of the key.
    pub period: Option<usize>,
    /// The shortest key to try; by default 1.
    pub min_period: Option<usize>,
    /// The longest key to try; by default 100, or any that the text shows.
    pub max_period: Option<usize>,
    /// The methods that [`Solver::period`](crate::Solver::period) runs; by default all.
    pub methods: Vec<Method>,
    /// Known plaintext: `TEXT` for anywhere, or `TEXT@N` for starting at the Nth letter.
    /// For bytes, a crib, the key pattern and each listed word may also be `hex:` and their digits.
    pub cribs: Vec<String>,
    /// The key, as the user has it: a word or a phrase in any case, a number, a list of numbers, or `hex:` and digits.
    /// The cipher, and how it takes the key, are still found.
    pub key: Option<String>,
    /// The key, with `?` for each unknown letter.
    pub key_pattern: Option<String>,
    /// Likely keys and alphabet keywords.
    pub wordlist: Vec<String>,
    /// More of them, one to a line, as a file holds them. A long list takes far less memory in this form.
    pub wordlist_text: Option<Arc<String>>,
    /// How much work an unsolved text may get; by default [`Effort::Normal`].
    pub effort: Option<Effort>,
    /// The most candidates to report; by default 3.
    pub top: Option<usize>,
}

macro_rules! setters {
    ($($field:ident: $given:ty,)+) => {
        $(
            #[doc = concat!("Sets [`", stringify!($field), "`](#structfield.", stringify!($field), ").")]
            pub fn $field(self, $field: $given) -> Self {
                Self { $field: Some($field.into()), ..self }
            }
        )+
    };
}

impl Options {
    /// No settings: everything is found from the text.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        cipher: Cipher,
        language: impl Into<String>,
        model: Model,
        alphabet: impl Into<String>,
        alphabet_key: impl Into<String>,
        plain_alphabet: impl Into<String>,
        cipher_alphabet: impl Into<String>,
        indicator_under: char,
        porta_table: PortaTable,
        progression: i32,
        key_advance: KeyAdvance,
        unreadable: char,
        accents: Accents,
        schedule: Schedule,
        restart_after: char,
        only: Only,
        layers: impl Into<Vec<Layer>>,
        inner_layers: impl Into<Vec<Layer>>,
        transposition: impl Into<String>,
        inner_transposition: impl Into<String>,
        colour_codes: ColourCodes,
        brackets: Brackets,
        digits: Digits,
        skip_first: usize,
        skip_last: usize,
        period: usize,
        min_period: usize,
        max_period: usize,
        effort: Effort,
        key: impl Into<String>,
        key_pattern: impl Into<String>,
        wordlist_text: String,
        top: usize,
    }

    pub(crate) fn names_alphabet(&self) -> bool {
        [&self.alphabet, &self.alphabet_key, &self.plain_alphabet, &self.cipher_alphabet]
            .iter()
            .any(|own| own.is_some())
    }

    /// Whether some setting speaks of letters, and so rules bytes out.
    pub(crate) fn names_letters(&self) -> bool {
        self.names_alphabet()
            || self.key_advance.is_some()
            || self.unreadable.is_some()
            || self.accents.is_some()
            || self.brackets.is_some()
            || self.digits.is_some()
            || self.only.is_some()
            || [&self.transposition, &self.inner_transposition].into_iter().flatten().any(|own| own != "none")
            || self.schedule.is_some_and(|schedule| !schedule.suits_bytes())
    }

    pub(crate) fn names_bytes(&self) -> bool {
        self.cipher.map_or(self.schedule.is_some_and(Schedule::counts), Cipher::is_over_bytes)
    }

    pub(crate) fn allows_bytes(&self) -> bool {
        self.names_bytes()
            || (self.cipher.is_none() && !self.names_letters() && self.told_inner_layers() != [Layer::Backwards])
    }

    /// The told inner layer that a search reads through, if there is one. Any others come off what it has read.
    pub(crate) fn searched_inner_layer(&self) -> Option<Layer> {
        self.told_inner_layers().first().copied().filter(|&layer| InnerLayer::of(layer).is_some())
    }

    pub(crate) fn told_inner_layers(&self) -> &[Layer] {
        self.inner_layers.as_deref().unwrap_or_default()
    }

    /// Adds one to [`methods`](#structfield.methods).
    pub fn method(mut self, method: Method) -> Self {
        self.methods.push(method);
        self
    }

    /// Adds one to [`cribs`](#structfield.cribs).
    pub fn crib(mut self, crib: impl Into<String>) -> Self {
        self.cribs.push(crib.into());
        self
    }

    /// Sets [`wordlist`](#structfield.wordlist).
    pub fn wordlist(self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { wordlist: words.into_iter().map(Into::into).collect(), ..self }
    }
}
