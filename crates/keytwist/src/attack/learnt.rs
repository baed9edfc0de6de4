//! Text that no trained model knows, such as records or a table of strings: its key is learnt from the text itself.

use std::collections::BTreeSet;

use super::interface::Attack;
use crate::cipher::Schedule;
use crate::hypothesis::{Content, Family, Genre, Hypothesis, Priority};
use crate::period::agreeing_period;
use crate::score::{Judge, Reading, Sample, has_strays};
use crate::search::data::{Learner, Plaintext, masked_keys, stems};
use crate::search::{Evidence, Readings, is_settled};
use crate::sorting::Sorting;

/// It needs so many bytes, and so many for each byte of the key.
const LEAST_BYTES: usize = 80;
const LEAST_ROWS: usize = 6;
/// So many periods are tried by their columns, besides that of the best reading.
const PERIODS: usize = 3;
/// So many ways of moving the whole key are scored, of those that give the fewest bytes that text seldom has.
const MASKS: usize = 24;
/// A value this many nats behind its column's best is a rival. So many are scored in a round, of so many.
const CLOSE: f64 = 11.0;
const RIVALS: usize = 40;
const ROUNDS: usize = 4;
/// A key that repeats a shorter one in this share of its places may be that one.
const MOSTLY: f64 = 0.3;

#[derive(PartialEq)]
pub(crate) enum LearntKeys {
    /// Under the periods that the text shows.
    Searching,
    /// Near the best key. A beam that knows only code may have a few of its values wrong, or a multiple of its length.
    Following,
}

impl Attack for LearntKeys {
    fn serves(&self, family: Family) -> bool {
        family == Family::Typed
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let is_read_as_code = |best: &Reading| {
            is_code(&best.pairing().content)
                && !best.pairing().setup.feedback.is_some_and(Schedule::feeds_back)
                && best.layout().slips.is_empty()
        };
        // Strings that zeros end pass for prose in capitals, but for their signs.
        let is_prose = |best: &Reading| {
            !is_code(&best.pairing().content) && !has_strays(&best.plain) && so_far.confidence(evidence) > 0.9
        };
        let is_open = evidence.layouts[0].len() >= LEAST_BYTES && !so_far.best().is_some_and(is_prose);
        let is_due = match (self, so_far.clear_leader(evidence)) {
            (Self::Searching, _) => is_open,
            (Self::Following, Some(best)) if is_code(&best.pairing().content) => is_read_as_code(best),
            (Self::Following, _) => is_open && is_settled(evidence, so_far),
        };
        is_due && evidence.plan.schedule.is_none() && evidence.plan.hints.key.is_none()
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let found = match so_far.best().filter(|best| *self == Self::Following && is_code(&best.pairing().content)) {
            Some(best) => near(best, evidence),
            None => {
                let tried = hypotheses(evidence, so_far);
                let learnt = evidence.budget.share_out(&tried, usize::MAX, |own| learn(own, evidence).0);
                learnt.into_iter().flatten().flatten().collect()
            }
        };
        found.into_iter().filter_map(|reading| evidence.hinted(reading)).collect()
    }
}

fn hypotheses(evidence: &mut Evidence, so_far: &Readings) -> Vec<Hypothesis> {
    evidence.measure_columns();
    let layout = &evidence.layouts[0];
    let mut fits = Vec::from_iter(evidence.columns.iter().filter(|own| evidence.lead(own.cost) > 0.0));
    fits.order_by(|a, b| a.cost.total_cmp(&b.cost));
    let read = so_far.clear_leader(evidence).map(|best| best.key.len());
    let agreeing = agreeing_period(&layout.letters.symbols, *evidence.periods.end(), evidence.budget);
    let shown = BTreeSet::from_iter(fits.iter().take(PERIODS).map(|own| own.period).chain(read).chain(agreeing));
    let is_due = |period: &usize| evidence.periods.contains(period) && layout.len() >= LEAST_ROWS * period;
    let pairings = evidence.plan.ciphers(layout, Priority::Common).into_iter().flatten();
    let under =
        |pairing| shown.iter().copied().filter(is_due).map(move |period| Hypothesis::new(layout, pairing, period));
    pairings.filter(|own| is_code(&own.content)).flat_map(under).collect()
}

