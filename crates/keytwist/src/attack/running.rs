//! A key of prose as long as the text. The beam reads it as a second row, so both streams must be language.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Cipher, Setup};
use crate::hypothesis::{Layout, Pairing, Priority, Spoken, priors};
use crate::model::PER_NAT;
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Probing, Readings, Screened, probe, screen_cipher};
use crate::sorting::Sorting;

/// Unless it is asked for, it is tried on this many letters or more. It needs a key for all, so at most this many.
const LEAST_LETTERS: usize = 60;
const MOST_LETTERS: usize = 2_900;
/// Letter frequencies may speak against it by this many nats.
const SLACK: f64 = 4.0;
/// So many languages are heard, if letter frequencies put them within this many nats of the best.
const MOST_HEARD: usize = 8;
const FAVOURED: f64 = 8.0;
const BOTH_STREAMS: Probing = Probing { judge: Judge::Deep, width: 200, reads_key: true, kept: 1, ..Probing::GLANCE };
/// The beams that hear them, and how many languages each leaves.
const HEARINGS: [(Probing, usize); 2] =
    [(Probing { judge: Judge::Shallow, width: 48, ..BOTH_STREAMS }, 3), (BOTH_STREAMS, 1)];
/// Steering by words is slow. It seldom saves a reading that is more than this many nats behind random letters.
const WORDS_MAKE_UP: f64 = 30.0;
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
        evidence.budget.reach("reading a running key", 0, 1);
        let Some(likeliest) = in_likeliest_language(evidence) else { return Vec::new() };
        let mut ways =
            if plan.hints.pins_keys() { likeliest.pinned(evidence.placings(layout), scorer) } else { vec![likeliest] };
        ways.truncate(WAYS);
        let width = (PLACES / layout.grid().len()).min(WIDEST) / ways.len().max(1);
        let search = |width, reads_words| {
            let probing = Probing { width, reads_words, kept: KEPT, ..BOTH_STREAMS };
            let mut found = Vec::from_iter(ways.iter().flat_map(|way| probe(&way.hypothesis, probing, scorer)));
            found.iter_mut().for_each(|reading| scorer.review(reading));
            (found.iter().map(|reading| reading.cost).fold(f64::MAX, f64::min), found)
        };
        let (cost, mut found) = search(width, false);
        if plan.cipher.is_some() || evidence.lead(cost) > -WORDS_MAKE_UP {
            let (steered_cost, steered) = search(width.div_ceil(2), true);
            // It does worse where the text's breaks are false, or the budget runs out.
            if steered_cost < cost {
                found = steered;
            }
        }
        so_far.reviewed_with(found, scorer)
    }
}

/// Letter frequencies say little of the language of a sum, so narrow beams choose among those that they favour.
fn in_likeliest_language(evidence: &Evidence) -> Option<Screened> {
    let (plan, layout, scorer) = (evidence.plan, &evidence.layouts[0], evidence.scorer());
    let mut fits = Vec::from_iter(plan.for_layout(layout).languages().iter().map(|own| (lead(layout, own), own)));
    fits.order_by(|a, b| b.0.total_cmp(&a.0));
    let best = fits.first().map(|&(lead, _)| lead).filter(|&lead| lead > -SLACK || plan.cipher.is_some())?;
    let favoured = fits.iter().take(MOST_HEARD).filter(|&&(lead, _)| lead > best - FAVOURED);
    let pairings: Vec<_> = favoured.map(|(_, spoken)| pairing(evidence, spoken)).collect::<Option<_>>()?;
    let period = layout.grid().len();
    let mut ways = screen_cipher(layout, &pairings, period..=period, scorer);
    for (probing, kept) in HEARINGS {
        if ways.len() > kept {
            let best = |way: &Screened| probe(&way.hypothesis, probing, scorer).first().map(|best| best.cost);
            ways.order_by_cached_key(|way| (best(way).unwrap_or(f64::MAX) * PER_NAT) as i64);
            ways.truncate(kept);
        }
    }
    ways.pop()
}

fn pairing(evidence: &Evidence, spoken: &Spoken) -> Option<Arc<Pairing>> {
    let (plan, layout) = (evidence.plan, &evidence.layouts[0]);
    let setup = Setup::new(Cipher::Running, layout.alphabet.len());
    let rule = setup.rule().ok()?;
    let of_cipher = if plan.cipher.is_some() { 0.0 } else { -priors::cipher_share(Cipher::Running).ln() };
    // Its length is no choice, so it takes back what a period costs.
    let prior = spoken.prior + of_cipher - plan.period_cost(layout.grid().len());
    Some(Arc::new(Pairing::new(setup, rule, layout.alphabet.clone(), spoken.language.clone(), Priority::Rare, prior)))
}

/// By how many nats the text's letter frequencies are likelier as the sums of two of a language's than as random.
fn lead(layout: &Layout, spoken: &Spoken) -> f64 {
    let (shares, size) = (&spoken.language.shares, layout.alphabet.len());
    let of_sum = |sum: usize| (0..size).map(|key| shares[key] * shares[(sum + size - key) % size]).sum::<f64>();
    let gains: Vec<f64> = (0..size).map(|sum| (of_sum(sum) * size as f64).ln()).collect();
    layout.letters.symbols.iter().map(|&symbol| gains[usize::from(symbol)]).sum::<f64>() - spoken.prior
}
