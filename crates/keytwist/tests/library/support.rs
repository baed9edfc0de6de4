use keytwist::{Candidate, Cipher, Options, Report, Scheme, Verdict};
use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const PROSE: &str = include_str!("../fixtures/english.txt");
/// The same and more, for tests that need 2,000 bytes with no repeats.
pub const STORY: &str = concat!(include_str!("../fixtures/english.txt"), include_str!("../fixtures/island.txt"));

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1553), failure_persistence: None, ..Config::default() }
}

pub fn sentences() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../fixtures/languages.tsv").lines().map(|line| line.split_once('\t').unwrap())
}

pub fn sentence(language: &str) -> &'static str {
    sentences().find(|entry| entry.0 == language).unwrap().1
}

/// The first `count` letters of the prose, in capitals.
pub fn letters(count: usize) -> String {
    PROSE.chars().filter(char::is_ascii_alphabetic).cycle().take(count).collect::<String>().to_uppercase()
}

pub fn random_letters(count: usize, seed: u64) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| rng.random_range('A'..='Z')).collect()
}

pub fn scheme(cipher: Cipher, key: &str, change: impl FnOnce(&mut Scheme)) -> Scheme {
    let mut scheme = Scheme::new(cipher, key);
    change(&mut scheme);
    scheme
}

pub fn vigenere(text: &str, key: &str) -> String {
    Scheme::new(Cipher::Vigenere, key).encrypt(text).unwrap().text
}

pub fn told() -> Options {
    Options::new().cipher(Cipher::Vigenere).language("en")
}

pub fn crack(options: Options, text: &str) -> Report {
    options.build().unwrap().crack(text).unwrap()
}

/// The best candidate, which must be called solved and must decipher under the scheme that it reports.
#[track_caller]
pub fn solved(options: Options, text: &str) -> Candidate {
    let report = crack(options, text);
    assert_eq!(report.verdict, Verdict::Solved, "{report:#?}");
    let best = report.candidates[0].clone();
    for scheme in best.equivalents.iter().chain([&best.scheme]) {
        assert_eq!(scheme.decrypt(text).unwrap().text, best.plaintext, "{scheme:?}");
    }
    best
}

pub fn share_right(found: &str, wanted: &str) -> f64 {
    found.chars().zip(wanted.chars()).filter(|(a, b)| a == b).count() as f64 / wanted.chars().count() as f64
}

pub fn random_bytes(count: usize, seed: u64) -> Vec<u8> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| rng.random()).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn keyed(cipher: Cipher, key: &[u8]) -> Scheme {
    scheme(cipher, "", |scheme| scheme.key_hex = Some(hex(key)))
}

pub fn crack_bytes(options: Options, input: &[u8]) -> Report {
    options.build().unwrap().crack_bytes(input).unwrap()
}
