//! Turns a file's bytes into text. A ciphertext has no natural letter statistics, so the shape of its
//! words decides between encodings before a statistical detector is asked.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, IBM866, ISO_8859_2, ISO_8859_5, ISO_8859_7, KOI8_R, KOI8_U, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE,
    WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254,
};

use super::bytes::is_capitals;
use super::labels::labelled;
use crate::error::{Error, Result};
use crate::message::setting::ENCODING;
use crate::sorting::Sorting;
use crate::warning::Warning;

const SAMPLE_BYTES: usize = 1 << 16;

/// A text, and what had to be guessed to read it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, without a byte order mark.
    pub text: String,
    /// Says which encoding was used, where it was a guess.
    pub warnings: Vec<Warning>,
}

/// Reads bytes as text, in the encoding of their byte order mark, or else the named one, or else the one that fits.
/// The name is a WHATWG label, or Python's name for the same encoding.
///
/// ```
/// assert_eq!(keytwist::decode(b"\xC4\xEE\xEC \xE8 \xF1\xE0\xE4", None)?.text, "Дом и сад");
/// assert!(keytwist::decode(b"%PDF-1.7 ...", None).unwrap_err().to_string().contains("PDF"));
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn decode(bytes: &[u8], encoding: Option<&str>) -> Result<Decoded> {
    if encoding.is_none() && is_capitals(bytes) {
        return Ok(Decoded { text: String::from_utf8_lossy(bytes).into_owned(), warnings: Vec::new() });
    }
    if let Some(kind) = other_kind_of_file(bytes) {
        return Err(Error::NotText(kind));
    }
    let (encoding, warning) = evident(bytes, encoding)?.map_or_else(|| detect(bytes), |known| (known, None));
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    if malformed {
        return Err(damage(bytes, encoding));
    }
    Ok(Decoded { text: text.into_owned(), warnings: warning.into_iter().collect() })
}

/// `bytes` without the byte order mark of UTF-8.
pub(crate) fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes)
}

/// For `bytes` whose code page had to be guessed: what they are in each that gives another text, about as well formed.
pub(crate) fn other_code_pages(bytes: &[u8], guessed: &str) -> Vec<(&'static str, String)> {
    let (mut found, mut seen) = (Vec::new(), vec![guessed.to_owned()]);
    let most = oddities(guessed) + 2 + bytes.iter().filter(|byte| !byte.is_ascii()).count() / 20;
    for page in code_pages(bytes) {
        let text = page.decode_without_bom_handling_and_without_replacement(bytes);
        // The ISO pages have control characters where those of Windows have dashes and quotes.
        let is_written =
            |text: &str| !text.contains(|c: char| c.is_control() && !c.is_ascii()) && oddities(text) <= most;
        if let Some(text) = text.filter(|text| !seen.iter().any(|own| own == text) && is_written(text)) {
            seen.push(text.to_string());
            found.push((page.name(), text.into_owned()));
        }
    }
    found
}

/// Those of the script that `sample` seems to be in, the commonest first.
fn code_pages(sample: &[u8]) -> Vec<&'static Encoding> {
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let latin = sample.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
    let longest_high_run = sample.split(u8::is_ascii).map(<[u8]>::len).max().unwrap_or(0);
    if high > latin || (longest_high_run >= 5 && 4 * high > latin) {
        vec![WINDOWS_1251, KOI8_R, KOI8_U, IBM866, ISO_8859_5, WINDOWS_1253, ISO_8859_7]
    } else {
        vec![WINDOWS_1252, WINDOWS_1250, ISO_8859_2, WINDOWS_1254, MACINTOSH]
    }
}

/// The name of the UTF-16 encoding that a stream beginning with `start` is in, if it is in one.
/// Any other stream can be cut into lines at its line-feed bytes before it is decoded.
pub fn wide_encoding(start: &[u8], encoding: Option<&str>) -> Result<Option<&'static str>> {
    Ok(evident(start, encoding)?.filter(|found| [UTF_16LE, UTF_16BE].contains(found)).map(Encoding::name))
}

/// The encoding, where it needs no guess.
fn evident(start: &[u8], label: Option<&str>) -> Result<Option<&'static Encoding>> {
    let named = label.map(labelled).transpose()?;
    Ok(Encoding::for_bom(start).map(|(marked, _)| marked).or(named).or_else(|| unmarked_utf16(start)))
}

