//! What programs write: text whose habits no one model knows. It is priced as code, as words between signs, and by
//! what it has said so far, each as far as that has lately been right.

use rustc_hash::{FxHashMap, FxHashSet};

use super::typist::{Prose, Typist};
use crate::model::files::stretches::{TEXT, USUAL};
use crate::model::nats::PER_NAT;

/// The shares of the three at the start, how fast they follow success, and the least that each keeps.
const SHARES: [f32; 3] = [0.6, 0.25, 0.15];
const PACE: f32 = 0.12;
const LEAST_SHARE: f32 = 0.02;
/// The weight of a shorter context for each different byte that a longer one has had after it.
const BACKOFF: f32 = 2.5;
/// The weight of the usual frequencies, in bytes seen.
const USUAL_WEIGHT: f32 = 30.0;
/// The shares at the start that text, a table of numbers and hex have in the usual frequencies.
const USUAL_SHARES: [f32; 3] = [0.7, 0.2, 0.1];

/// Whether a text has as many digits and signs as code or data, or has them in place of spaces.
pub(crate) fn may_be_code(text: &[u8]) -> bool {
    const WIDE_SEEN: usize = 200;
    let count = |is_kind: fn(&u8) -> bool| text.iter().filter(|byte| is_kind(byte)).count();
    let signs = count(|byte| byte.is_ascii_punctuation() || byte.is_ascii_digit()) + 3 * count(|&byte| byte == 0);
    // Where every other byte is much the same, the characters are of two bytes, and only seem to be signs.
    let is_wide = |start: usize| FxHashSet::from_iter(text.iter().skip(start).step_by(2).take(WIDE_SEEN)).len() <= 3;
    (12 * signs > text.len() || signs > 1 + count(|&byte| byte == b' ')) && !is_wide(0) && !is_wide(1)
}

/// The cost of each byte, in the units of the models' tables. `prose` knows the words.
///
/// Any text is like itself, and so is a wrong reading of it. The share `untaught` of each cost is therefore that by
/// the models which learn nothing.
pub(crate) fn learnt_costs(code: impl Typist, prose: Option<Prose>, text: &[u8], untaught: f32) -> Vec<u32> {
    let (mut as_code, mut as_words, mut as_itself) = (as_code(code), prose.map(as_words), as_itself());
    let (mut all, mut fixed, mut usual) = (Mixture(SHARES), Mixture(SHARES), Mixture(USUAL_SHARES));
    let cost = |&byte: &u8| {
        let (code, words) = (as_code(byte), as_words.as_mut().map_or(0.0, |own| own(byte)));
        let usual = usual.mix([USUAL[TEXT][usize::from(byte)], in_numbers(byte), in_hex(byte)]);
        let logs = [all.mix([code, words, as_itself(byte, usual)]).ln(), fixed.mix([code, words, usual]).ln()];
        (-((1.0 - untaught) * logs[0] + untaught * logs[1]) * PER_NAT as f32).round() as u32
    };
    text.iter().map(cost).collect()
}

/// The shares of some models, which follow their success.
struct Mixture<const MODELS: usize>([f32; MODELS]);

impl<const MODELS: usize> Mixture<MODELS> {
    fn mix(&mut self, chances: [f32; MODELS]) -> f32 {
        let chance: f32 = self.0.iter().zip(chances).map(|(share, own)| share * own).sum();
        for (share, own) in self.0.iter_mut().zip(chances) {
            let wanted = LEAST_SHARE + (1.0 - MODELS as f32 * LEAST_SHARE) * *share * own / chance;
            *share += PACE * (wanted - *share);
        }
        chance
    }
}

fn chance(cost: u32) -> f32 {
    (-(cost as f32) / PER_NAT as f32).exp()
}

/// The share of one choice among `counts`, which then count it.
fn drawn(counts: &mut [f32], choice: usize) -> f32 {
    let share = counts[choice] / counts.iter().sum::<f32>();
    counts[choice] += 1.0;
    share
}

