//! The `columns` model: each column draws its letters from unknown, uneven frequencies.
//!
//! It is a Dirichlet-multinomial, so a longer period pays for its freedom, and no language or order of
//! the alphabet is assumed.

use super::counts::{count_columns, letters_in};
use crate::budget::Budget;
use crate::text::BYTE_VALUES;

/// The Dirichlet's weight on each letter: about as uneven as the languages are.
pub(crate) const LETTER_WEIGHT: f64 = 1.25;
/// That on each byte, few of which are in use.
const BYTE_WEIGHT: f64 = 0.06;

pub(crate) struct Columns<'a, T> {
    strip: &'a [T],
    size: usize,
    /// Logs of the rising factorials of one letter's weight, and of the mean weight of all.
    of_letter: Vec<f64>,
    of_column: Vec<f64>,
    counts: Vec<u32>,
}

impl<'a, T: Copy + Into<usize>> Columns<'a, T> {
    pub fn new(strip: &'a [T], size: usize) -> Self {
        let letters = letters_in(strip, size);
        let alpha = if size == BYTE_VALUES { BYTE_WEIGHT } else { LETTER_WEIGHT };
        let rising = |step: f64| {
            let sums =
                (0..=letters).scan(0.0, |sum, n| Some(std::mem::replace(sum, *sum + (alpha + step * n as f64).ln())));
            sums.collect()
        };
        Self { strip, size, of_letter: rising(1.0), of_column: rising(1.0 / size as f64), counts: Vec::new() }
    }

    /// The log of how much likelier the text is with this period than as random letters.
    pub fn evidence(&mut self, period: usize, budget: &Budget) -> f64 {
        count_columns(self.strip, self.size, period, &mut self.counts, budget);
        budget.spend(self.strip.len() + 2 * self.counts.len());
        let column = |counts: &[u32]| {
            let counts = || counts[..self.size].iter().map(|&count| count as usize);
            counts().map(|count| self.of_letter[count]).sum::<f64>() - self.of_column[counts().sum::<usize>()]
        };
        self.counts.chunks_exact(self.size + 1).map(column).sum()
    }
}
