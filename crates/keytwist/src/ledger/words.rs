//! Words for a reading: its plaintext cut into them, and the keyword of its order.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::cipher::{Transposition, in_order};
use crate::effort::Effort;
use crate::model::{Ending, Lattice};
use crate::score::{Judge, Reading};
use crate::text::{self, Alphabet, Piece, Text};

const MOST_LETTERS_CUT: usize = 100_000;

pub(super) fn in_words(plaintext: Text, reading: &Reading, effort: Effort) -> Option<String> {
    let (language, layout) = (&reading.pairing().language, reading.layout());
    if layout.word_ends.is_some()
        || !layout.clear.is_empty()
        || !layout.flags.is_empty()
        || !language.is_complete
        || plaintext.len() > 8 * MOST_LETTERS_CUT
    {
        return None;
    }
    let symbols = text::symbols(plaintext, &layout.alphabet);
    let letters = language.spelled(&symbols);
    let lexicon = language.model.lexicon().filter(|_| letters.len() <= MOST_LETTERS_CUT)?;
    let spelled = if symbols == reading.plain {
        language.model.as_spelled(&letters, reading.shallow_costs().into())
    } else {
        language.model.spelling_costs(&letters)
    };
    // Pairs of words cut better, but are too slow for a batch and too large to download for that alone.
    let wants_pairs = reading.judge == Judge::Words || effort != Effort::Quick;
    let ends = match wants_pairs.then(|| language.model.phrases_at_hand()).flatten() {
        Some(phrases) => phrases.cut(&letters, &spelled),
        None => Lattice::new(lexicon, &letters, &spelled, Ending::Anywhere).ends(),
    };
    Some(spaced(&only_letters(plaintext, &layout.alphabet, letters.len()), &ends))
}

/// The commonest word whose letters rank as the columns of `transposition` do.
pub(super) fn keyword(transposition: &Transposition, reading: &Reading) -> Option<String> {
    let (order, model) = (transposition.route.order()?, &reading.pairing().language.model);
    let mut best: Option<(f64, Vec<u8>)> = None;
    model.lexicon()?.for_each_word(|word, cost| {
        let is_in_order = |pair: &[usize]| (word[pair[0]], pair[0]) < (word[pair[1]], pair[1]);
        if word.len() == order.len()
            && order.windows(2).all(is_in_order)
            && best.as_ref().is_none_or(|own| cost < own.0)
        {
            best = Some((cost, word.into()));
        }
    });
    let word = model.alphabet().spell(&best?.1);
    // An alphabet need not be in the order of its characters, by which a keyword is read.
    (in_order(&Vec::from_iter(word.to_lowercase().chars())) == order).then_some(word)
}

/// The `count` letters of `text` as they are written.
fn only_letters<'t>(text: Text<'t>, alphabet: &Alphabet, count: usize) -> Cow<'t, str> {
    if text.len() == count {
        return text.as_str().into();
    }
    let mut written = String::with_capacity(text.len());
    text::walk(text, alphabet, |piece, _| {
        if let Piece::Symbol { shown, .. } = piece {
            written.push(shown);
        }
        ControlFlow::Continue(())
    });
    written.into()
}

/// `letters` with a space at each of `ends` but the last.
fn spaced(mut letters: &str, ends: &[usize]) -> String {
    let (mut words, mut start, is_ascii) = (String::with_capacity(letters.len() + ends.len()), 0, letters.is_ascii());
    for &end in ends {
        let length = end - std::mem::replace(&mut start, end);
        let word;
        (word, letters) =
            letters.split_at(if is_ascii { length } else { letters.chars().take(length).map(char::len_utf8).sum() });
        words.push_str(word);
        words.push(' ');
    }
    words.pop();
    words
}
