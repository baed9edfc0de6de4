//! Tries each kind of file. Its columns do not depend on each other, so the best key needs no search.

use rustc_hash::FxHashSet;

use super::finding::Finding;
use super::hints::ByteHints;
use super::periods::{BytePeriods, SAMPLE_BYTES};
use crate::budget::Budget;
use crate::cipher::{Cipher, Direction, shortest_repeat};
use crate::hypothesis::{Plan, priors};
use crate::model::{FILE_KINDS, FileKind, Mark, either};

/// Fixed bytes may give a key of up to this length, though nothing else shows its period.
const LONGEST_UNSEEN: usize = 40;
/// How many of the periods that do show are tried.
const SEEN: usize = 4;
/// That the commonest byte is zero is only a guess, where no fixed bytes bear it out.
const UNKNOWN_KIND: f64 = 0.5;
/// Fixed bytes that lead random ones by this many nats are no accident.
const NO_ACCIDENT: f64 = 20.0;
/// How much of the plaintext is kept, to compare findings by.
const KEPT_BYTES: usize = 2_048;

pub(crate) fn find_files(
    bytes: &[u8],
    ciphers: &[Cipher],
    periods: &BytePeriods,
    hints: &ByteHints,
    plan: &Plan,
    budget: &Budget,
) -> Vec<Finding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let steps = Vec::from_iter(0..sample.len() as u32);
    let mut tried: Vec<usize> = periods.range.clone().take_while(|&period| period <= LONGEST_UNSEEN).collect();
    tried.extend(periods.leads.iter().take(SEEN).map(|&(period, _)| period).filter(|&period| period > LONGEST_UNSEEN));
    let found = budget.share_out(&tried, 20 * tried.len() * sample.len(), |&period| {
        let mut counts = vec![[0_u32; 256]; period];
        for row in sample.chunks(period) {
            row.iter().zip(&mut counts).for_each(|(&byte, counts)| counts[usize::from(byte)] += 1);
        }
        let file = File { bytes, counts, steps: &steps, hints, plan, budget };
        ciphers
            .iter()
            .flat_map(|&cipher| FILE_KINDS.iter().map(move |kind| (cipher, kind)))
            .filter_map(|(cipher, kind)| file.read(cipher, kind))
            .collect::<Vec<_>>()
    });
    let mut found: Vec<(Finding, f64)> = found.into_iter().flatten().flatten().collect();
    // Real files are uneven in ways that a guess at their commonest byte can be fitted to. Fixed bytes outrank that:
    // first those that are more than the key can account for, and then those that the guess bears out.
    if found.iter().any(|&(_, by_marks)| by_marks > NO_ACCIDENT) {
        found.retain(|&(_, by_marks)| by_marks > 0.0);
    }
    if found.iter().any(|(finding, _)| finding.ceiling > UNKNOWN_KIND && finding.cost < -NO_ACCIDENT) {
        found.retain(|(finding, _)| finding.ceiling > UNKNOWN_KIND);
    }
    found.into_iter().map(|(finding, _)| finding).collect()
}

/// The input under one period.
struct File<'a> {
    bytes: &'a [u8],
    /// Of each byte in each column of the sample.
    counts: Vec<[u32; 256]>,
    steps: &'a [u32],
    hints: &'a ByteHints,
    plan: &'a Plan,
    budget: &'a Budget<'a>,
}

impl File<'_> {
    /// The best key, and by how many nats the kind's marks alone lead random bytes under it.
    fn read(&self, cipher: Cipher, kind: &FileKind) -> Option<(Finding, f64)> {
        let (bytes, period, per_byte) = (self.bytes, self.counts.len(), 256_f64.ln());
        let marks = kind.marks(bytes.len())?;
        let value_giving = |at: usize, byte: u8| cipher.on_byte(bytes[at], byte, Direction::Decipher);
        let mut fixed = vec![None; period];
        for mark in marks.iter().filter(|mark| mark.is_fixed) {
            let value = value_giving(mark.at, mark.byte);
            (*fixed[mark.at % period].get_or_insert(value) == value).then_some(())?;
        }
        self.budget.spend(256 * period * (10 + kind.common.len()));
        // A byte that has a mark is not weighed by its frequency too.
        let mut counts = self.counts.clone();
        for mark in marks.iter().filter(|mark| mark.at < self.steps.len()) {
            counts[mark.at % period][usize::from(bytes[mark.at])] -= 1;
        }
        let mut columns: Vec<Vec<f32>> = counts.iter().map(|counts| by_frequency(counts, cipher, kind)).collect();
        for mark in &marks {
            for (value, cost) in (0..=255).zip(&mut columns[mark.at % period]) {
                *cost += (mark.cost(cipher.on_byte(bytes[mark.at], value, Direction::Decipher)) - per_byte) as f32;
            }
        }
        let way = self.hints.ways(self.steps, &columns, value_giving, self.budget).into_iter().next()?;
        let known: usize = way.known.iter().map(|range| range.len()).sum();
        let mut cost =
            priors::KIND_OF_FILE - priors::cipher_share(cipher).ln() + self.plan.period_cost(period) + way.cost
                - known as f64 * per_byte;
        let (mut key, mut certainties) = (Vec::new(), Vec::new());
        for (costs, pin) in columns.iter().zip(&way.pins) {
            let allowed = || {
                (0..=255)
                    .zip(costs)
                    .filter(|&(value, _)| pin.is_none_or(|pin| pin == value))
                    .map(|(value, &cost)| (value, f64::from(cost)))
            };
            let (value, least) = allowed().min_by(|a, b| a.1.total_cmp(&b.1))?;
            let any = either(allowed().map(|(_, cost)| cost));
            cost += any + per_byte;
            key.push(value);
            certainties.push((any - least).exp());
        }
        if key.iter().zip(&fixed).any(|(&value, fixed)| fixed.is_some_and(|fixed| fixed != value)) {
            return None;
        }
        key.truncate(shortest_repeat(&key));
        certainties.truncate(key.len());
        let mut plain = bytes[..bytes.len().min(KEPT_BYTES)].to_vec();
        cipher.on_bytes(&mut plain, &key, Direction::Decipher);
        let plain_at = |mark: &Mark| cipher.on_byte(bytes[mark.at], key[mark.at % key.len()], Direction::Decipher);
        let is_met = |mark: &&Mark| plain_at(mark) == mark.byte;
        let marked_columns = FxHashSet::from_iter(marks.iter().map(|mark| mark.at % key.len())).len();
        let by_marks = marks.iter().map(|mark| per_byte - mark.cost(plain_at(mark))).sum::<f64>()
            - marked_columns as f64 * per_byte;
        let is_vouched = 2 * marks.iter().filter(is_met).count() > marks.len()
            || (known > period && way.pins.iter().all(Option::is_some));
        let ceiling = if is_vouched { 1.0 } else { UNKNOWN_KIND };
        let content = Some(kind.name);
        Some((Finding { cipher, key, plain, language: None, content, cost, ceiling, certainties }, by_marks))
    }
}

/// The cost of a column under each key value, less its cost as random bytes.
fn by_frequency(counts: &[u32; 256], cipher: Cipher, kind: &FileKind) -> Vec<f32> {
    let other = kind.other_cost();
    let mut costs = vec![(f64::from(counts.iter().sum::<u32>()) * (other - 256_f64.ln())) as f32; 256];
    for &(byte, share) in kind.common {
        let saving = (other + share.ln()) as f32;
        for (value, cost) in (0..=255).zip(&mut costs) {
            *cost -= saving * counts[usize::from(cipher.on_byte(byte, value, Direction::Encipher))] as f32;
        }
    }
    costs
}
