//! `inspect` agrees with the methods and the ciphers whose workings it shows.

use keytwist::inspect::{Layout, byte_sheet, columns, fit_byte, fit_key, repeats, swap_letters, worksheet};
use keytwist::{Cipher, Error, KeyAdvance, Layer, Schedule, Scheme, Slip, Stretch};
use proptest::prelude::*;

/// The second worked example of Millichap, Yau, Pate and Carns.
const OVERLOOKED: &str = include_str!("../../../examples/overlooked.txt");
const MESSAGE: &str = "Heading\nThe tide turns at six, so bring the boat round to the old steps.";

/// Every cipher with a short key under both ways of advancing it, below a clear line, with slips where it can slip.
fn schemes(letters: &str, digits: &str) -> Vec<Scheme> {
    let mut schemes = Vec::new();
    for &cipher in Cipher::ALL.iter().filter(|&&cipher| has_a_short_key(cipher)) {
        for &advance in KeyAdvance::ALL {
            let mut scheme = Scheme::new(cipher, if cipher == Cipher::Gronsfeld { digits } else { letters });
            (scheme.key_advance, scheme.first_line) = (advance, Some(2));
            scheme.alphabet_key = Some("HARBOUR".into());
            scheme.cipher_alphabet = (cipher == Cipher::Quagmire4).then(|| "SEXTANT".into());
            if !matches!(cipher, Cipher::Autokey | Cipher::Progressive) {
                scheme.slips = vec![Slip::new(30, -2), Slip::new(12, 1)];
            }
            schemes.push(scheme);
        }
    }
    schemes
}

fn scheduled(key: &str, schedule: Schedule) -> Scheme {
    let mut scheme = Scheme::new(Cipher::Vigenere, key);
    scheme.schedule = Some(schedule);
    scheme.restart_after = (schedule == Schedule::RestartLetter).then_some('E');
    scheme
}

fn has_a_short_key(cipher: Cipher) -> bool {
    !cipher.is_over_bytes() && ![Cipher::Running, Cipher::Substitution, Cipher::Polyalphabetic].contains(&cipher)
}

#[test]
fn the_columns_twists_average_to_the_twist_index() {
    for period in 1..=20 {
        let table = columns(OVERLOOKED, &Layout::default(), period).unwrap();
        assert!((table.twist - keytwist::twist(OVERLOOKED, period).unwrap()).abs() < 1e-9, "period {period}");
        assert_eq!(table.columns.iter().map(|column| column.letters).sum::<usize>(), 200);
        assert!(table.columns.iter().all(|column| column.frequencies.is_sorted_by_key(|entry| entry.count)));
    }
}

#[test]
fn the_middle_letter_of_an_odd_alphabet_is_in_neither_half() {
    let mut layout = Layout::default();
    layout.alphabet = Some("ABC".into());
    let column = &columns("AAAAABBBCC", &layout, 1).unwrap().columns[0];
    assert_eq!((column.low, column.high, column.twist), (20.0, 50.0, 30.0));
}

#[test]
fn a_key_letter_spent_on_punctuation_leaves_a_gap() {
    let mut layout = Layout::default();
    layout.key_advance = KeyAdvance::All;
    let table = columns("ab,cde", &layout, 2).unwrap();
    assert_eq!([&table.columns[0].text, &table.columns[1].text], ["A D", "BCE"]);
}

#[test]
fn columns_keep_every_letter_under_a_key_that_starts_again_or_stands_still() {
    let texts = |text, schedule| -> Vec<String> {
        let table = columns(text, &Layout::from(&scheduled("AB", schedule)), 2).unwrap();
        table.columns.into_iter().map(|column| column.text).collect()
    };
    assert_eq!(texts("abc\ndefg", Schedule::RestartLine), ["ACDF", "BEG"]);
    assert_eq!(texts("abc de f", Schedule::RestartWord), ["ACDF", "BE"]);
    assert_eq!(texts("abc de f", Schedule::WordStep), ["ABCF", "DE"]);
}

#[test]
fn repeats_are_measured_straight_through_whatever_the_schedule() {
    for &schedule in Schedule::ALL.iter().filter(|schedule| !schedule.counts()) {
        let found = repeats("xyabc\nabc", &Layout::from(&scheduled("AB", schedule))).unwrap();
        assert_eq!(found[0].distances, [3], "{schedule}");
    }
}

#[test]
fn the_repeats_have_the_papers_distances() {
    let found = repeats(OVERLOOKED, &Layout::default()).unwrap();
    let mut distances: Vec<usize> = found.iter().flat_map(|repeat| repeat.distances.clone()).collect();
    distances.sort_unstable();
    distances.dedup();
    assert_eq!(distances, [80, 122, 176]);
    for repeat in &found {
        assert!(repeat.spans.len() >= 2, "{repeat:?}");
        for span in &repeat.spans {
            assert_eq!(OVERLOOKED[span.clone()].replace([' ', '\n'], ""), repeat.letters);
        }
    }
}

