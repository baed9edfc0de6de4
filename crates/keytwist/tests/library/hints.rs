//! Cribs, key patterns and word lists.

use keytwist::{Advice, Error, Options, Verdict, Warning};

use crate::support::*;

const KEY: &str = "QZXKWJVBPM";

/// Too short to read unaided.
fn short() -> (String, String) {
    let plain = letters(700)[143..159].to_owned();
    let text = vigenere(&plain, KEY);
    assert!(share_right(&crack(told(), &text).candidates[0].plaintext, &plain) < 0.9);
    (plain, text)
}

#[test]
fn cribs_fix_the_key_at_a_known_or_an_unknown_place() {
    let (plain, text) = short();
    let placed = told().crib(format!("{}@1", &plain[..5])).crib(format!("{}@6", &plain[5..12]));
    for options in [placed, told().crib(&plain[2..15])] {
        assert_eq!(crack(options, &text).candidates[0].scheme.key, KEY);
    }
}

#[test]
fn a_key_pattern_guides_the_search() {
    let (_, text) = short();
    assert_eq!(crack(told().key_pattern("QZ?KWJV?PM"), &text).candidates[0].scheme.key, KEY);
}

#[test]
fn a_word_list_guides_the_search_without_binding_it() {
    let (_, text) = short();
    let list = || (0..200).map(|seed| random_letters(10, seed)).chain([KEY.to_lowercase()]);
    assert_eq!(crack(told().wordlist(list()), &text).candidates[0].scheme.key, KEY);

    let unlisted = crack(told().wordlist(list()), &vigenere(&letters(200), "TIDE"));
    assert_eq!((&*unlisted.candidates[0].scheme.key, &unlisted.warnings[..]), ("TIDE", &[Warning::KeyNotListed][..]));
}

#[test]
fn a_word_list_serves_a_language_that_was_not_named() {
    let (plain, options) = ("Komm heute nicht zu spaet", Options::new().wordlist(["ABCDEFGHIJ", KEY]));
    let report = crack(options, &vigenere(plain, KEY));
    assert_eq!((report.verdict, &*report.candidates[0].plaintext), (Verdict::Solved, plain));
}

#[test]
fn a_crib_reads_a_flag_that_is_not_language() {
    let flag = "flag{x9Qz_77kJw_vvB0}";
    assert_eq!(crack(Options::new().crib("flag{"), &vigenere(flag, "KEY")).candidates[0].plaintext, flag);
}

#[test]
fn every_rival_keeps_the_crib() {
    for (plain, key, crib) in [("ctf{Vx7q_k2Zp_w9Jd}", "TIDE", "ctf{"), ("dawn qzx vkj wpb", "KEY", "dawn@1")] {
        let rivals = crack(Options::new().crib(crib), &vigenere(plain, key)).candidates;
        assert!(!rivals.is_empty() && rivals.iter().all(|rival| rival.plaintext[..4] == plain[..4]), "{rivals:#?}");
    }
}

#[test]
fn hints_that_contradict_each_other_are_named() {
    let text = vigenere(&letters(60), "TIDE");
    let refusal = |options: Options| match options.build().and_then(|solver| solver.crack(&text)) {
        Err(error @ Error::Contradiction(_)) => error.to_string(),
        other => panic!("{other:?}"),
    };
    let message = refusal(told().crib("THE@1").crib("FERRY@4").key_pattern("Z???"));
    assert!(message.contains("THE") && message.contains("Z???") && !message.contains("FERRY"), "{message}");
    assert!(refusal(told().key_pattern("T???").period(5)).contains("--period is 5"));
}

#[test]
fn a_wrong_crib_is_suspected() {
    for crib in ["ZEBRA@1", "WASHINGTON", "THEFERRYLEFTTHEHARBOR"] {
        let report = crack(told().crib(crib), &vigenere(&letters(200), "TIDE"));
        assert_eq!(report.candidates[0].plaintext, letters(200));
        assert_eq!((report.verdict, report.advice), (Verdict::Uncertain, vec![Advice::HintsMislead("TIDE".into())]));
    }
}

#[test]
fn a_true_crib_is_trusted_wherever_it_may_stand() {
    for crib in ["THE", "BREAKFAST"] {
        assert_eq!(solved(told().crib(crib), &vigenere(&letters(5000), "TIDE")).scheme.key, "TIDE");
    }
}

#[test]
fn a_word_list_may_be_one_text_with_any_line_ends() {
    let (_, text) = short();
    for end in ["\n", "\r\n", "\r"] {
        let list = ["harbour", &KEY.to_lowercase(), "", "ferry"].join(end);
        assert_eq!(crack(told().wordlist_text(list), &text).candidates[0].scheme.key, KEY);
    }
}

#[test]
fn a_true_crib_is_met_beyond_the_letters_that_are_searched() {
    let text = vigenere(&(letters(60_000) + "ZEBRACROSSING"), "TIDE");
    assert_eq!(solved(told().crib("ZEBRACROSSING"), &text).scheme.key, "TIDE");
}

#[test]
fn what_is_known_of_the_key_holds_for_a_message_that_was_reversed() {
    let wanted =
        scheme(keytwist::Cipher::Vigenere, "LANTERN", |scheme| scheme.inner_layers = vec![keytwist::Layer::Backwards]);
    for plain in [&PROSE[..150], &PROSE[..153]] {
        let told = || Options::new().inner_layers([keytwist::Layer::Backwards]);
        for options in [told().key_pattern("LA????N"), told().key("lantern")] {
            let best = solved(options, &wanted.encrypt(plain).unwrap().text);
            assert_eq!((&best.scheme, &*best.plaintext), (&wanted, plain));
        }
    }
}
