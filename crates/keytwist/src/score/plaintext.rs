//! The cost of a plaintext.

use std::ops::Range;

use super::judge::Judge;
use crate::budget::Budget;
use crate::hypothesis::priors::{FALSE_BREAKS, NOT_LANGUAGE, PROSE_IN_BRACES};
use crate::hypothesis::{Content, Genre, Hypothesis, Layout, Pairing, Passage, Plan, Typed, copies, copy_cost};
use crate::model::{Ending, Language, Model, PER_NAT, Typist, either, learnt_costs};
use crate::text::is_stray;

/// The word model's weight against the n-grams, without and with the text's own word breaks.
pub(crate) const WORD_WEIGHT: f64 = 0.6;
const BROKEN_WORD_WEIGHT: f64 = 0.9;
/// The weight against those two of the text as it is typed, where it is short.
const TYPED_WEIGHT: f64 = 0.45;
/// The share of a cost of code that comes from models which learn nothing from it: between readings, and in telling
/// whether one is legible at all.
pub(super) const UNTAUGHT: f32 = 0.15;
pub(super) const UNTAUGHT_LEGIBLE: f32 = 0.6;
/// The work of scoring a letter by words.
const WORD_WORK: usize = 200;

/// Where cribs fix the whole key, the cost of the other letters as no language, but for any that continue a crib.
pub(super) fn as_gibberish(hypothesis: &Hypothesis, plain: &[u8]) -> Option<f64> {
    let pins = hypothesis.pins.as_ref().filter(|pins| !pins.known.is_empty() && !pins.values.contains(&None))?;
    let unknown = (0..hypothesis.layout.len()).filter(|&letter| !pins.knows(letter)).count();
    let goes_on = |crib: &Range<usize>| {
        let end = pins.known.iter().map(|other| other.start).filter(|&start| start >= crib.end).min();
        gain_after_crib(&hypothesis.pairing, &plain[crib.start..end.unwrap_or(plain.len())], crib.len())
    };
    Some(
        NOT_LANGUAGE + unknown as f64 * (hypothesis.pairing.size() as f64).ln()
            - pins.known.iter().map(goes_on).sum::<f64>(),
    )
}

/// By how many nats the bytes after the first `known` of `plain` are likelier as typed text, as far as they are.
pub(crate) fn gain_after_crib(pairing: &Pairing, plain: &[u8], known: usize) -> f64 {
    /// So many bytes are looked at, and choosing where the text ends costs this.
    const REACH: usize = 120;
    const END: f64 = 4.0;
    let Content::Typed(typed) = &pairing.content else { return 0.0 };
    let Some(typist) = typed.typist().filter(|_| pairing.alphabet.is_bytes()) else { return 0.0 };
    let (mut state, per_byte) = (typist.start(), (pairing.size() as f64).ln());
    typist.steps(&mut state, &plain[known.saturating_sub(REACH)..known]);
    let gains = plain[known..].iter().take(REACH).scan(0.0, |gain, &byte| {
        *gain += per_byte - f64::from(typist.step(&mut state, byte)) / PER_NAT;
        Some(*gain)
    });
    gains.fold(END, f64::max) - END
}

pub(super) fn as_language(hypothesis: &Hypothesis, plain: &[u8], judge: Judge, plan: &Plan, budget: &Budget) -> f64 {
    let (layout, language) = (&hypothesis.layout, &hypothesis.pairing.language);
    let whole = in_context(hypothesis, plain, judge, plan, budget);
    // A key as long as the text could make copies of anything.
    if layout.copies.is_empty() || hypothesis.period >= plain.len() {
        return whole;
    }
    let costs = language.model.shallow().costs(&language.spelled(plain), budget);
    let surcharges = plain.iter().map(|&symbol| language.surcharges[usize::from(symbol)]);
    let costs = Vec::from_iter(costs.into_iter().zip(surcharges).map(|(cost, more)| f64::from(cost) / PER_NAT + more));
    let copies = copies(plain);
    let copied: f64 = copies.iter().flat_map(|copy| &costs[copy.clone()]).sum();
    whole * (1.0 - copied / costs.iter().sum::<f64>()) + copies.len() as f64 * copy_cost(plain.len())
}

/// Whether it has bytes that no text has. A zero may end a string.
pub(crate) fn has_strays(plain: &[u8]) -> bool {
    plain.iter().any(|&byte| byte != 0 && byte.is_ascii() && is_stray(byte.into()))
}

