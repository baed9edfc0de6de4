//! Features together, and settings that are told.

use keytwist::{
    Accents, Brackets, Cipher, Digits, Effort, KeyAdvance, Layer, Only, Options, Schedule, Scheme, Slip, Verdict,
};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{STORY, scheme, seeded, share_right, solved, vigenere};

fn schemes() -> impl Strategy<Value = Scheme> {
    let ciphers =
        select(&[Cipher::Vigenere, Cipher::Vigenere, Cipher::Beaufort, Cipher::Porta, Cipher::Xor, Cipher::Add]);
    let alphabets = select(&[None, None, Some("letters-digits"), Some("letters-space"), Some("printable-ascii")]);
    let feedbacks = [Schedule::PlaintextAutokey, Schedule::CiphertextAutokey];
    let schedules =
        select([&[Schedule::Repeating; 3][..], &feedbacks, &[Schedule::RestartLine, Schedule::RestartWord]].concat());
    let layers = select(vec![vec![], vec![Layer::Base64], vec![Layer::Backwards], vec![Layer::Base85, Layer::Zlib]]);
    let keys = select(&["WINTER", "HARBOUR", "MAPLE", "CANDLESTICK"]);
    let parts = (ciphers, keys, alphabets, schedules, layers, prop::option::weighted(0.3, 80..250_usize));
    let drawn = parts.prop_map(|(cipher, key, alphabet, schedule, layers, slip)| {
        scheme(cipher, key, |own| {
            own.alphabet = alphabet.filter(|_| !cipher.is_over_bytes()).map(String::from);
            (own.schedule, own.layers) = (Some(schedule), layers);
            own.slips.extend(slip.map(|position| Slip::new(position, 1)));
        })
    });
    drawn.prop_filter("settings that go together", |own| own.encrypt_bytes(b"A").is_ok())
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_scheme_from_all_the_features_is_found_or_is_not_called_solved(scheme in schemes(), start in 0..1200_usize) {
        let text = STORY[start..start + 450].to_uppercase();
        let solver = Options::new().language("en").effort(Effort::Quick).build().unwrap();
        let report = solver.crack_bytes(&scheme.encrypt_bytes(text.as_bytes()).unwrap()).unwrap();
        let is_right = report.best().is_some_and(|best| share_right(&best.plaintext, &text) >= 0.9);
        prop_assert!(is_right || report.verdict != Verdict::Solved, "{:?}", report.best());
    }
}

#[test]
fn autokeys_are_found_over_bytes_and_in_other_alphabets() {
    let text = STORY[..400].to_uppercase();
    let over_bytes =
        |schedule| scheme(Cipher::Xor, "winter", |own| (own.schedule, own.layers) = (Some(schedule), vec![Layer::Hex]));
    let spaced = scheme(Cipher::Autokey, "WINTER", |own| own.alphabet = Some("letters-space".into()));
    for used in [over_bytes(Schedule::PlaintextAutokey), over_bytes(Schedule::CiphertextAutokey), spaced] {
        let best = solved(Options::new(), &used.encrypt(&text).unwrap().text);
        assert_eq!((&best.plaintext[6..], best.period, best.scheme.schedule), (&text[6..], 6, used.schedule));
    }
}

#[test]
fn a_setting_that_is_told_is_obeyed_or_refused() {
    type Obeys = fn(&Scheme, usize) -> bool;
    let told = || Options::new().language("en").effort(Effort::Quick);
    let table: [(Options, Obeys); 20] = [
        (told().cipher(Cipher::Beaufort), |own, _| own.cipher == Cipher::Beaufort),
        (told().period(5), |_, period| 5 % period == 0),
        (told().max_period(4), |_, period| period <= 4),
        (told().cipher(Cipher::Running).period(5), |_, _| false),
        (told().cipher(Cipher::Running).max_period(9), |_, _| false),
        (told().cipher(Cipher::Substitution).period(5), |_, _| false),
        (told().alphabet("letters-digits"), |own, _| own.alphabet.as_ref().is_some_and(|own| own.ends_with('9'))),
        (told().key_advance(KeyAdvance::All), |own, _| own.key_advance == KeyAdvance::All),
        (told().key_advance(KeyAdvance::All).schedule(Schedule::RestartLetter), |_, _| false),
        (told().schedule(Schedule::RestartWord), |own, _| own.schedule == Some(Schedule::RestartWord)),
        (told().schedule(Schedule::RestartPassage), |own, _| own.schedule == Some(Schedule::RestartPassage)),
        (told().schedule(Schedule::CiphertextAutokey), |own, _| own.schedule == Some(Schedule::CiphertextAutokey)),
        (told().only(Only::Small), |own, _| own.only == Some(Only::Small)),
        (told().unreadable('*'), |own, _| own.unreadable == Some('*')),
        (told().accents(Accents::Enciphered), |own, _| own.accents == Some(Accents::Enciphered)),
        (told().brackets(Brackets::Clear), |own, _| own.brackets == Some(Brackets::Clear)),
        (told().digits(Digits::Turned), |own, _| own.digits == Some(Digits::Turned)),
        (told().skip_first(4_usize), |own, _| own.skip_first == Some(4)),
        (told().layers([Layer::Backwards]), |own, _| own.layers == [Layer::Backwards]),
        (told().key("tide"), |own, _| own.key.len() == 4),
    ];
    let secret = vigenere(&format!("{} [sic] 42 é* {}", &STORY[..90], &STORY[90..160]), "LANTERN");
    for (options, obeys) in table {
        let report = options.build().and_then(|solver| solver.crack(&secret));
        for found in report.iter().flat_map(|report| &report.candidates) {
            assert!(obeys(&found.scheme, found.period), "{options:?} gave {:?}", found.scheme);
        }
    }
}
