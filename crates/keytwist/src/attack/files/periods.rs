//! The periods that a file shows without any key, though most of it is packed.

use crate::budget::Budget;
use crate::score::Sample;
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// So many of the best by each measure are named, and so many in all.
const BEST: usize = 2;
const MOST: usize = 6;
/// Bytes are compared in blocks of this many. In so few of them, so many bytes agree with those a period before.
const BLOCK: usize = 32;
const UNPACKED: f32 = 0.02;
const AGREEING: f32 = 0.15;
/// A file's own records repeat too, so a divisor is named if it has this share of its multiple's evidence.
const DIVISOR: f32 = 0.3;

/// Some of `periods`, the likeliest first.
pub(super) fn shown(sample: &Sample, periods: &[usize], budget: &Budget) -> Vec<usize> {
    let scores = budget.share_out(periods, 3 * periods.len() * sample.tokens.len(), |&period| {
        (period, [in_stretches(sample, period), in_columns(sample, period)])
    });
    let (mut scores, mut found) = (Vec::from_iter(scores.into_iter().flatten()), Vec::new());
    for rank in 0..BEST.min(scores.len()) {
        for measure in [1, 0] {
            scores.order_by(|a, b| b.1[measure].total_cmp(&a.1[measure]).then(a.0.cmp(&b.0)));
            let (best, score) = (scores[rank].0, scores[rank].1[measure]);
            let divisors = scores.iter().filter(|own| best.is_multiple_of(own.0) && own.1[measure] >= DIVISOR * score);
            let mut named = Vec::from_iter(divisors.map(|own| own.0).chain([best]));
            named.order();
            named.into_iter().for_each(|period| found.extend((!found.contains(&period)).then_some(period)));
        }
    }
    // A key of one byte leaves nothing to compare its period with.
    found.retain(|&period| period != periods[0]);
    found.truncate(MOST);
    found.extend(periods.first());
    found
}

/// The log odds of stretches in which bytes often agree with those a period before.
fn in_stretches(sample: &Sample, period: usize) -> f32 {
    let (even, later) = (1.0 / BYTE_VALUES as f32, sample.tokens.get(period..).unwrap_or_default());
    let logs: [f32; BLOCK + 1] = std::array::from_fn(|agreeing| {
        let log = agreeing as f32 * (AGREEING / even).ln() + (BLOCK - agreeing) as f32 * (1.0 - AGREEING).ln();
        if log > 30.0 { log + UNPACKED.ln() } else { (1.0 - UNPACKED + UNPACKED * log.exp()).ln() }
    });
    let blocks = sample.tokens.chunks(BLOCK).zip(later.chunks(BLOCK));
    blocks.map(|(one, other)| logs[one.iter().zip(other).filter(|(a, b)| a == b).count()]).sum()
}

/// By how many standard errors the bytes of a column agree more often than any two do.
fn in_columns(sample: &Sample, period: usize) -> f32 {
    let (mut counts, mut all) = (vec![[0_u32; BYTE_VALUES]; period], [0_u32; BYTE_VALUES]);
    for (&at, &token) in sample.places.iter().zip(&sample.tokens) {
        counts[at % period][usize::from(token as u8)] += 1;
        all[usize::from(token as u8)] += 1;
    }
    let pairs = |count: u32| f64::from(count) * f64::from(count.saturating_sub(1)) / 2.0;
    let agreeing = |counts: &[u32; BYTE_VALUES]| counts.iter().copied().map(pairs).sum::<f64>();
    let chance = agreeing(&all) / pairs(sample.tokens.len() as u32).max(1.0);
    let expected = chance * counts.iter().map(|own| pairs(own.iter().sum())).sum::<f64>();
    ((counts.iter().map(agreeing).sum::<f64>() - expected) / expected.max(1.0).sqrt()) as f32
}
