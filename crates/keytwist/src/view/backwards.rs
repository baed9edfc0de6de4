//! A text that is written backwards. Its punctuation may show that. If not, letter frequencies find its period
//! either way, and n-grams show the way.

use super::case::Case;
use super::part::{Source, View};
use crate::error::Result;
use crate::hypothesis::{Family, Hypothesis, priors};
use crate::kernel::beam::{Beam, MOST_ROWS};
use crate::layer::Layer;
use crate::model::PER_NAT;
use crate::search::{Evidence, Probing, Search};
use crate::text::is_capitals;

/// How many of the hypotheses that screen best are looked at.
const LOOKED_AT: usize = 3;
const LEAST_ROWS: usize = 4;

/// So many bytes are looked at for their punctuation.
const SAMPLE_BYTES: usize = 2_000;
/// By how many nats a stop or a capital that faces one way speaks for that way.
const PER_SIGN: f64 = 4.0;

fn is_allowed(view: &View, case: Case) -> bool {
    case.options().layers.is_none() && case.options().inner_layers.is_none() && !view.layers.contains(&Layer::Backwards)
}

pub(crate) fn by_punctuation<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let is_due = |text: &&str| is_allowed(view, case) && !is_capitals(text.as_bytes());
    let Some(text) = view.unplanned_text().filter(is_due) else { return Ok(Vec::new()) };
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let faces_on = |[first, second, third]: [u8; 3]| {
        let is_stop = first.is_ascii_alphanumeric() && b".,;:!?".contains(&second) && third.is_ascii_whitespace();
        let is_capital = first.is_ascii_whitespace() && second.is_ascii_uppercase() && third.is_ascii_lowercase();
        i32::from(is_stop || is_capital)
    };
    let signs = || sample.windows(3).map(|own| [own[0], own[1], own[2]]);
    let back: i32 = signs().map(|[first, second, third]| faces_on([third, second, first])).sum();
    // Among random signs, as many face one way as the other.
    let lead = if back > 0 { back - 3 * signs().map(faces_on).sum::<i32>() } else { 0 };
    // Padding closes Base64, and a brace a flag.
    let lead = PER_SIGN * f64::from(lead + 2 * i32::from(text.trim_start().starts_with(['=', '}'])));
    let turned = || View { clear_lead: view.clear_lead + lead, ..reversed(view, text, priors::BACKWARDS, case) };
    Ok(Vec::from_iter((lead >= priors::BACKWARDS).then(turned)))
}

pub(crate) fn by_ngrams<'a>(view: &View<'a>, Search { evidence, .. }: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let is_due = is_allowed(view, case) && evidence.plan.family() == Family::Letters;
    let text = view.text().filter(|_| is_due && looks_backwards(evidence));
    Vec::from_iter(text.map(|text| reversed(view, text, priors::BACKWARDS, case)))
}

pub(super) fn reversed<'a>(view: &View<'a>, text: &str, cost: f64, case: Case<'a>) -> View<'a> {
    let reversed = String::from_utf8_lossy(&Layer::Backwards.turn(text.as_bytes())).into_owned();
    view.under(&[Layer::Backwards], Source::Text(case.keep_text(reversed)), cost)
}

fn looks_backwards(evidence: &Evidence) -> bool {
    let leaders = evidence.screened.iter().take(LOOKED_AT).map(|entry| &entry.hypothesis);
    leaders.filter(|own| own.rows() >= LEAST_ROWS && own.pairing.rule.repeats()).any(|hypothesis| {
        let grid = hypothesis.layout.without_copies(hypothesis.layout.grid().into());
        let tokens = &grid[..grid.len().min(MOST_ROWS * hypothesis.period)];
        let size = hypothesis.layout.alphabet.len();
        let letters = tokens.iter().filter(|&&token| usize::from(token) < size).count();
        let random = hypothesis.layout.prior + letters as f64 * (size as f64).ln();
        let backwards = cost(hypothesis, &Vec::from_iter(tokens.iter().rev().copied()), evidence) + priors::BACKWARDS;
        backwards < random && backwards < cost(hypothesis, tokens, evidence)
    })
}

/// The cost of `tokens` under the best key that a narrow beam finds.
fn cost(Hypothesis { layout, pairing, period, .. }: &Hypothesis, tokens: &[u16], evidence: &Evidence) -> f64 {
    let tables = pairing.tables();
    let beam = Beam {
        tables,
        ngrams: pairing.language.model.shallow(),
        budget: evidence.budget,
        tokens,
        pins: &vec![None; *period],
        biases: &[],
        start: 0,
        width: Probing::GLANCE.width,
        most_found: 1,
        patience: None,
        reads_key: false,
    };
    let text = beam.run(None).first().map_or(f64::MAX, |&(cost, _)| f64::from(cost) / PER_NAT);
    layout.prior + pairing.prior + *period as f64 * (tables.values as f64).ln() + text
}
