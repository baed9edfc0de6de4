//! The cost of a key.

use super::judge::Judge;
use super::plaintext::WORD_WEIGHT;
use crate::budget::Budget;
use crate::cipher::{Cipher, written_key};
use crate::hypothesis::{Content, Pairing, Plan, WordList, priors};
use crate::model::{Ending, Language, Lattice, Ngrams, PER_NAT, Typist, either};

/// About the log of the mean length of a word: a phrase must happen to end where the key does.
const WORD_END_ODDS: f64 = 1.45;
/// Letters that cost this many nats more by n-grams than at random are not worth looking up as words.
const UNLIKE_WORDS: f64 = 8.0;
/// For each letter under a running key, the log of how much likelier all pairs of texts are than the best.
const OTHER_PAIRS: f64 = 0.2;

pub(super) fn of_key(pairing: &Pairing, key: &[u8], judge: Judge, plan: &Plan, budget: &Budget) -> f64 {
    if plan.hints.key.is_some() {
        // The user has paid for it, and for its length.
        return -plan.period_cost(key.len());
    }
    let own = as_it_stands(pairing, key, judge, plan, budget);
    let stem = nearly_repeated(key).filter(|_| pairing.rule.repeats() && plan.hints.pattern.is_none());
    let Some((stem, changes)) = stem else { return own };
    let changed = changes as f64 * (key.len() as f64).ln() + pairing.random_key(changes);
    let repeats = priors::NEAR_REPEAT + priors::FURTHER_REPEAT * (key.len() / stem.len() - 2) as f64;
    either([own, repeats + as_it_stands(pairing, stem, judge, plan, budget) + changed])
}

/// The shorter key that `key` repeats but for a letter or two, and how many those are.
fn nearly_repeated(key: &[u8]) -> Option<(&[u8], usize)> {
    let lengths = (2..=key.len() / 2).filter(|&length| key.len().is_multiple_of(length));
    let changes = |stem: &[u8]| key.iter().zip(stem.iter().cycle()).filter(|(a, b)| a != b).take(3).count();
    let mut stems = lengths.flat_map(|length| [&key[..length], &key[key.len() - length..]]);
    stems.find_map(|stem| Some((stem, changes(stem))).filter(|&(_, changes)| changes <= 2.min(key.len() / 5)))
}

fn as_it_stands(pairing: &Pairing, key: &[u8], judge: Judge, plan: &Plan, budget: &Budget) -> f64 {
    let (random, cipher) = (pairing.random_key(key.len()), pairing.setup.cipher);
    if key == [0] && matches!(cipher, Cipher::Vigenere | Cipher::Xor) {
        // People paste text that is not enciphered far more often than they pick any one key.
        return 0.0;
    }
    match pairing.content {
        Content::Letters => {}
        Content::Typed(_) | Content::File(_) => {
            let typed = pairing.typed_key(key);
            let language = Some(&*pairing.language).filter(|language| language.letters.len() == 26);
            let cost = of_typed_key(language, &typed, random);
            let listed = plan.hints.words.as_ref().filter(|words| is_listed(&typed, words, budget));
            return listed.map_or(cost, |words| either([cost, (words.count(budget) as f64).ln()]));
        }
    }
    if pairing.setup.cipher == Cipher::Running {
        return of_running_key(&pairing.language, key, judge, budget);
    }
    if pairing.setup.cipher.is_scrambled() {
        // Its alphabets are part of the pairing.
        return 0.0;
    }
    let mut cost = random;
    if pairing.spells_keys() {
        let letters = pairing.key_letters(key);
        cost = of_letters(&pairing.language, &letters, random, judge, judge.ngrams(&pairing.language.model, budget));
        if let Some(words) = &plan.hints.words
            && words.contains(&pairing.alphabet.spell(&letters), budget)
        {
            return either([cost, (words.count(budget) as f64).ln() - plan.period_cost(key.len())]);
        }
    }
    let unlisted =
        if plan.hints.words.as_ref().is_some_and(|words| words.is_told) { priors::UNLISTED_KEY } else { 0.0 };
    let unknown_share =
        |pattern: &Vec<char>| pattern.iter().filter(|&&c| c == '?').count() as f64 / pattern.len() as f64;
    unlisted + cost * plan.hints.pattern.as_ref().map_or(1.0, unknown_share)
}

/// Whether a typed key is in the user's list, as text or in hex.
pub(crate) fn is_listed(key: &[u8], words: &WordList, budget: &Budget) -> bool {
    let (text, hex) = written_key(key);
    (key.iter().all(u8::is_ascii_graphic) && words.contains(&text, budget))
        || words.contains(&format!("hex:{hex}"), budget)
}

/// A running key is prose. So many pairs of texts give one ciphertext that the best stands for them all.
fn of_running_key(language: &Language, key: &[u8], judge: Judge, budget: &Budget) -> f64 {
    let letters: Vec<u8> = language.spell(key).collect();
    let by_ngrams = judge.ngrams(&language.model, budget).nats(letters.iter().copied());
    let by_words = (judge == Judge::Words).then(|| of_phrase(language, &letters)).flatten().unwrap_or(by_ngrams);
    WORD_WEIGHT * by_words + (1.0 - WORD_WEIGHT) * by_ngrams - OTHER_PAIRS * key.len() as f64
}

