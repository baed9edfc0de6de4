//! Which layers an input looks like, by the characters that it has.

use super::dump;
use super::letters::as_morse;
use super::name::Layer;
use super::radix::{ASCII85, BASE85};
use super::wrapping::{literals, unquoted, unwrapped};
use crate::text::is_capitals;

/// Fewer characters than this are no sign of a layer.
const LEAST_CHARACTERS: usize = 12;
/// Only so much of an input is looked at to tell what it is.
const SAMPLE_BYTES: usize = 4096;

/// The start of a text, and how often each byte stands in it.
struct Sample<'t> {
    text: &'t str,
    counts: Vec<(u8, usize)>,
}

impl<'t> Sample<'t> {
    fn new(whole: &'t str) -> Self {
        let end = (SAMPLE_BYTES..whole.len()).find(|&at| whole.is_char_boundary(at)).unwrap_or(whole.len());
        let mut counts = [0; 256];
        whole[..end].bytes().for_each(|byte| counts[usize::from(byte)] += 1);
        Self { text: &whole[..end], counts: (0..=u8::MAX).zip(counts).filter(|own| own.1 > 0).collect() }
    }

    fn share(&self, is_kind: impl Fn(&u8) -> bool) -> f64 {
        let own: usize = self.counts.iter().filter(|(byte, _)| is_kind(byte)).map(|&(_, count)| count).sum();
        own as f64 / self.text.len() as f64
    }

    fn share_of(&self, signs: &[u8]) -> f64 {
        self.share(|byte| signs.contains(byte))
    }

    /// Whether it has nothing but `signs`, line ends and what `is_own`.
    fn has_only(&self, signs: &[u8], is_own: fn(&u8) -> bool) -> bool {
        self.counts.iter().all(|(byte, _)| is_own(byte) || signs.contains(byte) || b"\r\n".contains(byte))
    }

    /// Whether spaces only indent or join its lines, or part groups of one size, and so are no words'.
    fn is_unbroken(&self) -> bool {
        let lengths = || self.text.split_whitespace().map(str::len);
        let longest = lengths().max().unwrap_or(0);
        let is_grouped =
            lengths().rev().skip(1).all(|length| length == longest) && self.share(u8::is_ascii_digit) > 0.0;
        longest >= 2 * LEAST_CHARACTERS || is_grouped || self.share_of(b" ") == 0.0
    }

    /// Whether it is words and their punctuation, which no layer is.
    fn is_words(&self) -> bool {
        let has_words = self.share_of(b" ") > 0.05 && self.share(u8::is_ascii_alphabetic) > 0.5;
        has_words && self.has_only(b" .,;:!?'\"-()", u8::is_ascii_alphabetic)
    }

    /// Whether it opens with a literal and goes on to another as code does, and not as speakers do.
    fn is_continued(&self) -> bool {
        self.text.starts_with(['"', '\'']) && ["\n ", "\n\t", "+", "\\\n"].iter().any(|joint| self.text.contains(joint))
    }

    fn is_one_case(&self) -> bool {
        self.share(u8::is_ascii_lowercase) == 0.0 || self.share(u8::is_ascii_uppercase) == 0.0
    }

    fn is_base64(&self) -> bool {
        let (capitals, length) = (self.share(u8::is_ascii_uppercase), self.text.len());
        let has_signs = self.share(u8::is_ascii_digit) + self.share_of(b"+/=") > 0.0;
        // Base64 has one of these signs in 32 characters, and words that are joined by them far more.
        let joins_words = self.share_of(b"-_") > 0.15;
        self.has_only(b" \t+/=-_", u8::is_ascii_alphanumeric)
            && capitals > 0.1
            && self.share(u8::is_ascii_lowercase) > 0.05
            && (length >= 20 || self.text.ends_with('='))
            && !joins_words
            && (has_signs || (length.is_multiple_of(4) && capitals > 0.25))
            && self.is_unbroken()
    }

