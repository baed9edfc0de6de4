//! Gives hypotheses their cost under the `shifts` model, which needs no key.

use std::sync::Arc;

use super::frequencies::Frequencies;
use super::pins;
use crate::hypothesis::{Hypothesis, Layout, Pairing, Placings};
use crate::score::Scorer;

#[derive(Clone)]
pub(crate) struct Screened {
    pub cost: f64,
    pub hypothesis: Hypothesis,
}

/// Screens one cipher in each of its languages, without the hints. Once stopped, it ends with the period in hand.
pub(crate) fn screen_cipher(
    layout: &Arc<Layout>,
    pairings: &[Arc<Pairing>],
    periods: impl Iterator<Item = usize>,
    scorer: Scorer,
) -> Vec<Screened> {
    let (mut found, noise) = (Vec::new(), layout.noise());
    let mut frequencies = Vec::from_iter(pairings.iter().map(|_| Frequencies::default()));
    for period in periods {
        let tokens = pairings[0].fresh_tokens(layout, period, scorer.budget);
        let base = noise + scorer.plan.period_cost(period);
        for (pairing, frequencies) in pairings.iter().zip(&mut frequencies) {
            let hypothesis = Hypothesis::new(layout, pairing, period);
            let cost = base + pairing.prior - frequencies.evidence(&hypothesis, &tokens, scorer.budget);
            found.push(Screened { cost, hypothesis });
        }
        if !scorer.budget.spend(2 * tokens.len() * pairings.len()) {
            break;
        }
    }
    found
}

impl Screened {
    /// The hypothesis under each likely way for the hints to hold.
    pub fn pinned(&self, placings: &[Placings], scorer: Scorer) -> Vec<Self> {
        let ways = pins::ways(&scorer.plan.hints, placings, &self.hypothesis, scorer.budget);
        let base = self.base(scorer);
        ways.into_iter()
            .map(|way| Self { cost: base - way.evidence, hypothesis: self.hypothesis.pinned(way.pins) })
            .collect()
    }

    /// None of [`Self::pinned`] costs less than this.
    pub(super) fn least_pinned_cost(&self, placings: &[Placings], scorer: Scorer) -> f64 {
        let base = self.base(scorer);
        base - pins::most_evidence(&scorer.plan.hints, placings, &self.hypothesis.pairing, base - self.cost)
    }

    /// Its cost if the text gave no evidence.
    fn base(&self, scorer: Scorer) -> f64 {
        let Hypothesis { layout, pairing, period, .. } = &self.hypothesis;
        layout.noise() + scorer.plan.period_cost(*period) + pairing.prior
    }
}