#[test]
fn a_million_equal_letters_are_one_repeat() {
    assert_eq!(repeats(&"A".repeat(1_000_000), &Layout::default()).unwrap().len(), 1);
}

#[test]
fn changing_a_key_letter_changes_just_the_letters_tied_to_it() {
    for (scheme, changed) in schemes("COAST", "31415").iter().zip(schemes("COMST", "31915")) {
        let sheet = worksheet(MESSAGE, scheme, usize::MAX).unwrap();
        let other = changed.decrypt(MESSAGE).unwrap().text;
        let pairs = sheet.plaintext.chars().zip(other.chars()).enumerate();
        let differing: Vec<usize> = pairs.filter(|(_, (a, b))| a != b).map(|(at, _)| at).collect();
        let tied: Vec<usize> = sheet.letters.iter().filter(|letter| letter.key_place == 3).map(|l| l.at).collect();
        assert!(!tied.is_empty(), "{scheme:?}");
        assert_eq!(differing, tied, "{scheme:?}");
    }
}

#[test]
fn any_true_letter_mends_its_key_letter_in_every_cipher() {
    for (right, wrong) in schemes("COAST", "31415").iter().zip(schemes("COMST", "31915")) {
        let ciphertext = right.encrypt(MESSAGE).unwrap().text;
        let letters = worksheet(&ciphertext, &wrong, usize::MAX).unwrap().letters;
        assert_eq!(letters.len(), 49, "those below the heading");
        for (letter, position) in letters.iter().zip(1..) {
            let fitted = fit_key(&ciphertext, &wrong, position, MESSAGE.chars().nth(letter.at).unwrap()).unwrap();
            if letter.key_place == 3 {
                assert_eq!(fitted.decrypt(&ciphertext).unwrap().text, MESSAGE, "{wrong:?}");
            } else {
                assert_eq!(fitted.key, wrong.key);
            }
        }
    }
}

#[test]
fn the_first_wrong_letter_mends_the_key_under_every_schedule() {
    for &schedule in Schedule::ALL.iter().filter(|schedule| !schedule.counts()) {
        let ciphertext = scheduled("COAST", schedule).encrypt(MESSAGE).unwrap().text;
        let sheet = worksheet(&ciphertext, &scheduled("COMST", schedule), usize::MAX).unwrap();
        let is_wrong = |at: usize| sheet.plaintext.as_bytes()[at] != MESSAGE.as_bytes()[at];
        let index = sheet.letters.iter().position(|letter| is_wrong(letter.at)).unwrap();
        let wanted = char::from(MESSAGE.as_bytes()[sheet.letters[index].at]);
        assert_eq!(fit_key(&ciphertext, &sheet.scheme, index + 1, wanted).unwrap().key, "COAST", "{schedule}");
    }
}

#[test]
fn only_the_letters_under_the_primer_are_tied_to_a_ciphertext_autokey() {
    let sheet = worksheet(MESSAGE, &scheduled("COAST", Schedule::CiphertextAutokey), usize::MAX).unwrap();
    assert_eq!(sheet.letters.iter().map(|letter| letter.key_place).collect::<Vec<_>>(), [1, 2, 3, 4, 5]);
}

#[test]
fn a_correction_that_would_move_a_restart_is_refused() {
    // Key letter 1 must be A to make the third letter X. The first is then E, which puts the third under B.
    let refusal = fit_key("EQX", &scheduled("CB", Schedule::RestartLetter), 3, 'X').unwrap_err();
    assert!(refusal.to_string().contains("where the key starts again"), "{refusal}");
}

#[test]
fn the_alphabet_outlasts_the_key_letter_that_implied_it() {
    let fitted = fit_key("Ñu", &Scheme::new(Cipher::Vigenere, "ÑA"), 1, 'ñ').unwrap();
    assert_eq!((fitted.key.as_str(), fitted.decrypt("Ñu").unwrap().text.as_str()), ("AA", "Ñu"));
}

#[test]
fn what_cannot_be_done_says_why() {
    let gronsfeld = Scheme::new(Cipher::Gronsfeld, "1");
    let refusal = |position, letter| fit_key("J", &gronsfeld, position, letter).unwrap_err().to_string();
    assert!(refusal(1, 'Z').ends_with("one of ABCDEFGHIJ"));
    assert!(refusal(1, '!').contains("not in the alphabet"));
    assert!(refusal(0, 'A').contains("no letter 0") && refusal(2, 'A').contains("no letter 2"));
    assert!(matches!(columns("abc", &Layout::default(), 0), Err(Error::Setting(_))));
    assert!(matches!(repeats("123", &Layout::default()), Err(Error::NoLetters { .. })));
}

