//! `period`: runs the methods that were asked for, and weighs their evidence.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::attacks::Search;
use super::clear_lines::{Body, evident_body};
use super::searcher::{Searched, Searcher};
use crate::cipher::{Course, Stepping, Turn};
use crate::error::Result;
use crate::hypothesis::{Priority, layouts};
use crate::model::{Language, either};
use crate::period::{Method, MethodResult, PeriodReport, friedman, kasiski, twist_methods};
use crate::report::Verdict;
use crate::score::Reading;
use crate::search::{Effort, probe, work};
use crate::text::{self, Alphabet, Piece, Text};
use crate::warning::Warning;

/// Below this many letters our own methods have nothing to go on.
const LEAST_LETTERS: usize = 10;
/// A model must lead random letters by this many nats to decide the layout.
const BELIEVED: f64 = 4.0;
/// Without our own methods, the answer is that of the first of these that has one.
pub(crate) const FALLBACKS: [Method; 5] =
    [Method::TwistPlusPlus, Method::TwistPlus, Method::Twist, Method::Kasiski, Method::Friedman];

/// How a text seems to have been enciphered, which is how the paper's methods then read it.
struct Findings {
    body: Body,
    alphabet: Arc<Alphabet>,
    stepping: Stepping,
    /// The language that it was read in, or else the likeliest.
    language: Option<Arc<Language>>,
    is_plain: bool,
    ruled_out: Option<usize>,
    answer: Option<(usize, f64)>,
}

pub(crate) fn period(searcher: &Searcher, wanted: &[Method], given: Text) -> Result<PeriodReport> {
    let normalised = text::normalise(given);
    let (text, budget, plan) = (given.with(&normalised), given.budget(), &searcher.plan);
    let mut methods = BTreeMap::new();
    let wants = |method| wanted.contains(&method);
    let has_own = [Method::Columns, Method::Shifts, Method::Search].into_iter().any(wants);
    let Findings { body, alphabet, stepping, language, is_plain, ruled_out, answer } = if has_own {
        investigate(searcher, wanted, text, &mut methods)?
    } else {
        let body = evident_body(text, plan);
        let (in_plan, alphabet, stepping) = layouts::likeliest(searcher.sample(body.of(text), 0), plan)?;
        Findings {
            body,
            alphabet,
            stepping,
            language: plan.alphabets[in_plan].languages().first().map(|first| first.language.clone()),
            is_plain: false,
            ruled_out: None,
            answer: None,
        }
    };
    let alphabet = &*alphabet;
    let (strip, size) = (strip(body.of(text), alphabet, stepping), alphabet.len());
    methods.extend(twist_methods(&strip, size, &plan.periods, wanted, budget));
    if wants(Method::Friedman) {
        let language = language.as_ref();
        let is_papers = alphabet.is_latin() && language.is_none_or(|language| language.model.name() == "en");
        let result = match language {
            _ if is_papers => friedman(&strip, size, None, budget),
            Some(language) => friedman(&strip, size, Some(language.kappa()), budget),
            None => MethodResult::declined("it needs a language model for this alphabet"),
        };
        methods.insert(Method::Friedman, result);
    }
    if wants(Method::Kasiski) {
        methods.insert(Method::Kasiski, kasiski(&strip, size, &plan.periods));
    }

    let fallback = FALLBACKS.iter().find_map(|method| methods.get(method)?.period).filter(|_| !has_own);
    let mut warnings = text::surprises(body.of(text), alphabet);
    warnings.extend(body.warnings());
    warnings.extend(is_plain.then_some(Warning::AlreadyPlain));
    warnings.extend(match (ruled_out, answer) {
        (Some(period), _) => Some(Warning::PeriodRuledOut(period)),
        (None, Some((period, _))) if period > *plan.periods.end() => Some(Warning::LongPeriod(*plan.periods.end())),
        (None, Some((_, share))) if share < 0.5 && plan.caps_periods => Some(Warning::RangeLimited),
        _ => None,
    });
    let (accents, colour_codes) = alphabet.manner.settings();
    warnings.extend(budget.is_stopped().then_some(Warning::Stopped));
    Ok(PeriodReport {
        period: answer.map(|(period, _)| period).or(fallback),
        confidence: has_own.then(|| answer.map_or(0.0, |(_, share)| share.min(1.0))),
        letters: strip.iter().filter(|&&symbol| usize::from(symbol) < size).count(),
        alphabet: alphabet.to_string(),
        key_advance: stepping.advance,
        accents,
        colour_codes,
        layers: Vec::new(),
        warnings,
        methods,
    })
}

