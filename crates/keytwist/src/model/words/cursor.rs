//! Reads letters as words while they are still being chosen, so that a search can be steered by them.

use super::lattice::UNREACHED;
use super::lexicon::{END, GO_ON};
use super::phrases::{Phrases, offer};
use super::trie::{Trie, UNKNOWN};

/// How many ways of being part-way through a known word are followed.
const FOLLOWED: usize = 3;

/// A known word that has begun.
#[derive(Clone, Copy)]
struct Begun {
    /// The cost of the words before it, and that with a forecast of its own.
    before: u32,
    forecast: u32,
    previous: u32,
    place: u32,
}

const NOT_BEGUN: Begun = Begun { before: UNREACHED, forecast: UNREACHED, previous: UNKNOWN, place: Trie::ROOT };

/// The cheapest ways to have cut some letters into words.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// Cheapest first.
    begun: [Begun; FOLLOWED],
    /// The cost of ending inside a word that the lexicon lacks.
    unknown: u32,
    /// The cost of ending with a whole word, and that word.
    whole: (u32, u32),
}

impl Cursor {
    pub const START: Self = Self { begun: [NOT_BEGUN; FOLLOWED], unknown: UNREACHED, whole: (0, UNKNOWN) };

    /// The cost of the letters so far, whose last word may be unfinished.
    pub fn cost(&self) -> u32 {
        self.begun[0].forecast.min(self.unknown).min(self.whole.0)
    }

    /// One letter on, which costs `spelled` in an unknown word. `starts_word` is what the text's own breaks say.
    pub fn after(&self, phrases: Phrases, letter: u8, spelled: u8, starts_word: Option<bool>) -> Self {
        let (lexicon, trie) = (phrases.lexicon, phrases.lexicon.trie());
        let (before, previous) = if starts_word == Some(false) { (UNREACHED, UNKNOWN) } else { self.whole };
        let backed_off = before + lexicon.backoff(previous);
        let (begun, unknown) =
            if starts_word == Some(true) { (&[][..], UNREACHED) } else { (&self.begun[..], self.unknown) };
        let unknown = unknown.min(backed_off + lexicon.unknown_word_cost) + u32::from(spelled) + GO_ON;
        let mut next = Self { unknown, whole: (unknown + END, UNKNOWN), ..Self::START };
        let fresh = Begun { before, previous, ..NOT_BEGUN };
        for word in begun.iter().chain([&fresh]).filter(|word| word.before < UNREACHED) {
            let parent = trie.node(word.place);
            if !parent.has_child(letter) {
                continue;
            }
            let (place, node) = (parent.child(letter), trie.node(parent.child(letter)));
            if node.is_word() {
                next.whole =
                    next.whole.min((word.before + phrases.cost_after(word.previous, node.word()), node.word()));
            }
            let longer = Begun { forecast: word.before + node.prefix_cost(), place, ..*word };
            offer(&mut next.begun, longer, |begun| begun.forecast);
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Ending, Model, PER_NAT};

    fn letters_of(text: &str) -> Vec<u8> {
        text.bytes().filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase() - b'a').collect()
    }

    fn cost(model: &Model, letters: &[u8], starts_word: impl Fn(usize) -> Option<bool>) -> u32 {
        let (phrases, spelled) = (model.phrases().unwrap(), model.spelling_costs(letters));
        let read = |cursor: Cursor, at: usize| cursor.after(phrases, letters[at], spelled[at], starts_word(at));
        (0..letters.len()).fold(Cursor::START, read).whole.0
    }

    /// Each keeps only a few cuts, and not the same ones.
    #[test]
    fn it_prices_prose_nearly_as_reading_it_whole_does() {
        let model = Model::embedded("en").unwrap();
        let letters = letters_of(include_str!("../../../tests/fixtures/english.txt"));
        let whole =
            model.phrases().unwrap().unbroken_cost(&letters, &model.spelling_costs(&letters), Ending::WholeWord);
        let ratio = f64::from(cost(&model, &letters, |_| None)) / PER_NAT / whole;
        assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
    }

    #[test]
    fn it_keeps_to_the_breaks_that_it_is_given() {
        let model = Model::embedded("en").unwrap();
        let phrases = model.phrases().unwrap();
        let [the, rest] = ["the", "rest"].map(|word| phrases.lexicon.descend(&letters_of(word)).unwrap().word());
        let broken_at = |start: usize| cost(&model, &letters_of("therest"), |at| Some(at == 0 || at == start));
        assert_eq!(broken_at(3), phrases.cost_after(UNKNOWN, the) + phrases.cost_after(the, rest));
        assert!(broken_at(5) > broken_at(3));
    }
}
