//! The design of an experiment.

use serde::{Deserialize, Serialize};

use super::estimator::{Estimator, OwnMethod};
use crate::cipher::Scheme;
use crate::error::Result;
use crate::hypothesis::DEFAULT_MAX_PERIOD;
use crate::model::Model;
use crate::named::named_enum;
use crate::period::Method;

named_enum! {
    /// A design that is ready to run.
    Preset, "preset" {
        /// The design of Millichap, Yau, Pate and Carns: 144,000 ciphertexts, under two domains.
        Paper = "paper",
        /// 200 to 500 letters, with keys of 3 to 25.
        LongKeys = "long-keys",
        /// 2 to 6 letters for each key letter, with keys of 6 to 20.
        Short = "short",
    }
}

named_enum! {
    /// How keys are drawn. A key that repeats itself, such as `ABAB`, never is.
    KeyKind, "kind of key" {
        /// Every letter equally likely.
        Random = "random",
        /// A word of the corpus, or several run together where few words have the length.
        Words = "words",
    }
}

named_enum! {
    /// What can take part: each [`Method`], keytwist's own answer, and solving in full.
    Contender, "method" {
        /// [`Method::Twist`].
        Twist = "twist",
        /// [`Method::TwistPlus`].
        TwistPlus = "twist+",
        /// [`Method::TwistPlusPlus`].
        TwistPlusPlus = "twist++",
        /// [`Method::Friedman`], which has no domain.
        Friedman = "friedman",
        /// [`Method::Kasiski`].
        Kasiski = "kasiski",
        /// [`Method::Columns`].
        Columns = "columns",
        /// [`Method::Shifts`].
        Shifts = "shifts",
        /// [`Method::Search`].
        Search = "search",
        /// The answer of [`Solver::period`](crate::Solver::period) from all its evidence.
        Period = "period",
        /// [`Solver::crack`](crate::Solver::crack), which is right when at least 90% of its letters are.
        Crack = "crack",
    }
    unlisted {
        /// Any method from [`Settings::add_method`]. It is not among [`Self::ALL`], and rates give its name.
        Own = "own",
    }
}

impl Contender {
    pub(crate) fn method(self) -> Option<Method> {
        Method::ALL.iter().copied().find(|method| method.name() == self.name())
    }
}

/// What to measure. Start from a [`Preset`] and change the fields; in JSON, a missing field is the paper's.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The lengths of the texts, in letters.
    pub lengths: Vec<usize>,
    /// The lengths of the texts as multiples of the key's. If there are any, `lengths` is not read.
    pub letters_per_key_letter: Vec<usize>,
    /// The lengths of the keys.
    pub key_lengths: Vec<usize>,
    /// The longest period of each domain. A domain starts at 2, or at 1 if a key has one letter.
    pub domains: Vec<usize>,
    /// What takes part.
    pub methods: Vec<Contender>,
    /// How many passages there are of each length.
    pub texts: usize,
    /// How many keys of each length encipher each passage.
    pub keys: usize,
    /// How the keys are drawn.
    pub key_kind: KeyKind,
    /// The language of the prose: one of the [`languages`](crate::languages). Its alphabet is the default.
    pub language: String,
    /// Decides the passages and the keys.
    pub seed: u64,
    /// The cipher and its settings; by default Vigenère. Its key is drawn, and so is any keyword that a Quagmire lacks.
    #[serde(skip_serializing_if = "is_default")]
    pub scheme: Scheme,
    /// Whether passages keep their case, spaces and signs. They do so anyway where the scheme needs them.
    #[serde(skip_serializing_if = "is_default")]
    pub typed: bool,
    /// Whether the methods get no options but `model`: neither the scheme, the language nor a domain.
    #[serde(skip_serializing_if = "is_default")]
    pub blind: bool,
    /// A model in place of the built-in ones. If there is one, `language` is not read.
    #[serde(skip)]
    pub model: Option<Model>,
    /// Whether a run that its monitor stops reports the ciphertexts scored so far. See [`Report::planned`].
    ///
    /// [`Report::planned`]: super::Report::planned
    #[serde(skip)]
    pub keep_partial: bool,
    /// Whether the report lists what each method said of each ciphertext. See [`Report::attempts`].
    ///
    /// [`Report::attempts`]: super::Report::attempts
    #[serde(skip)]
    pub keep_attempts: bool,
    #[serde(skip)]
    pub(super) own_methods: Vec<OwnMethod>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Default for Settings {
    fn default() -> Self {
        Self::preset(Preset::Paper)
    }
}

impl Settings {
    /// The settings of a preset.
    pub fn preset(preset: Preset) -> Self {
        use Contender::*;
        let paper = Self {
            lengths: vec![200, 300, 400, 500],
            letters_per_key_letter: Vec::new(),
            key_lengths: (2..=10).collect(),
            domains: vec![15, 20],
            methods: vec![Twist, TwistPlus, TwistPlusPlus, Friedman, Kasiski],
            texts: 100,
            keys: 40,
            key_kind: KeyKind::Random,
            language: "en".into(),
            seed: 1,
            scheme: Scheme::default(),
            typed: false,
            blind: false,
            model: None,
            keep_partial: false,
            keep_attempts: false,
            own_methods: Vec::new(),
        };
        match preset {
            Preset::Paper => paper,
            Preset::LongKeys => Self {
                key_lengths: (3..=25).collect(),
                domains: vec![25],
                methods: vec![TwistPlus, TwistPlusPlus, Columns, Shifts],
                keys: 1,
                ..paper
            },
            Preset::Short => Self {
                lengths: Vec::new(),
                letters_per_key_letter: (2..=6).collect(),
                key_lengths: (6..=20).collect(),
                domains: vec![25],
                methods: vec![Kasiski, Shifts, Period, Crack],
                texts: 10,
                keys: 1,
                ..paper
            },
        }
    }

    /// Has `estimator` take part too, after [`Self::methods`]. Results call it `name`. JSON does not save it.
    pub fn add_method(&mut self, name: &str, estimator: impl Estimator + 'static) {
        self.own_methods.push(OwnMethod::new(name, estimator));
    }

    /// The names of all that takes part.
    pub fn method_names(&self) -> Vec<&str> {
        let own = self.own_methods.iter().map(|method| &*method.name);
        self.methods.iter().map(|method| method.name()).chain(own).collect()
    }

    /// The period at which every domain starts.
    pub fn least_period(&self) -> usize {
        if self.blind || self.key_lengths.contains(&1) { 1 } else { 2 }
    }

    pub(crate) fn domains_in_force(&self) -> Vec<usize> {
        if self.blind { vec![DEFAULT_MAX_PERIOD] } else { self.domains.clone() }
    }

    pub(super) fn language_model(&self) -> Result<Model> {
        self.model.clone().map_or_else(|| Model::embedded(&self.language), Ok)
    }

    /// Whether a ciphertext is known to be just a run of the language's letters.
    pub(super) fn is_bare(&self) -> bool {
        let Scheme { alphabet, layers, inner_layers, .. } = &self.scheme;
        !self.typed && !self.blind && alphabet.is_none() && layers.is_empty() && inner_layers.is_empty()
    }

    pub(super) fn longest_key(&self) -> usize {
        self.key_lengths.iter().copied().max().unwrap_or(0)
    }

    pub(super) fn largest_domain(&self) -> usize {
        self.domains.iter().copied().max().unwrap_or(0)
    }
}
