//! Kasiski's test: the period should divide the distances between repeats.

use std::ops::RangeInclusive;

use super::report::{MethodResult, Score};

/// Only so many steps are read. Pairs of trigrams grow with the square of the text, and by here chance
/// alone supplies a good share of all possible distances.
pub(crate) const WINDOW: usize = 10_000;

pub(crate) fn kasiski(strip: &[u8], size: usize, range: &RangeInclusive<usize>) -> MethodResult {
    let distances = distances(&strip[..strip.len().min(WINDOW)], size);
    let (shortest, longest) = ((*range.start()).max(2), (*range.end()).min(strip.len()).min(WINDOW));
    let mut seen = vec![false; distances.last().map_or(0, |longest| longest + 1)];
    distances.iter().for_each(|&distance| seen[distance] = true);
    let divided = |period: usize| seen.iter().step_by(period).filter(|&&seen| seen).count() as f64;
    let mut result = MethodResult::highest((shortest..=longest).map(|period| (period, divided(period))));
    result.period = choice(&result.scores);
    if result.period.is_none() {
        let why =
            if distances.is_empty() { "no trigram occurs twice" } else { "no period in the range divides a distance" };
        result.reason = Some(why.into());
    }
    MethodResult { distances: Some(distances), ..result }
}

/// A divisor of a period divides all that the period does, so a tie goes to the longer.
pub(crate) fn choice<'a>(scores: impl IntoIterator<Item = &'a Score>) -> Option<usize> {
    scores.into_iter().filter(|s| s.score > 0.0).max_by(|a, b| a.score.total_cmp(&b.score)).map(|s| s.period)
}

fn distances(strip: &[u8], size: usize) -> Vec<usize> {
    let letters: Vec<(usize, u8)> = strip.iter().copied().enumerate().filter(|&(_, s)| usize::from(s) < size).collect();
    let packed = |w: &[(usize, u8)]| u64::from(u32::from_be_bytes([0, w[0].1, w[1].1, w[2].1])) << 32 | w[0].0 as u64;
    let mut trigrams: Vec<u64> = letters.windows(3).map(packed).collect();
    trigrams.sort_unstable();
    let mut seen = vec![false; strip.len()];
    for equal in trigrams.chunk_by(|a, b| a >> 32 == b >> 32) {
        for (at, later) in equal.iter().enumerate() {
            equal[..at].iter().for_each(|earlier| seen[(later - earlier) as usize] = true);
        }
    }
    (0..seen.len()).filter(|&distance| seen[distance]).collect()
}
