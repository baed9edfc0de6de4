//! The one scale on which all readings compete: −ln P(hypothesis, key, plaintext), in nats.

use super::beam::FREE;
use super::channel::Channel;
use super::either;
use super::plan::Plan;
use super::reading::Hypothesis;
use super::view::View;
use crate::Cipher;
use crate::model::{Ending, Model, Ngrams, PER_NAT};

/// The word model's weight against the n-grams, without and with the text's own word breaks.
const WORD_WEIGHT: f64 = 0.6;
const BROKEN_WORD_WEIGHT: f64 = 0.9;
/// The cost of taking a text's breaks as meaningless.
const FALSE_BREAKS: f64 = 3.0;
/// The cost of taking what is between braces, or around a crib, as not being language.
pub(super) const NOT_LANGUAGE: f64 = 1.2;
/// About the log of the mean length of a word: a phrase must happen to end where the key does.
const WORD_END_ODDS: f64 = 1.45;

/// Which models score a reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Judge {
    Shallow,
    Deep,
    /// The deep n-grams and the words together.
    Words,
}

impl Judge {
    pub fn ngrams(self, model: &Model) -> Ngrams<'_> {
        if self == Self::Shallow { model.shallow() } else { model.deep() }
    }
}

pub(crate) fn of_reading(hypothesis: &Hypothesis, key: &[u8], plain: &[u8], judge: Judge, plan: &Plan) -> f64 {
    let Hypothesis { layout, channel, pins, .. } = hypothesis;
    let placing = pins.as_ref().map_or(0.0, |pins| pins.cost);
    let prior = layout.prior + channel.prior + plan.period_cost(key.len()) + placing;
    let as_language = of_plaintext(hypothesis, plain, judge);
    let text = as_gibberish(hypothesis).map_or(as_language, |gibberish| either([as_language, gibberish]));
    prior + of_key(channel, key, judge, plan) + text
}

/// Where cribs fix the whole key, the cost of the other letters if they are not language at all.
pub(crate) fn as_gibberish(hypothesis: &Hypothesis) -> Option<f64> {
    let pins = hypothesis.pins.as_ref().filter(|pins| !pins.known.is_empty() && !pins.values.contains(&FREE))?;
    let unknown = (0..hypothesis.layout.len()).filter(|&letter| !pins.knows(letter)).count();
    Some(NOT_LANGUAGE + unknown as f64 * (hypothesis.channel.size() as f64).ln())
}

pub(crate) fn of_plaintext(hypothesis: &Hypothesis, plain: &[u8], judge: Judge) -> f64 {
    let Hypothesis { layout, channel, pins, .. } = hypothesis;
    let (view, ngrams) = (&channel.view, judge.ngrams(&channel.view.model));
    if judge != Judge::Words && pins.is_none() && layout.braced.is_empty() {
        let by_edges = hypothesis.edges(judge).map_or(0.0, |edges| {
            let cost = edges.zip(view.spell(plain)).map(|(costs, letter)| costs[usize::from(letter)]).sum();
            either([cost, FALSE_BREAKS])
        });
        return ngrams.nats(view.spell(plain)) + view.surcharge(plain) + by_edges;
    }
    let letters: Vec<u8> = view.spell(plain).collect();
    let costs: Vec<u8> = ngrams.costs_of(letters.iter().copied()).collect();
    let nats = |letters: &mut dyn Iterator<Item = usize>| letters.map(|at| f64::from(costs[at])).sum::<f64>() / PER_NAT;
    let is_known = |&at: &usize| pins.as_ref().is_some_and(|pins| pins.knows(at));
    let by_ngrams = nats(&mut (0..plain.len()));
    let mut excused = nats(&mut (0..plain.len()).filter(is_known));
    for range in &layout.braced {
        let unknown = || range.clone().filter(|at| !is_known(at));
        excused +=
            (nats(&mut unknown()) - NOT_LANGUAGE - unknown().count() as f64 * (channel.size() as f64).ln()).max(0.0);
    }
    let lexicon = (judge == Judge::Words && view.is_complete && layout.braced.is_empty()).then(|| view.model.lexicon());
    let whole = lexicon.flatten().map_or(by_ngrams, |lexicon| {
        let spelled = view.model.spelling_costs(&letters);
        let blend = |by_words: f64, weight: f64| weight * by_words + (1.0 - weight) * by_ngrams;
        let unbroken = blend(lexicon.unbroken_cost(&letters, &spelled, Ending::Anywhere), WORD_WEIGHT);
        layout.word_ends.as_ref().map_or(unbroken, |ends| {
            either([blend(lexicon.broken_cost(&letters, &spelled, ends), BROKEN_WORD_WEIGHT), unbroken + FALSE_BREAKS])
        })
    });
    (whole - excused).max(0.0) + view.surcharge(plain)
}

