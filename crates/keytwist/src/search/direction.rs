//! Whether a text is written backwards. Letter frequencies find its period either way, and n-grams show the way.

use super::evidence::Evidence;
use super::probe::Effort;
use crate::hypothesis::{Hypothesis, priors};
use crate::kernel::FREE;
use crate::kernel::beam::{Beam, MOST_ROWS};
use crate::model::PER_NAT;

/// How many of the hypotheses that screen best are looked at.
const LOOKED_AT: usize = 3;
const LEAST_ROWS: usize = 4;

pub(crate) fn looks_backwards(evidence: &Evidence) -> bool {
    let leaders = evidence.screened.iter().take(LOOKED_AT).map(|entry| &entry.hypothesis);
    leaders.filter(|own| own.rows() >= LEAST_ROWS && own.pairing.rule.repeats()).any(|hypothesis| {
        let grid = hypothesis.layout.grid();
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
        pins: &vec![FREE; *period],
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
