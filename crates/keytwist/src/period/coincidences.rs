//! Finds periods of any length at once, from how often letters agree at each distance.

use rustfft::algorithm::Radix4;
use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftDirection};

use super::agreeing::agreeing;
use super::counts::letters_in;
use crate::budget::{Budget, tally};
use crate::sorting::Sorting;

/// Where this share of the letters agree, it is the text that repeats, and not only its key.
const REPEATED_TEXT: f64 = 0.2;

/// The periods up to `longest`, those first at whose multiples letters agree the most beyond chance.
pub(crate) fn ranked_periods(strip: &[u8], size: usize, longest: usize, budget: &Budget) -> Vec<usize> {
    let excess = excess_by_distance(strip, size, budget);
    let density = letters_in(strip, size) as f64 / strip.len() as f64;
    let mut scored = Vec::new();
    for period in 1..=longest.min(strip.len() / 2) {
        let (mut sum, mut pairs, mut is_repeated) = (0.0, 0.0, false);
        for distance in (period..strip.len()).step_by(period) {
            let compared = (strip.len() - distance) as f64 * density * density;
            let found = f64::from(excess[distance]);
            if compared > 100.0 && found > REPEATED_TEXT * compared {
                is_repeated |= distance == period;
            } else {
                (sum, pairs) = (sum + found, pairs + compared);
            }
        }
        scored.extend((!is_repeated && pairs > 0.0).then(|| (sum / f64::sqrt(pairs), period)));
        budget.spend(5 * strip.len() / period);
    }
    scored.order_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().map(|(_, period)| period).collect()
}

/// As [`ranked_periods`], by comparing the symbols at each distance up to `multiples` of the longest period. That is
/// quicker where there are many kinds of symbol, or few distances. Each period comes after its lead over chance.
pub(crate) fn compared_periods(bytes: &[u8], longest: usize, multiples: usize, budget: &Budget) -> Vec<(f64, usize)> {
    let longest = longest.min(bytes.len() / 2);
    let counts = agreeing(bytes, (multiples * longest).min(bytes.len() - 1), budget);
    // Over the multiples of a period: how many pairs agree, and how many there are.
    let sums = |period: usize| {
        let times = counts.len() / period;
        let agreeing: u64 = (1..times + 1).map(|time| u64::from(counts[time * period - 1])).sum();
        (agreeing as f64, (times * bytes.len() - period * times * (times + 1) / 2) as f64)
    };
    let (all_agreeing, all_pairs) = sums(1);
    let score = |period: usize| {
        let (agreeing, pairs) = sums(period);
        (agreeing - pairs * all_agreeing / all_pairs) / pairs.max(1.0).sqrt()
    };
    let mut scored: Vec<(f64, usize)> = (2..=longest).map(|period| (score(period), period)).collect();
    scored.order_by(|a, b| b.0.total_cmp(&a.0));
    scored
}

/// The shortest period up to `longest` at which bytes agree about as often as at any, if that is far beyond chance.
pub(crate) fn agreeing_period(bytes: &[u8], longest: usize, budget: &Budget) -> Option<usize> {
    const BEYOND_CHANCE: f64 = 0.7;
    const ABOUT: f64 = 0.65;
    let ranked = compared_periods(bytes, longest.max(2), 2, budget);
    let &(best, multiple) = ranked.first().filter(|best| best.0 > BEYOND_CHANCE)?;
    let alike = ranked.into_iter().take_while(|own| own.0 > ABOUT * best).map(|(_, period)| period);
    alike.filter(|&period| multiple.is_multiple_of(period)).min()
}

/// For each distance, how many more pairs of letters agree than their frequencies would have it.
///
/// That is the autocorrelation of where each letter stands, summed over the letters. Two of them share a transform,
/// as its real and imaginary parts, and all share the transform back.
fn excess_by_distance(strip: &[u8], size: usize, budget: &Budget) -> Vec<f32> {
    let length = (2 * strip.len()).next_power_of_two();
    let forward = Radix4::new(length, FftDirection::Forward);
    let mut counts = vec![0_usize; size + 2];
    strip.iter().for_each(|&symbol| counts[usize::from(symbol)] += 1);
    let letters = (strip.len() - counts[size]).max(1) as f32;
    let centred = |letter: usize, symbol: u8| {
        let is_counted = usize::from(symbol) < size && letter < size;
        if is_counted { f32::from(usize::from(symbol) == letter) - counts[letter] as f32 / letters } else { 0.0 }
    };
    let (mut power, mut signal) = (vec![Complex32::ZERO; length], Vec::with_capacity(length));
    for letter in (0..size).step_by(2).take_while(|_| budget.spend(30 * length)) {
        tally(2 * length);
        signal.clear();
        signal.extend(strip.iter().map(|&symbol| Complex32::new(centred(letter, symbol), centred(letter + 1, symbol))));
        signal.resize(length, Complex32::ZERO);
        forward.process(&mut signal);
        power.iter_mut().zip(&signal).for_each(|(sum, wave)| sum.re += wave.norm_sqr());
    }
    Radix4::new(length, FftDirection::Inverse).process(&mut power);
    power[..strip.len()].iter().map(|sum| sum.re / length as f32).collect()
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(40))]

    #[test]
    fn the_transform_gives_what_counting_does(strip in proptest::collection::vec(0..=7_u8, 2..120)) {
        let letters = letters_in(&strip, 7).max(1) as f32;
        let share = |letter: u8| strip.iter().filter(|&&symbol| symbol == letter).count() as f32 / letters;
        let chance: f32 = (0..7).map(|letter| share(letter).powi(2)).sum();
        for (distance, fast) in excess_by_distance(&strip, 7, &crate::budget::UNWATCHED).into_iter().enumerate() {
            let pairs = strip.iter().zip(&strip[distance..]).filter(|&(&a, &b)| a < 7 && b < 7);
            let plain: f32 = pairs.map(|(&a, &b)| f32::from(a == b) - share(a) - share(b) + chance).sum();
            proptest::prop_assert!((fast - plain).abs() < 0.01, "{fast} against {plain}");
        }
    }
}
