//! `period`: runs the methods that were asked for, and weighs their evidence.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::advice::BELIEVED;
use super::refusal::{self, Input};
use super::worth::Stage;
use super::{agenda, crack};
use crate::cipher::{Course, KeyAdvance, Stepping, Turn};
use crate::error::Result;
use crate::hypothesis::{Family, Layout, Priority};
use crate::ledger::{Entry, Ledger};
use crate::model::either;
use crate::period::{Kappas, Method, MethodResult, PeriodReport, friedman, kasiski, twist_methods};
use crate::report::Verdict;
use crate::score::Reading;
use crate::search::{Probing, Search, probe, work};
use crate::text::{self, Alphabet, Piece, Text};
use crate::view::{Source, long_period};
use crate::warning::Warning;

/// Below this many letters our own methods have nothing to go on.
const LEAST_LETTERS: usize = 10;
/// Without our own methods, the answer is that of the first of these that has one.
const FALLBACKS: [Method; 5] =
    [Method::TwistPlusPlus, Method::TwistPlus, Method::Twist, Method::Kasiski, Method::Friedman];
/// The paper's methods read this many bytes.
const SAMPLE_BYTES: usize = 1 << 18;

pub(super) fn report(mut ledger: Ledger, input: Input, wanted: &[Method]) -> Result<PeriodReport> {
    let (case, has_own) = (ledger.case, wanted.iter().any(|&method| method >= Method::Columns));
    if wanted.contains(&Method::Search) || ledger.entries.len() > 1 {
        agenda::work(&mut ledger, Stage::Hints)?;
    } else if let Some(Entry { view, search, .. }) = ledger.entries.first().filter(|_| has_own) {
        for longer in long_period::open(view, search, case) {
            ledger.entries.clear();
            ledger.enter(longer);
        }
    }
    let leader = refusal::leader(&ledger, input)?;
    let of_view = ledger.shares(leader).period;
    let mut leader = ledger.entries.swap_remove(ledger.place_of(leader));
    let (plan, mut methods) = (&case.plans.told, BTreeMap::new());
    let answer = own_methods(wanted, &mut leader.search, &mut methods);
    let best = leader.search.best().filter(|_| leader.search.confidence() > 0.5);
    let layout = best.map_or_else(|| unread_layout(&leader.search), |best| best.layout());
    let ruled_out =
        (has_own && best.is_none()).then(|| long_period::ruled_out(&leader.view, leader.plan(), case)).flatten();
    // Where no reading is believed, the views differ by chance alone.
    let doubt = ruled_out.map_or(if best.is_some() { of_view } else { 1.0 }, |outside| outside.doubt);
    let answer = answer.map(|(period, share)| (period, share * doubt));

    let (alphabet, strip) = (&*layout.alphabet, strip(&leader, layout));
    methods.extend(twist_methods(&strip, alphabet.len(), &plan.periods, wanted, case.budget));
    if wanted.contains(&Method::Friedman) {
        let likeliest = leader.plan().for_layout(layout).languages().first().map(|first| &first.language);
        let language = best.map(|best| &best.pairing().language).or(likeliest);
        let kappas = Kappas::of(alphabet, language.map(|language| &**language));
        methods.insert(Method::Friedman, friedman(&strip, alphabet.len(), kappas, case.budget));
    }
    if wanted.contains(&Method::Kasiski) {
        methods.insert(Method::Kasiski, kasiski(&strip, alphabet.len(), &plan.periods));
    }

    let fallback = FALLBACKS.iter().find_map(|method| methods.get(method)?.period).filter(|_| !has_own);
    let mut warnings = crack::warnings(&leader, alphabet);
    warnings.extend(best.filter(|best| !best.is_enciphered()).and_then(|_| leader.view.as_plain()));
    warnings.extend(match (ruled_out, answer) {
        (Some(outside), _) => Some(Warning::PeriodRuledOut(outside.period)),
        (None, Some((period, _))) if period > *plan.periods.end() => Some(Warning::LongPeriod(*plan.periods.end())),
        (None, Some((_, share))) if share < 0.5 && plan.caps_periods => Some(Warning::RangeLimited),
        _ => None,
    });
    let differs = |result: &MethodResult| result.period.is_some_and(|own| Some(own) != fallback);
    warnings.extend((!has_own && methods.values().any(differs)).then_some(Warning::MethodsDisagree));
    warnings.extend(case.budget.is_stopped().then_some(Warning::Stopped));
    let ((accents, colour_codes, brackets), is_bytes) = (alphabet.manner.settings(), alphabet.is_bytes());
    Ok(PeriodReport {
        period: answer.map(|(period, _)| period).or(fallback),
        confidence: has_own.then(|| answer.map_or(0.0, |(_, share)| share.min(1.0))),
        letters: crack::letters(&leader, alphabet),
        alphabet: if is_bytes { "bytes".into() } else { alphabet.to_string() },
        key_advance: if is_bytes { KeyAdvance::All } else { layout.stepping.advance },
        accents,
        colour_codes,
        brackets,
        layers: leader.view.layers.clone(),
        warnings,
        methods,
    })
}

