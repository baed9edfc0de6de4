//! What each token means under each key value, laid out for vector loads.

use crate::model::{Language, VECTOR, to_byte};

/// No letter is taken to be rarer than this fraction of an even share, so one odd name cannot veto a key.
const LEAST_ODDS: f64 = 0.02;

/// Whether `key` has the values that `pins` fix.
pub(crate) fn fits(key: &[u8], pins: &[Option<u8>]) -> bool {
    pins.iter().zip(key.iter().cycle()).all(|(&pin, &value)| pin.is_none_or(|pin| pin == value))
}

/// Each table has a row for each token, and in it a lane for each key value.
pub(crate) struct Tables {
    /// How many symbols there are.
    pub size: usize,
    /// How many key values there are.
    pub values: usize,
    /// `values`, rounded up to whole vectors.
    pub lanes: usize,
    /// The token whose plain symbols are the key's own letters, so that a key can be read as one more row.
    pub key_token: u16,
    pub plain: Vec<u8>,
    /// The plain symbol as the model spells it.
    pub letters: Vec<u8>,
    pub surcharges: Vec<u8>,
    pub has_surcharges: bool,
    /// How much likelier the plain symbol is in the language than at random; zero in the padding.
    pub odds: Vec<f32>,
}

impl Tables {
    /// `rows` has each token's plain symbols, and `key_row` the letter of each key value, if they have letters.
    /// Without a `language`, only the plain symbols are laid out.
    pub fn new(rows: &[Vec<u8>], key_row: &[u8], size: usize, language: Option<&Language>) -> Self {
        let values = rows[0].len();
        let lanes = values.next_multiple_of(VECTOR);
        let mut tables = Self {
            size,
            values,
            lanes,
            key_token: rows.len() as u16,
            plain: vec![0; (rows.len() + 1) * lanes],
            letters: Vec::new(),
            surcharges: Vec::new(),
            has_surcharges: false,
            odds: Vec::new(),
        };
        let rows = rows.iter().map(Vec::as_slice).chain([key_row]);
        rows.clone().zip(tables.plain.chunks_mut(lanes)).for_each(|(row, own)| own[..row.len()].copy_from_slice(row));
        if let Some(language) = language {
            tables.spell(rows, language);
        }
        tables
    }

    fn spell<'r>(&mut self, rows: impl Iterator<Item = &'r [u8]>, language: &Language) {
        let surcharges: Vec<u8> = language.surcharges.iter().map(|&nats| to_byte(nats)).collect();
        self.letters = vec![language.model.alphabet().len() as u8; self.plain.len()];
        (self.surcharges, self.odds) = (vec![0; self.plain.len()], vec![0.0; self.plain.len()]);
        self.has_surcharges = surcharges.iter().any(|&surcharge| surcharge > 0);
        for (token, row) in rows.enumerate() {
            for (at, symbol) in (token * self.lanes..).zip(row.iter().copied().map(usize::from)) {
                self.letters[at] = language.letters[symbol];
                self.surcharges[at] = surcharges[symbol];
                self.odds[at] = (language.shares[symbol] * self.size as f64).max(LEAST_ODDS) as f32;
            }
        }
        self.odds[self.size * self.lanes..][..self.values].fill(1.0);
    }

    pub fn all_values(&self) -> impl Iterator<Item = u8> + use<> {
        (0..=u8::MAX).take(self.values)
    }

    /// The token of a key step that has no letter.
    #[inline(always)]
    pub fn gap(&self) -> u16 {
        self.size as u16
    }

    #[inline(always)]
    pub fn at(&self, token: u16, value: u8) -> usize {
        usize::from(token) * self.lanes + usize::from(value)
    }

    /// The plain symbol of `token` under each key value.
    pub fn row(&self, token: u16) -> &[u8] {
        &self.plain[self.at(token, 0)..][..self.values]
    }

    /// The key value under which `token` is `plain`.
    pub fn value_giving(&self, token: u16, plain: u8) -> Option<u8> {
        memchr::memchr(plain, self.row(token)).map(|value| value as u8)
    }

    /// The plain symbols of `tokens` under `key`.
    pub fn decipher<'a>(&'a self, tokens: &'a [u16], key: &'a [u8]) -> impl Iterator<Item = u8> + 'a {
        let filled = tokens.chunks(key.len()).flat_map(move |row| row.iter().zip(key));
        filled.filter(|&(&token, _)| token != self.gap()).map(|(&token, &value)| self.plain[self.at(token, value)])
    }
}
