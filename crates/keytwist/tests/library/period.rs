//! The key length, beyond the paper's examples.

use keytwist::{Cipher, Error, Method, Options};

use crate::support::*;

#[test]
fn the_answer_holds_under_unknown_mixed_alphabets() {
    let mixed = scheme(Cipher::Quagmire4, "LANTERN", |s| {
        s.plain_alphabet = Some("XQMDRZUKAWFJYBOTHNCVLEPGSI".into());
        s.cipher_alphabet = Some("JOVBKSYEHXCNTGAWPLZRFUIDQM".into());
    });
    let report = keytwist::period(&mixed.encrypt(&letters(400)).unwrap().text).unwrap();
    assert_eq!((report.period, report.methods[&Method::Columns].period), (Some(7), Some(7)));
    assert!(report.confidence.unwrap() > 0.9);
}

#[test]
fn the_search_finds_a_period_that_the_twists_cannot_reach() {
    let report = told().build().unwrap().period(&vigenere(&letters(65), &random_letters(13, 8))).unwrap();
    assert_eq!((report.period, report.methods[&Method::Search].period), (Some(13), Some(13)));
    assert_eq!(report.methods[&Method::TwistPlus].domain, Some([2, 5]));
}

#[test]
fn only_the_methods_asked_for_are_run() {
    let solver = Options::new().method(Method::TwistPlus).build().unwrap();
    let report = solver.period(&vigenere(&letters(300), "TIDES")).unwrap();
    assert_eq!((report.methods.into_keys().collect::<Vec<_>>(), report.confidence), (vec![Method::TwistPlus], None));
}

#[test]
fn a_method_with_too_little_text_says_why() {
    let report = Options::new().max_period(20).build().unwrap().period("qwhzplkd").unwrap();
    for method in [Method::Twist, Method::TwistPlus, Method::TwistPlusPlus, Method::Friedman, Method::Kasiski] {
        let result = &report.methods[&method];
        assert!(result.period.is_none() && result.reason.is_some(), "{method}: {result:?}");
    }
}

#[test]
fn one_letter_over_and_over_has_every_distance_once() {
    let solver = Options::new().method(Method::Kasiski).build().unwrap();
    let report = solver.period(&"A".repeat(500)).unwrap();
    assert_eq!(report.methods[&Method::Kasiski].distances, Some((1..=497).collect()));
}

#[test]
fn an_index_outside_its_domain_is_an_error() {
    assert!(matches!(keytwist::twist("ABCDEF", 0), Err(Error::Setting(_))));
    assert!(matches!(keytwist::twist_plus("ABCDEF", 1), Err(Error::Setting(_))));
    assert_eq!(keytwist::twist_plus_plus("ABCDEF", 6), Err(Error::TooFewLetters { found: 6, needed: 7 }));
}
