//! The alphabets other than a language's usual one, and which of them a text could be in.

use std::sync::{LazyLock, OnceLock};

use crate::hypothesis::{Options, Plan};
use crate::model::case_cost;
use crate::text::{Alphabet, NAMED_ALPHABETS, Text};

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
        static ALPHABETS: LazyLock<Vec<Alphabet>> =
            LazyLock::new(|| NAMED_ALPHABETS.iter().map(|own| Alphabet::of(own.symbols().chars().collect())).collect());
        let seen = Seen::new(text);
        let all = NAMED_ALPHABETS.iter().zip(&self.plans).zip(&*ALPHABETS);
        let fitting = all.filter(|((named, _), alphabet)| seen.could_be_in(alphabet, named.language.is_some()));
        fitting
            .filter_map(|((named, plan), _)| plan.get_or_init(|| usual.over(named, &self.options)).as_ref())
            .collect()
    }
}

/// Whether `text` has marks that prose seldom has and a wider alphabet leaves: digits or capitals inside words.
pub(super) fn has_odd_words(text: Text) -> bool {
    let bytes = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let is_odd = |(one, next): (&u8, &u8)| {
        (one.is_ascii_alphabetic() & next.is_ascii_digit()) | (one.is_ascii_lowercase() & next.is_ascii_uppercase())
    };
    let odd: u16 = bytes.iter().zip(bytes.get(1..).unwrap_or_default()).map(|pair| u16::from(is_odd(pair))).sum();
    50 * usize::from(odd) > bytes.len()
}

/// How many nats the pattern of capitals in `text` saves over a coin tossed for each letter. An alphabet with both
/// cases would count that as its own gain, though a ciphertext under it has no such pattern.
pub(super) fn case_pattern(text: Text) -> f64 {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let cases = Vec::from_iter(sample.iter().filter(|byte| byte.is_ascii_alphabetic()).map(u8::is_ascii_uppercase));
    let (letters, changes) = (cases.len() as f64 + 1.0, cases.windows(2).filter(|pair| pair[0] != pair[1]).count());
    let share = (changes as f64 + 0.5) / letters;
    let by_runs = letters * (-share * share.ln() - (1.0 - share) * (1.0 - share).ln()) + 0.5 * letters.ln();
    (letters * 2_f64.ln() - by_runs.min(case_cost(sample))).max(0.0)
}

/// The characters at the start of a text.
struct Seen {
    counts: Vec<(char, usize)>,
    changes_case: bool,
}

impl Seen {
    fn new(text: Text) -> Self {
        let mut sample: Vec<char> = text.chars().take(SAMPLE_BYTES).filter(|c| !c.is_control()).collect();
        let letters = || sample.iter().filter(|c| c.is_alphabetic());
        let changes_case =
            letters().zip(letters().skip(1)).any(|(one, next)| one.is_lowercase() && next.is_uppercase());
        sample.sort_unstable();
        Self { counts: sample.chunk_by(char::eq).map(|run| (run[0], run.len())).collect(), changes_case }
    }

    fn count(&self, is_kind: impl Fn(char) -> bool) -> usize {
        self.counts.iter().filter(|&&(c, _)| is_kind(c)).map(|&(_, count)| count).sum()
    }

    /// The alphabet must hold all the letters, and each kind of symbol that it adds must show.
    fn could_be_in(&self, alphabet: &Alphabet, is_national: bool) -> bool {
        let has = |c: char| alphabet.find(c).is_some();
        if is_national && self.count(|c| !c.is_ascii() && has(c)) == 0 {
            return false;
        }
        let (own, is_stray) = (self.count(has), |c: char| c.is_alphabetic() && !has(c));
        // Accents may have stayed clear, but a letter that the alphabet was made to lack cannot be there.
        let is_short = alphabet.len() < 26 && !is_national;
        if own < if is_short { LETTERS_TO_MISS_ONE } else { LEAST_LETTERS }
            || (is_short && self.count(|c| c.is_ascii() && is_stray(c)) > 0)
            || 8 * self.count(is_stray) > own
        {
            return false;
        }
        let share = |is_kind: fn(char) -> bool| self.count(|c| is_kind(c) && has(c)) as f64 / own as f64;
        let is_sign = |c: char| c.is_ascii_punctuation() && !".,'\"-!?_{}".contains(c);
        // One symbol more may happen not to occur in a text of middling length.
        let may_hide_one = (LETTERS_TO_MISS_ONE..200).contains(&own);
        let (spaces, is_ascii) = (share(|c| c == ' '), has('~'));
        let may_join = || {
            share(|c| matches!(c, '_' | '{' | '}')) > 0.0
                || (may_hide_one && !has('{') && self.count(|c| c == ' ') == 0)
        };
        (!alphabet.has_both_cases() || self.changes_case || is_ascii)
            && (!has('0') || share(|c| c.is_ascii_digit()) > 0.0 || is_ascii)
            && (!has(' ') || (spaces < 0.3 && (spaces > 0.0 || may_hide_one || is_ascii)))
            && (!(has('_') || has('{')) || is_ascii || may_join())
            && (!is_ascii || share(is_sign) > 0.02)
    }
}
