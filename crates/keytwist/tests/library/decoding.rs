//! Files as people save them.

use encoding_rs::{IBM866, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use keytwist::{Error, Options, Warning, decode};
use unicode_normalization::UnicodeNormalization;

use crate::support::*;

#[test]
fn unicode_is_read_with_or_without_its_mark() {
    let text = vigenere(sentence("ru"), "МАЯК");
    for marked in [text.clone(), format!("\u{FEFF}{text}")] {
        let wide = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for bytes in [marked.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            let decoded = decode(&bytes, None).unwrap();
            assert_eq!((&decoded.text, decoded.warnings.len()), (&text, 0));
        }
    }
}

#[test]
fn enciphered_text_is_read_in_its_legacy_encoding() {
    for (language, keys, encodings) in [
        ("ru", ["МАЯК", "ЩЪЭФЦ", "Ю"], &[WINDOWS_1251, KOI8_R, IBM866][..]),
        ("fr", ["PHARE", "QZX", "B"], &[WINDOWS_1252]),
        ("pl", ["PHARE", "QZX", "B"], &[WINDOWS_1250]),
    ] {
        for (key, encoding) in keys.iter().flat_map(|key| encodings.iter().map(move |encoding| (key, encoding))) {
            let text = vigenere(sentence(language), key);
            let decoded = decode(&encoding.encode(&text).0, None).unwrap();
            assert_eq!((decoded.text, decoded.warnings.len()), (text, 1), "{}", encoding.name());
        }
    }
}

#[test]
fn an_ambiguous_encoding_is_admitted_and_can_be_named() {
    let text: String =
        vigenere(sentence("ru"), "МАЯК").to_lowercase().chars().filter(|c| ('а'..='я').contains(c)).collect();
    let bytes = KOI8_R.encode(&text).0;
    assert!(matches!(decode(&bytes, None).unwrap().warnings[..], [Warning::EncodingAmbiguous(..)]));
    assert_eq!(decode(&bytes, Some("koi8-r")).unwrap().text, text);
}

#[test]
fn other_kinds_of_file_are_named() {
    let docx = [&b"PK\x03\x04\x14\0\0\0"[..], &[0; 22], b"word/document.xml"].concat();
    for (bytes, kind) in [(&b"%PDF-1.4\n"[..], "PDF"), (&docx, "Word"), (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "picture")] {
        assert!(matches!(decode(bytes, None), Err(Error::NotText(found)) if found.contains(kind)), "{kind}");
    }
    assert_eq!(decode(b"BMZQ MZXX", None).unwrap().text, "BMZQ MZXX");
}

#[test]
fn damaged_unicode_is_refused_with_its_place() {
    let bytes = ["привет, мир".as_bytes(), b"\xFF"].concat();
    assert!(decode(&bytes, None).unwrap_err().to_string().contains("byte 21"));
}

#[test]
fn an_encoding_is_suggested_only_where_no_mark_would_overrule_it() {
    let message = |bytes: &[u8]| decode(bytes, Some("utf-8")).unwrap_err().to_string();
    assert!(message(b"caf\xE9 noir").contains("--encoding"));
    for marked in [&b"\xEF\xBB\xBFcaf\xE9 noir"[..], b"\xFF\xFEa\0b"] {
        assert!(message(marked).contains("damaged") && !message(marked).contains("--encoding"));
    }
}

#[test]
fn decomposed_accents_and_full_width_letters_read_as_the_clean_text() {
    let text = vigenere(sentence("fr"), "PHARE");
    let widen = |c: char| if c.is_ascii_alphabetic() { char::from_u32(c as u32 + 0xFEE0).unwrap() } else { c };
    for saved in [text.nfd().collect::<String>(), text.chars().map(widen).collect()] {
        let report = crack(Options::new(), &saved);
        assert_eq!(report.candidates[0].plaintext, sentence("fr"));
        assert!(report.warnings.contains(&Warning::Normalised));
    }
}

#[test]
fn colour_codes_that_count_are_pointed_out() {
    let report = crack(
        told().colour_codes(keytwist::ColourCodes::Counted),
        &format!("\x1B[31m{}\x1B[0m", vigenere(&letters(200), "TIDE")),
    );
    assert_eq!(report.warnings, [Warning::ColourCodes]);
}
