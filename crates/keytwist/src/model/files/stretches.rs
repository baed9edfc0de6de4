//! Any file, as stretches that are packed, binary or text. What each holds is learnt from the file itself.

use std::sync::LazyLock;

use crate::text::BYTE_VALUES;

/// The sorts of byte: packed, binary, text, and the zero that goes with each letter of UTF-16.
pub(crate) const SORTS: usize = 4;
pub(crate) const PACKED: usize = 0;
pub(crate) const TEXT: usize = 2;
/// The sort of each kind of stretch, at even places and at odd ones.
pub(crate) const STRETCHES: [[usize; 2]; 5] = [[PACKED; 2], [1, 1], [TEXT; 2], [TEXT, 3], [3, TEXT]];
/// The chance of each kind at the start of a file, and once another has ended.
pub(crate) const OPENING: Kinds = [0.3, 0.4, 0.26, 0.03, 0.01];
/// A stretch may end after each so many bytes.
pub(crate) const BLOCK: usize = 8;
/// The weight of each sort's usual frequencies, in bytes seen.
const USUAL_WEIGHTS: [f32; SORTS] = [8_192.0, 48.0, 96.0, 1e6];
/// A wrong reading is as like itself as the right one, so this share of a cost is that by the usual frequencies.
const UNTAUGHT: f32 = 0.25;
/// The weight of a byte's own frequency after any one byte.
const PAIR_WEIGHT: f32 = 12.0;

pub(crate) type Kinds = [f32; STRETCHES.len()];

/// The chance of each byte in each sort, before any is seen.
pub(crate) static USUAL: LazyLock<[[f32; BYTE_VALUES]; SORTS]> = LazyLock::new(|| {
    let sorts: [fn(u8) -> f32; SORTS] = [|_| 1.0, in_binary, in_text, |byte| if byte == 0 { 5_000.0 } else { 1.0 }];
    sorts.map(|weight| {
        let all: f32 = (0..=u8::MAX).map(weight).sum();
        std::array::from_fn(|byte| weight(byte as u8) / all)
    })
});

/// Padding and small numbers.
fn in_binary(byte: u8) -> f32 {
    match byte {
        0 => 250.0,
        0xFF => 20.0,
        1 => 16.0,
        2..=4 | 8 => 7.0,
        5..=0x10 | 0x20 | 0x40 | 0x80 => 3.5,
        0x11..=0x7F => 1.3,
        _ => 0.8,
    }
}

/// Words, names and numbers alike.
fn in_text(byte: u8) -> f32 {
    const BY_FREQUENCY: &[u8] = b"etaoinrslcdpmuhfgbywvkxqjz";
    let letter = BY_FREQUENCY.iter().position(|&own| own == byte.to_ascii_lowercase());
    match (letter, byte) {
        (Some(rank), _) => (72.0 * 0.88_f32.powi(rank as i32)) * if byte.is_ascii_lowercase() { 1.0 } else { 0.14 },
        (_, b' ') => 90.0,
        (_, b'\n' | b'0' | b'.' | b'/') => 17.0,
        (_, 0 | b'1'..=b'9' | b',' | b'_' | b'-' | b'"') => 8.0,
        (_, b'\t' | b'\r' | b':' | b';' | b'=' | b'(' | b')' | b'<' | b'>' | b'\\') => 4.0,
        (_, b'!'..=b'~') => 1.3,
        _ => 0.08,
    }
}

/// The chances of the kinds in the next block, where a packed stretch ends with the chance `unpacking`.
pub(crate) fn onward(kinds: Kinds, unpacking: f32) -> Kinds {
    const ENDING: f32 = 0.08;
    let ended = kinds[PACKED] * unpacking + (1.0 - kinds[PACKED]) * ENDING;
    std::array::from_fn(|kind| {
        kinds[kind] * (1.0 - if kind == PACKED { unpacking } else { ENDING }) + ended * OPENING[kind]
    })
}

pub(crate) fn normalised(kinds: Kinds) -> Kinds {
    let all: f32 = kinds.iter().sum();
    kinds.map(|own| own / all)
}

/// How often each byte has been seen in each sort, and after each other byte where neither is packed.
pub(crate) struct Counts {
    bytes: [[f32; BYTE_VALUES]; SORTS],
    totals: [f32; SORTS],
    pairs: Vec<f32>,
    followed: [f32; BYTE_VALUES],
}

