//! A cipher and a language together, as the tables that the vector code reads.

use std::sync::{Arc, OnceLock};

use super::view::View;
use crate::Cipher;
use crate::alphabet::Alphabet;
use crate::cipher::{Rule, Square};
use crate::model::{VECTOR, to_byte};

/// No letter is taken to be rarer than this fraction of an even share, so one odd name cannot veto a key.
const LEAST_ODDS: f64 = 0.02;

/// When a cipher is searched.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Common,
    /// Only once the common ones have failed.
    Rare,
    /// It has the same plaintexts as a common one, so only keys that read as language are worth a search.
    Mirror,
    /// Never: it only names a key that another cipher found.
    Alias,
}

pub(crate) struct Channel {
    pub square: Square,
    pub rule: Arc<dyn Rule>,
    pub alphabet: Arc<Alphabet>,
    pub view: Arc<View>,
    pub role: Role,
    /// The cost in nats of choosing this cipher and language.
    pub prior: f64,
    /// The keywords of a Quagmire's plain and cipher alphabets, where a search found them.
    pub keywords: [Option<Vec<u8>>; 2],
    tables: OnceLock<Tables>,
}

/// Each table has a row for each cell, and in it a lane for each key value.
pub(crate) struct Tables {
    pub values: usize,
    /// `values`, rounded up to whole vectors.
    pub lanes: usize,
    pub plain: Vec<u8>,
    /// The plain symbol as the model spells it.
    pub letters: Vec<u8>,
    pub surcharges: Vec<u8>,
    pub has_surcharges: bool,
    /// How much likelier the plain symbol is in the language than at random; zero in the padding.
    pub odds: Vec<f32>,
}

/// The cell of a key step that has no letter.
pub(crate) fn gap_cell(size: usize) -> u16 {
    2 * size as u16
}

/// The cell whose plain letters are the key's own, so that a key can be read as one more row.
pub(crate) fn key_cell(size: usize) -> u16 {
    gap_cell(size) + 1
}

impl Channel {
    pub fn new(
        square: Square,
        rule: Arc<dyn Rule>,
        alphabet: Arc<Alphabet>,
        view: Arc<View>,
        role: Role,
        prior: f64,
    ) -> Self {
        Self { square, rule, alphabet, view, role, prior, keywords: [None, None], tables: OnceLock::new() }
    }

    pub fn size(&self) -> usize {
        self.square.size
    }

    /// Whether each key value is one letter, so that a key may read as language.
    pub fn spells_keys(&self) -> bool {
        !matches!(self.square.cipher, Cipher::Gronsfeld | Cipher::Porta)
    }

    /// A key's letters, where [`Self::spells_keys`].
    pub fn key_letters(&self, key: &[u8]) -> Vec<u8> {
        let tables = self.tables();
        key.iter().map(|&value| tables.plain[tables.at(key_cell(self.size()), value)]).collect()
    }

    pub fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| Tables::new(self))
    }
}

impl Tables {
    fn new(channel: &Channel) -> Self {
        let (size, rule, view) = (channel.size(), &channel.rule, &channel.view);
        let values = rule.key_values(size);
        let lanes = values.next_multiple_of(VECTOR);
        let slots = (usize::from(key_cell(size)) + 1) * lanes;
        let letters = vec![view.model.alphabet().len() as u8; slots];
        let surcharges: Vec<u8> = view.surcharges.iter().map(|&nats| to_byte(nats)).collect();
        let has_surcharges = surcharges.iter().any(|&surcharge| surcharge > 0);
        let mut tables = Self {
            values,
            lanes,
            plain: vec![0; slots],
            letters,
            surcharges: vec![0; slots],
            has_surcharges,
            odds: vec![0.0; slots],
        };
        let openings =
            (0..rule.cell_kinds(size) as u16).flat_map(|cell| (0..values as u8).map(move |value| (cell, value)));
        let key_letters = (0..size as u8).filter(|_| channel.spells_keys());
        let entries = openings
            .map(|(cell, value)| (cell, value, rule.open_cell(cell, value)))
            .chain(key_letters.map(|letter| (key_cell(size), rule.key_value(letter), letter)));
        for (cell, value, plain) in entries {
            let (at, symbol) = (tables.at(cell, value), usize::from(plain));
            tables.plain[at] = plain;
            tables.letters[at] = view.letters[symbol];
            tables.surcharges[at] = surcharges[symbol];
            tables.odds[at] = (view.shares[symbol] * size as f64).max(LEAST_ODDS) as f32;
        }
        tables.odds[usize::from(gap_cell(size)) * lanes..][..values].fill(1.0);
        tables
    }

    #[inline(always)]
    pub fn at(&self, cell: u16, value: u8) -> usize {
        usize::from(cell) * self.lanes + usize::from(value)
    }

    /// The key value under which `cell` is `plain`.
    pub fn value_giving(&self, cell: u16, plain: u8) -> Option<u8> {
        self.plain[self.at(cell, 0)..][..self.values].iter().position(|&found| found == plain).map(|value| value as u8)
    }
}
