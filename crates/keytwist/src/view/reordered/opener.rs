//! Chooses which searches for an order a text calls for, and makes views of what they find.

use super::last_key::{self, Keyed};
use super::order::{Order, prior};
use super::{by_braces, by_language, by_period, by_repeats};
use crate::cipher::{Cipher, Direction, Moving};
use crate::hypothesis::{Options, Plan, Sought};
use crate::search::{Evidence, Search};
use crate::view::case::Case;
use crate::view::part::{Basis, Reordering, Source, View};
use crate::warning::Warning;

/// Every order is tried on all of the text.
const MOST_BYTES: usize = 40_000;
/// The leads in nats that frequencies need over random letters: as they stand, and under a key.
const AS_THEY_STAND: f64 = 1.0;
const UNDER_A_KEY: f64 = 15.0;
/// An order with this lead needs no other searches, and one found without a language needs it to be believed.
const PLAIN_TO_SEE: f64 = 20.0;
/// Frequencies choose the language within so many nats, and then so many are tried.
const CLOSE: f64 = 8.0;
const LANGUAGES: usize = 2;

pub(crate) fn open<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let Some(body) = body(view) else { return Vec::new() };
    let (Some(text), [outer, inner]) = (body.text(), &case.plans.transpositions) else { return Vec::new() };
    let opener =
        Opener { view: &body, text, evidence: &search.evidence, case, is_told: case.plans.names_transposition() };
    if let Sought::This(told) = outer {
        return vec![opener.moved(&Order { transposition: told.clone(), lead: 0.0 })];
    }
    let is_open = |found: &[(f64, View)]| found.iter().all(|own| own.0 < PLAIN_TO_SEE);
    let mut found = opener.run(Opener::flag, outer);
    if is_open(&found) {
        found.extend(opener.run(Opener::alone, outer));
    }
    // A key under blocks is also a longer key over them, so the two sides are always tried together.
    if is_open(&found) {
        found.extend(opener.run(Opener::under_key, inner));
        found.extend(opener.run(Opener::over_key, outer));
    }
    if is_open(&found) {
        found.extend(opener.run(Opener::substituted, outer));
    }
    found.into_iter().map(|own| own.1).collect()
}

/// Repeats cannot tell an order from one that turns the message by a letter or two. Once it is read, language can.
pub(crate) fn again<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let blind = view.reordering.as_ref().filter(|own| own.basis == Basis::Repeats && search.confidence() > 0.1);
    let (Some(Reordering { transposition: first, .. }), Some(text), Some(best)) = (blind, view.text(), search.best())
    else {
        return Vec::new();
    };
    let (language, given) = (&best.pairing().language, first.apply(text, Direction::Encipher));
    let (gap, mut plain) = (language.model.alphabet().len() as u8, language.spell(&best.plain));
    let read =
        first.manner.moved(text).map(|c| best.layout().alphabet.find(c).and_then(|_| plain.next()).unwrap_or(gap));
    let read = Vec::from_iter(read);
    let letters = Vec::from_iter(first.sources(read.len()).into_iter().map(|place| read[place]));
    let other = |Order { transposition, .. }| {
        let source = Source::Text(case.keep_text(transposition.apply(&given, Direction::Decipher)));
        let view = view.under(&[], source, prior(&transposition) - prior(first));
        View { reordering: Some(Reordering { transposition, last_key: None, basis: Basis::Substitution }), ..view }
    };
    by_language::orders(&letters, false, &case.plans.transpositions[0], language, case.budget)
        .into_iter()
        .map(other)
        .collect()
}

/// The view of its body alone, since a scheme moves all that it does not skip.
fn body<'a>(view: &View<'a>) -> Option<View<'a>> {
    if view.warnings.contains(&Warning::Normalised) {
        return None;
    }
    if view.is_whole() {
        return Some(view.clone());
    }
    let cut = (view.layers.is_empty() && !view.is_cut()).then(|| view.cut(view.body.clone(), 0.0))??;
    // What is cut off is no longer judged with the message, so it must go on costing what it did.
    Some(View { clear_lead: view.clear_lead, ..cut })
}

struct Opener<'o, 'a> {
    view: &'o View<'a>,
    text: &'a str,
    evidence: &'o Evidence<'a>,
    case: Case<'a>,
    is_told: bool,
}