/// Runs our own methods, and adds their results to `methods`.
fn investigate(
    searcher: &Searcher,
    wanted: &[Method],
    text: Text,
    methods: &mut BTreeMap<Method, MethodResult>,
) -> Result<Findings> {
    let Searched { mut search, body, outside, .. } = if wanted.contains(&Method::Search) {
        searcher.search(text)?
    } else {
        searcher.survey(text, evident_body(text, &searcher.plan))?
    };
    let solved = search.best().filter(|_| Verdict::of(search.confidence()) == Verdict::Solved);
    search.evidence.read_in = solved.map(|best| best.pairing().language.model.clone());
    let answer = own_methods(wanted, &mut search, methods);
    let evidence = &search.evidence;
    let unread = [
        evidence.screened.first().map(|best| (best.cost, &best.hypothesis.layout)),
        evidence.best_columns().map(|best| (best.cost, &best.layout)),
    ];
    let believed = unread.into_iter().flatten().filter(|&(cost, _)| evidence.lead(cost) > BELIEVED);
    let unread = believed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, layout)| layout);
    let best = search.best().filter(|_| search.confidence() > 0.5);
    let layout = best.map(|best| best.layout()).or(unread).unwrap_or(&evidence.layouts[0]);
    let likeliest = evidence.plan.for_layout(layout).languages().first().map(|first| &first.language);
    let language = best.map(|best| &best.pairing().language).or(likeliest).cloned();
    let is_plain = best.is_some_and(|best| best.plain == layout.letters.symbols);
    let outside = outside.filter(|_| best.is_none());
    let answer = answer.map(|(period, share)| (period, share * outside.map_or(1.0, |outside| outside.doubt)));
    let ruled_out = outside.map(|outside| outside.period);
    Ok(Findings {
        body,
        alphabet: layout.alphabet.clone(),
        stepping: layout.stepping,
        language,
        is_plain,
        ruled_out,
        answer,
    })
}

/// Adds the results of `columns`, `shifts` and `search`, and returns their answer with its probability.
fn own_methods(
    wanted: &[Method],
    search: &mut Search,
    methods: &mut BTreeMap<Method, MethodResult>,
) -> Option<(usize, f64)> {
    let wanted: Vec<Method> = wanted.iter().copied().filter(|&method| method >= Method::Columns).collect();
    let letters = search.evidence.letters();
    if letters < LEAST_LETTERS {
        let reason = format!("it needs {LEAST_LETTERS} letters, and the text has {letters}");
        methods.extend(wanted.into_iter().map(|method| (method, MethodResult::declined(&reason))));
        return None;
    }
    let mut shares = Vec::new();
    for &method in &wanted {
        if method != Method::Shifts {
            search.evidence.measure_columns();
        }
        if method != Method::Columns {
            search.evidence.screen(Priority::Common, usize::MAX);
        }
        let (evidence, random) = (&search.evidence, search.evidence.random());
        let scores: Vec<(usize, f64)> = match method {
            Method::Columns => evidence.columns.iter().map(|fit| (fit.period, random - fit.cost)).collect(),
            Method::Shifts => {
                evidence.shifts.iter().flatten().map(|entry| (entry.hypothesis.period, random - entry.cost)).collect()
            }
            _ => lead_by_period(search),
        };
        let all = either(scores.iter().map(|&(_, score)| -score).chain([0.0]));
        shares = scores.iter().map(|&(period, score)| (period, (score + all).exp())).collect();
        let unfit = || MethodResult::declined("it needs a language model and a known alphabet");
        methods.insert(
            method,
            if scores.is_empty() && !search.evidence.budget.is_stopped() {
                unfit()
            } else {
                MethodResult::highest(scores)
            },
        );
    }
    if wanted.contains(&Method::Search) || wanted.len() > 1 {
        shares = search.standings(1).periods(&search.evidence.unread_periods());
    }
    shares.into_iter().rev().max_by(|a, b| a.1.total_cmp(&b.1))
}

/// For each period, how much likelier its best reading is than random letters, in nats.
fn lead_by_period(Search { evidence, readings }: &Search) -> Vec<(usize, f64)> {
    let effort = Effort { kept: 1, judge: readings.judge(), ..Effort::GLANCE };
    let leaders: Vec<_> = evidence.shifts.iter().flatten().map(|best| &best.hypothesis).collect();
    let work = leaders.iter().map(|leader| work(leader) * effort.width).sum();
    evidence.budget.reach("searching each period", 0, 1);
    let costs = evidence.budget.share_out(&leaders, work, |leader| {
        // A key that only repeats a shorter one has paid for the shorter, so it is charged the rest here.
        let per_value = (leader.pairing.tables().values as f64).ln();
        let in_full = |best: &Reading| best.rough + (leader.period - best.key.len()) as f64 * per_value;
        probe(leader, effort, evidence.scorer()).first().map(in_full)
    });
    let lead = |period: usize, probed: Option<f64>| {
        let own = readings.iter().filter(|reading| reading.key.len() == period).map(|reading| reading.cost);
        Some((period, evidence.lead(own.chain(probed).reduce(f64::min)?)))
    };
    leaders.iter().zip(costs).filter_map(|(leader, cost)| lead(leader.period, cost.flatten())).collect()
}

/// The whole of `text`, one symbol for each step of the key, without slips.
fn strip(text: Text, alphabet: &Alphabet, stepping: Stepping) -> Vec<u8> {
    // The paper's methods know only a key that runs straight through.
    let stepping = Stepping { advance: stepping.advance, unreadable: stepping.unreadable, ..Stepping::default() };
    if stepping == Stepping::default() {
        return text::symbols(text, alphabet);
    }
    let (mut strip, mut course) = (Vec::with_capacity(text.len()), Course::new(stepping, &[]));
    text::walk(text, alphabet, |piece, _| {
        match (piece, course.turn(piece)) {
            (Piece::Symbol { index, .. }, Turn::Enciphers(_)) => strip.push(index),
            (_, Turn::Passes(_)) => strip.push(alphabet.len() as u8),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    strip
}
