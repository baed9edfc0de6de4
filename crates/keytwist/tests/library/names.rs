//! The spellings of ciphers, languages and encodings.

use keytwist::{Cipher, Method, Model, Options, decode, language_name, languages};

use crate::support::*;

#[test]
fn case_accents_and_hyphens_do_not_matter() {
    let ciphers = ["Vigenère", "variant-beaufort", "Quagmire III"].map(|name| name.parse::<Cipher>().unwrap());
    assert_eq!(ciphers, [Cipher::Vigenere, Cipher::Variant, Cipher::Quagmire3]);
    assert_eq!("Twist+".parse(), Ok(Method::TwistPlus));
}

#[test]
fn every_language_is_known_by_its_name() {
    for code in languages() {
        assert_eq!(Model::embedded(language_name(code).unwrap()).unwrap().name(), code);
    }
}

#[test]
fn several_languages_compete() {
    for code in ["de", "es"] {
        let options = Options::new().language("german, Español,de");
        assert_eq!(solved(options, &vigenere(sentence(code), "TIDE")).language, code);
    }
    assert!(Options::new().language("de,klingon").build().unwrap_err().to_string().contains("\"klingon\""));
}

#[test]
fn encodings_have_pythons_names_too() {
    for (label, bytes) in [
        ("latin-1", &b"\xE9"[..]),
        ("ISO8859_15", b"\xE9"),
        ("utf-8-sig", b"\xC3\xA9"),
        ("utf_8", b"\xC3\xA9"),
        ("utf-16-le", b"\xE9\0"),
        ("utf_16_be", b"\0\xE9"),
        ("mac_roman", b"\x8E"),
    ] {
        assert_eq!(decode(bytes, Some(label)).unwrap().text, "é", "{label}");
    }
}
