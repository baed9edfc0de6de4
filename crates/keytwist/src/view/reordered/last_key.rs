//! A key that was applied after the letters were moved. Letter frequencies find it without their order.

use std::sync::Arc;

use super::by_language::{cost, letters, orders};
use super::order::Order;
use crate::cipher::{Cipher, Schedule, Scheme};
use crate::hypothesis::{Hypothesis, Sought};
use crate::model::Language;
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
    let (language, choices) = (&pairing.language, by_frequency(hypothesis));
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
fn by_frequency(Hypothesis { layout, pairing, period, .. }: &Hypothesis) -> Vec<Vec<u8>> {
    let (tableau, size) = (&pairing.rule.tableau, layout.alphabet.len());
    let mut counts = vec![vec![0.0; size]; *period];
    for (&symbol, &step) in layout.letters.symbols.iter().zip(&layout.letters.steps) {
        counts[step as usize % period][usize::from(symbol)] += 1.0;
    }
    let ranked = |counts: &Vec<f64>| {
        let fit = |letter: u8| {
            let plain = |symbol: u8| usize::from(tableau.decipher(symbol, tableau.key_value(letter)));
            (0..).zip(counts).map(|(symbol, count)| count * pairing.language.shares[plain(symbol)].ln()).sum::<f64>()
        };
        let letters = if pairing.setup.cipher == Cipher::Gronsfeld { 10 } else { size };
        let mut letters = Vec::from_iter((0..letters).map(|letter| (letter as u8, fit(letter as u8))));
        letters.dedup_by_key(|own| tableau.key_value(own.0));
        letters.order_by(|a, b| b.1.total_cmp(&a.1));
        letters.into_iter().take(TRIED).map(|own| own.0).collect()
    };
    counts.iter().map(ranked).collect()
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

/// The languages that the letters may be in as they stand, each with the lead of its frequencies over random ones.
pub(super) fn unkeyed<'e>(evidence: &Evidence<'e>) -> Vec<(&'e Arc<Language>, f64)> {
    let layout = &evidence.layouts[0];
    let spoken = evidence.plan.for_layout(layout).languages().iter();
    let mut leads = Vec::from_iter(spoken.map(|own| (&own.language, evidence.lead_as_shuffled(own))));
    leads.order_by(|a, b| b.1.total_cmp(&a.1));
    leads
}
