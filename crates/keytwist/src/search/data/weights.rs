//! Which stretches of a file are packed, binary or text, as far as a key that is partly known shows.

use crate::model::stretches::{BLOCK, Counts, Kinds, OPENING, PACKED, SORTS, STRETCHES, normalised, onward, sorts_at};
use crate::score::Sample;
use crate::text::BYTE_VALUES;

/// The chance that a packed stretch ends after a block.
const UNPACKING: f32 = 0.004;
/// The chance that a byte equals the one a period before it, in each kind of stretch. No key hides that.
const AGREEING: Kinds = [1.0 / BYTE_VALUES as f32, 0.14, 0.06, 0.003, 0.003];
/// So large a share of a stretch may be under wrong key values.
const ASTRAY: f32 = 0.08;

/// For each byte of `sample`, the share of each sort in it. Some of `plain` is not known yet.
pub(super) fn weights(sample: &Sample, plain: &[Option<u8>], period: usize, counts: &Counts) -> Vec<[f32; SORTS]> {
    let even = 1.0 / BYTE_VALUES as f32;
    let odds: [[f32; BYTE_VALUES]; SORTS] = std::array::from_fn(|sort| {
        std::array::from_fn(|byte| ASTRAY + (1.0 - ASTRAY) * counts.chance(sort, byte as u8) / even)
    });
    let odds_at = |place: usize, kind: usize| match plain[place] {
        Some(byte) => odds[STRETCHES[kind][sample.places[place] % 2]][usize::from(byte)],
        None if place >= period && sample.tokens[place] == sample.tokens[place - period] => AGREEING[kind] / even,
        None => 1.0 - AGREEING[kind],
    };
    let blocks = (0..plain.len()).step_by(BLOCK).map(|start| start..plain.len().min(start + BLOCK));
    let of_block = |block: std::ops::Range<usize>| {
        normalised(std::array::from_fn(|kind| block.clone().map(|place| odds_at(place, kind)).product::<f32>() + 1e-9))
    };
    let seen: Vec<Kinds> = blocks.clone().map(of_block).collect();
    let times = |one: Kinds, other: Kinds| normalised(std::array::from_fn(|kind| one[kind] * other[kind] + 1e-12));
    // What the blocks before each say of it, and what those after it do.
    let along = |seen: &mut dyn Iterator<Item = &Kinds>| {
        let step =
            |kinds: &mut Kinds, own: &Kinds| Some(std::mem::replace(kinds, onward(times(*kinds, *own), UNPACKING)));
        Vec::from_iter(seen.scan(OPENING, step))
    };
    let (forwards, backwards) = (along(&mut seen.iter()), along(&mut seen.iter().rev()));
    // Both count how common each kind is, which must count only once.
    let rarity: Kinds =
        std::array::from_fn(|kind| if kind == PACKED { 1.0 } else { 10.0 / OPENING[kind] * OPENING[1] });
    let mut weights = Vec::with_capacity(plain.len());
    for (((block, own), before), after) in blocks.zip(seen).zip(forwards).zip(backwards.into_iter().rev()) {
        let kinds = times(times(before, own), times(after, rarity));
        weights.extend(block.map(|place| sorts_at(kinds, sample.places[place])));
    }
    weights
}
