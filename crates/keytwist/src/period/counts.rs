//! The letter counts of each column.

use crate::budget::{Budget, tally};

/// Fills `counts` with `size + 1` counts for each column, the last being that of its gaps.
pub(super) fn count_columns<T: Copy + Into<usize>>(
    strip: &[T],
    size: usize,
    period: usize,
    counts: &mut Vec<u32>,
    budget: &Budget,
) {
    counts.clear();
    counts.resize(period * (size + 1), 0);
    // A slice, so that the loop need not load the vector again after each store.
    let counts = counts.as_mut_slice();
    for row in budget.stretches(strip, period, 2).flat_map(|stretch| stretch.chunks(period)) {
        tally(row.len());
        let mut column = 0;
        for &symbol in row {
            counts[column + symbol.into()] += 1;
            column += size + 1;
        }
    }
}

pub(super) fn letters_in<T: Copy + Into<usize>>(strip: &[T], size: usize) -> usize {
    strip.iter().filter(|&&symbol| symbol.into() < size).count()
}
