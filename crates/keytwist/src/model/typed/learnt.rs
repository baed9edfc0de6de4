//! What programs write: text whose habits no trained model knows, and which so has to be its own model too.

use rustc_hash::FxHashMap;

use super::typist::Typist;
use crate::model::files::stretches::{TEXT, USUAL};
use crate::model::nats::PER_NAT;

/// The weight of a shorter context for each different byte that a longer one has had after it.
const BACKOFF: f32 = 2.5;
/// The weight of the usual frequencies, in bytes seen.
const USUAL_WEIGHT: f32 = 30.0;
/// The trained model's share at the start, how fast that follows its success, and the least that either keeps.
const TRAINED: f32 = 0.85;
const PACE: f32 = 0.06;
const LEAST_SHARE: f32 = 0.03;

/// Whether a text has as many digits and signs as code or data, and not as few as prose.
pub(crate) fn may_be_code(text: &[u8]) -> bool {
    let is_sign = |byte: &&u8| byte.is_ascii_punctuation() || byte.is_ascii_digit();
    let zeros = text.iter().filter(|&&byte| byte == 0).count();
    12 * (text.iter().filter(is_sign).count() + 3 * zeros) > text.len()
}

/// The cost of each byte by `typist` and by the bytes before it together, in the units of the models' tables.
pub(crate) fn learnt_costs(typist: impl Typist, text: &[u8]) -> Vec<u32> {
    let mut followers = FxHashMap::<(u8, u32, u8), f32>::default();
    let mut contexts = FxHashMap::<(u8, u32), (f32, f32)>::default();
    let (mut state, mut share, mut history, mut ends) = (typist.start(), TRAINED, 0_u32, [1.0_f32, 0.05]);
    let cost = |&byte: &u8| {
        // A zero ends a string as a line feed does a line.
        let is_end = matches!(byte, 0 | b'\n');
        let mut trained = (-(typist.step(&mut state, if is_end { b'\n' } else { byte }) as f32) / PER_NAT as f32).exp();
        if is_end {
            trained *= ends[usize::from(byte == 0)] / (ends[0] + ends[1]);
            ends[usize::from(byte == 0)] += 1.0;
        }
        let before = [0, class(history as u8).into(), history & 0xFF, history & 0xFFFF, history];
        let learnt = (0..).zip(before).fold(USUAL[TEXT][usize::from(byte)], |shorter, (order, context)| {
            let (all, different) = contexts.entry((order, context)).or_default();
            let seen = followers.entry((order, context, byte)).or_default();
            let weight = if order == 0 { USUAL_WEIGHT } else { BACKOFF * different.max(1.0) };
            let chance = (*seen + weight * shorter) / (*all + weight);
            (*different, *all, *seen) = (*different + f32::from(*seen == 0.0), *all + 1.0, *seen + 1.0);
            chance
        });
        let chance = share * trained + (1.0 - share) * learnt;
        share = (share + PACE * (share * trained / chance - share)).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        history = history << 8 | u32::from(byte);
        (-chance.ln() * PER_NAT as f32).round() as u32
    };
    text.iter().map(cost).collect()
}

/// One byte for all the digits, and one for the letters of each case.
fn class(byte: u8) -> u8 {
    match byte {
        b'0'..=b'9' => b'0',
        b'a'..=b'z' => b'a',
        b'A'..=b'Z' => b'A',
        other => other,
    }
}
