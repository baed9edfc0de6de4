//! The twist, twist+ and twist++ indices, as Millichap, Yau, Pate and Carns define them.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::counts::{count_columns, letters_in};
use super::method::{MAX_PERIOD, Method};
use super::report::MethodResult;
use crate::budget::{Budget, UNWATCHED};
use crate::error::{Error, Result};
use crate::text::{self, Alphabet};

/// Below this many counted letters, threads cost more than they save.
const PARALLEL_WORK: usize = 1 << 20;

/// T(1), T(2) and so on.
pub(crate) struct Twists {
    indices: Vec<f64>,
    running_sums: Vec<f64>,
}

impl Twists {
    /// Up to T(`longest`), or as far as it got before it was stopped.
    pub fn measure(strip: &[u8], size: usize, longest: usize, budget: &Budget) -> Self {
        let mut indices = Vec::new();
        if strip.len() * longest < PARALLEL_WORK {
            indices = indices_by_folding(strip, size, longest);
        }
        while indices.len() < longest && budget.reach("measuring twists", indices.len(), longest) {
            let batch = indices.len() + 1..(indices.len() + 8).min(longest) + 1;
            indices.par_extend(
                batch.into_par_iter().map_init(Vec::new, |counts, period| index(strip, size, period, counts, budget)),
            );
        }
        let running_sums = indices.iter().scan(0.0, |sum, index| Some(std::mem::replace(sum, *sum + index))).collect();
        Self { indices, running_sums }
    }

    /// The score of `period` under one of the three methods, where it has one.
    pub fn score(&self, method: Method, period: usize) -> Option<f64> {
        let at = |period: usize| self.indices.get(period.checked_sub(1)?).copied();
        let own = at(period)?;
        match method {
            Method::TwistPlus => (period > 1).then(|| own - self.running_sums[period - 1] / (period - 1) as f64),
            Method::TwistPlusPlus => Some(own - (at(period - 1)? + at(period + 1)?) / 2.0),
            _ => Some(own),
        }
    }
}

/// The answers of those of `methods` that are twists, with periods limited to `range`.
pub(crate) fn twist_methods(
    strip: &[u8],
    size: usize,
    range: &RangeInclusive<usize>,
    methods: &[Method],
    budget: &Budget,
) -> Vec<(Method, MethodResult)> {
    let wanted = || methods.iter().filter(|m| matches!(m, Method::Twist | Method::TwistPlus | Method::TwistPlusPlus));
    if wanted().next().is_none() {
        return Vec::new();
    }
    let (letters, per_column) = (letters_in(strip, size), (size / 2).saturating_sub(1).max(1));
    let longest = (letters / per_column).min(*range.end());
    let twists = Twists::measure(strip, size, longest + 1, budget);
    let answer = |method: Method| {
        let shortest = (*range.start()).max(if method == Method::Twist { 1 } else { 2 });
        if shortest > *range.end() {
            return MethodResult::declined("it is not defined for period 1");
        }
        if shortest > longest {
            let needed = shortest * per_column;
            return MethodResult::declined(format!(
                "period {shortest} needs {needed} letters, and the text has {letters}"
            ));
        }
        MethodResult::highest((shortest..=longest).filter_map(|period| Some((period, twists.score(method, period)?))))
    };
    wanted().map(|&method| (method, answer(method))).collect()
}

/// The columns of an even period add up to those of its half, so only the upper half of the periods is counted.
fn indices_by_folding(strip: &[u8], size: usize, longest: usize) -> Vec<f64> {
    let (mut indices, mut counts) = (vec![0.0; longest], Vec::with_capacity(longest * (size + 1)));
    for mut period in longest / 2 + 1..=longest {
        indices[period - 1] = index(strip, size, period, &mut counts, &UNWATCHED);
        while period.is_multiple_of(2) {
            period /= 2;
            let (front, back) = counts.split_at_mut(period * (size + 1));
            front.iter_mut().zip(back).for_each(|(count, other)| *count += *other);
            counts.truncate(period * (size + 1));
            indices[period - 1] = mean_twist(&counts, size);
        }
    }
    indices
}

