//! Enciphering and deciphering under a known key.

use keytwist::Cipher::*;
use keytwist::{Cipher, Error, KeyAdvance, PortaTable, Scheme, Warning};
use proptest::prelude::*;

use crate::support::{scheme, seeded};

#[track_caller]
fn assert_pair(scheme: Scheme, plain: &str, cipher: &str) {
    assert_eq!(scheme.encrypt(plain).unwrap().text, cipher, "{scheme:?}");
    assert_eq!(scheme.decrypt(cipher).unwrap().text, plain, "{scheme:?}");
}

/// The openings of the American Cryptogram Association's own example of each cipher.
fn has_a_short_key(cipher: Cipher) -> bool {
    !cipher.is_over_bytes() && ![Cipher::Running, Cipher::Substitution, Cipher::Polyalphabetic].contains(&cipher)
}

#[test]
fn published_vectors_hold_in_both_directions() {
    for (cipher, key, plain, enciphered) in [
        (Vigenere, "POLYALPHABETIC", "INTHEVIGENERECEQUALS", "XBEFEGXNEOIKMETEFYLD"),
        (Beaufort, "RECIPROCAL", "CEQUALSKMINUSP", "PAMOPGWSODEKKT"),
        (Variant, "APPLE", "CEQUALSPMINUSK", "CPBJWLDABENFDZ"),
        (Gronsfeld, "9321492", "THISONEUSESTENO", "CKKTSWGDVGTXNPX"),
        (Porta, "PORTA", "ENCIPHERMENTISR", "YGXRCOYJVRGMQJE"),
        (Autokey, "PRIMER", "THEAUTOKEYCANBE", "IYMMYKHRIYWTBLI"),
        (Progressive, "GRAPEFRUIT", "THISCIPHERCANBEUSEDWITHAN", "ZYIHGNGBMKJSORJAKZMQQMJRT"),
    ] {
        assert_pair(Scheme::new(cipher, key), plain, enciphered);
    }
    for (cipher, key, keyword, plain, enciphered) in [
        (Quagmire1, "FLOWER", "SPRING FEVER", "THEQUAGONEISAPE", "QPMGQRBUJUYIFDM"),
        (Quagmire2, "FLOWER", "SPRING FEVER", "INTHEQUAGTWOAST", "JICICOSLYKILFVC"),
        (Quagmire3, "HIGHWAY", "AUTOMOBILE", "THESAMEKEYEDALP", "KRSLWMITJDVIABM"),
    ] {
        assert_pair(scheme(cipher, key, |s| s.alphabet_key = Some(keyword.into())), plain, enciphered);
    }
    let fourth = scheme(Quagmire4, "EXTRA", |s| {
        (s.plain_alphabet, s.cipher_alphabet) = (Some("SENSORY".into()), Some("PERCTIONABDFGHJKLMQSUVWXYZ".into()));
    });
    assert_pair(fourth, "THISONEEMPLOYST", "VBMRFCYISPMPBRR");
}

#[test]
fn the_other_porta_table_slides_the_other_way() {
    assert_pair(Scheme::new(Porta, "C"), "ABM", "OPN");
    assert_pair(scheme(Porta, "C", |s| s.porta_table = Some(PortaTable::Reversed)), "ABM", "ZNY");
}

#[test]
fn a_progressive_key_moves_by_its_step() {
    assert_pair(scheme(Progressive, "AB", |s| s.progression = Some(-2)), "AAAAAA", "ABYZWX");
}

#[test]
fn texts_keep_their_case_spacing_and_punctuation() {
    for (key, plain, enciphered) in [
        ("RIVER", "meet me at the old mill", "dmzx dv io xyv wgh dztg"),
        ("RIVER", "north–south road", "ewmxy–jwpxy iwvh"),
        ("river", "Good Night", "Xwjh Ezocx"),
        ("BANANA", "aaaaaaaa", "bananaba"),
        ("old mill", "aaaaaaaa", "oldmillo"),
        ("ДОМ", "ёлка и ёж", "йъчд ч тк"),
    ] {
        assert_pair(Scheme::new(Vigenere, key), plain, enciphered);
    }
    assert_pair(Scheme::new(Autokey, "OX"), "a, b, c: go to the end!", "o, y, c: hq zc mvx lrh!");
}

