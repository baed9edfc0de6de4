//! Finding the cipher, the language and the key, and saying how sure that is.

use std::ops::ControlFlow;

use keytwist::Cipher::*;
use keytwist::{Advice, Error, KeyAdvance, Options, Progress, Scheme, Verdict, Warning};
use proptest::prelude::*;
use rand::SeedableRng;
use rand::seq::SliceRandom;

use crate::support::*;

#[test]
fn each_cipher_is_found_with_its_key() {
    for (cipher, key) in [
        (Vigenere, "LANTERN"),
        (Beaufort, "LANTERN"),
        (Variant, "LANTERN"),
        (Gronsfeld, "31415"),
        (Porta, "LANTERN"),
        (Autokey, "LANTERN"),
        (Progressive, "LANTERN"),
    ] {
        let best = solved(Options::new(), &Scheme::new(cipher, key).encrypt(&PROSE[..260]).unwrap().text);
        assert_eq!((best.scheme.cipher, &*best.scheme.key, &*best.plaintext), (cipher, key, &PROSE[..260]));
    }
}

#[test]
fn each_language_is_found() {
    for (language, text) in sentences() {
        let key = match language {
            "ru" => "МАЯК",
            "uk" => "ЛІХТАР",
            "el" => "ΦΑΡΟΣ",
            _ => "PHARE",
        };
        let best = solved(Options::new(), &vigenere(text, key));
        assert_eq!((&*best.language, &*best.plaintext), (language, text));
    }
}

#[test]
fn spanish_with_its_own_letter_and_russian_without_yo_are_recognised() {
    for (language, alphabet, key) in [("es", "spanish", "FARO"), ("ru", "russian32", "МАЯК")] {
        let scheme = scheme(Vigenere, key, |s| s.alphabet = Some(alphabet.into()));
        let best = solved(Options::new(), &scheme.encrypt(sentence(language)).unwrap().text);
        assert_eq!((&*best.scheme.key, &*best.plaintext), (key, sentence(language)));
    }
}

#[test]
fn a_key_that_advances_on_every_character_is_found() {
    let all = scheme(Vigenere, "RIVER", |s| s.key_advance = KeyAdvance::All);
    assert_eq!(solved(Options::new(), &all.encrypt(&PROSE[..200]).unwrap().text).scheme, all);
}

#[test]
fn an_alphabet_of_the_users_own_is_searched() {
    let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 ";
    let plain = PROSE[..300].to_uppercase();
    let text = scheme(Vigenere, "K9X2", |s| s.alphabet = Some(alphabet.into())).encrypt(&plain).unwrap().text;
    assert_eq!(solved(Options::new().alphabet(alphabet), &text).plaintext, plain);
}

#[test]
fn the_key_is_the_shortest_that_gives_the_plaintext() {
    assert_eq!(solved(told().period(6), &vigenere(&letters(200), "SEASEA")).scheme.key, "SEA");
}

#[test]
fn most_texts_of_four_letters_for_each_key_letter_are_read() {
    let (solver, all) = (told().max_period(25).build().unwrap(), letters(700));
    let is_read = |&trial: &usize| {
        let (period, start) = (8 + trial % 8, 30 * trial);
        let plain = &all[start..start + 4 * period];
        let report = solver.crack(&vigenere(plain, &random_letters(period, trial as u64))).unwrap();
        share_right(&report.candidates[0].plaintext, plain) >= 0.9
    };
    assert!((0..20).filter(is_read).count() >= 19);
}

#[test]
fn a_long_key_is_found_when_it_is_allowed() {
    let (plain, key) = (letters(700), random_letters(120, 5));
    let best = crack(told().max_period(150), &vigenere(&plain, &key)).candidates.remove(0);
    assert_eq!(best.period, 120);
    assert!(share_right(&best.plaintext, &plain) > 0.97);
}

#[test]
fn a_text_beyond_the_sample_is_read_to_its_end() {
    let plain = PROSE.repeat(12);
    assert_eq!(solved(Options::new(), &vigenere(&plain, "ANCHORAGE")).plaintext, plain);
}

