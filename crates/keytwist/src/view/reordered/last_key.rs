//! A key that was applied after the letters were moved. Letter frequencies find it without their order.

use super::by_language::{cost, letters, orders};
use super::order::Order;
use crate::budget::Budget;
use crate::cipher::{Cipher, Schedule, Scheme};
use crate::hypothesis::{Hypothesis, Sought};
use crate::kernel::screen::{Column, by_column};
use crate::search::Evidence;
use crate::sorting::Sorting;

/// So many values of each column are tried in order, and one within so many nats is a rival.
const TRIED: usize = 5;
const CLOSE: f64 = 8.0;
const MOST_RIVALS: usize = 2;

/// A key, with the text that it gives and an order for that.
pub(super) struct Keyed {
    pub scheme: Scheme,
    pub text: String,
    pub order: Order,
}

/// The repeating key whose columns have a language's frequencies, if those lead random letters by `least` nats.
pub(super) fn screened<'e>(evidence: &'e Evidence, least: f64) -> Option<&'e Hypothesis> {
    let repeats = |own: &Hypothesis| own.pairing.rule.repeats() && own.layout.stepping.schedule == Schedule::Repeating;
    let best =
        evidence.screened.iter().find(|own| repeats(&own.hypothesis) && own.hypothesis.layout.clear.is_empty())?;
    (evidence.lead(best.cost) > least).then_some(&best.hypothesis)
}

/// The best orders under the best key, and then keys that are nearly as good. Nothing where the key changes nothing.
pub(super) fn keys(
    text: &str,
    hypothesis: &Hypothesis,
    is_all: bool,
    sought: &Sought,
    evidence: &Evidence,
) -> Vec<Keyed> {
    let Hypothesis { layout, pairing, .. } = hypothesis;
    let (language, choices) = (&pairing.language, by_frequency(hypothesis, evidence.budget));
    let read = |key: &[u8]| {
        let scheme = scheme(hypothesis, key);
        let text = scheme.decrypt(text).ok()?.text;
        Some((letters(&text, is_all, &layout.alphabet, language), scheme, text))
    };
    let mut key = Vec::from_iter(choices.iter().map(|own| own[0]));
    let Some((first, ..)) = read(&key).filter(|own| own.2 != text || sought.is_named()) else { return Vec::new() };
    let mut found = orders(&first, is_all, sought, language, evidence.budget);
    let Some(best) = found.first().map(|best| best.transposition.clone()) else { return Vec::new() };
    let cost_of = |key: &[u8]| read(key).map_or(f64::MAX, |own| cost(&own.0, &best, language.model.shallow()));
    let (started, mut rivals) = (key.clone(), Vec::new());
    for (column, values) in choices.iter().enumerate().take_while(|_| evidence.budget.spend(100 * TRIED * text.len())) {
        let changed = |&value: &u8| [&key[..column], &[value], &key[column + 1..]].concat();
        let mut tried = Vec::from_iter(values.iter().map(|value| (cost_of(&changed(value)), *value)));
        tried.order_by(|a, b| a.0.total_cmp(&b.0));
        key[column] = tried[0].1;
        rivals.extend(tried[1..].iter().map(|own| (own.0 - tried[0].0, column, own.1)).filter(|own| own.0 < CLOSE));
    }
    if let Some((mended, ..)) = read(&key).filter(|_| key != started) {
        found = orders(&mended, is_all, sought, language, evidence.budget);
    }
    rivals.order_by(|a, b| a.0.total_cmp(&b.0));
    let rivals = rivals.into_iter().take(MOST_RIVALS).filter_map(|(_, column, value)| {
        Some(([&key[..column], &[value], &key[column + 1..]].concat(), found.first()?.clone()))
    });
    let all = found.iter().map(|order| (key.clone(), order.clone())).chain(rivals);
    all.filter_map(|(key, order)| read(&key).map(|(_, scheme, text)| Keyed { scheme, text, order })).collect()
}

/// For each column, its likeliest key letters.
fn by_frequency(hypothesis: &Hypothesis, budget: &Budget) -> Vec<Vec<u8>> {
    let Hypothesis { layout, pairing, period, .. } = hypothesis;
    let value = |letter: u8| pairing.rule.tableau.key_value(letter);
    let count = if pairing.setup.cipher == Cipher::Gronsfeld { 10 } else { layout.alphabet.len() };
    let ranked = |column: Column| {
        let mut letters = Vec::from_iter((0..=u8::MAX).take(count));
        letters.dedup_by_key(|letter| value(*letter));
        letters.order_by(|&a, &b| column.log(value(b)).total_cmp(&column.log(value(a))));
        letters.truncate(TRIED);
        letters
    };
    by_column(pairing.tables(), layout.grid(), *period, budget).into_iter().map(ranked).collect()
}

fn scheme(Hypothesis { layout, pairing, .. }: &Hypothesis, key: &[u8]) -> Scheme {
    let (cipher, alphabet) = (pairing.setup.cipher, &layout.alphabet);
    let key = &key[..crate::cipher::shortest_repeat(key)];
    let digits = || key.iter().map(u8::to_string).collect();
    Scheme {
        key_advance: layout.stepping.advance,
        alphabet: (!alphabet.is_latin()).then(|| alphabet.to_string()),
        porta_table: (cipher == Cipher::Porta).then_some(pairing.setup.porta_table),
        ..Scheme::new(cipher, if cipher == Cipher::Gronsfeld { digits() } else { alphabet.spell(key) })
    }
}