#[test]
fn every_character_may_use_key_and_crlf_is_one() {
    let all = || scheme(Vigenere, "RIVER", |s| s.key_advance = KeyAdvance::All);
    assert_pair(all(), "meet me at the old mill", "dmzx dm ek bci fty dztg");
    assert_pair(all(), "meet\r\nme", "dmzx\r\ndm");
}

#[test]
fn an_alphabet_may_have_digits_a_space_and_both_cases() {
    let over = |alphabet: &str, key| scheme(Vigenere, key, |s| s.alphabet = Some(alphabet.into()));
    assert_pair(over("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", "K9"), "GATE 42", "Q93D E1");
    assert_pair(over("abAB ", "b"), "aB A", "b aB");
}

#[test]
fn letters_left_clear_are_named() {
    let output = Scheme::new(Vigenere, "RIVER").encrypt("café déjà vu").unwrap();
    assert_eq!(output.text, "tiaé héaà mc");
    assert!(matches!(&output.warnings[..], [Warning::LeftClear(letters)] if letters.len() == 2));
}

#[test]
fn only_the_chosen_part_is_enciphered() {
    let part = |line, column| {
        scheme(Vigenere, "B", |s| (s.first_line, s.first_column, s.last_line) = (Some(line), Some(column), Some(3)))
    };
    assert_pair(part(2, 3), "aa\néaa\naa\naa", "aa\néab\nbb\naa");
    assert_eq!(part(9, 1).encrypt("aa").unwrap().warnings, [Warning::NothingChanged]);
}

#[test]
fn unusable_keys_and_settings_are_refused() {
    for scheme in [Scheme::new(Vigenere, ""), Scheme::new(Vigenere, "123"), Scheme::new(Gronsfeld, "KEY")] {
        assert!(matches!(scheme.encrypt("hello"), Err(Error::Key(_))), "{scheme:?}");
    }
    for scheme in [
        Scheme::new(Quagmire3, "KEY"),
        scheme(Vigenere, "KEY", |s| s.progression = Some(2)),
        scheme(Vigenere, "KEY", |s| s.unreadable = Some('e')),
    ] {
        assert!(matches!(scheme.encrypt("hello"), Err(Error::Setting(_))), "{scheme:?}");
    }
    let repeated = scheme(Vigenere, "A", |s| s.alphabet = Some("ABCA".into()));
    assert!(matches!(repeated.encrypt("hello"), Err(Error::Alphabet(_))));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn deciphering_returns_any_text(
        text in "(\\PC|[a-zA-Zа-яёА-ЯЁａ-ｚßıİſ \r\n\u{301}\u{308}\u{306}]|(?s:.)){0,40}",
        cipher in proptest::sample::select(Vec::from_iter(
            Cipher::ALL.iter().copied().filter(|&cipher| has_a_short_key(cipher))
        )),
        key_advance in proptest::sample::select(KeyAdvance::ALL),
        key in "[A-Z]{1,9}",
        digits in "[0-9]{1,9}",
    ) {
        let scheme = scheme(cipher, if cipher == Gronsfeld { &digits } else { &key }, |s| {
            s.key_advance = key_advance;
            match cipher {
                Quagmire1 | Quagmire2 | Quagmire3 => s.alphabet_key = Some("HARBOUR".into()),
                Quagmire4 => (s.plain_alphabet, s.cipher_alphabet) = (Some("FERRY".into()), Some("ISLAND".into())),
                _ => {}
            }
        });
        let enciphered = scheme.encrypt(&text).unwrap();
        let back = scheme.decrypt(&enciphered.text).unwrap().text;
        if enciphered.warnings.contains(&Warning::Normalised) {
            use unicode_normalization::UnicodeNormalization;
            prop_assert!(back.nfkc().eq(text.nfkc()), "{back:?}");
        } else {
            prop_assert_eq!(back, text);
        }
    }
}