fn of_key(channel: &Channel, key: &[u8], judge: Judge, plan: &Plan) -> f64 {
    if key == [0] && channel.square.cipher == Cipher::Vigenere {
        // People paste text that is not enciphered far more often than they pick any one key.
        return 0.0;
    }
    let random = key.len() as f64 * (channel.tables().values as f64).ln();
    let mut cost = random;
    if channel.spells_keys() {
        let letters = channel.key_letters(key);
        cost = of_key_letters(&channel.view, &letters, random, judge);
        if !plan.hints.words.is_empty() && plan.hints.lists(&channel.alphabet.spell(&letters)) {
            return either([cost, (plan.hints.words.len() as f64).ln() - plan.period_cost(key.len())]);
        }
    }
    let unlisted = if plan.hints.words.is_empty() { 0.0 } else { 3.0 };
    let unknown_share =
        |pattern: &Vec<char>| pattern.iter().filter(|&&c| c == '?').count() as f64 / pattern.len() as f64;
    unlisted + cost * plan.hints.pattern.as_ref().map_or(1.0, unknown_share)
}

/// A key is random letters, at the cost `random`; or something like language; or a phrase; or any one word.
fn of_key_letters(view: &View, symbols: &[u8], random: f64, judge: Judge) -> f64 {
    let letters: Vec<u8> = view.spell(symbols).collect();
    let surcharge = view.surcharge(symbols);
    let by_ngrams = judge.ngrams(&view.model).nats(letters.iter().copied()) + surcharge;
    let lexicon = (judge == Judge::Words && view.is_complete).then(|| view.model.lexicon());
    let Some(lexicon) = lexicon.flatten() else { return either([random + 0.9, by_ngrams + 0.5]) };
    let by_words = of_phrase(view, &letters).unwrap_or(by_ngrams) + surcharge;
    let in_dictionary =
        if lexicon.contains(&letters) { (lexicon.count_of_length(letters.len()) as f64).ln() } else { f64::MAX };
    either([random + 0.9, by_ngrams + 2.5, by_words + 1.0, in_dictionary + 1.9])
}

/// The cost of a key for choosing among its equivalents, which needs no deep n-grams. Short words can
/// be strung into almost anything, so a phrase must satisfy the n-grams too.
pub(crate) fn of_spelling(view: &View, symbols: &[u8], random: f64) -> f64 {
    let letters: Vec<u8> = view.spell(symbols).collect();
    let by_ngrams = view.model.shallow().nats(letters.iter().copied());
    let by_words = of_phrase(view, &letters).unwrap_or(by_ngrams);
    let is_word = view.model.lexicon().is_some_and(|lexicon| lexicon.contains(&letters));
    let as_language = if is_word { by_words.min(by_ngrams) - 2.0 } else { (by_words + by_ngrams) / 2.0 };
    either([random + 0.9, as_language + view.surcharge(symbols) + 0.5])
}

/// The cost of model letters as whole words, given how many letters there are.
fn of_phrase(view: &View, letters: &[u8]) -> Option<f64> {
    let spelled = view.model.spelling_costs(letters);
    let lexicon = view.model.lexicon().filter(|_| view.is_complete)?;
    Some(lexicon.unbroken_cost(letters, &spelled, Ending::WholeWord) - WORD_END_ODDS)
}