/// A zero ends a string as a line feed does a line.
fn as_code(typist: impl Typist) -> impl FnMut(u8) -> f32 {
    let (mut state, mut ends) = (typist.start(), [1.0, 0.05]);
    move |byte| match byte {
        0 | b'\n' => chance(typist.step(&mut state, b'\n')) * drawn(&mut ends, usize::from(byte == 0)),
        _ => chance(typist.step(&mut state, byte)),
    }
}

/// As in a path, an address or a name: every sign stands for a space, and capitals follow a habit of their own.
fn as_words(prose: Prose) -> impl FnMut(u8) -> f32 {
    /// The chance that one sign follows another.
    const MORE_SIGNS: f32 = 0.3;
    let usual = |sign: u8| match sign {
        b'/' | b'\\' | b'.' | b'_' | b'-' | b':' | b' ' => 0.35,
        0 | b'\t' | b'\n' | b'\r' | b'0'..=b'9' | b',' | b';' | b'=' | b'?' | b'&' | b'|' => 0.04,
        b'!'..=b'~' if !sign.is_ascii_alphabetic() => 0.01,
        _ => 1e-4,
    };
    let mut signs = Vec::from_iter((0..=u8::MAX).map(usual));
    // Small and capital: after a sign, after a small letter, and after a capital.
    let (mut state, mut cases, mut last) = (prose.start(), [[0.6, 0.4], [6.0, 0.1], [1.5, 0.5]], 0);
    move |byte| {
        let class = usize::from(byte.is_ascii_alphabetic()) + usize::from(byte.is_ascii_uppercase());
        match (std::mem::replace(&mut last, class), class) {
            (0, 0) => MORE_SIGNS * drawn(&mut signs, byte.into()),
            (_, 0) => chance(prose.step(&mut state, b' ')) * drawn(&mut signs, byte.into()),
            (before, _) => {
                let letter = chance(prose.step(&mut state, byte.to_ascii_lowercase()));
                letter * drawn(&mut cases[before], class - 1) * if before == 0 { 1.0 - MORE_SIGNS } else { 1.0 }
            }
        }
    }
}

/// From the chance that a byte usually has, that by what has followed the same bytes so far.
fn as_itself() -> impl FnMut(u8, f32) -> f32 {
    let mut followers = FxHashMap::<(u8, u32, u8), f32>::default();
    let mut contexts = FxHashMap::<(u8, u32), (f32, f32)>::default();
    let mut history = 0_u32;
    move |byte, usual| {
        let before = [0, class(history as u8).into(), history & 0xFF, history & 0xFFFF, history];
        history = history << 8 | u32::from(byte);
        (0..).zip(before).fold(usual, |shorter, (order, context)| {
            let (all, different) = contexts.entry((order, context)).or_default();
            let seen = followers.entry((order, context, byte)).or_default();
            let weight = if order == 0 { USUAL_WEIGHT } else { BACKOFF * different.max(1.0) };
            let chance = (*seen + weight * shorter) / (*all + weight);
            (*different, *all, *seen) = (*different + f32::from(*seen == 0.0), *all + 1.0, *seen + 1.0);
            chance
        })
    }
}

/// The chance of `byte` in a table of numbers.
fn in_numbers(byte: u8) -> f32 {
    match byte {
        b'0'..=b'9' => 0.07,
        b'.' | b',' => 0.05,
        b':' | b';' | b' ' | b'\t' | b'\n' | b'-' => 0.026,
        b'|' | b'\r' | b'/' => 0.013,
        _ => 1e-5,
    }
}

fn in_hex(byte: u8) -> f32 {
    match byte {
        b'0'..=b'9' | b'a'..=b'f' => 0.05,
        b'-' | b'"' => 0.05,
        b'A'..=b'F' | b':' | b',' | b' ' | b'\n' => 0.009,
        _ => 4e-5,
    }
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
