//! A cipher with a language, and the hypothesis that a text is in them.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::content::Content;
use super::layout::Layout;
use crate::budget::{Budget, UNWATCHED};
use crate::cipher::{Cipher, Direction, Rule, Setup};
use crate::kernel::Tables;
use crate::model::{Language, Model};
use crate::text::{Alphabet, as_symbol};

/// When a cipher is searched.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Priority {
    Common,
    /// Only once the common ones have failed.
    Rare,
    /// It has the same plaintexts as a common one, so only keys that read as language are worth a search.
    Mirror,
    /// Never: it only names a key that another cipher found.
    Alias,
}

/// One cipher and one kind of plaintext, over one alphabet.
pub(crate) struct Pairing {
    pub setup: Setup,
    pub rule: Arc<Rule>,
    pub alphabet: Arc<Alphabet>,
    pub content: Content,
    /// That of the key, and of the plaintext where that is letters.
    pub language: Arc<Language>,
    pub priority: Priority,
    /// The cost in nats of choosing this cipher and content.
    pub prior: f64,
    /// The keywords of a Quagmire's plain and cipher alphabets, where a search found them.
    pub keywords: [Option<Vec<u8>>; 2],
    tables: Arc<OnceLock<Tables>>,
}

impl Pairing {
    /// With the letters of `language` as its content.
    pub fn new(
        setup: Setup,
        rule: Arc<Rule>,
        alphabet: Arc<Alphabet>,
        language: Arc<Language>,
        priority: Priority,
        prior: f64,
    ) -> Self {
        let (content, keywords, tables) = (Content::Letters, [None, None], Arc::default());
        Self { setup, rule, alphabet, content, language, priority, prior, keywords, tables }
    }

    /// Only the tables of letters depend on the language, so the other contents of a cipher have `shared` ones.
    pub fn holding(self, content: Content, shared: &Arc<OnceLock<Tables>>) -> Self {
        let tables = if matches!(content, Content::Letters) { self.tables } else { shared.clone() };
        Self { content, tables, ..self }
    }

    pub fn holds_letters(&self) -> bool {
        matches!(self.content, Content::Letters)
    }

    /// The model of the plaintext's language, where it has one.
    pub fn model(&self) -> Option<&Model> {
        match &self.content {
            Content::Letters => Some(&self.language.model),
            Content::Typed(typed) => Some(&typed.model),
            Content::File(_) => None,
        }
    }

    /// The cost of a key of `length` whose values are random.
    pub fn random_key(&self, length: usize) -> f64 {
        length as f64 * (self.tables().values as f64).ln()
    }

    /// A key as a keyboard types it, where the alphabet is ASCII or bytes.
    pub fn typed_key(&self, key: &[u8]) -> Vec<u8> {
        self.key_letters(key).into_iter().map(|letter| self.alphabet.byte(letter, false)).collect()
    }

    /// The key value that a keyboard's `byte` types.
    pub fn typed_value(&self, byte: u8) -> Option<u8> {
        self.key_value(if self.alphabet.is_bytes() { as_symbol(byte) } else { byte.into() })
    }

    pub fn size(&self) -> usize {
        self.setup.size
    }

    pub fn spells_keys(&self) -> bool {
        self.rule.tableau.spells_keys()
    }

    /// A key's letters, where [`Self::spells_keys`].
    pub fn key_letters(&self, key: &[u8]) -> Vec<u8> {
        let tables = self.tables();
        key.iter().map(|&value| tables.plain[tables.at(tables.key_token, value)]).collect()
    }

    /// The key value that a user means by `c`.
    pub fn key_value(&self, c: char) -> Option<u8> {
        let is_digits = self.setup.cipher == Cipher::Gronsfeld;
        let letter = if is_digits {
            c.to_digit(10).map(|digit| digit as u8)
        } else {
            self.alphabet.find(self.alphabet.stand_in(c))
        };
        letter.map(|letter| self.rule.tableau.key_value(letter))
    }

    pub fn tables(&self) -> &Tables {
        let language = self.holds_letters().then_some(&*self.language);
        self.tables
            .get_or_init(|| Tables::new(&self.rule.tokens().plain, &self.rule.key_letters(), self.size(), language))
    }

    /// One token for each step of the key.
    pub fn tokens<'l>(&self, layout: &'l Layout, period: usize, budget: &Budget) -> Cow<'l, [u16]> {
        if self.rule.repeats() {
            Cow::Borrowed(layout.grid())
        } else {
            Cow::Owned(self.rule.tokens().of(layout.grid(), period, budget))
        }
    }

    /// As [`Self::tokens`], with gaps for the copies, whose key values the letters before them have fixed already.
    pub fn fresh_tokens<'l>(&self, layout: &'l Layout, period: usize, budget: &Budget) -> Cow<'l, [u16]> {
        let tokens = self.tokens(layout, period, budget);
        if period < tokens.len() { layout.without_copies(tokens) } else { tokens }
    }
}

/// One way for all the hints to be true.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pins {
    /// For each column, its key value if they force one.
    pub values: Vec<Option<u8>>,
    /// The letters that the cribs cover.
    pub known: Vec<Range<usize>>,
    /// The cost in nats of choosing these places.
    pub cost: f64,
}

impl Pins {
    pub fn knows(&self, letter: usize) -> bool {
        self.known.iter().any(|range| range.contains(&letter))
    }
}

/// Everything about a ciphertext but its key.
#[derive(Clone)]
pub(crate) struct Hypothesis {
    pub layout: Arc<Layout>,
    pub pairing: Arc<Pairing>,
    pub period: usize,
    pub pins: Option<Arc<Pins>>,
}

impl Hypothesis {
    pub fn new(layout: &Arc<Layout>, pairing: &Arc<Pairing>, period: usize) -> Self {
        Self { layout: layout.clone(), pairing: pairing.clone(), period, pins: None }
    }

    pub fn pinned(&self, pins: Pins) -> Self {
        Self { pins: Some(Arc::new(pins)), ..self.clone() }
    }

    pub fn tokens(&self, budget: &Budget) -> Cow<'_, [u16]> {
        self.pairing.tokens(&self.layout, self.period, budget)
    }

    /// Deciphers `bytes` in place, where they are what the cipher is over.
    pub fn decipher_bytes(&self, bytes: &mut [u8], key: &[u8]) {
        self.pairing.setup.cipher.throughout(bytes, key, self.pairing.setup.feedback, Direction::Decipher);
    }

    /// For each column, the key value that the hints force, if any.
    pub fn pinned_values(&self) -> Vec<Option<u8>> {
        self.pins.as_ref().map_or_else(|| vec![None; self.period], |pins| pins.values.clone())
    }

    /// The key that gives `plain`, if one does. A column that has no letter gets the first value.
    pub fn key_giving(&self, plain: &[u8]) -> Option<Vec<u8>> {
        let (letters, mut key) = (&self.layout.letters, vec![None; self.period]);
        let tokens = self.tokens(&UNWATCHED);
        for (&step, &plain) in letters.steps.iter().zip(plain) {
            let value = self.pairing.tables().value_giving(tokens[step as usize], plain)?;
            (*key[step as usize % self.period].get_or_insert(value) == value).then_some(())?;
        }
        Some(key.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// How many letters each key letter has.
    pub fn rows(&self) -> usize {
        self.layout.fresh_len() / self.period
    }
}
