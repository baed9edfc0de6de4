//! Alphabets that no list holds, made from the characters that a ciphertext has.

use std::collections::BTreeMap;

use crate::sorting::Sorting;
use crate::text::alphabet::MAX_SYMBOLS;
use crate::text::named_alphabets::{BUILT_IN, NAMED_ALPHABETS};
use crate::text::{Alphabet, Text};

const SAMPLE_CHARACTERS: usize = 4_000;
const LEAST_CHARACTERS: usize = 60;
/// So many marks are tried in every order.
const MOST_MARKS: usize = 5;
/// Under a key, a symbol of the alphabet is seldom rarer than one character in this many.
const RAREST: usize = 200;
/// Spaces between words have a larger share of a text than this.
const ENCIPHERED_SPACES: f64 = 0.11;

/// Each with the one language that is written in it, if there is one.
pub(super) fn alphabets(text: Text) -> Vec<(Alphabet, Option<&'static str>)> {
    let sample = Vec::from_iter(text.trim_end().chars().take(SAMPLE_CHARACTERS));
    // How often each character stands, and how often straight before a letter.
    let mut counts = BTreeMap::<char, (usize, usize)>::new();
    for (at, &c) in sample.iter().enumerate().filter(|(_, c)| !c.is_control()) {
        let (all, joined) = counts.entry(c).or_default();
        (*all, *joined) =
            (*all + 1, *joined + usize::from(sample.get(at + 1).is_some_and(|next| next.is_alphabetic())));
    }
    let is_enciphered = |(&c, &(all, joined)): (&char, &(usize, usize))| {
        let is_inside =
            if c == ' ' { (all as f64) < ENCIPHERED_SPACES * sample.len() as f64 } else { 3 * joined > all };
        (!c.is_alphanumeric() && is_inside && RAREST * all >= sample.len()).then_some(c)
    };
    let marks = Vec::from_iter(counts.iter().filter_map(is_enciphered));
    if sample.len() < LEAST_CHARACTERS || marks.iter().all(|&mark| "'’-".contains(mark)) {
        return Vec::new();
    }
    let letters = Vec::from_iter(counts.keys().copied().filter(|c| c.is_alphabetic()));
    let is_small = letters.iter().filter(|c| c.is_lowercase()).count() > letters.len() / 2;
    let mut found = Vec::from_iter(in_code_order(counts.into_keys().collect()).map(|own| (own, None)));
    for (base, language) in bases(&letters).into_iter().filter(|_| marks.len() <= MOST_MARKS) {
        let base = Vec::from_iter((0..base.len()).map(|at| base.in_case(at as u8, is_small)));
        for order in orders(&marks) {
            // Either place gives the same plaintext, but only the true one a key that is a word.
            let places = [[&base[..], &order], [&order, &base[..]]].into_iter().take(if marks.len() < MOST_MARKS {
                2
            } else {
                1
            });
            found.extend(places.map(|parts| (Alphabet::of(parts.concat()), language)));
        }
    }
    found
}

/// The text's own `symbols`, with the rest of A to Z in each case that it has.
fn in_code_order(mut symbols: Vec<char>) -> Option<Alphabet> {
    for case in ['A'..='Z', 'a'..='z'] {
        let has_most = symbols.iter().filter(|c| case.contains(c)).count() > 20;
        symbols.extend(case.filter(|_| has_most));
    }
    symbols.order();
    symbols.dedup();
    let is_plain = symbols.iter().all(|&c| c.is_ascii() || c.is_alphabetic() || "‘’“”–—…".contains(c));
    (is_plain && (2..=MAX_SYMBOLS).contains(&symbols.len())).then(|| Alphabet::of(symbols))
}

/// The smallest of the languages' alphabets that have all of `letters`.
fn bases(letters: &[char]) -> Vec<(Alphabet, Option<&'static str>)> {
    let usual = BUILT_IN.iter().map(|&(_, symbols)| (symbols.to_owned(), None));
    let national =
        NAMED_ALPHABETS.iter().filter(|named| named.language.is_some()).map(|named| (named.symbols(), named.language));
    let all = usual.chain(national).map(|(symbols, language)| (Alphabet::of(symbols.chars().collect()), language));
    let mut fitting = Vec::from_iter(all.filter(|(own, _)| letters.iter().all(|&c| own.find(c).is_some())));
    let least = fitting.iter().map(|(own, _)| own.len()).min();
    fitting.retain(|(own, _)| Some(own.len()) == least);
    fitting
}

fn orders(marks: &[char]) -> Vec<Vec<char>> {
    let with = |order: &Vec<char>, mark: char| {
        Vec::from_iter((0..=order.len()).map(|at| [&order[..at], &[mark], &order[at..]].concat()))
    };
    marks.iter().fold(vec![Vec::new()], |orders, &mark| orders.iter().flat_map(|order| with(order, mark)).collect())
}