proptest! {
    #[test]
    fn places_in_any_text_hold_its_letters(text in "[abAB é\u{301}Ａ😀\r\n\u{200B}]{0,60}bcd, bcd") {
        let sheet = worksheet(&text, &Scheme::new(Cipher::Vigenere, "KEY"), usize::MAX).unwrap();
        let plain: Vec<char> = sheet.plaintext.chars().collect();
        prop_assert_eq!(sheet.letters.last().map(|letter| letter.at), Some(plain.len() - 1));
        prop_assert!(sheet.letters.iter().all(|letter| plain[letter.at].is_alphabetic()));
        let given: Vec<char> = text.chars().collect();
        let found = repeats(&text, &Layout::default()).unwrap();
        prop_assert!(found.iter().any(|repeat| repeat.letters == "BCD"));
        for span in found.into_iter().flat_map(|repeat| repeat.spans) {
            prop_assert!(given[span.start].is_alphabetic() && given[span.end - 1].is_alphabetic());
        }
    }
}

#[test]
fn any_true_byte_mends_its_key_byte_under_every_schedule() {
    let schedules =
        [Schedule::Repeating, Schedule::PlaintextAutokey, Schedule::CiphertextAutokey, Schedule::RestartLine];
    for (cipher, schedule) in [Cipher::Xor, Cipher::Add].into_iter().flat_map(|own| schedules.map(|each| (own, each))) {
        let mut right = Scheme::new(cipher, "coast");
        (right.schedule, right.layers, right.clear) = (Some(schedule), vec![Layer::Hex], vec![Stretch::new(1, 2)]);
        let (ciphertext, mut wrong) = (right.encrypt_bytes(MESSAGE.as_bytes()).unwrap(), right.clone());
        wrong.key = "co\\xffst".into();
        let sheet = byte_sheet(&ciphertext, &wrong, usize::MAX).unwrap();
        assert_eq!(sheet.key_places[..5], [None, None, Some(1), Some(2), Some(3)]);
        assert!(fit_byte(&ciphertext, &wrong, 1, b'x').unwrap_err().to_string().contains("no key byte governs"));
        for (at, byte) in MESSAGE.bytes().enumerate() {
            assert_eq!(sheet.plaintext[at] != byte, sheet.key_places[at] == Some(3), "{wrong:?} at {at}");
            if sheet.key_places[at] == Some(3) {
                assert_eq!(fit_byte(&ciphertext, &wrong, at + 1, byte).unwrap().key, "coast", "{wrong:?} at {at}");
            }
        }
    }
}

#[test]
fn a_true_letter_undoes_a_swap_in_any_alphabet() {
    const KEYED: &str = "HARBOUCDEFGIJKLMNPQSTVWXYZ";
    let (message, swapped) = (include_str!("fixtures/english.txt"), "HARBOUCDNFGIJKLMEPQSTVWXYZ");
    let scheme = |cipher, alphabet: &str| {
        let mut scheme = Scheme::new(cipher, "COAST");
        match cipher {
            Cipher::Substitution => scheme.key = alphabet.into(),
            Cipher::Polyalphabetic => scheme.key = format!("SEXTANT {alphabet}"),
            _ => scheme.alphabet_key = Some(alphabet.into()),
        }
        scheme.cipher_alphabet = (cipher == Cipher::Quagmire4).then(|| "SEXTANT".into());
        scheme
    };
    use Cipher::{Beaufort, Polyalphabetic, Quagmire1, Quagmire2, Quagmire3, Quagmire4, Substitution};
    for cipher in [Substitution, Polyalphabetic, Quagmire1, Quagmire2, Quagmire3, Quagmire4, Beaufort] {
        let ciphertext = scheme(cipher, KEYED).encrypt(message).unwrap().text;
        let sheet = worksheet(&ciphertext, &scheme(cipher, swapped), usize::MAX).unwrap();
        let alphabets = sheet.alphabets.unwrap();
        assert!(alphabets.plain == swapped || alphabets.cipher.contains(&swapped.into()), "{alphabets:?}");
        let pairs = Vec::from_iter(sheet.plaintext.chars().zip(message.chars()));
        let first_wrong = sheet.letters.iter().position(|letter| pairs[letter.at].0 != pairs[letter.at].1).unwrap();
        let mended = swap_letters(&ciphertext, &sheet.scheme, first_wrong + 1, pairs[sheet.letters[first_wrong].at].1);
        assert_eq!(mended.unwrap().decrypt(&ciphertext).unwrap().text, message, "{cipher}");
    }
    let refusal = swap_letters("Lxf", &Scheme::new(Cipher::Vigenere, "LEMON"), 1, 'b').unwrap_err();
    assert!(refusal.to_string().contains("no keyed alphabet"));
}