#[test]
fn a_plaintext_without_spaces_is_cut_into_words() {
    let words = solved(told(), &vigenere(&letters(87), "TIDE")).words.unwrap();
    assert!(words.starts_with("THE FERRY LEFT THE HARBOUR AN HOUR BEFORE DAWN AND BY THE TIME"), "{words}");
    assert_eq!(solved(told(), &vigenere(&PROSE[..110], "TIDE")).words, None);
}

#[test]
fn plain_text_is_called_so() {
    let report = crack(Options::new(), &PROSE[..110]);
    assert_eq!((&*report.candidates[0].scheme.key, &report.warnings[..]), ("A", &[Warning::AlreadyPlain][..]));
}

#[test]
fn a_heading_is_left_clear() {
    let heading = "Message 3, intercepted on Monday:\n\n";
    let best = solved(Options::new(), &format!("{heading}{}", vigenere(&letters(200), "SIGNAL")));
    assert_eq!((&*best.scheme.key, best.plaintext), ("SIGNAL", format!("{heading}{}", letters(200))));
}

#[test]
fn a_label_is_left_clear_but_not_an_enciphered_one() {
    let plain = format!("Here is the secret: {}", &PROSE[..200]);
    for text in [format!("{}{}", &plain[..20], vigenere(&plain[20..], "SIGNAL")), vigenere(&plain, "SIGNAL")] {
        let best = solved(Options::new(), &text);
        assert_eq!((&*best.scheme.key, &best.plaintext), ("SIGNAL", &plain));
    }
}

#[test]
fn line_numbers_and_groups_of_five_change_nothing() {
    let text = vigenere(&letters(200), "SIGNAL");
    let groups: Vec<&str> = (0..200).step_by(5).map(|at| &text[at..at + 5]).collect();
    let lines: Vec<String> = groups.chunks(8).zip(1..).map(|(line, n)| format!("{n}. {}", line.join(" "))).collect();
    assert_eq!(solved(Options::new(), &lines.join("\r\n")).scheme.key, "SIGNAL");
}

#[test]
fn groups_in_step_with_the_key_do_not_lengthen_it() {
    let text = vigenere(&letters(250), "TIGER");
    let grouped = Vec::from_iter((0..250).step_by(5).map(|at| &text[at..at + 5])).join(" ");
    assert_eq!(solved(Options::new(), &grouped).scheme, Scheme::new(Vigenere, "TIGER"));
    assert_eq!(keytwist::period(&grouped).unwrap().period, Some(5));
}

#[test]
fn a_flag_in_prose_comes_out_whole() {
    let plain = format!("{} flag{{v1G_zq7_Kx9w}} {}", &PROSE[..111], &PROSE[112..220]);
    assert_eq!(solved(Options::new(), &vigenere(&plain, "CYPHER")).plaintext, plain);
}

#[test]
fn random_and_shuffled_letters_are_never_solved() {
    let solver = told().build().unwrap();
    for seed in 0..12 {
        let mut shuffled: Vec<char> = letters(30 + 20 * seed as usize).chars().collect();
        shuffled.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(seed));
        for text in [random_letters(10 + 15 * seed as usize, seed), shuffled.into_iter().collect()] {
            assert_ne!(solver.crack(&text).unwrap().verdict, Verdict::Solved, "{text}");
        }
    }
}

#[test]
fn a_few_letters_over_and_over_are_not_solved() {
    for text in ["A".repeat(5000), "QXZ".repeat(40)] {
        let report = crack(told(), &text);
        assert_eq!((report.verdict, report.advice), (Verdict::Unsolved, vec![Advice::Repetitive]));
    }
}

#[test]
fn other_kinds_of_cipher_are_named() {
    let plain = letters(300);
    let transposed: String = (0..37).flat_map(|column| plain.chars().skip(column).step_by(37)).collect();
    let base64 = "q7Zp0Xv3Lk9TfB2mYw8RcN5hJd1sGe6aUo4iVt+Kx/QzMb7EyHn3WlC0rPfA9g==".into();
    for (text, advice) in [(transposed, Advice::Transposition), (base64, Advice::Base64)] {
        let report = crack(Options::new(), &text);
        assert!(report.verdict != Verdict::Solved && report.advice.contains(&advice), "{:?}", report.advice);
    }
}