    fn is_base85(&self, digits: &[u8]) -> bool {
        let is_odd = |byte: &u8| byte.is_ascii_punctuation() && !b"+/=-_{}".contains(byte);
        self.share(is_odd) > 0.05
            && self.share(|byte| digits.contains(byte) || byte.is_ascii_whitespace()) > 0.95
            && self.is_unbroken()
    }

    /// The layers of numbers that it may be in.
    fn in_numbers(&self) -> Vec<Layer> {
        let has_only = |digits: &[u8]| self.has_only(&[b" \t,;/|.-\\", digits].concat(), |_| false);
        let items = || self.text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|item| !item.is_empty());
        let is_hex = self.has_only(b" \t,;:-xX\\", u8::is_ascii_hexdigit) && self.share(u8::is_ascii_digit) > 0.2;
        let (is_decimal, is_one) = (has_only(b"0123456789"), !self.text.trim().contains([' ', ',']));
        if has_only(b"01") || (has_only(b"01b") && self.text.starts_with("0b")) {
            let widest = items().map(str::len).max().unwrap_or(0);
            return vec![if widest == 5 { Layer::FiveBits } else { Layer::Binary }, Layer::FiveBits, Layer::Hex];
        }
        let found = [
            (is_hex, Layer::Hex),
            (is_hex, Layer::Numbers),
            (has_only(b"01234567o") && self.share(u8::is_ascii_digit) > 0.2, Layer::Octal),
            (
                is_one && self.has_only(b"xLn", u8::is_ascii_hexdigit) && self.share(u8::is_ascii_digit) > 0.2,
                Layer::Integer,
            ),
            (is_decimal, Layer::A1z26),
            (is_decimal, Layer::A0z25),
        ];
        found.into_iter().filter_map(|(fits, layer)| fits.then_some(layer)).collect()
    }

    /// The layers that leave most of a text as it is, and whose marks it has.
    fn escaped(&self, whole: &str) -> Vec<Layer> {
        let (text, has) = (self.text, |sign: u8| self.share_of(&[sign]) > 0.0);
        let after = |sign: char| text.split(sign).skip(1);
        let is_percent = |rest: &str| rest.len() >= 2 && rest.bytes().take(2).all(|byte| byte.is_ascii_hexdigit());
        let is_entity = |rest: &str| {
            rest.split_once(';').is_some_and(|(name, _)| (2..10).contains(&name.len()) && !name.contains(' '))
        };
        let is_code = |rest: &&str| rest.starts_with(['x', 'u', '0', '1', '2', '3']);
        let has_codes = has(b'\\') && after('\\').filter(is_code).nth(1).is_some();
        let parts = (has(b'"') || has(b'\'')).then(|| literals(whole)).flatten().map_or(0, |all| all.len());
        let is_literal = (parts > 0 && has(b'\\')) || (parts > 1 && (self.is_continued() || 8 * parts > whole.len()));
        let is_bytes = whole.trim_start_matches(|c: char| !c.is_alphanumeric() && !"'\"".contains(c)).starts_with('b');
        let found = [
            (has_codes || is_literal || (parts > 0 && is_bytes), Layer::Escapes),
            ((has_codes || is_literal) && !(parts > 0 && is_bytes), Layer::String),
            (has(b'%') && after('%').all(is_percent), Layer::Percent),
            // Whatever wrote the entities would have left no tag.
            (has(b'&') && has(b';') && !has(b'<') && after('&').all(is_entity), Layer::Html),
            (self.share(|byte| !byte.is_ascii()) > 0.15 && text.chars().all(|c| c <= '\u{FF}'), Layer::Characters),
        ];
        found.into_iter().filter_map(|(fits, layer)| fits.then_some(layer)).collect()
    }
}

