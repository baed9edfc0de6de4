//! Bytes in the digits of a large base: 32, 58, 64 and 85.

use data_encoding::{BASE32_NOPAD, BASE64_NOPAD, Encoding};

use super::wrapping::without_margins;

pub(super) const ASCII85: &[u8; 85] =
    br##"!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstu"##;
pub(super) const BASE85: &[u8; 85] =
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
/// Changing the base of one long number takes time in the square of its length, so it may have only so many digits.
pub(super) const LONGEST_NUMBER: usize = 20_000;

pub(super) fn from_base64(text: &str) -> Option<Vec<u8>> {
    decoded(&BASE64_NOPAD, text, |byte| match byte {
        b'-' => b'+',
        b'_' => b'/',
        other => other,
    })
}

pub(super) fn from_base32(text: &str) -> Option<Vec<u8>> {
    decoded(&BASE32_NOPAD, text, |byte| byte.to_ascii_uppercase())
}

fn packed(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(|byte| !byte.is_ascii_whitespace())
}

fn decoded(encoding: &Encoding, text: &str, usual: impl Fn(u8) -> u8) -> Option<Vec<u8>> {
    let bare = Vec::from_iter(packed(text.trim_end_matches(|c: char| c == '=' || c.is_whitespace())).map(usual));
    let mut lenient = encoding.specification();
    lenient.check_trailing_bits = false;
    lenient.encoding().ok()?.decode(&bare).ok()
}

pub(super) fn to_base58(bytes: &[u8]) -> Option<String> {
    (bytes.len() <= LONGEST_NUMBER / 2).then(|| bs58::encode(bytes).into_string())
}

pub(super) fn from_base58(text: &str) -> Option<Vec<u8>> {
    (text.len() <= LONGEST_NUMBER).then(|| bs58::decode(Vec::from_iter(packed(text))).into_vec().ok())?
}

/// Five digits for four bytes, and one more digit than bytes for the rest.
pub(super) fn to_base85(bytes: &[u8], digits: &[u8; 85]) -> String {
    let group = |four: &[u8]| {
        let value = (0..4).fold(0, |value, at| value << 8 | u32::from(four.get(at).copied().unwrap_or(0)));
        (0..5)
            .rev()
            .map(move |power| char::from(digits[(value / 85_u32.pow(power) % 85) as usize]))
            .take(four.len() + 1)
    };
    bytes.chunks(4).flat_map(group).collect()
}

pub(super) fn from_ascii85(text: &str) -> Option<Vec<u8>> {
    let text = without_margins(text.trim());
    let bare = text.strip_suffix("~>").map_or(&*text, |rest| rest.strip_prefix("<~").unwrap_or(rest));
    // A z stands for four zeros.
    from_digits(&bare.replace('z', "!!!!!"), ASCII85)
}

pub(super) fn from_base85(text: &str) -> Option<Vec<u8>> {
    // It has no quotation marks of its own.
    let text = text.trim();
    let bare = text.strip_prefix("b'").unwrap_or(text).trim_matches(['"', '\'']);
    from_digits(&without_margins(bare), BASE85)
}

fn from_digits(text: &str, digits: &[u8; 85]) -> Option<Vec<u8>> {
    let values: Vec<u8> =
        packed(text).map(|byte| memchr::memchr(byte, digits).map(|at| at as u8)).collect::<Option<_>>()?;
    let mut bytes = Vec::with_capacity(values.len());
    for five in values.chunks(5) {
        let value = (0..5).fold(0, |value, at| value * 85 + u64::from(five.get(at).copied().unwrap_or(84)));
        bytes.extend(&u32::try_from(value).ok().filter(|_| five.len() > 1)?.to_be_bytes()[..five.len() - 1]);
    }
    Some(bytes)
}
