//! The alphabets other than a language's usual one, and which of them a text could be in.

use std::sync::OnceLock;

use crate::hypothesis::{Options, Plan};
use crate::text::{Alphabet, NAMED_ALPHABETS, NamedAlphabet, Text};

/// So many bytes of a text are looked at.
const SAMPLE_BYTES: usize = 2_000;
/// With fewer letters than this, it means nothing that one is missing, and no alphabet but the usual can be told.
const LETTERS_TO_MISS_ONE: usize = 60;
const LEAST_LETTERS: usize = 16;

/// Each one's plan is made when a text first calls for it.
pub(super) struct OtherAlphabets {
    options: Options,
    plans: Vec<OnceLock<Option<Plan>>>,
}

impl OtherAlphabets {
    /// Nothing where the settings fix the alphabet.
    pub fn new(options: &Options) -> Option<Self> {
        let Options { alphabet, alphabet_key, plain_alphabet, cipher_alphabet, .. } = options;
        let is_open = [alphabet, alphabet_key, plain_alphabet, cipher_alphabet].iter().all(|setting| setting.is_none());
        let Options { cipher, porta_table, progression, unreadable, .. } = *options;
        is_open.then(|| Self {
            options: Options { cipher, porta_table, progression, unreadable, ..Options::default() },
            plans: NAMED_ALPHABETS.iter().map(|_| OnceLock::new()).collect(),
        })
    }

    /// The plans like `usual` over the alphabets that `text` could be in.
    pub fn fitting(&self, text: Text, usual: &Plan) -> Vec<&Plan> {
        let sample: Vec<char> = text.chars().take(SAMPLE_BYTES).filter(|c| !c.is_control()).collect();
        let fitting = NAMED_ALPHABETS.iter().zip(&self.plans).filter(|(named, _)| could_hold(named, &sample));
        fitting.filter_map(|(named, plan)| plan.get_or_init(|| usual.over(named, &self.options)).as_ref()).collect()
    }
}

/// Whether `text` has marks that prose seldom has and a wider alphabet leaves: digits or capitals inside words.
pub(super) fn has_odd_words(text: Text) -> bool {
    let bytes = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let is_odd = |pair: &[u8]| {
        pair[0].is_ascii_alphabetic()
            && (pair[1].is_ascii_digit() || (pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase()))
    };
    50 * bytes.windows(2).filter(|pair| is_odd(pair)).count() > bytes.len()
}

/// The alphabet must hold all the letters of `sample`, and each kind of symbol that it adds must show.
fn could_hold(named: &NamedAlphabet, sample: &[char]) -> bool {
    static ALPHABETS: OnceLock<Vec<(&str, Alphabet)>> = OnceLock::new();
    let all = ALPHABETS.get_or_init(|| {
        NAMED_ALPHABETS.iter().map(|own| (own.name, Alphabet::of(own.symbols().chars().collect()))).collect()
    });
    let Some((_, alphabet)) = all.iter().find(|(name, _)| *name == named.name) else { return false };
    let own: Vec<char> = sample.iter().copied().filter(|&c| alphabet.find(c).is_some()).collect();
    let strays = sample.iter().filter(|&&c| c.is_alphabetic() && alphabet.find(c).is_none());
    // Accents may have stayed clear, but a letter that the alphabet was made to lack cannot be there.
    let is_short = alphabet.len() < 26;
    if own.len() < if is_short { LETTERS_TO_MISS_ONE } else { LEAST_LETTERS }
        || strays.clone().any(|c| is_short && c.is_ascii())
        || 8 * strays.count() > own.len()
    {
        return false;
    }
    let share = |is_kind: &dyn Fn(char) -> bool| own.iter().filter(|&&c| is_kind(c)).count() as f64 / own.len() as f64;
    let has = |c: char| alphabet.find(c).is_some();
    let is_cased = alphabet.find('a') != alphabet.find('A');
    let changes_case = own.windows(2).any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase());
    let is_sign = |c: char| c.is_ascii_punctuation() && !".,'\"-!?_{}".contains(c);
    let has_joiners = share(&|c| "_{}".contains(c)) > 0.0;
    // One symbol more may happen not to occur in a text of middling length.
    let may_hide_one = (LETTERS_TO_MISS_ONE..200).contains(&own.len());
    let (spaces, is_ascii) = (share(&|c| c == ' '), has('~'));
    (!is_cased || changes_case || is_ascii)
        && (!has('0') || share(&|c| c.is_ascii_digit()) > 0.0 || is_ascii)
        && (!has(' ') || (spaces < 0.3 && (spaces > 0.0 || may_hide_one || is_ascii)))
        && (!(has('_') || has('{')) || is_ascii || has_joiners || (may_hide_one && !has('{') && !sample.contains(&' ')))
        && (!is_ascii || share(&is_sign) > 0.02)
        && (named.language.is_none() || share(&|c| !c.is_ascii()) > 0.0)
}
