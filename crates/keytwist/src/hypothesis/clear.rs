//! The letters of a text that are taken not to be enciphered.

use std::borrow::Cow;
use std::ops::Range;

use crate::cipher::{Only, Stretch};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Clear {
    /// In order, and apart.
    pub stretches: Vec<Stretch>,
    /// Their symbols, one stretch after another.
    symbols: Vec<u8>,
    /// The rule that picks them, where there is one.
    pub only: Option<Only>,
    /// What they are taken to cost as language, in nats.
    pub cost: f64,
}

impl Clear {
    /// `ranges` count from 0 among `all` the symbols of the text.
    pub fn new(ranges: impl IntoIterator<Item = Range<usize>>, all: &[u8]) -> Self {
        let mut clear = Self::default();
        for range in ranges.into_iter().filter(|range| !range.is_empty()) {
            clear.stretches.push(Stretch::new(range.start + 1, range.end));
            clear.symbols.extend(&all[range]);
        }
        clear
    }

    pub fn of(stretches: &[Stretch], all: &[u8]) -> Self {
        Self::new(stretches.iter().map(|stretch| stretch.first - 1..stretch.last), all)
    }

    pub fn symbols(&self) -> &[u8] {
        &self.symbols
    }

    pub fn is_empty(&self) -> bool {
        self.stretches.is_empty()
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// How many enciphered letters come before the letter `at` of the whole text.
    pub fn enciphered_before(&self, at: usize) -> usize {
        at - self.stretches.iter().map(|stretch| stretch.last.min(at).saturating_sub(stretch.first - 1)).sum::<usize>()
    }

    /// Which letter of the whole text the enciphered letter `at` is.
    pub fn among_all(&self, at: usize) -> usize {
        self.stretches.iter().fold(at, |at, own| if own.first <= at + 1 { at + own.last + 1 - own.first } else { at })
    }

    /// All the letters of the text, with `plain` for those that are enciphered.
    pub fn around<'p>(&self, mut plain: &'p [u8]) -> Cow<'p, [u8]> {
        if self.is_empty() {
            return Cow::Borrowed(plain);
        }
        let (mut whole, mut symbols) = (Vec::with_capacity(plain.len() + self.len()), self.symbols.iter());
        for stretch in &self.stretches {
            let before;
            (before, plain) = plain.split_at(stretch.first - 1 - whole.len());
            whole.extend(before.iter().chain(symbols.by_ref().take(stretch.last + 1 - stretch.first)));
        }
        whole.extend(plain);
        Cow::Owned(whole)
    }
}
