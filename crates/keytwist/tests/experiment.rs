//! The experiment, as a user of the library sees it.
#![cfg(feature = "en")]

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use keytwist::experiment::{self, Contender, KeyKind, Preset, Sample, Settings};
use keytwist::{Cipher, Error, KeyAdvance, Method, Options, Scheme};
use rand::SeedableRng;
use rand::seq::IndexedRandom;

const STORY: &str = "The ferry left before the rain began, and by the time we reached the island the whole harbour was \
    dark. An old man with a lantern showed us the road to the farm, where his daughter had kept some soup warm for \
    us. In the morning we walked along the cliffs and counted the birds, as we had promised to do.";

/// The words of the story, drawn at random, so that no passage occurs twice.
fn prose() -> [String; 1] {
    let (words, mut random) = (STORY.split(' ').collect::<Vec<_>>(), rand_chacha::ChaCha8Rng::seed_from_u64(7));
    [(0..1000).map(|_| *words.choose(&mut random).unwrap()).collect::<Vec<_>>().join(" ")]
}

fn small() -> Settings {
    let mut settings = Settings::preset(Preset::Paper);
    (settings.lengths, settings.key_lengths, settings.domains) = (vec![150, 300], vec![2, 4, 12], vec![12, 20]);
    (settings.texts, settings.keys) = (6, 3);
    settings
}

fn samples(settings: &Settings) -> Vec<Sample> {
    experiment::samples(settings, &prose()).unwrap().map(Result::unwrap).collect()
}

#[test]
fn every_cell_is_what_period_says_of_the_exported_ciphertexts() {
    let mut settings = small();
    settings.methods.extend([Contender::Columns, Contender::Shifts]);
    let (report, samples) = (experiment::run(&settings, &prose()).unwrap(), samples(&settings));
    assert_eq!((report.ciphertexts, report.cells.len()), (108, 2 * 7 * 2 * 3));
    for cell in &report.cells {
        let (method, period) = (cell.method.name().parse::<Method>().unwrap(), cell.key_length.unwrap());
        let options = Options::new().cipher(Cipher::Vigenere).language("en").key_advance(KeyAdvance::Letters);
        let solver = options.method(method).min_period(2).max_period(cell.domain).build().unwrap();
        let mut counts = [0; 5];
        for sample in samples.iter().filter(|s| s.period == Some(period) && Some(s.ciphertext.len()) == cell.letters) {
            counts[match solver.period(&sample.ciphertext).unwrap().methods[&method].period {
                Some(said) if said == period => 0,
                Some(said) if said % period == 0 => 1,
                Some(said) if said > 1 && 2 * said == period => 2,
                Some(said) if said > 1 && period % said == 0 => 3,
                _ => 4,
            }] += 1;
        }
        let misses = cell.misses;
        let found = [cell.right, misses.multiple, misses.largest_divisor, misses.other_divisor, misses.other];
        assert_eq!(found, counts, "{cell:?}");
    }
}

#[test]
fn drawn_passages_give_the_twists_their_rates_on_real_prose() {
    let mut settings = Settings::preset(Preset::Paper);
    (settings.methods, settings.keys) = (vec![Contender::TwistPlus, Contender::TwistPlusPlus], 5);
    let report = experiment::run_drawn(&settings, &|_: keytwist::Progress| ControlFlow::Continue(())).unwrap();
    let rates = report.by_domain.iter().filter(|rate| settings.domains.contains(&rate.domain));
    let rates: Vec<f64> = rates.map(|rate| 100.0 * rate.rate).collect();
    let on_prose = [79.7, 91.3, 65.8, 90.8];
    assert_eq!(rates.len(), on_prose.len());
    assert!(rates.iter().zip(on_prose).all(|(drawn, real)| (drawn - real).abs() < 3.0), "{rates:?}");
}