/// A key is random letters, at the cost `random`; or something like language; or a phrase; or any one word.
fn of_letters(language: &Language, symbols: &[u8], random: f64, judge: Judge, ngrams: Ngrams) -> f64 {
    let letters: Vec<u8> = language.spell(symbols).collect();
    let surcharge = language.surcharge_as_key(symbols);
    let by_ngrams = ngrams.nats(letters.iter().copied()) + surcharge;
    let lexicon = (judge == Judge::Words).then(|| language.model.lexicon());
    let Some(lexicon) = lexicon.flatten() else {
        return either([random + priors::RANDOM_KEY, by_ngrams + priors::LANGUAGE_KEY]);
    };
    let by_words = of_phrase(language, &letters).unwrap_or(by_ngrams) + surcharge;
    let in_dictionary = lexicon.key_cost(&letters).unwrap_or(f64::MAX);
    either([
        random + priors::RANDOM_KEY,
        by_ngrams + priors::WORDLESS_KEY,
        by_words + priors::PHRASE_KEY,
        in_dictionary + priors::DICTIONARY_KEY,
    ])
}

/// The cost of a key for choosing among its equivalents, which needs no deep n-grams or pairs. Short words can
/// be strung into almost anything, so a phrase must satisfy the n-grams too.
pub(crate) fn of_spelling(language: &Language, symbols: &[u8], random: f64) -> f64 {
    let letters: Vec<u8> = language.spell(symbols).collect();
    let by_ngrams = language.model.shallow().nats(letters.iter().copied());
    if by_ngrams > random + UNLIKE_WORDS {
        return random + priors::RANDOM_KEY;
    }
    let lexicon = language.model.lexicon().filter(|_| !letters.contains(&language.model.shallow().gap()));
    let cut = |lexicon| Lattice::new(lexicon, &letters, &language.model.spelling_costs(&letters), Ending::WholeWord);
    let by_words = lexicon.map_or(by_ngrams, |lexicon| cut(lexicon).cost() - WORD_END_ODDS);
    let is_word = lexicon.is_some_and(|lexicon| lexicon.contains(&letters));
    let as_language = if is_word { by_words.min(by_ngrams) - 2.0 } else { (by_words + by_ngrams) / 2.0 };
    either([random + priors::RANDOM_KEY, as_language + language.surcharge_as_key(symbols) + priors::LANGUAGE_KEY])
}

/// The cost of model letters as whole words, given how many letters there are.
fn of_phrase(language: &Language, letters: &[u8]) -> Option<f64> {
    let spelled = language.model.spelling_costs(letters);
    let phrases = language.model.phrases().filter(|_| !letters.contains(&language.model.shallow().gap()))?;
    Some(phrases.unbroken_cost(letters, &spelled, Ending::WholeWord) - WORD_END_ODDS)
}

/// By how many nats `key` is likelier once it is turned so that it starts at its letter `start`.
pub(crate) fn gain_by_turning(pairing: &Pairing, key: &[u8], start: usize) -> f64 {
    if !pairing.spells_keys() || !pairing.holds_letters() || !pairing.rule.repeats() {
        return 0.0;
    }
    let random = pairing.random_key(key.len());
    let mut letters = pairing.key_letters(key);
    let before = of_spelling(&pairing.language, &letters, random);
    letters.rotate_left(start % key.len());
    before - of_spelling(&pairing.language, &letters, random)
}

/// A key as it is typed is random, at the cost `random`; or digits; or letters in one case, or with a capital first;
/// or any text.
pub(crate) fn of_typed_key(language: Option<&Language>, key: &[u8], random: f64) -> f64 {
    let mut costs = vec![random + priors::RANDOM_KEY];
    if key.iter().all(u8::is_ascii_digit) {
        costs.push(key.len() as f64 * 10_f64.ln() + priors::DIGIT_KEY);
    }
    if key.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        costs.push(key.len() as f64 * 95_f64.ln() + priors::TYPED_KEY);
        let typist = language.and_then(|language| language.model.prose());
        costs.extend(
            typist.map(|typist| f64::from(typist.steps(&mut typist.start(), key)) / PER_NAT + 2.0 * priors::TYPED_KEY),
        );
    }
    let is_small = key[0].is_ascii_alphabetic() && key[1..].iter().all(u8::is_ascii_lowercase);
    if let Some(language) = language.filter(|_| is_small || key.iter().all(u8::is_ascii_uppercase)) {
        let symbols: Vec<u8> = key.iter().map(|byte| byte.to_ascii_uppercase() - b'A').collect();
        let case = priors::KEY_CASE * if key[0].is_ascii_lowercase() { 1.0 } else { 2.5 };
        costs.push(
            case + of_letters(
                language,
                &symbols,
                key.len() as f64 * 26_f64.ln(),
                Judge::Words,
                language.model.shallow(),
            ),
        );
    }
    either(costs)
}
