//! Text that no trained model knows, such as records or a table of strings: its key is learnt from the text itself.

use super::interface::Attack;
use crate::hypothesis::{Content, Family, Genre, Hypothesis, Priority};
use crate::period::agreeing_period;
use crate::score::{Judge, Reading, Sample};
use crate::search::data::{Learner, Plaintext, masked_keys};
use crate::search::{Evidence, Readings};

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

pub(crate) struct LearntKeys;

impl Attack for LearntKeys {
    fn serves(&self, family: Family) -> bool {
        family == Family::Typed
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let is_prose = |best: &Reading| !is_code(&best.pairing().content) && so_far.confidence(evidence) > 0.9;
        evidence.layouts[0].len() >= LEAST_BYTES
            && evidence.plan.schedule.is_none()
            && evidence.plan.hints.key.is_none()
            && !so_far.best().is_some_and(is_prose)
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        evidence.measure_columns();
        let (evidence, layout) = (&*evidence, &evidence.layouts[0]);
        let mut fits = Vec::from_iter(evidence.columns.iter().filter(|own| evidence.lead(own.cost) > 0.0));
        fits.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let read = so_far.best().filter(|best| evidence.lead(best.cost) > 0.0).map(|best| best.key.len());
        let agreeing = agreeing_period(&layout.letters.symbols, *evidence.periods.end(), evidence.budget);
        let screened = evidence.screened.iter().take(1).map(|best| best.hypothesis.period);
        let mut periods =
            Vec::from_iter(fits.iter().take(PERIODS).map(|own| own.period).chain(read).chain(screened).chain(agreeing));
        periods.retain(|period| {
            evidence.periods.contains(period) && layout.len() >= LEAST_ROWS * period && !fits.is_empty()
        });
        periods.sort_unstable();
        periods.dedup();
        let pairings =
            evidence.plan.ciphers(layout, Priority::Common).into_iter().flatten().filter(|own| is_code(&own.content));
        let tried =
            Vec::from_iter(pairings.flat_map(|own| periods.iter().map(|&period| Hypothesis::new(layout, own, period))));
        let learnt = evidence.budget.share_out(&tried, usize::MAX, |own| learn(own, evidence));
        let Some((mut found, rivals)) = learnt.into_iter().flatten().min_by(|a, b| a.0[0].cost.total_cmp(&b.0[0].cost))
        else {
            return Vec::new();
        };
        // The judge knows more than the learner, so it has the last word on the values that were close.
        for _ in 0..ROUNDS {
            let best = found[0].clone();
            let changed = |&(column, value): &(usize, u8)| {
                let mut key = Vec::from_iter(best.key.iter().copied().cycle().take(best.hypothesis.period));
                key[column] = value;
                read_as(&best.hypothesis, key, evidence)
            };
            let near = Vec::from_iter(evidence.budget.share_out(&rivals, usize::MAX, changed).into_iter().flatten());
            let mut key = Vec::from_iter(best.key.iter().copied().cycle().take(best.hypothesis.period));
            let mut better = Vec::from_iter(near.iter().zip(&rivals).filter(|(own, _)| own.cost < best.cost));
            better.sort_by(|a, b| b.0.cost.total_cmp(&a.0.cost));
            better.iter().for_each(|(_, (column, value))| key[*column] = *value);
            let is_done = better.is_empty();
            found.extend(near.into_iter().chain([read_as(&best.hypothesis, key, evidence)]));
            found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            if is_done {
                break;
            }
        }
        found.extend(stems(&found[0].clone(), evidence));
        found.into_iter().filter_map(|reading| evidence.hinted(reading)).collect()
    }
}

/// The readings under the shorter keys that the key of `best` mostly repeats.
fn stems(best: &Reading, evidence: &Evidence) -> Vec<Reading> {
    let stem = |length: usize| {
        let commonest = |column: usize| {
            let values = || best.key.iter().copied().skip(column).step_by(length);
            values().max_by_key(|&value| values().filter(|&own| own == value).count()).unwrap_or_default()
        };
        let key = Vec::from_iter((0..length).map(commonest));
        let changes = best.key.iter().zip(key.iter().cycle()).filter(|(a, b)| a != b).count();
        let hypothesis = Hypothesis::new(best.layout(), best.pairing(), length);
        (4 * changes <= best.key.len()).then(|| read_as(&hypothesis, key, evidence))
    };
    evidence
        .periods
        .clone()
        .take_while(|&own| own < best.key.len())
        .filter(|&own| best.key.len().is_multiple_of(own))
        .filter_map(stem)
        .collect()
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
    found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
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
    rivals.sort_by(|a, b| a.0.total_cmp(&b.0));
    (found, rivals.into_iter().take(RIVALS).map(|(_, column, value)| (column, value)).collect())
}
