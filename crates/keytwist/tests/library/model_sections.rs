//! The sections of a model file in format 2, taken apart as `docs/models.md` describes them.

use keytwist::{Error, Model, Options};

use crate::support::*;

/// Saved in format version 2. It must open in every later release: never write it again.
const FORMAT_2: &[u8] = include_bytes!("../fixtures/format-2.ktm");
const TYPED: [&str; 4] = ["pros", "code", "pref", "flag"];
/// Where the first record after the empty context starts, in a section of typed text.
const FIRST_RECORD: usize = 1024;
const FLAG: &str = "ferry{br34d_4nd_str0ng_t34}";

type Section = (&'static str, Vec<u8>);

fn sections() -> Vec<Section> {
    let number = |bytes: &[u8]| u32::from_le_bytes(*bytes.first_chunk().unwrap()) as usize;
    let (directory, mut rest) = FORMAT_2[20..].split_at(12 * number(&FORMAT_2[16..]));
    let section = |entry: &'static [u8]| {
        (str::from_utf8(&entry[..4]).unwrap(), rest.split_off(..number(&entry[4..])).unwrap().to_vec())
    };
    directory.chunks(12).map(section).collect()
}

/// A file of `sections`, with checksums that match.
fn file_of(sections: &[Section]) -> Vec<u8> {
    let mut directory = (sections.len() as u32).to_le_bytes().to_vec();
    for (tag, bytes) in sections {
        directory.extend(tag.bytes().chain((bytes.len() as u32).to_le_bytes()));
        directory.extend(crc32fast::hash(bytes).to_le_bytes());
    }
    let mut file = [&FORMAT_2[..12], &crc32fast::hash(&directory).to_le_bytes(), &directory].concat();
    file.extend(sections.iter().flat_map(|(_, bytes)| bytes));
    file
}

fn reading(file: Vec<u8>) -> keytwist::Report {
    crack(Options::new().model(Model::from_bytes(file).unwrap()), &vigenere(FLAG, "QZXKWJV"))
}

#[test]
fn the_fixture_has_every_section() {
    let tags: Vec<&str> = sections().iter().map(|(tag, _)| *tag).collect();
    assert_eq!(tags, ["head", "word", "shal", "deep", "pair", "pros", "code", "pref", "flag"]);
    assert_eq!(file_of(&sections()), FORMAT_2);
}

#[test]
fn a_model_saved_in_format_2_opens_and_reads_a_text() {
    let model = Model::from_bytes(FORMAT_2.to_vec()).unwrap();
    let best = solved(Options::new().model(model), &vigenere(&letters(87), "TIDE"));
    assert_eq!((&*best.language, &*best.scheme.key), ("ferry", "TIDE"));
    assert!(best.words.unwrap().starts_with("THE FERRY "));
}

#[test]
fn its_flag_sections_help_to_read_a_flag() {
    let mut without = sections();
    without.retain(|(tag, _)| !["pref", "flag"].contains(tag));
    let (informed, ignorant) = (reading(FORMAT_2.to_vec()), reading(file_of(&without)));
    assert_eq!(informed.candidates[0].plaintext, FLAG);
    assert!(informed.candidates[0].exact > 0.02 + ignorant.best().map_or(0.0, |best| best.exact));
}

#[test]
fn damage_to_typed_text_is_refused_even_with_matching_checksums() {
    type Damage = fn(&mut Vec<u8>);
    let damages: [(&str, Damage); 6] = [
        ("cut inside the empty context", |bytes| bytes.truncate(FIRST_RECORD - 1)),
        ("cut inside a record", |bytes| bytes.truncate(bytes.len() - 1)),
        ("a byte too many", |bytes| bytes.push(0)),
        ("a link beyond the end", |bytes| bytes[1..4].fill(0xFF)),
        ("a link into a record", |bytes| bytes[1..4].copy_from_slice(&[1, 4, 0])),
        ("a context that backs off to itself", |bytes| bytes[FIRST_RECORD + 1..][..3].copy_from_slice(&[0, 4, 0])),
    ];
    for (tag, (name, damage)) in TYPED.into_iter().flat_map(|tag| damages.map(|damage| (tag, damage))) {
        let mut damaged = sections();
        damage(&mut damaged.iter_mut().find(|section| section.0 == tag).unwrap().1);
        let opened = Model::from_bytes(file_of(&damaged));
        assert!(matches!(&opened, Err(Error::Model(why)) if why.contains("typed text")), "{tag}, {name}: {opened:?}");
    }
}

#[test]
fn each_section_is_held_to_its_checksum() {
    let mut end = FORMAT_2.len();
    for (tag, bytes) in sections().iter().rev() {
        let mut file = FORMAT_2.to_vec();
        file[end - 1] ^= 1;
        assert!(Model::from_bytes(file).unwrap_err().to_string().contains("checksum"), "{tag}");
        end -= bytes.len();
    }
}

#[test]
fn an_unknown_section_is_passed_over() {
    let mut extended = sections();
    extended.insert(1, ("next", b"from a later release".to_vec()));
    assert_eq!(reading(file_of(&extended)), reading(FORMAT_2.to_vec()));
}