impl<'a> Opener<'_, 'a> {
    /// The views of one search that are worth opening, each with the lead of its order.
    fn run(&self, search: fn(&Self, &Sought) -> Vec<(f64, View<'a>)>, sought: &Sought) -> Vec<(f64, View<'a>)> {
        let is_due = *sought != Sought::Nothing && self.text.len() <= MOST_BYTES && !self.case.budget.is_stopped();
        let mut found = if is_due { search(self, sought) } else { Vec::new() };
        let least = found.iter().map(|own| own.0).fold(f64::MIN, f64::max) - PLAIN_TO_SEE;
        found.retain(|own| own.0 >= least && (own.0 > 0.0 || self.is_told));
        found
    }

    /// Whether spaces and signs are to be tried in their places, and then as moved too. Groups stay in their places.
    fn manners(&self, sought: &Sought) -> Vec<bool> {
        let groups = Vec::from_iter(self.text.split_whitespace().map(|group| group.chars().count()));
        let is_grouped = groups.len() > 2 && groups[1..groups.len() - 1].iter().all(|&size| size == groups[0]);
        let has_signs = self.text.trim_end_matches(['\r', '\n']).contains(|c: char| !c.is_alphanumeric());
        match sought {
            Sought::This(told) => vec![told.manner.is_all],
            _ if has_signs && !is_grouped => vec![false, true],
            _ => vec![false],
        }
    }

    fn flag(&self, sought: &Sought) -> Vec<(f64, View<'a>)> {
        self.all_moved(&by_braces::orders(self.text, sought, self.evidence))
    }

    fn alone(&self, sought: &Sought) -> Vec<(f64, View<'a>)> {
        let (languages, alphabet) = (self.evidence.leads_as_shuffled(), &self.evidence.layouts[0].alphabet);
        let least = languages.first().map_or(0.0, |best| best.1) - CLOSE;
        let is_hopeful = |lead: f64| lead >= least && (lead > AS_THEY_STAND || self.is_told);
        let mut found = Vec::<Order>::new();
        for &(language, lead) in languages.iter().filter(|own| is_hopeful(own.1)).take(LANGUAGES) {
            for is_all in self.manners(sought) {
                let letters = by_language::letters(self.text, is_all, alphabet, language);
                let orders = by_language::orders(&letters, is_all, sought, language, self.case.budget);
                found.extend(orders.into_iter().map(|own| Order { lead: own.lead + lead.min(0.0), ..own }));
            }
        }
        self.all_moved(&found)
    }

    fn under_key(&self, sought: &Sought) -> Vec<(f64, View<'a>)> {
        let least = if self.is_told { f64::MIN } else { UNDER_A_KEY };
        let Some(hypothesis) = last_key::screened(self.evidence, least) else { return Vec::new() };
        let (told, pairing) = (self.case.options(), &hypothesis.pairing);
        let alphabet = (!pairing.alphabet.is_latin()).then(|| pairing.alphabet.to_string());
        let plain = Options { language: told.language.clone(), model: told.model.clone(), alphabet, ..Options::new() };
        let Ok(plan) = Plan::new(&plain.cipher(Cipher::Vigenere).period(1)) else { return Vec::new() };
        let plan = self.case.keep_plan(plan);
        let view = |Keyed { scheme, text, order }: Keyed| {
            let period = scheme.key.chars().count();
            let letters = Vec::from_iter(scheme.key.chars().filter_map(|c| pairing.alphabet.find(c)));
            let as_word =
                pairing.language.model.lexicon().and_then(|own| own.key_cost(&pairing.language.spelled(&letters)));
            let of_letters =
                as_word.filter(|_| letters.len() == period).unwrap_or(f64::MAX).min(pairing.random_key(period));
            let of_key = pairing.prior + self.evidence.plan.period_cost(period) + of_letters;
            let source = Source::Text(self.case.keep_text(order.transposition.apply(&text, Direction::Decipher)));
            let view = self.view.under(&[], source, prior(&order.transposition) + of_key).planned(plan);
            let reordering =
                Reordering { transposition: order.transposition, last_key: Some(scheme), basis: Basis::Reading };
            (order.lead, View { reordering: Some(reordering), ..view })
        };
        let keys = |is_all| last_key::keys(self.text, hypothesis, is_all, sought, self.evidence);
        self.manners(sought).into_iter().flat_map(keys).map(view).collect()
    }

    fn over_key(&self, sought: &Sought) -> Vec<(f64, View<'a>)> {
        let orders = |is_all| by_period::orders(&self.symbols(is_all), is_all, sought, self.evidence);
        self.all_moved(&Vec::from_iter(self.manners(sought).into_iter().flat_map(orders)))
    }

    /// What its repeats show speaks for such a view, so that it leads the others before any key reads it.
    fn substituted(&self, sought: &Sought) -> Vec<(f64, View<'a>)> {
        let evidence = self.evidence;
        let is_one_alphabet =
            evidence.best_columns().is_some_and(|fit| fit.period == 1 && evidence.lead(fit.cost) > UNDER_A_KEY);
        let orders =
            if is_one_alphabet { by_repeats::orders(&self.symbols(false), sought, evidence) } else { Vec::new() };
        let view = |order: &Order| {
            let mut view = self.moved(order);
            view.clear_lead += order.lead + prior(&order.transposition);
            view.reordering.iter_mut().for_each(|own| own.basis = Basis::Repeats);
            (order.lead, view)
        };
        orders.iter().map(view).collect()
    }

    fn symbols(&self, is_all: bool) -> Vec<u8> {
        let alphabet = &self.evidence.layouts[0].alphabet;
        Moving { is_all, ..Moving::default() }
            .moved(self.text)
            .map(|c| alphabet.find(c).unwrap_or(alphabet.len() as u8))
            .collect()
    }

    fn all_moved(&self, orders: &[Order]) -> Vec<(f64, View<'a>)> {
        orders.iter().map(|order| (order.lead, self.moved(order))).collect()
    }

    fn moved(&self, Order { transposition, .. }: &Order) -> View<'a> {
        let source = Source::Text(self.case.keep_text(transposition.apply(self.text, Direction::Decipher)));
        let reordering = Reordering { transposition: transposition.clone(), last_key: None, basis: Basis::Reading };
        View { reordering: Some(reordering), ..self.view.under(&[], source, prior(transposition)) }
    }
}