/// How a text that no key reads seems to have been enciphered, which is how the paper's methods then read it.
fn unread_layout<'s>(Search { evidence, .. }: &'s Search) -> &'s Layout {
    let unread = [
        evidence.screened.first().map(|best| (best.cost, &best.hypothesis.layout)),
        evidence.best_columns().map(|best| (best.cost, &best.layout)),
    ];
    let believed = unread.into_iter().flatten().filter(|&(cost, _)| evidence.lead(cost) > BELIEVED);
    believed.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(&evidence.layouts[0], |(_, layout)| layout)
}

/// Adds the results of `columns`, `shifts` and `search`, and returns their answer with its probability.
fn own_methods(
    wanted: &[Method],
    search: &mut Search,
    methods: &mut BTreeMap<Method, MethodResult>,
) -> Option<(usize, f64)> {
    let wanted: Vec<Method> = wanted.iter().copied().filter(|&method| method >= Method::Columns).collect();
    let (letters, has_letters) = (search.evidence.layouts[0].len(), search.evidence.plan.family() == Family::Letters);
    let solved = search.best().filter(|_| Verdict::of(search.confidence()) == Verdict::Solved);
    search.evidence.read_in = solved.map(|best| best.pairing().language.model.clone());
    if letters < LEAST_LETTERS {
        let reason = format!("it needs {LEAST_LETTERS} letters, and the text has {letters}");
        methods.extend(wanted.into_iter().map(|method| (method, MethodResult::declined(&reason))));
        return None;
    }
    let mut shares = Vec::new();
    for &method in &wanted {
        if method == Method::Shifts && !has_letters {
            methods
                .insert(method, MethodResult::declined("where the plaintext is bytes it is only a step of the search"));
            continue;
        }
        if method != Method::Shifts {
            search.evidence.measure_columns();
        }
        if method != Method::Columns && has_letters {
            search.evidence.screen(Priority::Common, usize::MAX);
        }
        let (evidence, random) = (&search.evidence, search.evidence.random());
        let scores: Vec<(usize, f64)> = match method {
            Method::Columns => evidence.columns.iter().map(|fit| (fit.period, random - fit.cost)).collect(),
            Method::Shifts => {
                evidence.shifts.iter().flatten().map(|entry| (entry.hypothesis.period, random - entry.cost)).collect()
            }
            _ if has_letters => lead_by_period(search),
            _ => lead_of_readings(search),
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

/// As [`lead_by_period`], for the periods that the search has read.
fn lead_of_readings(Search { evidence, readings }: &Search) -> Vec<(usize, f64)> {
    let mut leads = BTreeMap::new();
    readings.iter().for_each(|reading| _ = leads.entry(reading.key.len()).or_insert(evidence.lead(reading.cost)));
    leads.into_iter().collect()
}

/// For each period, how much likelier its best reading is than random letters, in nats.
fn lead_by_period(Search { evidence, readings }: &Search) -> Vec<(usize, f64)> {
    let probing = Probing { kept: 1, judge: readings.judge(), ..Probing::GLANCE };
    let leaders: Vec<_> = evidence.shifts.iter().flatten().map(|best| &best.hypothesis).collect();
    let work = leaders.iter().map(|leader| work(leader) * probing.width).sum();
    evidence.budget.reach("searching each period", 0, 1);
    let costs = evidence.budget.share_out(&leaders, work, |leader| {
        // A key that only repeats a shorter one has paid for the shorter, so it is charged the rest here.
        let per_value = (leader.pairing.tables().values as f64).ln();
        let in_full = |best: &Reading| best.rough + (leader.period - best.key.len()) as f64 * per_value;
        probe(leader, probing, evidence.scorer()).first().map(in_full)
    });
    let lead = |period: usize, probed: Option<f64>| {
        let own = readings.iter().filter(|reading| reading.key.len() == period).map(|reading| reading.cost);
        Some((period, evidence.lead(own.chain(probed).reduce(f64::min)?)))
    };
    leaders.iter().zip(costs).filter_map(|(leader, cost)| lead(leader.period, cost.flatten())).collect()
}

/// The body of a view, one symbol for each step of the key, without slips.
fn strip(Entry { view, search, .. }: &Entry, layout: &Layout) -> Vec<u8> {
    let text = |text| Text::new(text, search.evidence.budget);
    match view.source {
        Source::Text(whole) => strip_of_text(text(&whole[view.body.clone()]), &layout.alphabet, layout.stepping),
        Source::Messages { symbols, .. } => text::symbols(text(symbols), &layout.alphabet),
        Source::Bytes(bytes) => bytes[view.body.clone()].iter().copied().take(SAMPLE_BYTES).collect(),
    }
}

fn strip_of_text(text: Text, alphabet: &Alphabet, stepping: Stepping) -> Vec<u8> {
    // The paper's methods know only a key that runs straight through.
    let stepping = Stepping {
        advance: stepping.advance,
        unreadable: stepping.unreadable,
        digits: stepping.digits,
        ..Stepping::default()
    };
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
