//! The letters that the hand methods are tried on.

use crate::budget::UNWATCHED;
use crate::error::Result;
use crate::inspect::layout::Layout;
use crate::model::{Language, Model, language_name};
use crate::period::{KASISKI_WINDOW, Kappas, coincidence_index};
use crate::text::Alphabet;

pub(super) struct Specimen {
    /// The text as far as it is read.
    pub text: String,
    pub is_whole: bool,
    pub layout: Layout,
    pub alphabet: Alphabet,
    /// One symbol for each step of the key, with the alphabet's size where a step falls on something else.
    pub strip: Vec<u8>,
    pub letters: usize,
    pub language: Option<Language>,
}

impl Specimen {
    pub fn new(text: &str, layout: Layout, model: Option<&Model>) -> Result<Self> {
        let alphabet = layout.parsed_alphabet()?;
        let mut placed = layout.leading(text, &alphabet, |_, before| before <= KASISKI_WINDOW)?;
        let rest = placed.split_off(placed.partition_point(|letter| letter.step < KASISKI_WINDOW));
        let mut strip = vec![alphabet.len() as u8; placed.last().map_or(0, |last| last.step + 1)];
        placed.iter().for_each(|letter| strip[letter.step] = letter.symbol);
        let text = rest.first().map_or_else(|| text.into(), |next| text.chars().take(next.chars.start).collect());
        let language = model.and_then(|model| Language::new(model, &alphabet));
        Ok(Self { text, is_whole: rest.is_empty(), layout, alphabet, strip, letters: placed.len(), language })
    }

    pub fn size(&self) -> usize {
        self.alphabet.len()
    }

    pub fn language_name(&self) -> &str {
        let code = self.language.as_ref().map_or("the language", |language| language.model.name());
        language_name(code).unwrap_or(code)
    }

    pub fn kappas(&self) -> Option<Kappas> {
        Kappas::of(&self.alphabet, self.language.as_ref())
    }

    /// The letters of one of `period` columns.
    pub fn column(&self, index: usize, period: usize) -> Vec<u8> {
        let steps = self.strip.iter().copied().skip(index).step_by(period);
        steps.filter(|&symbol| usize::from(symbol) < self.size()).collect()
    }

    /// The mean index of coincidence of `period` columns.
    pub fn column_index(&self, period: usize) -> f64 {
        let each = (0..period).map(|index| coincidence_index(&self.column(index, period), self.size(), &UNWATCHED));
        each.sum::<f64>() / period as f64
    }
}
