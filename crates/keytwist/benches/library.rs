//! The library's calls, with the models already unpacked.

use std::hint::black_box;

use criterion::Criterion;
use keytwist::experiment::{self, Preset, Settings};
use keytwist::{Cipher, Method, Options, Scheme};
use rand::SeedableRng;
use rand::seq::IndexedRandom;

const PROSE: &str = include_str!("../tests/fixtures/english.txt");

fn enciphered(scheme: &Scheme, letters: usize) -> String {
    scheme.encrypt(&PROSE.chars().filter(char::is_ascii_alphabetic).take(letters).collect::<String>()).unwrap().text
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let vigenere = Scheme::new(Cipher::Vigenere, "QUAYSIDEX");
    let told = || Options::new().cipher(Cipher::Vigenere).language("en");

    let twists = [Method::Twist, Method::TwistPlus, Method::TwistPlusPlus].into_iter();
    let solver = twists.fold(Options::new().max_period(20), Options::method).build().unwrap();
    let text = enciphered(&vigenere, 350);
    criterion.bench_function("three twists, 350 letters", |timer| timer.iter(|| solver.period(black_box(&text))));

    let mut quagmire = Scheme::new(Cipher::Quagmire3, "QUAYSIDEX");
    quagmire.alphabet_key = Some("ZYQVOK".into());
    let mut mixed = Scheme::new(Cipher::Quagmire4, "QUAYSIDEX");
    mixed.plain_alphabet = Some("XQMDRZUKAWFJYBOTHNCVLEPGSI".into());
    mixed.cipher_alphabet = Some("JOVBKSYEHXCNTGAWPLZRFUIDQM".into());
    for (name, options, text) in [
        ("crack 300 letters, told", told().max_period(25), enciphered(&vigenere, 300)),
        ("crack 36 letters, told", told().max_period(25), enciphered(&vigenere, 36)),
        ("crack a Quagmire III", Options::new(), enciphered(&quagmire, 400)),
        ("give up on mixed alphabets", Options::new(), enciphered(&mixed, 300)),
    ] {
        let solver = options.build().unwrap();
        criterion.bench_function(name, |timer| timer.iter(|| solver.crack(black_box(&text))));
    }

    let (words, mut rng) = (PROSE.split(' ').collect::<Vec<_>>(), rand_chacha::ChaCha8Rng::seed_from_u64(1));
    let corpus = [(0..50_000).map(|_| *words.choose(&mut rng).unwrap()).collect::<Vec<_>>().join(" ")];
    let paper = Settings::preset(Preset::Paper);
    criterion.bench_function("the paper preset", |timer| timer.iter(|| experiment::run(&paper, &corpus).unwrap()));
    criterion.final_summary();
}
