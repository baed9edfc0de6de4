//! Columns that agree with each other may all be off by one byte. Only what is usual in any file or text tells which.

use crate::hypothesis::Hypothesis;
use crate::model::stretches::{BLOCK, usual_chance};
use crate::score::Sample;
use crate::sorting::Sorting;

/// So many blocks are looked at.
const BLOCKS: usize = 96;

/// `key` with all its values moved alike, in every way, the likeliest first. Only the `places` of the sample count.
pub(crate) fn masked_keys(hypothesis: &Hypothesis, sample: &Sample, key: &[u8], places: &[usize]) -> Vec<Vec<u8>> {
    let (tables, tableau) = (hypothesis.pairing.tables(), &hypothesis.pairing.rule.tableau);
    let blocks = Vec::from_iter(places.chunks(BLOCK).step_by(places.len().div_ceil(BLOCK * BLOCKS).max(1)));
    let weigh = |mask: u8| {
        let key = Vec::from_iter(key.iter().map(|&value| tableau.encipher(value, mask)));
        let plain = |&place: &usize| {
            let at = sample.places[place];
            (at, tables.plain[tables.at(sample.tokens[place], key[at % key.len()])])
        };
        let of_block = |block: &&[usize]| usual_chance(block.iter().map(plain)).ln();
        (blocks.iter().map(of_block).sum::<f64>(), key)
    };
    let mut keys = Vec::from_iter((0..=u8::MAX).map(weigh));
    keys.order_by(|a, b| b.0.total_cmp(&a.0));
    keys.into_iter().map(|(_, key)| key).collect()
}
