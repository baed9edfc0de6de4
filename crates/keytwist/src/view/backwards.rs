//! A text that is written backwards. Letter frequencies find its period either way, and n-grams show the way.

use super::case::Case;
use super::part::{Source, View};
use crate::hypothesis::{Family, Hypothesis, priors};
use crate::kernel::beam::{Beam, MOST_ROWS};
use crate::model::PER_NAT;
use crate::search::{Effort, Evidence, Search};
use crate::text::Layer;

/// How many of the hypotheses that screen best are looked at.
const LOOKED_AT: usize = 3;
const LEAST_ROWS: usize = 4;

pub(crate) fn open<'a>(view: &View<'a>, Search { evidence, .. }: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let is_allowed = case.options().layers.is_none() && case.options().inner_layers.is_none();
    let is_due =
        is_allowed && evidence.plan.family() == Family::Letters && view.layers.last() != Some(&Layer::Backwards);
    let text = view.text().filter(|_| is_due && looks_backwards(evidence));
    Vec::from_iter(text.map(|text| reversed(view, text, priors::BACKWARDS, case)))
}

pub(super) fn reversed<'a>(view: &View<'a>, text: &str, cost: f64, case: Case<'a>) -> View<'a> {
    let reversed = String::from_utf8_lossy(&Layer::Backwards.put_on(text.as_bytes())).into_owned();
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
        width: Effort::GLANCE.width,
        most_found: 1,
        patience: None,
        reads_key: false,
    };
    let text = beam.run(None).first().map_or(f64::MAX, |&(cost, _)| f64::from(cost) / PER_NAT);
    layout.prior + pairing.prior + *period as f64 * (tables.values as f64).ln() + text
}
