//! The word model's opinion of a text and its running key, given to the beam a letter at a time.

use crate::hypothesis::Hypothesis;
use crate::kernel::beam::{Beam, Critic};
use crate::model::{Cursor, Ngrams, Phrases};
use crate::score::WORD_WEIGHT;

/// The work of reading one more letter of both streams.
const PAIR_WORK: usize = 400;

#[derive(Clone, Copy)]
struct Stream {
    words: Cursor,
    state: u32,
}

pub(super) struct Streams<'a> {
    phrases: Phrases<'a>,
    beam: Beam<'a>,
    /// For each step of the key, whether a word of the text starts there, if its breaks say.
    starts: Vec<Option<bool>>,
    /// The text and the key of each survivor.
    pairs: Vec<[Stream; 2]>,
}

impl<'a> Streams<'a> {
    /// Nothing where the language has no words. `beam` must have one row, and start at its first column.
    pub fn new(hypothesis: &'a Hypothesis, beam: Beam<'a>, heeds_breaks: bool) -> Option<Self> {
        let Hypothesis { layout, pairing, .. } = hypothesis;
        let phrases = pairing.language.is_complete.then(|| pairing.language.model.phrases())??;
        let mut starts = vec![None; beam.tokens.len()];
        if let Some(ends) = layout.word_ends.as_ref().filter(|_| heeds_breaks) {
            for (letter, &step) in layout.letters.steps.iter().enumerate().skip(1) {
                starts[step as usize] = Some(ends.binary_search(&letter).is_ok());
            }
        }
        let pairs = vec![[Stream { words: Cursor::START, state: Ngrams::START }; 2]];
        Some(Self { phrases, beam, starts, pairs })
    }

    /// Moves `stream` on, and returns by how much words price the letter above the n-grams.
    fn read(&self, stream: &mut Stream, token: u16, value: u8, starts_word: Option<bool>) -> i32 {
        let Beam { tables, ngrams, .. } = self.beam;
        if token == tables.gap() {
            return 0;
        }
        let letter = tables.letters[tables.at(token, value)];
        let by_ngrams = ngrams.cost(stream.state, letter);
        let spelled = ngrams.as_spelled(letter, by_ngrams);
        let words = stream.words.after(self.phrases, letter, spelled, starts_word);
        let by_words = words.cost() as i32 - stream.words.cost() as i32;
        *stream = Stream { words, state: ngrams.after(stream.state, letter) };
        by_words - i32::from(by_ngrams)
    }
}

impl Critic for Streams<'_> {
    fn amend(&mut self, column: usize, chosen: &[(u32, u8)], costs: &mut [i32]) {
        self.beam.budget.spend(PAIR_WORK * chosen.len());
        let mut pairs = Vec::with_capacity(chosen.len());
        for (&(parent, value), cost) in chosen.iter().zip(costs) {
            let [mut text, mut key] = self.pairs[parent as usize];
            let above = self.read(&mut text, self.beam.tokens[column], value, self.starts[column])
                + self.read(&mut key, self.beam.tables.key_token, value, None);
            *cost += (WORD_WEIGHT * f64::from(above)).round() as i32;
            pairs.push([text, key]);
        }
        self.pairs = pairs;
    }
}
