//! Alphabets that are not A-Z, found unasked.

use keytwist::{Cipher, Options, alphabet_names};

use crate::support::*;

fn over(alphabet: &str, key: &str, plain: &str) -> String {
    scheme(Cipher::Vigenere, key, |scheme| scheme.alphabet = Some(alphabet.into())).encrypt(plain).unwrap().text
}

#[test]
fn named_alphabets_are_found_by_what_the_text_holds() {
    let (typed, capitals) = (&PROSE[..220], &*PROSE[..220].to_uppercase());
    let german = "FRÜH AM MORGEN VERLIESS DIE FÄHRE DEN HAFEN UND WIR HÖRTEN DIE MÖWEN ÜBER DEM GRÜNEN WASSER RUFEN";
    let cases = [
        ("letters-digits", "MOUNTAIN", capitals),
        ("letters-space", "MOUNTAIN", capitals),
        ("both-cases", "Mountain", typed),
        ("alphanumeric-small-first", "Mountain", typed),
        ("printable-ascii", "Mountain", typed),
        ("latin-without-j", "MOUNTAIN", &*capitals.replace('J', "I")),
        ("german-letters", "WINTER", german),
    ];
    for (alphabet, key, plain) in cases {
        let best = solved(Options::new(), &over(alphabet, key, plain));
        assert_eq!(
            (&*best.plaintext, &*best.scheme.key, best.scheme.cipher),
            (plain, key, Cipher::Vigenere),
            "{alphabet}"
        );
    }
}

#[test]
fn a_long_key_over_ascii_is_not_taken_for_addition_over_bytes() {
    // Under the first, two braces stand as a flag's.
    let cases = [(56, "DQLHUVANHYUGGEZHPMQPTDTHN".into())].into_iter();
    for (start, key) in cases.chain((0..5).map(|seed| (80 * seed as usize, random_letters(40, seed)))) {
        let plain = &STORY[start..][..500];
        let best = solved(Options::new().language("en"), &over("printable-ascii", &key, plain));
        assert_eq!((&*best.plaintext, best.scheme.key), (plain, key));
    }
}

#[test]
fn signs_that_look_like_a_literal_do_not_cut_a_backwards_text_short() {
    for key in ["MAPLE", "MOUNTAIN"] {
        let forwards = over("printable-ascii", key, &PROSE[..500].replace('\n', " ")).replace('\'', "&");
        let mut secret = String::from_iter(forwards.chars().rev());
        secret.replace_range(2..4, "='");
        secret.replace_range(170..171, "'");
        let best = solved(Options::new(), &secret);
        assert!(share_right(&best.plaintext, &PROSE[..500]) > 0.9, "{}", best.plaintext);
    }
}

#[test]
fn each_national_alphabet_is_found_with_its_language() {
    let alphabets = [
        ("cs", "czech-letters"),
        ("hu", "hungarian-letters"),
        ("tr", "turkish-letters"),
        ("fi", "finnish-letters"),
        ("da", "danish-letters"),
        ("no", "norwegian-letters"),
        ("ro", "romanian-letters"),
        ("uk", "ukrainian32"),
    ];
    for (language, alphabet) in alphabets {
        let plain = sentence(language).to_lowercase();
        let best = solved(Options::new(), &over(alphabet, if language == "uk" { "МАЯК" } else { "TORUM" }, &plain));
        assert_eq!((&*best.language, &best.plaintext), (language, &plain), "{alphabet}");
    }
}

#[test]
fn a_flag_may_have_its_digits_and_braces_enciphered() {
    let flag = "FLAG{TH3_F3RRY_L3FT_TH3_H4RB0UR_B3F0R3_D4WN}";
    assert_eq!(
        crack(Options::new(), &over("letters-digits-underscore-braces", "TIDE", flag)).candidates[0].plaintext,
        flag
    );
}

#[test]
fn an_unread_flag_is_not_called_plain_in_an_alphabet_that_has_its_braces() {
    for flag in ["flag{qzxvkw_jhq_wpb_zgywoh_5512390}", "ctf{tkwqpe_vbx_lqzm_88121}"] {
        assert_ne!(crack(Options::new(), flag).verdict, keytwist::Verdict::Solved, "{flag}");
    }
}

#[test]
fn no_name_could_be_a_list_of_symbols() {
    for name in alphabet_names().into_iter().filter(|&name| name != "latin") {
        assert!(name.char_indices().any(|(at, c)| name[..at].contains(c)), "{name}");
    }
}