#[test]
fn passages_do_not_overlap() {
    let letters: String = prose()[0].to_uppercase().chars().filter(char::is_ascii_alphabetic).collect();
    let span = |sample: Sample| (letters.find(&sample.plaintext.unwrap()).unwrap(), sample.ciphertext.len());
    let passages: BTreeMap<_, _> = samples(&small()).into_iter().map(|sample| (sample.passage, span(sample))).collect();
    let mut spans: Vec<(usize, usize)> = passages.into_values().collect();
    spans.sort_unstable();
    assert_eq!(spans.len(), 12);
    assert!(spans.windows(2).all(|pair| pair[0].0 + pair[0].1 <= pair[1].0), "{spans:?}");
}

#[test]
fn keys_encipher_their_passages_and_never_repeat_themselves() {
    for kind in KeyKind::ALL {
        let mut settings = small();
        (settings.key_kind, settings.keys) = (*kind, 30);
        for sample in samples(&settings) {
            let key = sample.key.unwrap();
            assert_eq!(key.repeat(2)[1..].find(&key).map(|at| at + 1), sample.period, "{key}");
            let enciphered = Scheme::new(Cipher::Vigenere, &key).encrypt(&sample.plaintext.unwrap()).unwrap();
            assert_eq!(enciphered.text, sample.ciphertext);
        }
    }
}

#[test]
fn threads_do_not_change_the_report_and_the_seed_does() {
    let run = |threads, seed| {
        let (pool, mut settings) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap(), small());
        settings.seed = seed;
        pool.install(|| experiment::run(&settings, &prose()).unwrap())
    };
    assert_eq!(run(1, 1), run(5, 1));
    assert_ne!(run(1, 1).cells, run(1, 2).cells);
}

#[test]
fn solving_is_judged_by_the_plaintext() {
    let mut settings = small();
    (settings.methods, settings.domains) = (vec![Contender::Search, Contender::Period, Contender::Crack], vec![10]);
    let mut sample = Sample::new(Scheme::new(Cipher::Vigenere, "LANTERN").encrypt(STORY).unwrap().text, 7);
    let mut right = |key: &str| {
        sample.key = Some(key.into());
        let report = experiment::score(&settings, std::slice::from_ref(&sample)).unwrap();
        report.cells.iter().map(|cell| cell.right).collect::<Vec<_>>()
    };
    assert_eq!(right("LANTERN"), [1, 1, 1]);
    assert_eq!(right("PATTERN"), [1, 1, 0]);
}

#[test]
fn lengths_can_follow_the_key() {
    let mut settings = small();
    (settings.letters_per_key_letter, settings.methods) = (vec![3, 2], vec![Contender::Kasiski]);
    let report = experiment::run(&settings, &prose()).unwrap();
    let letters: Vec<usize> = report.cells.iter().take(6).filter_map(|cell| cell.letters).collect();
    assert_eq!(letters, [4, 8, 24, 6, 12, 36]);
}

#[test]
fn bad_designs_are_refused_with_the_cause() {
    let refusal = |change: fn(&mut Settings)| {
        let mut settings = small();
        change(&mut settings);
        experiment::run(&settings, &prose()).unwrap_err().to_string()
    };
    assert!(refusal(|s| s.texts = 100).contains("needs 45000"));
    assert!(refusal(|s| s.texts = usize::MAX).contains("lower --texts"));
    assert!(refusal(|s| s.keys = 0).contains("--keys is 0"));
    assert!(refusal(|s| s.key_lengths = vec![0]).contains("--key-lengths has 0"));
    assert!(refusal(|s| s.key_lengths = vec![30]).contains("try --domains 30"));
    assert!(refusal(|s| s.lengths = vec![5]).contains("longer than a text"));
    assert!(refusal(|s| s.domains.clear()).contains("--domains is empty"));
}

#[test]
fn a_stopped_run_has_no_report() {
    assert_eq!(experiment::run_with(&small(), &prose(), &|_| ControlFlow::Break(())), Err(Error::Stopped));
}
