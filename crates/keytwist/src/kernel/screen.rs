//! The `shifts` model: each column has the language's letter frequencies under some key value.
//!
//! It is cheap enough to run on every cipher, language and period, and so decides what is searched first.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};

use super::tables::Tables;
use crate::budget::{Budget, tally};
use crate::simd;
use crate::text::alphabet::MAX_SYMBOLS;

const LANES: usize = 16;
/// Products are rescaled after this many rows, and kept above `FLOOR`, so that they stay normal numbers.
pub(super) const BLOCK: usize = 16;
const FLOOR: f32 = 1e-10;
/// A long text is paid for this many blocks at a time.
const PAID_BLOCKS: usize = 1 << 13;

/// The log of how much likelier `tokens` are with this period, under any key, than as random letters.
/// Once stopped, it is that of the columns so far.
pub(crate) fn evidence(tables: &Tables, tokens: &[u16], period: usize, budget: &Budget) -> f64 {
    let level = simd::level();
    if tables.lanes == 2 * LANES {
        dispatch!(level, simd => vectorised::<_, 2>(simd, tables, tokens, period, budget))
    } else {
        dispatch!(level, simd => vectorised::<_, { MAX_SYMBOLS / LANES }>(simd, tables, tokens, period, budget))
    }
}

#[inline(always)]
fn vectorised<S: Simd, const MOST: usize>(
    simd: S,
    tables: &Tables,
    tokens: &[u16],
    period: usize,
    budget: &Budget,
) -> f64 {
    let used = if MOST == 2 { 2 } else { tables.lanes / LANES };
    let (odds, per_value) = (tables.odds.as_chunks::<LANES>().0, 1.0 / tables.values as f64);
    let (mut logged, mut product) = (0.0, 1.0_f64);
    let mut blocks = 0_usize;
    for column in 0..period.min(tokens.len()) {
        let mut lanes = [f32x16::splat(simd, 1.0); MOST];
        let mut at = column;
        while at < tokens.len() {
            blocks += 1;

            if blocks.is_multiple_of(PAID_BLOCKS) && !budget.spend(PAID_BLOCKS * BLOCK * 4) {
                return logged + product.ln();
            }
            let end = tokens.len().min(at + BLOCK * period);
            while at < end {
                let row = &odds[usize::from(tokens[at]) * used..][..used];
                for vector in 0..used {
                    lanes[vector] *= f32x16::load_array_ref(simd, &row[vector]);
                }
                tally(1);
                at += period;
            }
            let sum = lanes[1..used].iter().fold(lanes[0], |sum, &vector| sum + vector).reduce_sum();
            product *= f64::from(sum);
            if at < tokens.len() {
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

/// What one column says of its key value.
pub(crate) struct Column {
    /// The log odds of each key value.
    pub logs: Vec<f32>,
    /// The log of their mean. These sum to [`evidence`].
    pub mean: f64,
}

impl Column {
    pub fn new(logs: Vec<f32>) -> Self {
        /// Values this many nats behind the best add nothing to the mean.
        const NEGLIGIBLE: f32 = 13.0;
        let best = logs.iter().copied().fold(f32::MIN, f32::max);
        let near: f32 = logs.iter().filter(|&&log| log > best - NEGLIGIBLE).map(|log| (log - best).exp()).sum();
        Self { mean: f64::from(best + (near / logs.len() as f32).ln()), logs }
    }

    pub fn log(&self, value: u8) -> f64 {
        self.logs[usize::from(value)].into()
    }

    /// Of values that tie, the first.
    pub fn likeliest(&self) -> u8 {
        (0..=u8::MAX).zip(&self.logs).min_by(|a, b| b.1.total_cmp(a.1)).map_or(0, |(value, _)| value)
    }

    /// The probability of `value`, by this column alone.
    pub fn chance(&self, value: u8) -> f64 {
        ((self.log(value) - self.mean).exp() / self.logs.len() as f64).min(1.0)
    }
}

pub(crate) fn by_column(tables: &Tables, tokens: &[u16], period: usize, budget: &Budget) -> Vec<Column> {
    /// So many odds can be multiplied without overflow.
    const FACTORS: usize = 100;
    let column = |column: usize| {
        let (mut logs, mut products) = (vec![0.0; tables.values], vec![1.0_f64; tables.values]);
        for block in tokens.get(column..).unwrap_or_default().chunks(FACTORS * period) {
            for &token in block.iter().step_by(period) {
                tally(4);
                let odds = &tables.odds[tables.at(token, 0)..];
                products.iter_mut().zip(odds).for_each(|(product, &odds)| *product *= f64::from(odds));
            }
            logs.iter_mut()
                .zip(&mut products)
                .for_each(|(log, product)| *log += std::mem::replace(product, 1.0).ln() as f32);
            if !budget.spend(tables.values * (30 + block.len() / period)) {
                break;
            }
        }
        Column::new(logs)
    };
    (0..period).map(column).collect()
}
