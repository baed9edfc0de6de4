//! Files under a cipher of bytes: whole, in part, and inside others.

use keytwist::{Candidate, Cipher, Error, Layer, Options, Schedule, Scheme, Stretch, Verdict, Warning};
use proptest::prelude::*;

use crate::support::*;

fn packed(bytes: &[u8], layer: Layer) -> Vec<u8> {
    scheme(Cipher::Xor, "\\x00", |scheme| scheme.inner_layers = vec![layer]).encrypt_bytes(bytes).unwrap()
}

fn png() -> Vec<u8> {
    let chunk =
        |body: &[u8]| [&(body.len() as u32 - 4).to_be_bytes()[..], body, &crc32fast::hash(body).to_be_bytes()].concat();
    let pixels = [&b"IDAT"[..], &random_bytes(3_000, 1)].concat();
    let chunks = [&b"IHDR\0\0\0\x40\0\0\0\x40\x08\x02\0\0\0"[..], &pixels, b"IEND"].map(chunk);
    [b"\x89PNG\r\n\x1A\n".to_vec(), chunks.concat()].concat()
}

fn zip() -> Vec<u8> {
    let (mut entries, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in [("notes/ferry.txt", PROSE), ("notes/island.txt", &STORY[PROSE.len()..])] {
        let zlib = packed(text.as_bytes(), Layer::Zlib);
        let deflated = &zlib[2..zlib.len() - 4];
        let numbers = [0x5991_6B2D, crc32fast::hash(text.as_bytes()), deflated.len() as u32, text.len() as u32];
        let (numbers, lengths) = (numbers.map(u32::to_le_bytes), [name.len() as u8, 0, 0, 0]);
        let fields = [b"\x14\0\0\0\x08\0", numbers.as_flattened(), &lengths].concat();
        let start = (entries.len() as u32).to_le_bytes();
        directory.extend([b"PK\x01\x02\x14\x03", &fields[..], &[0; 10], &start, name.as_bytes()].concat());
        entries.extend([b"PK\x03\x04", &fields[..], name.as_bytes(), deflated].concat());
    }
    let sizes = [directory.len() as u32, entries.len() as u32].map(u32::to_le_bytes);
    [&entries[..], &directory, b"PK\x05\x06\0\0\0\0\x02\0\x02\0", sizes.as_flattened(), b"\0\0"].concat()
}

/// Padding and small numbers, with no signature.
fn binary() -> Vec<u8> {
    random_bytes(20_000, 2).into_iter().map(|byte| if byte % 3 == 0 { 0 } else { byte }).collect()
}

fn program() -> Vec<u8> {
    [b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\x3E\0\x01\0\0\0", &[0; 2_000][..], &binary()].concat()
}

/// The best candidate, which must be solved and must give `file` from `input`.
#[track_caller]
fn restored(input: &[u8], file: &[u8]) -> Candidate {
    let report = crack_bytes(Options::new(), input);
    let best = report.candidates[0].clone();
    assert!(report.verdict == Verdict::Solved && best.scheme.decrypt_bytes(input).unwrap() == file, "{report:#?}");
    best
}

fn xored(file: &[u8], key: &[u8]) -> Vec<u8> {
    keyed(Cipher::Xor, key).encrypt_bytes(file).unwrap()
}

#[test]
fn a_file_is_named_and_restored() {
    let wide: Vec<u8> = format!("\u{FEFF}{PROSE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (file, length, name) in [(png(), 3, "PNG image"), (wide, 14, "UTF-16 text"), (program(), 150, "ELF program")] {
        let input = xored(&file, &random_bytes(length, 3));
        let best = restored(&input, &file);
        assert_eq!((best.content.as_deref(), best.period), (Some(name), length));
        assert!(!best.plaintext.contains(char::is_control));
        assert_eq!(Options::new().build().unwrap().period_bytes(&input).unwrap().period, Some(length));
    }
}

#[test]
fn a_part_of_the_key_that_meets_both_ends_of_a_file_is_not_taken_for_all_of_it() {
    let mut file = format!("%PDF-1.4\n%{STORY}").into_bytes();
    file.truncate(39 * 50 + 3);
    file.extend(b"\n%%EOF\n");
    assert_eq!(restored(&xored(&file, &random_bytes(39, 7)), &file).period, 39);
}

#[test]
fn a_file_that_verifies_is_exact_and_says_why() {
    for (file, length) in [(png(), 24), (zip(), 31), (packed(PROSE.as_bytes(), Layer::Gzip), 7)] {
        let best = restored(&xored(&file, &random_bytes(length, 4)), &file);
        assert!(best.exact > 0.999 && best.doubtful.is_empty(), "{best:?}");
        assert!(best.verified.is_some_and(|what| what.contains("checksum")));
    }
}

#[test]
fn a_file_that_fails_its_checksum_is_never_exact() {
    for mut file in [png(), zip()] {
        file[300] ^= 4;
        let report = crack_bytes(Options::new(), &xored(&file, b"tide"));
        let best = &report.candidates[0];
        assert_eq!((report.verdict, &*best.scheme.key, best.exact), (Verdict::Uncertain, "tide", 0.0));
        assert!(report.warnings.contains(&Warning::FailsChecksum) && best.verified.is_none());
    }
}

#[test]
fn key_bytes_that_nothing_shows_are_doubtful() {
    let input = xored(&png(), &random_bytes(50, 4));
    let best = &crack_bytes(Options::new().cipher(Cipher::Xor).period(50), &input).candidates[0];
    assert!(best.exact < 0.01 && best.doubtful.contains(&43) && !best.doubtful.contains(&1), "{best:?}");
}

#[test]
fn a_file_of_no_known_kind_is_a_guess_wherever_its_evidence_lies() {
    let behind_noise = [random_bytes(300_000, 5), STORY.repeat(40).into_bytes()].concat();
    for file in [binary(), behind_noise] {
        let report = crack_bytes(Options::new(), &xored(&file, b"\x9Fharbour\x01"));
        assert_eq!((report.verdict, &*report.candidates[0].scheme.key), (Verdict::Uncertain, "\\x9fharbour\\x01"));
    }
}

#[test]
fn a_file_is_found_inside_another_and_its_place_is_reported() {
    let pdf = |line_end: &str| format!("%PDF-1.4\n%\u{E2}\n{STORY}\n%%EOF{line_end}").into_bytes();
    for file in [png(), zip(), pdf("\r\n"), pdf("\n")] {
        let around = |middle: &[u8]| [PROSE.as_bytes(), middle, &random_bytes(200, 6)].concat();
        let best = restored(&around(&xored(&file, b"\xA7k3")), &around(&file));
        let end = PROSE.len() + file.len();
        assert_eq!(best.scheme.clear, [Stretch::new(1, PROSE.len()), Stretch::new(end + 1, end + 200)]);
    }
}

#[test]
fn an_opening_that_alone_is_enciphered_ends_where_the_file_says() {
    for (file, end) in [(png(), 128), (zip(), 333), (program(), 1_024)] {
        let best = restored(&[xored(&file[..end], b"\xA7k"), file[end..].to_vec()].concat(), &file);
        assert_eq!(best.scheme.clear, [Stretch::new(end + 1, file.len())]);
        assert_eq!(best.exact > 0.9, best.verified.is_some());
    }
}

#[test]
fn files_cross_with_the_other_ciphers_and_schedules() {
    let ways = [
        (Cipher::XorSparing, None, program()),
        (Cipher::XorSparing, None, zip()),
        (Cipher::Add, None, zip()),
        (Cipher::Xor, Some(Schedule::Counting), png()),
        (Cipher::Xor, Some(Schedule::CountingXor), program()),
        (Cipher::Xor, Some(Schedule::CiphertextAutokey), png()),
    ];
    for (cipher, schedule, file) in ways {
        let mut wanted = keyed(cipher, b"\xA7k");
        wanted.schedule = schedule;
        let Scheme { cipher: found, schedule: moved, key_hex, .. } =
            restored(&wanted.encrypt_bytes(&file).unwrap(), &file).scheme;
        assert_eq!((found, moved, key_hex), (cipher, schedule, wanted.key_hex));
    }
}

#[test]
fn records_whose_opening_is_enciphered_to_a_printable_line_have_no_header() {
    let row = |at: usize| {
        let (clock, address) = (format!("{:02}:{:02}", at * 7 % 24, at * 13 % 60), at * 37 % 256);
        format!("{clock};10.1.{address}.{};{clock};D:\\Harbour\\Ferry_{}.dat\r\n", at * 91 % 256, at * at)
    };
    let (records, mut key) = (String::from_iter((1..9).map(row)), *b"thehouseshe");
    let folder = records.find('H').unwrap();
    key[folder % key.len()] = b'H' ^ b'\n';
    let report = crack_bytes(Options::new(), &xored(records.as_bytes(), &key));
    assert_eq!(report.candidates[0].plaintext, records);
}

#[test]
fn numbers_alone_are_never_more_than_a_guess() {
    let rows =
        (1..60_usize).map(|at| format!("{}\t{:02}:{:02};;", at * at * 7_919 % 10_007, at * 7 % 24, at * 13 % 60));
    let report = crack_bytes(Options::new(), &xored(String::from_iter(rows).as_bytes(), b"\x2d\xba\x3a\x4b"));
    assert_eq!((report.verdict, report.candidates[0].period), (Verdict::Uncertain, 4));
}

#[test]
fn a_key_that_the_user_gives_is_verified_too() {
    let report = crack_bytes(Options::new().key("a long key of words"), &xored(&zip(), b"a long key of words"));
    assert!(report.verdict == Verdict::Solved && report.candidates[0].verified.is_some(), "{report:#?}");
}

#[test]
fn a_file_that_is_not_enciphered_is_refused_by_name() {
    let refusal = Options::new().build().unwrap().crack_bytes(&png()).unwrap_err();
    assert!(matches!(&refusal, Error::NotText(kind) if kind.contains("PNG")), "{refusal}");
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn no_damage_to_a_picture_goes_unseen(at in 8..3_057_usize, change in 1..=255_u8) {
        let mut file = png();
        file[at] ^= change;
        let input = xored(&file, b"k");
        let best = &crack_bytes(Options::new().cipher(Cipher::Xor).period(1), &input).candidates[0];
        prop_assert!(best.verified.is_none() || best.scheme.decrypt_bytes(&input).unwrap() == png(), "{best:?}");
    }
}
