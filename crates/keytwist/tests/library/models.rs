//! Training, saving and opening models.

use keytwist::{Error, Model, Options, Trainer, languages};
use proptest::prelude::*;

use crate::support::*;

/// Saved in format version 1. It must open in every later release: never write it again.
const FORMAT_1: &[u8] = include_bytes!("../fixtures/format-1.ktm");

#[test]
fn a_model_saved_in_format_1_opens_and_reads_a_text() {
    let model = Model::from_bytes(FORMAT_1.to_vec()).unwrap();
    let best = solved(Options::new().model(model), &vigenere(&letters(87), "TIDE"));
    assert_eq!((&*best.language, &*best.scheme.key), ("ferry", "TIDE"));
    assert!(best.words.unwrap().starts_with("THE "));
}

#[test]
fn every_embedded_model_passes_the_checks_of_a_users_file() {
    assert_eq!(languages().len(), 20);
    for code in languages() {
        assert_eq!(Model::from_bytes(Model::embedded(code).unwrap().as_bytes().to_vec()).unwrap().name(), code);
    }
}

#[test]
fn training_is_repeatable_and_adds_a_script() {
    let greek =
        |c: char| if c.is_ascii_lowercase() { char::from_u32(0x3B1 + (c as u32 - 97) % 17).unwrap() } else { c };
    let prose: String = PROSE.to_lowercase().chars().map(greek).collect();
    let [model, again] = [(); 2].map(|()| Trainer::new("el").train(&[&prose]).unwrap());
    assert_eq!(model.as_bytes(), again.as_bytes());

    let scheme = scheme(keytwist::Cipher::Vigenere, "ΓΑΛΑ", |s| s.alphabet = Some(model.symbols()));
    assert_eq!(solved(Options::new().model(model), &scheme.encrypt(&prose).unwrap().text).plaintext, prose);
}

#[test]
fn too_little_prose_is_refused() {
    assert!(matches!(Trainer::new("x").train(&["a few words"]), Err(Error::TooFewLetters { found: 9, .. })));
}

#[test]
fn a_newer_a_damaged_and_a_foreign_file_each_get_their_own_error() {
    let with = |at: usize, byte: u8| Model::from_bytes([&FORMAT_1[..at], &[byte], &FORMAT_1[at + 1..]].concat());
    assert_eq!(with(8, 3).unwrap_err(), Error::NewerModel { found: 3, supported: 2 });
    assert!(with(900, !FORMAT_1[900]).unwrap_err().to_string().contains("checksum"));
    assert!(with(0, b'X').unwrap_err().to_string().contains("not a keytwist model"));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_file_cut_short_is_refused_even_with_a_matching_checksum(length in 16..FORMAT_1.len()) {
        let mut bytes = FORMAT_1[..length].to_vec();
        let checksum = crc32fast::hash(&bytes[16..]);
        bytes[12..16].copy_from_slice(&checksum.to_le_bytes());
        prop_assert!(matches!(Model::from_bytes(bytes), Err(Error::Model(_))));
    }
}