impl Layer {
    /// The layers that `text` looks like, the likeliest first.
    pub(crate) fn candidates(text: &str) -> Vec<Self> {
        if is_capitals(text.trim().as_bytes()) {
            return Vec::new();
        }
        let as_given = Sample::new(text.trim());
        if as_given.text.len() < LEAST_CHARACTERS || (as_given.is_words() && !as_given.is_continued()) {
            return Vec::new();
        }
        let inner = unwrapped(if text.len() > SAMPLE_BYTES && literals(text).is_none() {
            Sample::new(unquoted(text)).text
        } else {
            text
        });
        let sample = Sample::new(&inner);
        let mut found = if inner.len() < LEAST_CHARACTERS { Vec::new() } else { sample.in_numbers() };
        let is_numeric = !found.is_empty();
        let is_base32 =
            sample.has_only(b" \t=234567", u8::is_ascii_alphabetic) && sample.is_one_case() && sample.is_unbroken();
        let is_base64 = !is_numeric && sample.is_base64();
        let rows = as_given.text.lines().take(2).map(dump::row).collect::<Option<Vec<_>>>();
        let others = [
            (rows.is_some_and(|rows| !rows[0].bytes.is_empty() && (rows.len() > 1 || !is_numeric)), Self::Dump),
            (is_base32 && sample.share_of(b"=234567") > 0.0, Self::Base32),
            (is_base64, Self::Base64),
            (is_base64 && sample.share_of(b"0OIl+/=-_") == 0.0, Self::Base58),
            (!is_numeric && as_given.is_base85(ASCII85), Self::Ascii85),
            (!is_numeric && as_given.is_base85(BASE85), Self::Base85),
            (inner.chars().all(|c| as_morse(c).is_some() || c.is_whitespace() || "/|".contains(c)), Self::Morse),
        ];
        found.extend(
            others.into_iter().filter_map(|(fits, layer)| (fits && inner.len() >= LEAST_CHARACTERS).then_some(layer)),
        );
        found.extend(as_given.escaped(text).into_iter().filter(|_| !is_numeric));
        found.dedup();
        found
    }

    /// The same for `bytes` that are no text.
    pub(crate) fn candidates_of_bytes(bytes: &[u8]) -> Option<Self> {
        match *bytes {
            [0x1F, 0x8B, 8, ..] => Some(Self::Gzip),
            [0x78, flags, ..] if u16::from_be_bytes([0x78, flags]).is_multiple_of(31) => Some(Self::Zlib),
            _ => {
                let start = bytes[..bytes.len().min(SAMPLE_BYTES)].utf8_chunks().next()?.valid();
                let is_whole = start.len() + 1 >= bytes.len().min(SAMPLE_BYTES);
                (is_whole && !start.is_ascii() && start.chars().all(|c| c <= '\u{FF}')).then_some(Self::Characters)
            }
        }
    }

    /// Whether `text` may be in this layer, but for a cipher of its letters.
    pub(crate) fn may_be_under_letters(self, text: &str) -> bool {
        let is_hex = |sample: Sample| {
            let has_digits = sample.has_only(b"", u8::is_ascii_alphanumeric) && sample.share(u8::is_ascii_digit) > 0.5;
            sample.text.len() >= 2 * LEAST_CHARACTERS && has_digits && sample.is_one_case()
        };
        match self {
            Self::Hex => !is_capitals(text.trim().as_bytes()) && is_hex(Sample::new(text.trim())),
            _ => Self::candidates(text).contains(&self),
        }
    }
}

#[cfg(test)]
#[test]
fn every_layer_that_shows_is_recognised() {
    let messages: [&[u8]; 3] = [
        b"MEET ME UNDER THE CLOCK ON FRIDAY",
        b"Tom & Ann said \"no\"\nand left at 5 o'clock",
        b"\x9f\x03\xe1\xc4\x1e\x9b\x07\xe2\x5d\x38\xa6\xf1\xd3\xfb\x80\x57\xc9\x3a",
    ];
    for &layer in Layer::ALL.iter().filter(|layer| !layer.is_turn()) {
        let is_recognised = |written: Vec<u8>| match str::from_utf8(&written) {
            Ok(text) => Layer::candidates(text).contains(&layer),
            Err(_) => Layer::candidates_of_bytes(&written) == Some(layer),
        };
        assert!(messages.iter().filter_map(|message| layer.put_on(message).ok()).any(is_recognised), "{layer}");
    }
}
