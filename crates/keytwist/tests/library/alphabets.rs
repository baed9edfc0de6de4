//! Alphabets as people write them, and the case of their letters.

use keytwist::{Cipher, Scheme};

use crate::support::*;

fn over(alphabet: &str, key: &str) -> Scheme {
    scheme(Cipher::Vigenere, key, |scheme| scheme.alphabet = Some(alphabet.into()))
}

#[test]
fn two_or_more_hyphens_make_ranges() {
    assert_eq!(over("A-Za-z0-9", "B").encrypt("Zz9-").unwrap().text, "a0A-");
    assert_eq!(over("A-Z-", "B").encrypt("AZ-").unwrap().text, "B-A");
    assert!(over("A-Z0-я", "B").encrypt("A").unwrap_err().to_string().contains("2 to 128 symbols"));
}

#[test]
fn one_hyphen_is_a_symbol() {
    assert_eq!(over("A-Z", "-").encrypt("A-ZM").unwrap().text, "-ZAM");
    assert!(over("A-Z", "KEY").encrypt("A").unwrap_err().to_string().contains("write A-BC-Z"));
    assert_eq!(over("A-BC-Z", "KEY").encrypt("Zebra").unwrap().text, vigenere("Zebra", "KEY"));
}

#[test]
fn turkish_keeps_its_dotted_and_dotless_letters_apart() {
    for alphabet in ["ABCÇDEFGĞHIİJKLMNOÖPRSŞTUÜVYZ", "abcçdefgğhıijklmnoöprsştuüvyz"] {
        let output = over(alphabet, "b").encrypt("hıi HIİ").unwrap();
        assert_eq!((output.text.as_str(), output.warnings), ("ıij IİJ", vec![]));
        assert_eq!(over(alphabet, "iı").encrypt("aa").unwrap().text, "iı");
    }
}

#[test]
fn greek_final_sigma_is_enciphered_and_comes_back() {
    let greek = over("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", "β");
    let output = greek.encrypt("Σοφος σοφος, ΣΟΦΟΣ").unwrap();
    assert_eq!((output.text.as_str(), output.warnings), ("Τπχπτ τπχπτ, ΤΠΧΠΤ", vec![]));
    assert_eq!(greek.decrypt(&output.text).unwrap().text, "Σοφος σοφος, ΣΟΦΟΣ");
}
