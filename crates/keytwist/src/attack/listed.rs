//! Tries the words of the user's list as keys.

use super::interface::Attack;
use crate::budget::tally;
use crate::hypothesis::{Hypothesis, WordList};
use crate::kernel::fits;
use crate::score::{Judge, Reading, Scorer};
use crate::search::{Evidence, Readings, in_hopeful_languages};

/// Words are compared on this many letters of the text, or two rows if that is more.
const OPENING: usize = 48;
/// How many of them are then scored in full, for each hypothesis.
const KEPT: usize = 6;
/// The likeliest hypotheses are tried until this many keys have been, and at least this many hypotheses.
const MOST_KEYS: usize = 30_000_000;
const LEAST_HYPOTHESES: usize = 50;

pub(crate) struct ListedKeys;

impl Attack for ListedKeys {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.plan.hints.words.is_some()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(words) = &evidence.plan.hints.words else { return Vec::new() };
        let budget = evidence.budget;
        let (mut tried, mut keys) = (Vec::new(), 0);
        for hypothesis in evidence.plausible() {
            if keys > MOST_KEYS && tried.len() >= LEAST_HYPOTHESES {
                break;
            }
            keys += words.count_of_length(hypothesis.period, budget);
            tried.push(hypothesis);
        }
        let (evidence, scorer) = (&*evidence, evidence.scorer());
        budget.reach("trying the word list", 0, 1);
        let is_likeliest = |hypothesis: &Hypothesis| evidence.is_likeliest(&hypothesis.pairing.language);
        let search = |own: &Hypothesis| {
            best_keys(own, words, if is_likeliest(own) { Judge::Deep } else { Judge::Shallow }, scorer)
        };
        let (mut found, others): (Vec<Reading>, Vec<Reading>) = budget
            .share_out(&tried, 100 * keys, search)
            .into_iter()
            .flatten()
            .flatten()
            .partition(|own| own.judge == Judge::Deep);
        let best = found.iter().chain(so_far.best()).min_by(|a, b| a.cost.total_cmp(&b.cost));
        found.extend(in_hopeful_languages(others, best, evidence));
        found
    }
}

/// The readings under those words that open the text best.
fn best_keys(hypothesis: &Hypothesis, words: &WordList, judge: Judge, scorer: Scorer) -> Vec<Reading> {
    let Hypothesis { pairing, period, .. } = hypothesis;
    let (tokens, pins) = (hypothesis.tokens(scorer.budget), hypothesis.pinned_values());
    let opening = &tokens[..tokens.len().min(OPENING.max(2 * period))];
    let ngrams = judge.ngrams(&pairing.language.model, scorer.budget);
    let (mut best, mut key) = (Vec::<(u32, Vec<u8>)>::new(), Vec::new());
    for word in words.of_length(*period, scorer.budget) {
        key.clear();
        key.extend(word.chars().map_while(|c| pairing.key_value(c)));
        if key.len() < *period || !fits(&key, &pins) {
            continue;
        }
        tally(opening.len());
        let limit = best.get(KEPT - 1).map_or(u32::MAX, |&(cost, _)| cost);
        let letters =
            pairing.tables().decipher(opening, &key).map(|symbol| pairing.language.letters[usize::from(symbol)]);
        let within =
            ngrams.costs_of(letters).try_fold(0, |sum, cost| Some(sum + u32::from(cost)).filter(|&sum| sum < limit));
        if let Some(cost) = within.filter(|_| best.iter().all(|(_, held)| *held != key)) {
            best.insert(best.partition_point(|&(held, _)| held <= cost), (cost, key.clone()));
            best.truncate(KEPT);
        }
    }
    best.into_iter().map(|(_, key)| scorer.read(hypothesis, &tokens, key, judge)).collect()
}
