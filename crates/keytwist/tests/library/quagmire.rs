//! Keyed alphabets, given and unknown.

use keytwist::Cipher::*;
use keytwist::{Cipher, Options};

use crate::support::*;

fn keyed(cipher: Cipher, keyword: &str, length: usize) -> String {
    scheme(cipher, "BEACON", |s| s.alphabet_key = Some(keyword.into())).encrypt(&letters(length)).unwrap().text
}

#[test]
fn a_given_alphabet_needs_only_a_short_text() {
    let best = solved(Options::new().cipher(Quagmire3).alphabet_key("KRYPTOS"), &keyed(Quagmire3, "KRYPTOS", 60));
    assert_eq!((&*best.scheme.key, best.plaintext), ("BEACON", letters(60)));
}

#[test]
fn a_keyword_that_is_a_word_is_found_with_no_options() {
    for cipher in [Quagmire1, Quagmire2, Quagmire3] {
        let best = solved(Options::new(), &keyed(cipher, "WHISPER", 300));
        assert_eq!((best.scheme.cipher, &*best.scheme.key, best.plaintext), (cipher, "BEACON", letters(300)));
        assert_eq!(best.plain_keyword.or(best.cipher_keyword).unwrap(), "WHISPER");
    }
}

#[test]
fn a_keyword_in_no_list_is_annealed() {
    let best = solved(Options::new().cipher(Quagmire3).language("en"), &keyed(Quagmire3, "ZYQVOK", 400));
    assert_eq!(best.plaintext, letters(400));
}

#[test]
fn two_unknown_keywords_are_found() {
    let both = scheme(Quagmire4, "BEACON", |s| {
        (s.plain_alphabet, s.cipher_alphabet) = (Some("WHISPER".into()), Some("MOUNTAIN".into()));
    });
    let text = both.encrypt(&letters(450)).unwrap().text;
    assert_eq!(solved(Options::new().cipher(Quagmire4).language("en"), &text).plaintext, letters(450));
}

#[test]
fn a_crib_that_no_simpler_cipher_meets_leads_on_to_keyed_alphabets() {
    let best = solved(Options::new().crib("THEFERRYLEFT@1").period(6), &keyed(Quagmire3, "WHISPER", 220));
    assert_eq!(best.plaintext, letters(220));
}
