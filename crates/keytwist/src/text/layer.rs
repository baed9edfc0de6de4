//! Ways of writing a text or bytes that hide nothing, and which of them an input looks like.

use data_encoding::{BASE32, BASE32_NOPAD, BASE64, BASE64_NOPAD, Encoding, HEXLOWER, HEXLOWER_PERMISSIVE};

use super::escapes::{escape, unescape};
use crate::error::{Error, Result};
use crate::named::named_enum;

named_enum! {
    /// A way of writing that needs no key.
    Layer, "layer" {
        /// Two digits for each byte. Spaces, commas, colons, `0x` and `\x` are passed over.
        Hex = "hex",
        /// In the usual or the URL-safe alphabet, padded or not.
        Base64 = "base64",
        /// RFC 4648's, padded or not.
        Base32 = "base32",
        /// A number for each byte, as a program lists them.
        Numbers = "numbers",
        /// A string with escapes such as `\x1f`, as Python prints bytes.
        Escapes = "escapes",
        /// The characters in reverse order.
        Backwards = "backwards",
    }
}

/// Fewer bytes than this are no sign of a layer.
const LEAST_BYTES: usize = 6;
/// Only so much of an input is looked at to tell what it is.
const SAMPLE_BYTES: usize = 4096;

impl Layer {
    pub(crate) fn put_on(self, bytes: &[u8]) -> Vec<u8> {
        match self {
            Self::Hex => HEXLOWER.encode(bytes),
            Self::Base64 => BASE64.encode(bytes),
            Self::Base32 => BASE32.encode(bytes),
            Self::Numbers => format!("{bytes:?}"),
            Self::Escapes => format!("b'{}'", escape(bytes).replace('\'', "\\'")),
            Self::Backwards => return backwards(bytes),
        }
        .into_bytes()
    }

    pub(crate) fn take_off(self, input: &[u8]) -> Result<Vec<u8>> {
        let read = |text: &str| match self {
            Self::Hex => from_hex(unquoted(text)),
            Self::Base64 => decoded(&BASE64_NOPAD, unquoted(text), |byte| match byte {
                b'-' => b'+',
                b'_' => b'/',
                other => other,
            }),
            Self::Base32 => decoded(&BASE32_NOPAD, unquoted(text), |byte| byte.to_ascii_uppercase()),
            Self::Numbers => from_numbers(unquoted(text)),
            Self::Escapes | Self::Backwards => unescape(unquoted(text)),
        };
        let bytes =
            if self == Self::Backwards { Some(backwards(input)) } else { str::from_utf8(input).ok().and_then(read) };
        bytes.ok_or_else(|| {
            Error::Setting(format!("the text is not valid as {self}; check it, or the layers and the key"))
        })
    }

    /// The layers that `text` looks like, the likeliest first. An ordinary text is ruled out by its first words.
    pub(crate) fn candidates(text: &str) -> Vec<Self> {
        let inner = unquoted(text).as_bytes();
        let sample = &inner[..inner.len().min(SAMPLE_BYTES)];
        let only =
            |signs: &[u8], is_own: fn(&u8) -> bool| sample.iter().all(|byte| is_own(byte) || signs.contains(byte));
        let share =
            |is_kind: fn(&u8) -> bool| sample.iter().filter(|byte| is_kind(byte)).count() as f64 / sample.len() as f64;
        let is_numeric = only(b" \t\r\n,;:-xX\\", u8::is_ascii_hexdigit) && share(u8::is_ascii_digit) > 0.2;
        let has_digits = sample.iter().fold(false, |any, byte| any | byte.is_ascii_digit() | (*byte == b'='));
        let is_one_case = || share(u8::is_ascii_lowercase) == 0.0 || share(u8::is_ascii_uppercase) == 0.0;
        let found = [
            (is_numeric, Self::Hex),
            (is_numeric, Self::Numbers),
            (has_digits && only(b"\r\n=234567", u8::is_ascii_alphabetic) && is_one_case(), Self::Base32),
            (!is_numeric && looks_like_base64(sample), Self::Base64),
            (!is_numeric && memchr::memmem::find_iter(sample, b"\\x").nth(1).is_some(), Self::Escapes),
        ];
        found
            .into_iter()
            .filter_map(|(fits, layer)| (fits && sample.len() >= 2 * LEAST_BYTES).then_some(layer))
            .collect()
    }
}

