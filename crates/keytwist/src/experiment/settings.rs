//! The design of an experiment.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::message::setting::{DOMAINS, KEY_LENGTHS, KEYS, LENGTHS, LETTERS_PER_KEY_LETTER, METHOD, TEXTS};
use crate::named::named_enum;
use crate::period::{MAX_PERIOD, Method};

/// Each domain is a solver and a figure of its own.
const MOST_DOMAINS: usize = 100;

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
    /// The language of the prose: one of the [`languages`](crate::languages). It sets the alphabet too.
    pub language: String,
    /// Decides the passages and the keys.
    pub seed: u64,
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

    /// These settings with every list in order and without repeats, if they make sense.
    pub(super) fn checked(&self) -> Result<Self> {
        let mut tidy = self.clone();
        let is_relative = !tidy.letters_per_key_letter.is_empty();
        let lengths = if is_relative {
            tidy.lengths.clear();
            (LETTERS_PER_KEY_LETTER, &mut tidy.letters_per_key_letter, 1, usize::MAX)
        } else {
            (LENGTHS, &mut tidy.lengths, 1, usize::MAX)
        };
        let key_lengths = (KEY_LENGTHS, &mut tidy.key_lengths, 1, MAX_PERIOD);
        for (flag, list, least, most) in [lengths, key_lengths, (DOMAINS, &mut tidy.domains, 2, MAX_PERIOD)] {
            list.sort_unstable();
            list.dedup();
            let fault = match (list.first(), list.last()) {
                (None, _) => "is empty; give at least one number".into(),
                (Some(low), _) if *low < least => format!("has {low}; give numbers from {least} up"),
                (_, Some(high)) if *high > most => format!("has {high}; the limit is {most}"),
                _ => continue,
            };
            return Err(Error::Setting(format!("{flag} {fault}")));
        }
        tidy.methods.sort_unstable();
        tidy.methods.dedup();
        let (key, domain, domains) = (tidy.longest_key(), tidy.largest_domain(), tidy.domains.len());
        Err(Error::Setting(match () {
            _ if tidy.methods.is_empty() => format!("no method takes part; name one with {METHOD}"),
            _ if tidy.texts == 0 => format!("{TEXTS} is 0; ask for at least 1"),
            _ if tidy.keys == 0 => format!("{KEYS} is 0; ask for at least 1"),
            _ if domains > MOST_DOMAINS => format!("{DOMAINS} has {domains} domains; the limit is {MOST_DOMAINS}"),
            _ if key > domain => {
                format!("a key of {key} letters is outside the largest domain, {domain}; try {}", DOMAINS.at(key))
            }
            _ => return Ok(tidy),
        }))
    }

    /// The period at which every domain starts.
    pub fn least_period(&self) -> usize {
        if self.key_lengths.contains(&1) { 1 } else { 2 }
    }

    pub(super) fn longest_key(&self) -> usize {
        self.key_lengths.iter().copied().max().unwrap_or(0)
    }

    pub(super) fn largest_domain(&self) -> usize {
        self.domains.iter().copied().max().unwrap_or(0)
    }
}
