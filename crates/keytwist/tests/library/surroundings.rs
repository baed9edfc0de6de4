//! What stands around and on the enciphered letters: headings, signatures, colour codes and accents.

use keytwist::{Accents, Cipher, ColourCodes, KeyAdvance, Options};

use crate::support::*;

fn passage() -> &'static str {
    &PROSE[..PROSE[300..].find(' ').unwrap() + 300]
}

#[test]
fn short_headings_and_signatures_stay_clear_and_do_not_turn_the_key() {
    let ends = [("Puzzle 7\n", ""), ("Day 2\n\n", ""), ("Clue: ", ""), ("", "\nJ. Smith"), ("Part 1\n", "\nAnna\n")];
    for (above, below) in ends {
        let best = solved(Options::new(), &format!("{above}{}{below}", vigenere(passage(), "ORCHARD")));
        assert_eq!((&*best.scheme.key, best.plaintext), ("ORCHARD", format!("{above}{}{below}", passage())));
    }
}

#[test]
fn short_first_and_last_lines_that_are_enciphered_are_read() {
    let plain = format!("Dear Ann,\n{}\nYours, Tom", passage());
    for key in ["ORCHARD", "QZXKW", "TIDE"] {
        assert_eq!(solved(Options::new(), &vigenere(&plain, key)).plaintext, plain);
    }
}

#[test]
fn colour_codes_use_no_key_unless_they_were_enciphered() {
    let coloured = |text: &str| format!("\x1B[1;32m{}\x1B[0m{}\x1B[K", &text[..40], &text[40..]);
    let best = solved(Options::new(), &coloured(&vigenere(passage(), "PEWTER")));
    assert_eq!((&*best.scheme.key, best.scheme.colour_codes), ("PEWTER", Some(ColourCodes::Skipped)));
    assert_eq!(best.plaintext, coloured(passage()));

    let best = solved(Options::new(), &vigenere(&coloured(passage()), "PEWTER"));
    assert_eq!((best.plaintext, best.scheme.colour_codes), (coloured(passage()), None));
}

#[test]
fn letters_under_accents_may_be_enciphered() {
    let under = scheme(Cipher::Vigenere, "PHARE", |scheme| scheme.accents = Some(Accents::Enciphered));
    for plain in ["café déjà", "cafe\u{301} de\u{301}ja\u{300}"] {
        assert_eq!(under.encrypt(plain).unwrap().text, "rhfv\u{301} ht\u{301}qà");
    }
    let plain = "Le café du port était déjà fermé quand nous sommes arrivés, et la pluie tombait sur les pavés.";
    let best = solved(Options::new(), &under.encrypt(plain).unwrap().text);
    assert_eq!((best.scheme, &*best.plaintext), (under, plain));
    assert_eq!(solved(Options::new(), &vigenere(plain, "PHARE")).scheme.accents, None);
}

#[test]
fn autokey_is_found_where_every_character_uses_the_key() {
    let scheme = scheme(Cipher::Autokey, "TIDE", |scheme| scheme.key_advance = KeyAdvance::All);
    assert_eq!(solved(Options::new(), &scheme.encrypt(passage()).unwrap().text).scheme, scheme);
}
