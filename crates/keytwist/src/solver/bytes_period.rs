//! `period`, for an input of bytes.

use std::collections::BTreeMap;

use super::bytes::{contenders, search};
use super::letters::{FALLBACKS, Searcher};
use crate::attack::bytes::ByteHints;
use crate::budget::Budget;
use crate::cipher::{Cipher, KeyAdvance};
use crate::error::{Error, Result};
use crate::model::either;
use crate::period::{Columns, Method, MethodResult, PeriodReport, friedman, kasiski, twist_methods};
use crate::warning::Warning;

/// The paper's methods and `columns` read this many bytes.
const SAMPLE_BYTES: usize = 1 << 18;
/// The chance that two bytes of typed English agree.
const KAPPA: f64 = 0.07;

pub(super) fn period(
    searcher: &Searcher,
    told: Option<Cipher>,
    wanted: &[Method],
    bytes: &[u8],
    budget: &Budget,
) -> Result<PeriodReport> {
    let (plan, sample) = (&searcher.plan, &bytes[..bytes.len().min(SAMPLE_BYTES)]);
    if bytes.len() < 2 {
        return Err(Error::TooFewLetters { found: bytes.len(), needed: 2 });
    }
    let mut methods = BTreeMap::from_iter(twist_methods(sample, 256, &plan.periods, wanted, budget));
    let (mut answer, mut longest) = (None, *plan.periods.end());
    if wanted.contains(&Method::Search) {
        let findings = search(searcher, told, bytes, &ByteHints::default(), budget)?;
        let (contenders, odds) = contenders(&findings);
        let mut leads = BTreeMap::new();
        findings.all.iter().for_each(|finding| _ = leads.entry(finding.key.len()).or_insert(-finding.cost));
        methods.insert(Method::Search, MethodResult::highest(leads));
        answer = contenders.first().map(|best| {
            let alike = contenders.iter().filter(|other| other.finding.key.len() == best.finding.key.len());
            (best.finding.key.len(), odds.nearly(alike.map(|other| other.weight).sum()) * best.finding.ceiling)
        });
        longest = answer.filter(|&(_, chance)| chance > 0.1).map_or(longest, |(period, _)| longest.max(period));
    }
    if wanted.contains(&Method::Columns) {
        let mut columns = Columns::new(sample, 256);
        let periods = (*plan.periods.start()..=longest.min(sample.len() / 2)).take_while(|_| !budget.is_stopped());
        let leads: Vec<(usize, f64)> =
            periods.map(|period| (period, columns.evidence(period, budget) - plan.period_cost(period))).collect();
        let all = either(leads.iter().map(|&(_, lead)| -lead).chain([0.0]));
        let best = leads.iter().map(|&(period, lead)| (period, (lead + all).exp())).max_by(|a, b| a.1.total_cmp(&b.1));
        answer = answer.filter(|&(_, chance)| chance > 0.5).or(best);
        methods.insert(Method::Columns, MethodResult::highest(leads));
    }
    for &method in wanted {
        let result = match method {
            Method::Friedman => friedman(sample, 256, Some(KAPPA), budget),
            Method::Kasiski => kasiski(sample, 256, &plan.periods),
            Method::Shifts => MethodResult::declined("over bytes it is only a step of the search"),
            _ => continue,
        };
        methods.insert(method, result);
    }
    let fallback = FALLBACKS.iter().find_map(|method| methods.get(method)?.period);
    let mut warnings =
        Vec::from_iter((longest > *plan.periods.end()).then_some(Warning::LongPeriod(*plan.periods.end())));
    warnings.extend(budget.is_stopped().then_some(Warning::Stopped));
    Ok(PeriodReport {
        period: answer.map(|(period, _)| period).or(fallback),
        confidence: answer.map(|(_, chance)| chance),
        letters: bytes.len(),
        alphabet: "bytes".into(),
        key_advance: KeyAdvance::All,
        accents: None,
        colour_codes: None,
        layers: Vec::new(),
        warnings,
        methods,
    })
}