fn index(strip: &[u8], size: usize, period: usize, counts: &mut Vec<u32>, budget: &Budget) -> f64 {
    count_columns(strip, size, period, counts, budget);
    budget.spend(8 * counts.len());
    mean_twist(counts, size)
}

fn mean_twist(counts: &[u32], size: usize) -> f64 {
    let (mut sum, mut filled) = (0.0, 0);
    for column in counts.chunks_exact(size + 1) {
        let letters: u32 = column[..size].iter().sum();
        if letters > 0 {
            sum += f64::from(spread(&column[..size], letters)) / f64::from(letters);
            filled += 1;
        }
    }
    100.0 * sum / f64::from(filled.max(1))
}

/// The top half of `counts` less the bottom half.
fn spread(counts: &[u32], letters: u32) -> u32 {
    if letters > 200 {
        return spread_by_sorting(&mut counts.to_vec());
    }
    // Peel the counts off a layer at a time: a layer of n letters puts its first n in the top half.
    let (size, half) = (counts.len() as u32, counts.len() as u32 / 2);
    let (mut left, mut total) = (letters, 0);
    for layer in 0.. {
        let wide = counts.iter().map(|&count| u32::from(count as i32 > layer)).sum::<u32>();
        if wide <= half {
            break;
        }
        total += half - wide.saturating_sub(size - half);
        left -= wide;
    }
    total + left
}

fn spread_by_sorting(counts: &mut [u32]) -> u32 {
    counts.sort_unstable();
    let half = counts.len() / 2;
    counts[counts.len() - half..].iter().sum::<u32>() - counts[..half].iter().sum::<u32>()
}

fn one_score(text: &str, period: usize, method: Method) -> Result<f64> {
    text::check_size(text.len())?;
    let strip = text::symbols(text.into(), &Alphabet::latin());
    let least = if method == Method::Twist { 1 } else { 2 };
    if !(least..=MAX_PERIOD).contains(&period) {
        return Err(Error::Setting(format!("{method} needs a period from {least} to {}, not {period}", MAX_PERIOD)));
    }
    let needed = period + usize::from(method == Method::TwistPlusPlus);
    let too_few = Error::TooFewLetters { found: strip.len(), needed };
    if strip.len() < needed {
        return Err(too_few);
    }
    Twists::measure(&strip, 26, needed, &UNWATCHED).score(method, period).ok_or(too_few)
}

/// T(m) for the letters A-Z of `text`: 100 times the mean, over its `period` columns, of the 13 highest
/// letter frequencies less the 13 lowest.
///
/// ```
/// assert_eq!(keytwist::twist("AAABACADAEAFAGAHAIAJAKALAMANA", 1)?, 2700.0 / 29.0);
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn twist(text: &str, period: usize) -> Result<f64> {
    one_score(text, period, Method::Twist)
}

/// T⁺(m): [`twist`] less its mean over all shorter periods.
pub fn twist_plus(text: &str, period: usize) -> Result<f64> {
    one_score(text, period, Method::TwistPlus)
}

/// T⁺⁺(m): [`twist`] less its mean over the two neighbouring periods.
pub fn twist_plus_plus(text: &str, period: usize) -> Result<f64> {
    one_score(text, period, Method::TwistPlusPlus)
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn peeling_layers_gives_what_sorting_does(mut counts in proptest::collection::vec(0..8_u32, 2..40)) {
        let letters = counts.iter().sum();
        proptest::prop_assert_eq!(spread(&counts, letters), spread_by_sorting(&mut counts));
    }

    #[test]
    fn folding_gives_what_counting_does(strip in proptest::collection::vec(0..=26_u8, 0..300), longest in 0..30_usize) {
        let count = |period| index(&strip, 26, period, &mut Vec::new(), &UNWATCHED);
        let counted: Vec<f64> = (1..=longest).map(count).collect();
        proptest::prop_assert_eq!(indices_by_folding(&strip, 26, longest), counted);
    }
}
