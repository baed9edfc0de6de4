//! The alphabets other than a language's usual one, and which of them a text could be in.

use std::sync::LazyLock;

use super::case::Case;
use super::home_made;
use super::part::View;
use crate::hypothesis::{Family, priors};
use crate::model::case_cost;
use crate::search::{Evidence, Search};
use crate::sorting::Sorting;
use crate::text::{Alphabet, NAMED_ALPHABETS, Text};

/// So many bytes of a text are looked at.
const SAMPLE_BYTES: usize = 2_000;
/// With fewer letters than this, it means nothing that one is missing, and no alphabet but the usual can be told.
const LETTERS_TO_MISS_ONE: usize = 60;
const LEAST_LETTERS: usize = 16;
/// A shorter text, of letters and nothing else, is searched deeply in its usual alphabet before any other is tried.
const FEW_LETTERS: usize = 90;
/// With this lead in nats, a clean reading needs no other alphabet tried; and with this a flag, however doubtful.
pub(crate) const READ: f64 = 5.0;
const FLAG_READ: f64 = 10.0;

/// After a glance, unless that would say little in any alphabet.
pub(crate) fn open_early<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let evidence = &search.evidence;
    let is_few = evidence.letters() < FEW_LETTERS && evidence.text.trim().len() == evidence.layouts[0].len();
    if is_flag(evidence) || is_few { Vec::new() } else { open(view, search, case) }
}

/// Unless the reading so far leaves nothing for another alphabet to explain.
pub(crate) fn open_late<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let text = search.evidence.text;
    let is_explained = if is_flag(&search.evidence) {
        search.lead() > FLAG_READ && case_pattern(text) > 0.0
    } else {
        let is_clean = search.best().is_some_and(|best| best.layout().slips.is_empty() && best.garbled() == 0);
        is_clean && !has_odd_words(text) && search.is_read(READ)
    };
    if is_explained { Vec::new() } else { open(view, search, case) }
}

fn open<'a>(view: &View<'a>, Search { evidence, .. }: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    /// Each in capitals and in small letters, since a digit that becomes a letter has no case of its own.
    static ALPHABETS: LazyLock<Vec<[Alphabet; 2]>> = LazyLock::new(|| {
        let both = |listed: String| {
            let own = Alphabet::of(listed.chars().collect());
            [Alphabet::of((0..own.len()).map(|at| own.in_case(at as u8, true)).collect()), own]
        };
        NAMED_ALPHABETS.iter().map(|named| both(named.symbols())).collect()
    });
    let plan = evidence.plan;
    if case.options().names_alphabet() || plan.family() != Family::Letters || view.is_guess() {
        return Vec::new();
    }
    let seen = Seen::new(evidence.text);
    let is_small = seen.count(char::is_lowercase) > seen.count(char::is_uppercase);
    let fitting = NAMED_ALPHABETS.iter().zip(&*ALPHABETS).filter(|(named, [_, alphabet])| {
        // Braces that stand as a flag's were not enciphered, and an alphabet that has them would take the credit.
        seen.could_be_in(alphabet, named.language.is_some()) && !(is_flag(evidence) && alphabet.find('{').is_some())
    });
    let plans = fitting.take_while(|_| !case.budget.is_stopped()).filter_map(|(named, [small, listed])| {
        let has_caseless = (0..listed.len()).any(|at| !listed.symbol(at as u8).is_alphabetic());
        case.plan_over(plan, if is_small && has_caseless { small } else { listed }, Family::Letters, named.language)
    });
    let mut found = Vec::from_iter(plans.map(|plan| view.planned(case.keep_plan(plan))));
    let home_made = if is_flag(evidence) { Vec::new() } else { home_made::alphabets(evidence.text) };
    let prior = view.prior + priors::HOME_MADE + (home_made.len() as f64).ln();
    for (alphabet, language) in home_made.iter().take_while(|_| !case.budget.is_stopped()) {
        let plan = case.plan_over(plan, alphabet, Family::Letters, *language);
        found.extend(plan.map(|plan| View { prior, is_home_made: true, ..view.planned(case.keep_plan(plan)) }));
    }
    found
}

/// Among many other signs, two braces stand as a flag's by chance.
fn is_flag(evidence: &Evidence) -> bool {
    const MOST_SIGNS: usize = 12;
    let signs = || evidence.text.chars().filter(|&c| is_sign(c)).count();
    evidence.is_flag() && signs() <= MOST_SIGNS.max(evidence.text.len() / 8)
}

/// A mark that neither prose nor a flag is full of.
fn is_sign(c: char) -> bool {
    c.is_ascii_punctuation() && !".,'\"-!?_{}".contains(c)
}

/// Whether `text` has marks that prose seldom has and a wider alphabet leaves: digits or capitals inside words.
fn has_odd_words(text: Text) -> bool {
    let bytes = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let is_odd = |(one, next): (&u8, &u8)| {
        (one.is_ascii_alphabetic() & next.is_ascii_digit()) | (one.is_ascii_lowercase() & next.is_ascii_uppercase())
    };
    let odd: u16 = bytes.iter().zip(bytes.get(1..).unwrap_or_default()).map(|pair| u16::from(is_odd(pair))).sum();
    50 * usize::from(odd) > bytes.len()
}

/// How many nats the pattern of capitals in `text` saves over a coin tossed for each letter. An alphabet with both
/// cases would count that as its own gain, though a ciphertext under it has no such pattern.
pub(crate) fn case_pattern(text: Text) -> f64 {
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
        sample.order();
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
        // Accents may have stayed clear, but a letter that the alphabet was made to lack is only in a clear word.
        let is_short = alphabet.len() < 26 && !is_national;
        if own < if is_short { LETTERS_TO_MISS_ONE } else { LEAST_LETTERS }
            || (is_short && LETTERS_TO_MISS_ONE * self.count(|c| c.is_ascii() && is_stray(c)) > own)
            || 8 * self.count(is_stray) > own
        {
            return false;
        }
        let share = |is_kind: fn(char) -> bool| self.count(|c| is_kind(c) && has(c)) as f64 / own as f64;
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