/// The judge knows more than any search, so it has the last word on the values that were close.
fn near(best: &Reading, evidence: &Evidence) -> Vec<Reading> {
    let cheapest = |found: &[Reading]| found.iter().chain([best]).min_by(|a, b| a.cost.total_cmp(&b.cost)).cloned();
    let shorter = stems(&best.key, MOSTLY).filter(|stem| evidence.periods.contains(&stem.len()));
    let mut found = Vec::from_iter(
        shorter.map(|stem| read_as(&Hypothesis::new(best.layout(), best.pairing(), stem.len()), stem, evidence)),
    );
    let Some(mut start) = cheapest(&found).filter(|own| own.plain.len() >= LEAST_ROWS * own.key.len()) else {
        return found;
    };
    let hypothesis = Hypothesis::new(best.layout(), best.pairing(), start.key.len());
    let (learnt, mut rivals) = learn(&hypothesis, evidence);
    let disputed = start.key.iter().zip(learnt[0].key.iter().cycle()).enumerate().filter(|(_, (a, b))| a != b);
    rivals.extend(disputed.take(RIVALS / 2).flat_map(|(column, (&one, &other))| [(column, one), (column, other)]));
    found.extend(learnt);
    for _ in 0..ROUNDS {
        start = cheapest(&found).filter(|own| own.key.len() == hypothesis.period).unwrap_or(start);
        let changed = |changes: &[(usize, u8)]| {
            let mut key = start.key.clone();
            changes.iter().for_each(|&(column, value)| key[column] = value);
            read_as(&hypothesis, key, evidence)
        };
        let tried = evidence.budget.share_out(&rivals, usize::MAX, |&change| (changed(&[change]), change));
        let mut tried = Vec::from_iter(tried.into_iter().flatten());
        // Of two changes to one column, the better is made last.
        tried.order_by(|a, b| b.0.cost.total_cmp(&a.0.cost));
        let better = Vec::from_iter(tried.iter().filter(|own| own.0.cost < start.cost).map(|own| own.1));
        found.extend(tried.into_iter().map(|own| own.0).chain([changed(&better)]));
        if better.is_empty() {
            break;
        }
    }
    found
}

fn is_code(content: &Content) -> bool {
    matches!(content, Content::Typed(typed) if typed.genre == Genre::Code)
}

fn read_as(hypothesis: &Hypothesis, key: Vec<u8>, evidence: &Evidence) -> Reading {
    evidence.scorer().read(hypothesis, &hypothesis.tokens(evidence.budget), key, Judge::Shallow)
}

/// Some readings, the cheapest first; and the values that its columns may have instead, or have.
fn learn(hypothesis: &Hypothesis, evidence: &Evidence) -> (Vec<Reading>, Vec<(usize, u8)>) {
    let sample = Sample::new(hypothesis, evidence.whole, evidence.plan, evidence.budget);
    let learnt = Learner::new(hypothesis, &sample, evidence.budget).learn(Plaintext::Text);
    let odd_bytes = |key: &Vec<u8>| {
        let plain = hypothesis.pairing.tables().decipher(&sample.tokens, key);
        plain.filter(|byte| !matches!(byte, b' '..=b'~' | 0 | b'\t' | b'\n' | b'\r')).count()
    };
    let keys = masked_keys(hypothesis, &sample, &learnt.key, &learnt.telling);
    let most = keys.iter().map(odd_bytes).min().unwrap_or(0) + sample.tokens.len() / 100;
    let keys =
        (0..).zip(keys).filter(|(rank, key)| *rank == 0 || odd_bytes(key) <= most).map(|(_, key)| key).take(MASKS);
    let mut found = Vec::from_iter(keys.map(|key| read_as(hypothesis, key, evidence)));
    found.order_by(|a, b| a.cost.total_cmp(&b.cost));
    let tableau = &hypothesis.pairing.rule.tableau;
    let mask = tableau.decipher(found[0].key[0], learnt.key[0]);
    let mut rivals = Vec::new();
    for (column, (own, &chosen)) in learnt.learnt.iter().zip(&learnt.key).enumerate() {
        let others =
            (0..=u8::MAX).filter(|&value| value != chosen).map(|value| (own.log(chosen) - own.log(value), value));
        rivals.extend(
            others.filter(|own| own.0 < CLOSE).map(|(behind, value)| (behind, column, tableau.encipher(value, mask))),
        );
    }
    rivals.order_by(|a, b| a.0.total_cmp(&b.0));
    (found, rivals.into_iter().take(RIVALS).map(|(_, column, value)| (column, value)).collect())
}
