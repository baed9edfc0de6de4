//! A key of prose as long as the text. The beam reads it as a second row, so both streams must be language.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Cipher, Setup};
use crate::hypothesis::{Layout, Pairing, Priority, Spoken, priors};
use crate::score::{Judge, Reading};
use crate::search::{Effort, Evidence, Readings, probe, screen_cipher};

/// Unless it is asked for, it is tried on this many letters or more. It needs a key for all, so at most this many.
const LEAST_LETTERS: usize = 60;
const MOST_LETTERS: usize = 2_900;
/// Letter frequencies may speak against it by this many nats.
const SLACK: f64 = 4.0;
/// The beam's width times the text's length, and its greatest width.
const PLACES: usize = 800_000;
const WIDEST: usize = 4_000;
const KEPT: usize = 12;
/// How many ways of placing the cribs are tried.
const WAYS: usize = 8;

pub(crate) struct RunningKey;

impl Attack for RunningKey {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let has_period = evidence.best_columns().is_some_and(|best| evidence.lead(best.cost) > 12.0);
        let is_open = evidence.letters() >= LEAST_LETTERS
            && !has_period
            && !evidence.plan.caps_periods
            && so_far.confidence(evidence) < 0.1;
        evidence.plan.allows_cipher(Cipher::Running)
            && evidence.letters() <= MOST_LETTERS
            && evidence.plan.hints.pattern_length().is_none_or(|length| length == evidence.layouts[0].grid().len())
            && (is_open || evidence.plan.cipher.is_some())
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let (plan, layout, scorer) = (evidence.plan, &evidence.layouts[0], evidence.scorer());
        let fits = plan.for_layout(layout).languages().iter().map(|spoken| (lead(layout, spoken), spoken));
        let best = fits.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(lead, _)| lead > -SLACK || plan.cipher.is_some());
        let setup = Setup::new(Cipher::Running, layout.alphabet.len());
        let Some(((_, spoken), rule)) = best.zip(setup.rule().ok()) else { return Vec::new() };
        let prior =
            spoken.prior + if plan.cipher.is_some() { 0.0 } else { -priors::cipher_share(Cipher::Running).ln() };
        // Its length is no choice, so it takes back what a period costs.
        let prior = prior - plan.period_cost(layout.grid().len());
        let pairing =
            Pairing::new(setup, rule, layout.alphabet.clone(), spoken.language.clone(), Priority::Rare, prior);
        let (pairing, period) = (Arc::new(pairing), layout.grid().len());
        evidence.budget.reach("reading a running key", 0, 1);
        let mut ways = screen_cipher(layout, &[pairing], period..=period, scorer);
        if plan.hints.pins_keys() {
            ways = ways.iter().flat_map(|way| way.pinned(evidence.placings(layout), scorer)).take(WAYS).collect();
        }
        let width = (PLACES / period).min(WIDEST) / ways.len().max(1);
        let effort = Effort { judge: Judge::Deep, width, reads_key: true, kept: KEPT, ..Effort::GLANCE };
        let found = ways.iter().flat_map(|way| probe(&way.hypothesis, effort, scorer));
        so_far.reviewed_with(found, 12.0, scorer)
    }
}

/// By how many nats the text's letter frequencies are likelier as the sums of two of a language's than as random.
fn lead(layout: &Layout, spoken: &Spoken) -> f64 {
    let (shares, size) = (&spoken.language.shares, layout.alphabet.len());
    let of_sum = |sum: usize| (0..size).map(|key| shares[key] * shares[(sum + size - key) % size]).sum::<f64>();
    let gains: Vec<f64> = (0..size).map(|sum| (of_sum(sum) * size as f64).ln()).collect();
    layout.letters.symbols.iter().map(|&symbol| gains[usize::from(symbol)]).sum::<f64>() - spoken.prior
}