fn looks_like_base64(sample: &[u8]) -> bool {
    if !sample.iter().fold(false, |any, byte| any | byte.is_ascii_lowercase())
        || !sample.iter().all(|byte| byte.is_ascii_alphanumeric() || b"\r\n+/=-_".contains(byte))
    {
        return false;
    }
    let share =
        |is_kind: fn(&u8) -> bool| sample.iter().filter(|byte| is_kind(byte)).count() as f64 / sample.len() as f64;
    // Base64 has one of these signs in 32 characters, and words that are joined by them far more.
    let joins_words = share(|byte| b"-_".contains(byte)) > 0.15;
    let is_mixed = share(u8::is_ascii_uppercase) > 0.1 && share(u8::is_ascii_lowercase) > 0.05;
    let has_signs = share(|byte| byte.is_ascii_digit() || b"+/=".contains(byte)) > 0.0;
    let is_long = sample.len() >= 20 || sample.ends_with(b"=");
    is_mixed
        && is_long
        && !joins_words
        && (has_signs || (sample.len().is_multiple_of(4) && share(u8::is_ascii_uppercase) > 0.25))
}

/// `text` without what a program puts around a value: a name and an equals sign, quotation marks or brackets.
fn unquoted(text: &str) -> &str {
    let text = text.trim().trim_start_matches('\u{FEFF}').trim_end_matches(';');
    for (opening, closing) in [('[', ']'), ('{', '}'), ('(', ')'), ('"', '"'), ('\'', '\'')] {
        let Some(rest) = text.strip_suffix(closing) else { continue };
        let start = rest.char_indices().take(80).filter(|&(_, c)| c == opening).map(|(at, _)| at).find(|&at| {
            let before = rest[..at].trim_end_matches('b').trim_end();
            before.is_empty() || before.ends_with(['=', ':', ']']) || before.ends_with("bytes")
        });
        // What stands between quotation marks is exact, spaces at its ends too.
        return start.map_or(text, |at| if opening == closing { &rest[at + 1..] } else { unquoted(&rest[at + 1..]) });
    }
    text
}

fn backwards(bytes: &[u8]) -> Vec<u8> {
    let Ok(text) = str::from_utf8(bytes) else { return bytes.iter().rev().copied().collect() };
    // The line end that closes a file stays where it is.
    let body = text.trim_end_matches(['\r', '\n']);
    (body.chars().rev().collect::<String>().replace("\n\r", "\r\n") + &text[body.len()..]).into_bytes()
}

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let mut digits = Vec::with_capacity(text.len());
    for group in text.split(|c: char| c.is_whitespace() || ",;:-\\".contains(c)) {
        let bare = ["0x", "0X", "x"].iter().find_map(|mark| group.strip_prefix(mark));
        // A marked number may have lost its leading zero.
        digits.extend(bare.filter(|bare| bare.len() % 2 == 1).map(|_| b'0'));
        digits.extend(bare.unwrap_or(group).bytes());
    }
    HEXLOWER_PERMISSIVE.decode(&digits).ok()
}

fn from_numbers(text: &str) -> Option<Vec<u8>> {
    let numbers = || text.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|number| !number.is_empty());
    let is_binary = numbers().all(|number| number.len() == 8);
    let byte = |number: &str| {
        let value = match number.strip_prefix("0x") {
            Some(digits) => i16::from_str_radix(digits, 16),
            None => i16::from_str_radix(number, if is_binary { 2 } else { 10 }),
        };
        // Some languages have signed bytes.
        value.ok().filter(|value| (-128..=255).contains(value)).map(|value| value as u8)
    };
    numbers().map(byte).collect()
}

fn decoded(encoding: &Encoding, text: &str, usual: impl Fn(u8) -> u8) -> Option<Vec<u8>> {
    let bare: Vec<u8> =
        text.trim_end_matches('=').bytes().filter(|byte| !byte.is_ascii_whitespace()).map(usual).collect();
    let mut lenient = encoding.specification();
    lenient.check_trailing_bits = false;
    lenient.encoding().ok()?.decode(&bare).ok()
}