impl Counts {
    pub fn new() -> Self {
        let pairs = vec![0.0; BYTE_VALUES * BYTE_VALUES];
        Self { bytes: [[0.0; BYTE_VALUES]; SORTS], totals: [0.0; SORTS], pairs, followed: [0.0; BYTE_VALUES] }
    }

    /// A negative share takes back what was counted.
    pub fn count(&mut self, byte: u8, shares: [f32; SORTS]) {
        for (sort, share) in shares.into_iter().enumerate() {
            self.bytes[sort][usize::from(byte)] += share;
            self.totals[sort] += share;
        }
    }

    pub fn count_pair(&mut self, before: u8, byte: u8, share: f32) {
        self.pairs[usize::from(before) * BYTE_VALUES + usize::from(byte)] += share;
        self.followed[usize::from(before)] += share;
    }

    pub fn chance(&self, sort: usize, byte: u8) -> f32 {
        let (seen, weight) = (self.bytes[sort][usize::from(byte)].max(0.0), USUAL_WEIGHTS[sort]);
        (seen + weight * USUAL[sort][usize::from(byte)]) / (self.totals[sort].max(0.0) + weight)
    }

    /// The chance of `byte` after `before`, where by itself it has the chance `alone`.
    pub fn chance_after(&self, before: u8, byte: u8, alone: f32) -> f32 {
        let seen = self.pairs[usize::from(before) * BYTE_VALUES + usize::from(byte)].max(0.0);
        (seen + PAIR_WEIGHT * alone) / (self.followed[usize::from(before)].max(0.0) + PAIR_WEIGHT)
    }
}

/// The shares of the sorts in the byte at `at`, from those of the kinds of stretch.
pub(crate) fn sorts_at(kinds: Kinds, at: usize) -> [f32; SORTS] {
    let mut shares = [0.0; SORTS];
    STRETCHES.iter().zip(kinds).for_each(|(sorts, share)| shares[sorts[at % 2]] += share);
    shares
}

/// The chance of a block of bytes, each with its place, where nothing has been learnt.
pub(crate) fn usual_chance(block: impl Iterator<Item = (usize, u8)>) -> f64 {
    let mut chances = OPENING.map(f64::from);
    for (at, byte) in block {
        let of_kinds = STRETCHES.map(|sorts| f64::from(USUAL[sorts[at % 2]][usize::from(byte)]));
        chances.iter_mut().zip(of_kinds).for_each(|(all, own)| *all *= own);
    }
    chances.iter().sum()
}

/// The cost in nats of each of `bytes`, which stand at `places` in a file, given those before it.
pub(crate) fn costs(places: &[usize], bytes: &[u8]) -> Vec<f32> {
    let (mut counts, mut kinds, mut costs) = (Counts::new(), OPENING, Vec::with_capacity(bytes.len()));
    // The longer a file has been packed, the less likely is that to end.
    let (mut packed_blocks, mut unpackings, mut before) = (20.0, 0.5, 0);
    for (places, bytes) in places.chunks(BLOCK).zip(bytes.chunks(BLOCK)) {
        let (was_packed, mut last) = (kinds[PACKED], before);
        let usual = usual_chance(places.iter().copied().zip(bytes.iter().copied())).ln() as f32 / bytes.len() as f32;
        for (&at, &byte) in places.iter().zip(bytes) {
            let alone: [f32; SORTS] = std::array::from_fn(|sort| counts.chance(sort, byte));
            let chances: Kinds = std::array::from_fn(|kind| match STRETCHES[kind] {
                [even, odd] if even == odd && even != PACKED => counts.chance_after(last, byte, alone[even]),
                sorts => alone[sorts[at % 2]],
            });
            let joint: Kinds = std::array::from_fn(|kind| (kinds[kind] * chances[kind]).max(1e-20));
            let learnt = joint.iter().sum::<f32>().ln();
            costs.push(-learnt + UNTAUGHT * (1.0 - was_packed) * (learnt - usual));
            (kinds, last) = (normalised(joint), byte);
        }
        for (&at, &byte) in places.iter().zip(bytes) {
            counts.count(byte, sorts_at(kinds, at));
            counts.count_pair(std::mem::replace(&mut before, byte), byte, 1.0 - kinds[PACKED]);
        }
        packed_blocks += was_packed;
        unpackings += (was_packed - kinds[PACKED] - 0.5).max(0.0) * 2.0;
        kinds = onward(kinds, unpackings / packed_blocks);
    }
    costs
}