#[test]
fn a_doubtful_answer_has_distinct_rivals_marked_letters_and_advice() {
    let report = crack(told().period(9).top(5), &vigenere(&letters(700)[300..313], &random_letters(9, 3)));
    assert_ne!(report.verdict, Verdict::Solved);
    assert!(
        report.advice.contains(&Advice::GiveOtherHints { crib: true, key_pattern: true, period: false }),
        "{:?}",
        report.advice
    );
    assert!(!report.candidates[0].doubtful.is_empty(), "{:?}", report.candidates);
    assert_eq!(report.candidates.len(), 5);
    for pair in report.candidates.windows(2) {
        assert!(pair[0].confidence >= pair[1].confidence && pair[0].plaintext != pair[1].plaintext);
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for text in [vigenere(&letters(45), &random_letters(13, 1)), random_letters(60, 2)] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let solver = Options::new().language("en").build().unwrap();
            pool.install(|| (solver.crack(&text).unwrap(), solver.period(&text).unwrap()))
        };
        assert_eq!(on(1), on(5));
    }
}

#[test]
fn names_in_a_long_text_need_no_deep_search() {
    let plain = [&letters(150), "KRZYSZTOFWOJCIECHOWSKIXIUQINGZHOU", &letters(300)[150..]].concat();
    let stages = std::sync::Mutex::new(Vec::new());
    let note = |progress: Progress| {
        stages.lock().unwrap().push(progress.stage);
        ControlFlow::Continue(())
    };
    let digs = |text: &str| {
        let report = told().build().unwrap().crack_with(&vigenere(text, "ORCHARD"), &note).unwrap();
        assert_eq!(report.candidates[0].plaintext, text);
        stages.lock().unwrap().contains(&"searching keys")
    };
    assert!(!digs(&plain) && digs(&plain[..40]));
}

#[test]
fn a_stopped_search_gives_its_best_so_far() {
    let stop = |_: Progress| ControlFlow::Break(());
    let report = told().build().unwrap().crack_with(&random_letters(200, 1), &stop).unwrap();
    assert!(report.warnings.contains(&Warning::Stopped) && !report.candidates.is_empty());
}

#[test]
fn unusable_texts_and_settings_are_refused() {
    assert!(matches!(keytwist::crack("+++ 123"), Err(Error::NoLetters { .. })));
    assert!(matches!(keytwist::crack("ab"), Err(Error::TooFewLetters { found: 2, .. })));
    assert_eq!(keytwist::crack(&"A".repeat(keytwist::MAX_TEXT_BYTES + 1)), Err(Error::TooLarge));
    for (options, cause) in [
        (Options::new().min_period(9).max_period(3), "--min-period 9 is above --max-period 3"),
        (Options::new().max_period(100_001), "limit of 100,000"),
        (Options::new().language("xx"), "choose from en, de"),
        (Options::new().top(0), "at least 1"),
    ] {
        let message = options.build().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_text_with_enough_letters_gives_candidates_that_decipher_as_reported(
        text in "([a-zA-Z]{1,6}|[ ?{}\n0-9é]|\\PC){0,12}",
        more_letters in prop_oneof![Just(0), Just(8)],
    ) {
        let solver = Options::new().language("en").max_period(6).build().unwrap();
        let text = text + &random_letters(more_letters, 1);
        let candidates = match solver.crack(&text) {
            Err(Error::NoLetters { .. } | Error::TooFewLetters { .. } | Error::Alphabet(_)) if more_letters == 0 => {
                return Ok(());
            }
            outcome => outcome.unwrap().candidates,
        };
        prop_assert!(!candidates.is_empty());
        for candidate in candidates {
            use unicode_normalization::UnicodeNormalization;
            prop_assert!((0.0..=1.0).contains(&candidate.confidence));
            prop_assert!(candidate.scheme.decrypt(&text).unwrap().text.nfkc().eq(candidate.plaintext.nfkc()));
        }
    }
}