fn damage(bytes: &[u8], encoding: &'static Encoding) -> Error {
    let fault = match str::from_utf8(bytes) {
        Err(fault) if encoding == UTF_8 => format!("the text is not valid UTF-8 at byte {}", fault.valid_up_to() + 1),
        _ => format!("the text is not valid {}", encoding.name()),
    };
    // A byte order mark overrules the setting, so naming an encoding would not help.
    Error::Encoding(match Encoding::for_bom(bytes) {
        Some(_) => format!("{fault}, despite its byte order mark; it is damaged, so save or copy it again"),
        None => format!("{fault}; name the right encoding with {ENCODING}"),
    })
}

/// Latin, Greek and Cyrillic letters have a high byte below 5, which no 8-bit text is full of.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(SAMPLE_BYTES);
    let fits = |high: usize| 4 * pairs().filter(|pair| pair[high] < 5 && pair != &[0, 0]).count() > 3 * pairs().count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| fits(high)).map(|(_, encoding)| encoding)
}

fn other_kind_of_file(bytes: &[u8]) -> Option<String> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    if sample.starts_with(b"%PDF-") {
        return Some("a PDF document".into());
    }
    if sample.starts_with(b"{\\rtf") {
        return Some("an RTF document".into());
    }
    if sample.starts_with(b"\xFF\xFE\0\0") || sample.starts_with(b"\0\0\xFE\xFF") {
        return Some("UTF-32".into());
    }
    // Many signatures are two or three letters, which a ciphertext may begin with by chance.
    let controls = sample.iter().filter(|&&byte| byte < 7 || (14..26).contains(&byte)).count();
    if controls == 0 || Encoding::for_bom(sample).is_some() {
        return None;
    }
    let mentions = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
    let named = infer::get(sample).filter(|_| unmarked_utf16(sample).is_none());
    match named.map(|kind| (kind.extension(), kind.matcher_type())) {
        Some(("docx", _)) => Some("a Word document (.docx)".into()),
        Some(("zip", _)) if mentions(b"word/") => Some("a Word document (.docx)".into()),
        Some((extension, infer::MatcherType::Image)) => Some(format!("a picture ({} image)", extension.to_uppercase())),
        Some((extension, _)) if sample.contains(&0) || 20 * controls > sample.len() => {
            Some(format!("a file of type {extension}"))
        }
        _ if unmarked_utf16(sample).is_some() => None,
        _ => {
            let binary =
                4 * controls > sample.len() || (50 * controls > sample.len() && str::from_utf8(bytes).is_err());
            binary.then(|| "binary data".into())
        }
    }
}

fn detect(bytes: &[u8]) -> (&'static Encoding, Option<Warning>) {
    if str::from_utf8(bytes).is_ok() {
        return (UTF_8, None);
    }
    // The first bytes beyond ASCII may come late in a long file.
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(SAMPLE_BYTES / 2);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    let (valid, invalid) = sample.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), invalid + chunk.invalid().len())
    });
    if valid > 2 * invalid {
        return (UTF_8, None);
    }
    let mut candidates = code_pages(sample);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    candidates.push(detector.guess(None, Utf8Detection::Deny));

    let mut readings: Vec<_> = candidates.iter().map(|&e| (e, e.decode_without_bom_handling(sample).0)).collect();
    readings.order_by_cached_key(|(_, text)| oddities(text));
    let (best, text) = &readings[0];
    let rival = readings.iter().find(|(_, other)| other != text && oddities(other) == oddities(text));
    let warning = match rival {
        Some((other, _)) => Warning::EncodingAmbiguous(best.name(), other.name()),
        None => Warning::EncodingGuessed(best.name()),
    };
    (best, Some(warning))
}

/// Counts what people do not write: signs inside words, capitals after small letters, rare letters.
fn oddities(text: &str) -> usize {
    let chars: Vec<char> = text.chars().collect();
    let is_rare = |c: char| {
        let is_odd = matches!(c, '\u{402}'..='\u{40F}' | '\u{452}'..='\u{4FF}' | '\u{2200}'..);
        c.is_control() || (is_odd && !"ЄІЇҐєіїґ".contains(c))
    };
    let odd = |at: usize| {
        let (before, c, after) = (at.checked_sub(1).map(|at| chars[at]), chars[at], chars.get(at + 1).copied());
        let touches_letter = before.is_some_and(char::is_alphabetic) || after.is_some_and(char::is_alphabetic);
        let in_word = before.is_some_and(char::is_alphabetic) && after.is_some_and(char::is_alphabetic);
        let stray_sign = !c.is_alphabetic() && !"’‘“”„«»–—…\u{A0}".contains(c) && touches_letter;
        is_rare(c)
            || (stray_sign && (in_word || !"¿¡°".contains(c)))
            || (c.is_uppercase() && before.is_some_and(char::is_lowercase))
    };
    (0..chars.len()).filter(|&at| !chars[at].is_ascii() && odd(at)).count()
}
