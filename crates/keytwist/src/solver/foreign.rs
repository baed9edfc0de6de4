//! Inputs that no cipher of ours made, and whose form says so.

use crate::layer::Layer;
use crate::text::is_capitals;

/// So many bytes are looked at.
const SAMPLE_BYTES: usize = 4_096;

/// What `input` is, where it names itself.
pub(super) fn named(input: &[u8]) -> Option<&'static str> {
    let sample = Some(input[..input.len().min(SAMPLE_BYTES)].trim_ascii()).filter(|own| !is_capitals(own))?;
    let has = |mark: &str| memchr::memmem::find(sample, mark.as_bytes()).is_some();
    let is_token_byte = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.=+/".contains(byte);
    let longest = sample.split(|byte| !is_token_byte(byte)).max_by_key(|word| word.len())?;
    let word = if 2 * longest.len() > sample.len() { longest } else { &[] };
    let names_algorithm = |header: &[u8]| {
        Layer::Base64.take_off(header).is_ok_and(|json| memchr::memmem::find(&json, b"\"alg\"").is_some())
    };
    let parts = Vec::from_iter(word.split(|&byte| byte == b'.'));
    let is_password =
        ["$2a$", "$2b$", "$2y$", "$argon2", "$6$", "$5$", "$1$"].iter().any(|mark| sample.starts_with(mark.as_bytes()));
    let kinds = [
        (
            parts.len() >= 3 && word.starts_with(b"ey") && names_algorithm(parts[0]),
            "a web token (JWT), with its parts in Base64",
        ),
        (
            sample.starts_with(b"Salted__") || sample.starts_with(b"U2FsdGVkX1") || word.starts_with(b"U2FsdGVkX1"),
            "the output of OpenSSL's enc",
        ),
        (has("-----BEGIN PGP MESSAGE-----"), "a PGP message"),
        (is_password && !sample.contains(&b' '), "the hash of a password"),
    ];
    kinds.into_iter().find_map(|(is_so, what)| is_so.then_some(what))
}

/// The hash that `input` is as long as. A short text under XOR may be as long, but the top bits of its bytes repeat.
pub(super) fn hash(input: &[u8]) -> Option<&'static str> {
    let digits = input.trim_ascii();
    let what = match digits.len() {
        32 => "probably a hash of 128 bits, such as MD5",
        40 => "probably a hash of 160 bits, such as SHA-1",
        64 => "probably a hash of 256 bits, such as SHA-256",
        96 => "probably a hash of 384 bits, such as SHA-384",
        128 => "probably a hash of 512 bits, such as SHA-512",
        _ => return None,
    };
    let bytes = data_encoding::HEXLOWER_PERMISSIVE.decode(digits).ok()?;
    let repeats = |period: usize| bytes.iter().zip(&bytes[period..]).all(|(one, other)| (one ^ other).is_ascii());
    (!(1..=bytes.len() / 2).any(repeats)).then_some(what)
}

/// Whether `input` is sums of two cells of a Polybius square, whose rows and columns count from 1 to 5.
pub(super) fn is_nihilist(input: &[u8]) -> bool {
    /// Of so many other numbers in that range, some nearly always end in 1.
    const LEAST_NUMBERS: usize = 30;
    let sample = String::from_utf8_lossy(&input[..input.len().min(SAMPLE_BYTES)]);
    let mut words =
        Vec::from_iter(sample.split([' ', ',', '\t', '\r', '\n', '\u{FEFF}']).filter(|own| !own.is_empty()));
    words.truncate(words.len() - usize::from(input.len() > SAMPLE_BYTES && !words.is_empty()));
    let is_sum = |word: &&str| word.parse::<u8>().is_ok_and(|sum| (22..=110).contains(&sum) && sum % 10 != 1);
    words.len() >= LEAST_NUMBERS && words.iter().all(is_sum)
}