/// The cost of each symbol of a typed text. Code under a cipher of bytes is its own model too, but for the share
/// `untaught`.
pub(super) fn typed_costs(layout: &Layout, typed: &Typed, plain: &[u8], untaught: f32) -> Option<Vec<u32>> {
    let (typist, passage) = typed.typist().zip(layout.typed.as_ref())?;
    let is_bare = typed.layer.is_none() && layout.alphabet.is_bytes() && layout.runs_through();
    Some(if untaught < 1.0 && is_bare && typed.genre == Genre::Code && !has_strays(plain) {
        learnt_costs(typist, typed.model.prose(), plain, untaught)
    } else {
        passage.shape.costs(typist, plain)
    })
}

/// The cost of a typed text, given what of it is known under every key.
pub(super) fn as_typed_text(hypothesis: &Hypothesis, typed: &Typed, plain: &[u8]) -> f64 {
    /// In an alphabet of fewer symbols, their case and what stands between them are known.
    const UNSHAPED: usize = 64;
    let Hypothesis { layout, pins, .. } = hypothesis;
    let Some((typist, passage)) = typed.typist().zip(layout.typed.as_ref()) else { return layout.noise() };
    let mut costs = typed_costs(layout, typed, plain, UNTAUGHT).unwrap_or_default();
    let copies = if layout.copies.is_empty() { Vec::new() } else { copies(plain) };
    pins.iter().flat_map(|pins| &pins.known).chain(&copies).for_each(|range| costs[range.clone()].fill(0));
    let is_shaped = layout.alphabet.len() < UNSHAPED;
    let of_shape = if is_shaped { passage.own_cost(std::ptr::from_ref(typed) as usize, typist) } else { 0.0 };
    let fresh = 1.0 - copies.iter().map(|copy| copy.len()).sum::<usize>() as f64 / plain.len() as f64;
    let own = costs.into_iter().map(f64::from).sum::<f64>() / PER_NAT;
    own - fresh * of_shape + copies.len() as f64 * copy_cost(plain.len())
}

fn in_context(hypothesis: &Hypothesis, plain: &[u8], judge: Judge, plan: &Plan, budget: &Budget) -> f64 {
    let layout = &hypothesis.layout;
    if layout.flags.is_empty() && !layout.clear.is_empty() {
        // Clear letters are the context of the others. The layout has paid for them once already.
        let whole = Hypothesis { pins: None, ..hypothesis.clone() };
        return of_letters(&whole, &layout.clear.around(plain), judge, plan, budget) - layout.clear.cost;
    }
    of_letters(hypothesis, plain, judge, plan, budget)
}

fn of_letters(hypothesis: &Hypothesis, plain: &[u8], judge: Judge, plan: &Plan, budget: &Budget) -> f64 {
    let Hypothesis { layout, pairing, pins, .. } = hypothesis;
    let language = &pairing.language;
    let costs = judge.ngrams(&language.model, budget).costs(&language.spelled(plain), budget);
    let by_ngrams = nats(costs.iter().copied());
    if judge != Judge::Words && pins.is_none() && layout.flags.is_empty() {
        let by_edges = edges(hypothesis, judge).map_or(0.0, |edges| {
            let cost = edges.zip(language.spell(plain)).map(|(costs, letter)| costs[usize::from(letter)]).sum();
            either([cost, FALSE_BREAKS])
        });
        return by_ngrams + language.surcharge(plain) + by_edges;
    }
    let blended = (judge == Judge::Words).then(|| with_words(hypothesis, plain, by_ngrams, budget));
    let whole = blended.flatten().unwrap_or(by_ngrams);
    (whole + language.surcharge(plain) - excused(hypothesis, plain, &costs, plan)).max(0.0)
}

/// For each letter, what its place in a word adds to the cost of each model letter, where that is counted.
pub(crate) fn edges(hypothesis: &Hypothesis, judge: Judge) -> Option<impl Iterator<Item = &[f64]>> {
    let Hypothesis { layout, pairing, pins, .. } = hypothesis;
    let is_counted = judge == Judge::Deep && pins.is_none() && layout.flags.is_empty() && pairing.language.is_complete;
    let ends = layout.word_ends.as_deref().filter(|_| is_counted)?;
    Some(pairing.language.model.edges()?.along(ends))
}

