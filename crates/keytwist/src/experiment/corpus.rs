//! Prose as letters to cut passages from, and as words to draw keys from.

use std::collections::BTreeSet;

use super::drawn;
use super::results::Source;
use super::settings::{KeyKind, Settings};
use super::symbols::Symbols;
use super::typed::TypedProse;
use crate::budget::Budget;
use crate::error::Result;

pub(super) struct Corpus {
    pub symbols: Symbols,
    pub letters: Vec<u8>,
    pub source: Source,
    /// Each word once, shortest first, where keys are words.
    pub words: Option<Vec<Vec<u8>>>,
    typed: Option<TypedProse>,
}

impl Corpus {
    pub fn read(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Self> {
        let symbols = Symbols::of(settings)?;
        let prose: Vec<_> = texts.iter().map(|text| crate::text::normalise(text.as_ref().into())).collect();
        let words = || {
            let words = prose.iter().flat_map(|text| text.split(|c: char| !c.is_alphabetic() && !"'’".contains(c)));
            words.map(|word| symbols.of_word(word)).filter(|word| !word.is_empty())
        };
        let typed = settings.typed.then(|| TypedProse::new(&prose, &symbols));
        let letters = typed.as_ref().map_or_else(|| words().flatten().collect(), |typed| typed.symbols(&symbols));
        let words = (settings.key_kind == KeyKind::Words).then(|| {
            let by_length: BTreeSet<_> = words().map(|word| (word.len(), word)).collect();
            by_length.into_iter().map(|(_, word)| word).collect()
        });
        Ok(Self { source: Source::new(false, letters.len(), texts), symbols, letters, words, typed })
    }

    /// `count` letters from the language's model.
    pub fn draw(settings: &Settings, count: usize, budget: &Budget) -> Result<Self> {
        drawn::check_needs_no_corpus(settings)?;
        let (model, symbols) = (settings.language_model()?, Symbols::of(settings)?);
        let letters = drawn::letters(&model, count, settings.seed, budget)?;
        let mut source = Source::new(false, count, [symbols.spell(&letters)]);
        source.drawn_from_model = Some(model.name().into());
        Ok(Self { symbols, letters, source, words: None, typed: None })
    }

    /// The plaintext of `count` letters whose place is `start`.
    pub fn passage(&self, start: usize, count: usize) -> String {
        match &self.typed {
            Some(typed) => typed.passage(start, count),
            None => self.symbols.spell(&self.letters[start..][..count]),
        }
    }
}
