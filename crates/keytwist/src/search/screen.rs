//! The `shifts` model: each column has the language's letter frequencies under some key value.
//!
//! It is cheap enough to run on every cipher, language and period, and so decides what is searched first.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::channel::Tables;
use crate::alphabet::MAX_SYMBOLS;

const LANES: usize = 16;
/// Products are rescaled after this many rows, and kept above `FLOOR`, so that they stay normal numbers.
pub(super) const BLOCK: usize = 16;
const FLOOR: f32 = 1e-10;

/// The log of how much likelier `cells` are with this period, under any key, than as random letters.
pub(crate) fn evidence(tables: &Tables, cells: &[u16], period: usize) -> f64 {
    let level = Level::new();
    if tables.lanes == 2 * LANES {
        dispatch!(level, simd => vectorised::<_, 2>(simd, tables, cells, period))
    } else {
        dispatch!(level, simd => vectorised::<_, { MAX_SYMBOLS / LANES }>(simd, tables, cells, period))
    }
}

#[inline(always)]
fn vectorised<S: Simd, const MOST: usize>(simd: S, tables: &Tables, cells: &[u16], period: usize) -> f64 {
    let used = if MOST == 2 { 2 } else { tables.lanes / LANES };
    let (odds, per_value) = (tables.odds.as_chunks::<LANES>().0, 1.0 / tables.values as f64);
    let (mut logged, mut product) = (0.0, 1.0_f64);
    for column in 0..period.min(cells.len()) {
        let mut lanes = [f32x16::splat(simd, 1.0); MOST];
        let mut at = column;
        while at < cells.len() {
            let end = cells.len().min(at + BLOCK * period);
            while at < end {
                let row = &odds[usize::from(cells[at]) * used..][..used];
                for vector in 0..used {
                    lanes[vector] *= f32x16::load_array_ref(simd, &row[vector]);
                }
                at += period;
            }
            let sum = lanes[1..used].iter().fold(lanes[0], |sum, &vector| sum + vector).reduce_sum();
            product *= f64::from(sum);
            if at < cells.len() {
                lanes[..used].iter_mut().for_each(|vector| *vector = (*vector * (1.0 / sum)).max(FLOOR));
            }
            if !(1e-200..1e200).contains(&product) {
                logged += std::mem::replace(&mut product, 1.0).ln();
            }
        }
        product *= per_value;
    }
    logged + product.ln()
}

/// For each column, the log odds of each key value; and the log of their mean, which sums to [`evidence`].
pub(crate) fn by_column(tables: &Tables, cells: &[u16], period: usize) -> Vec<(Vec<f64>, f64)> {
    let column = |column: usize| {
        let (mut logs, mut products) = (vec![0.0; tables.values], vec![1.0_f64; tables.values]);
        let cells: Vec<u16> = cells.iter().skip(column).step_by(period).copied().collect();
        for block in cells.chunks(100) {
            for &cell in block {
                products
                    .iter_mut()
                    .zip(&tables.odds[tables.at(cell, 0)..])
                    .for_each(|(product, &odds)| *product *= f64::from(odds));
            }
            logs.iter_mut().zip(&mut products).for_each(|(log, product)| *log += std::mem::replace(product, 1.0).ln());
        }
        let mean = -super::either(logs.iter().map(|log| -log)) - (tables.values as f64).ln();
        (logs, mean)
    };
    (0..period).map(column).collect()
}