/// The cost of a few letters out of their text, as words and as those words typed. It needs no deep n-grams.
pub(crate) fn of_passage(language: &Language, symbols: &[u8]) -> f64 {
    let (model, letters) = (&language.model, Vec::from_iter(language.spell(symbols)));
    let Some(phrases) = model.phrases().filter(|_| language.is_complete) else {
        return model.shallow().nats(letters) + language.surcharge(symbols);
    };
    let spelled = model.spelling_costs(&letters);
    let by_words = phrases.unbroken_cost(&letters, &spelled, Ending::Anywhere);
    let typed = model.prose().filter(|_| model.alphabet().is_ascii());
    let by_bytes = typed.map_or(by_words, |typist| as_typed(model, typist, &letters, &phrases.cut(&letters, &spelled)));
    TYPED_WEIGHT * by_bytes + (1.0 - TYPED_WEIGHT) * by_words + language.surcharge(symbols)
}

/// The cost of model letters typed small, with a space at each of `ends` but the last.
fn as_typed(model: &Model, typist: impl Typist, letters: &[u8], ends: &[usize]) -> f64 {
    let mut typed = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        typed.extend(ends.contains(&at).then_some(' '));
        typed.push(model.alphabet().in_case(letter, true));
    }
    f64::from(typist.steps(&mut typist.midway(0), typed.as_bytes())) / PER_NAT
}

fn nats(costs: impl Iterator<Item = u8>) -> f64 {
    costs.map(u64::from).sum::<u64>() as f64 / PER_NAT
}

/// What need not be paid of `costs`, those of the letters as prose: for cribs, and for flags.
fn excused(hypothesis: &Hypothesis, plain: &[u8], costs: &[u8], plan: &Plan) -> f64 {
    let is_known = |at: &usize| hypothesis.pins.as_ref().is_some_and(|pins| pins.knows(*at));
    let mut excused = nats((0..costs.len()).filter(is_known).map(|at| costs[at]));
    for flag in hypothesis.layout.flags.iter() {
        let as_prose = |part: &Passage| {
            let letters = nats(part.letters.clone().filter(|at| !is_known(at)).map(|at| costs[at]));
            letters + hypothesis.pairing.language.surcharge(&plain[part.letters.clone()])
        };
        let (prefix, body) = (as_prose(&flag.prefix), as_prose(&flag.body));
        excused += prefix - in_flag(&flag.prefix, hypothesis, plain, plan);
        excused += body - either([in_flag(&flag.body, hypothesis, plain, plan), body + PROSE_IN_BRACES]);
    }
    excused
}

/// The cost of the letters of one part of a flag.
pub(super) fn in_flag(part: &Passage, hypothesis: &Hypothesis, plain: &[u8], plan: &Plan) -> f64 {
    let is_known = |at: usize| hypothesis.pins.as_ref().is_some_and(|pins| pins.knows(at));
    let cost = plan.common_model.as_ref().and_then(|model| Some(part.cost(model, model.flags()?, plain, is_known)));
    cost.unwrap_or(0.0)
}

/// The cost by words and n-grams together, where the text can be read as words.
fn with_words(hypothesis: &Hypothesis, plain: &[u8], by_ngrams: f64, budget: &Budget) -> Option<f64> {
    let (layout, language) = (&hypothesis.layout, &hypothesis.pairing.language);
    let phrases = (language.is_complete && layout.flags.is_empty()).then(|| language.model.phrases())??;
    let letters = language.spelled(plain);
    let (mut spelled, mut by_words) = (Vec::with_capacity(letters.len()), 0.0);
    for stretch in budget.stretches(&letters, 1, WORD_WORK) {
        let costs = language.model.spelling_costs(stretch);
        by_words += phrases.unbroken_cost(stretch, &costs, Ending::Anywhere);
        spelled.extend(costs);
    }
    let blend = |by_words: f64, weight: f64| weight * by_words + (1.0 - weight) * by_ngrams;
    let unbroken = blend(by_words, WORD_WEIGHT);
    let Some(ends) = &layout.word_ends else { return Some(unbroken) };
    let broken = blend(phrases.broken_cost(&letters, &spelled, ends), BROKEN_WORD_WEIGHT);
    let typed = layout.typed.as_ref().zip(language.model.prose());
    let broken = typed.map_or(broken, |(passage, typist)| {
        TYPED_WEIGHT * passage.cost(&language.model, typist, plain, |_| false) + (1.0 - TYPED_WEIGHT) * broken
    });
    Some(either([broken, unbroken + FALSE_BREAKS]))
}
