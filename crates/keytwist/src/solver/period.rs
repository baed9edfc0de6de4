//! `period`: runs the methods that were asked for, and weighs their evidence.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::Solver;
use super::clear_lines::Body;
use crate::alphabet::Alphabet;
use crate::cipher::Stepping;
use crate::monitor::Watch;
use crate::period::{friedman, kasiski, twist_methods};
use crate::search::layout;
use crate::search::plan::Script;
use crate::search::view::View;
use crate::search::{Search, either};
use crate::text::{self, Piece};
use crate::{Method, MethodResult, PeriodReport, Result, Warning};

/// Below this many letters our own methods have nothing to go on.
const LEAST_LETTERS: usize = 10;
/// Without our own methods, the answer is that of the first of these that has one.
const FALLBACKS: [Method; 5] =
    [Method::TwistPlusPlus, Method::TwistPlus, Method::Twist, Method::Kasiski, Method::Friedman];

/// How a text seems to have been enciphered, which is how the paper's methods then read it.
struct Findings {
    body: Body,
    script: usize,
    stepping: Stepping,
    /// The language, if the text was read.
    view: Option<Arc<View>>,
    is_plain: bool,
    answer: Option<(usize, f64)>,
}

pub(super) fn period(solver: &Solver, given: &str, watch: &Watch) -> Result<PeriodReport> {
    let (text, plan, mut methods) = (text::normalise(given), &solver.plan, BTreeMap::new());
    let wants = |method| solver.methods.contains(&method);
    let has_own = [Method::Columns, Method::Shifts, Method::Search].into_iter().any(wants);
    let Findings { body, script, stepping, view, is_plain, answer } = if has_own {
        investigate(solver, &text, watch, &mut methods)?
    } else {
        let body = solver.evident_body(&text);
        let (script, stepping) = layout::likeliest(solver.sample(body.of(&text), 0), plan)?;
        Findings { body, script, stepping, view: None, is_plain: false, answer: None }
    };
    let Script { alphabet, views, .. } = &plan.scripts[script];
    let (strip, size) = (strip(body.of(&text), alphabet, stepping), alphabet.len());
    methods.extend(twist_methods(&strip, size, &plan.periods, &solver.methods, watch));
    if wants(Method::Friedman) {
        let view = view.as_ref().or(views.first().map(|first| &first.0));
        let is_papers = alphabet.is_latin() && view.is_none_or(|view| view.model.name() == "en");
        let result = match view {
            _ if is_papers => friedman(&strip, size, None),
            Some(view) => friedman(&strip, size, Some(view.kappa())),
            None => MethodResult::declined("it needs a language model for this alphabet"),
        };
        methods.insert(Method::Friedman, result);
    }
    if wants(Method::Kasiski) {
        methods.insert(Method::Kasiski, kasiski(&strip, size, &plan.periods));
    }

    let fallback = FALLBACKS.iter().find_map(|method| methods.get(method)?.period).filter(|_| !has_own);
    let mut warnings = text::surprises(body.of(&text), alphabet);
    warnings.extend(body.warnings());
    warnings.extend(is_plain.then_some(Warning::AlreadyPlain));
    warnings.extend(watch.stopped().then_some(Warning::Stopped));
    Ok(PeriodReport {
        period: answer.map(|answer| answer.0).or(fallback),
        confidence: has_own.then(|| answer.map_or(0.0, |answer| answer.1.min(1.0))),
        letters: strip.iter().filter(|&&symbol| usize::from(symbol) < size).count(),
        alphabet: alphabet.to_string(),
        key_advance: stepping.advance,
        warnings,
        methods,
    })
}

/// Runs our own methods, and adds their results to `methods`.
fn investigate(
    solver: &Solver,
    text: &str,
    watch: &Watch,
    methods: &mut BTreeMap<Method, MethodResult>,
) -> Result<Findings> {
    let (mut search, body) = if solver.methods.contains(&Method::Search) {
        solver.search_body(text, watch)?
    } else {
        let body = solver.evident_body(text);
        (Search::new(solver.survey(solver.sample(body.of(text), 0), watch)?), body)
    };
    let answer = own_methods(solver, &mut search, methods);
    let survey = &search.survey;
    let unread = [
        survey.screened.first().map(|best| (best.0, &best.1.layout)),
        survey.best_columns().map(|best| (best.1, &best.2)),
    ];
    let unread =
        unread.into_iter().flatten().filter(|best| best.0 < survey.random() - 4.0).min_by(|a, b| a.0.total_cmp(&b.0));
    let best = search.best().filter(|_| search.confidence() > 0.5);
    let layout = best.map(|best| best.layout()).or(unread.map(|best| best.1)).unwrap_or(&survey.layouts[0]);
    let (view, is_plain) =
        (best.map(|best| best.channel().view.clone()), best.is_some_and(|best| best.plain == layout.letters.symbols));
    Ok(Findings { body, script: layout.script, stepping: layout.stepping, view, is_plain, answer })
}

/// Adds the results of `columns`, `shifts` and `search`, and returns their answer with its probability.
fn own_methods(
    solver: &Solver,
    search: &mut Search,
    methods: &mut BTreeMap<Method, MethodResult>,
) -> Option<(usize, f64)> {
    let wanted: Vec<Method> = solver.methods.iter().copied().filter(|&method| method >= Method::Columns).collect();
    let letters = search.survey.layouts[0].len();
    if letters < LEAST_LETTERS {
        let reason = format!("it needs {LEAST_LETTERS} letters, and the text has {letters}");
        methods.extend(wanted.into_iter().map(|method| (method, MethodResult::declined(&reason))));
        return None;
    }
    let mut shares = Vec::new();
    for &method in &wanted {
        if method != Method::Shifts {
            search.survey.measure_columns();
        }
        if method != Method::Columns {
            search.survey.screen_remaining();
        }
        let (survey, random) = (&search.survey, search.survey.random());
        let scores: Vec<(usize, f64)> = match method {
            Method::Columns => survey.columns.iter().map(|entry| (entry.0, random - entry.1)).collect(),
            Method::Shifts => survey.shifts.iter().flatten().map(|entry| (entry.1.period, random - entry.0)).collect(),
            _ => search.evidence_by_period(),
        };
        let all = either(scores.iter().map(|entry| -entry.1).chain([0.0]));
        shares = scores.iter().map(|&(period, score)| (period, (score + all).exp())).collect();
        let unfit = || MethodResult::declined("it needs a language model and a known alphabet");
        methods.insert(
            method,
            if scores.is_empty() && !search.survey.watch.stopped() { unfit() } else { MethodResult::highest(scores) },
        );
    }
    if wanted.contains(&Method::Search) || wanted.len() > 1 {
        shares = search.standings(1).periods(&search.survey.unread_periods());
    }
    shares.into_iter().rev().max_by(|a, b| a.1.total_cmp(&b.1))
}

/// The whole of `text`, one symbol for each step of the key, without slips.
fn strip(text: &str, alphabet: &Alphabet, stepping: Stepping) -> Vec<u8> {
    if stepping == Stepping::default() {
        return text::symbols(text, alphabet);
    }
    let mut strip = Vec::with_capacity(text.len());
    text::walk(text, alphabet, |piece, _| {
        match piece {
            Piece::Symbol { index, .. } => strip.push(index),
            _ if stepping.uses_key(piece) => strip.push(alphabet.len() as u8),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    strip
}
