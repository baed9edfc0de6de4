//! Keys that are longer than the range that is searched first.

use keytwist::{Advice, Method, Options, Verdict, Warning};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::support::*;

/// Words of the prose in an order that never repeats.
fn long_text(words: usize) -> String {
    let (all, mut rng) = (Vec::from_iter(PROSE.split(' ')), ChaCha8Rng::seed_from_u64(7));
    (0..words).map(|_| *all.choose(&mut rng).unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_long_key_is_found_unasked() {
    for length in [103, 120, 301] {
        let (key, plain) = (random_letters(length, 1), long_text(5 * length));
        let text = vigenere(&plain, &key);
        assert_eq!(solved(Options::new(), &text).scheme.key, key);

        let report = keytwist::period(&text).unwrap();
        assert_eq!((report.period, &report.warnings[..]), (Some(length), &[Warning::LongPeriod(100)][..]));
        assert_eq!(report.methods[&Method::TwistPlus].domain, Some([2, 100]));
    }
}

#[test]
fn a_period_that_the_range_rules_out_is_named_and_no_other_is_trusted() {
    for (length, options) in [(120, Options::new().max_period(100)), (24, Options::new().max_period(20))] {
        let (text, solver) = (vigenere(&long_text(600), &random_letters(length, 2)), options.build().unwrap());
        let report = solver.period(&text).unwrap();
        assert!(report.confidence.unwrap() < 0.01 && report.warnings == [Warning::PeriodRuledOut(length)]);
        let report = solver.crack(&text).unwrap();
        assert_eq!((report.verdict, report.advice), (Verdict::Unsolved, vec![Advice::OtherPeriod(length)]));
    }
}

#[test]
fn random_letters_show_no_long_period() {
    let report = Options::new().method(Method::Columns).build().unwrap().period(&random_letters(20_000, 3)).unwrap();
    assert!(report.period.unwrap() <= 100 && report.confidence.unwrap() < 0.1);
}

#[test]
fn letters_that_nothing_checks_are_never_called_solved() {
    let report = crack(told().crib("flagis@1"), &vigenere("flagisbluewhistle", "UNDERSTANDQZXK"));
    assert_ne!(report.verdict, Verdict::Solved);
}
