//! A key or a plaintext that the user has, inputs that share a key, and advice that is true.

use keytwist::{Advice, Cipher, Effort, KeyAdvance, Layer, Options, Scheme, Verdict, Warning};
use rand::{Rng, SeedableRng};

use crate::support::{STORY, crack, random_letters, scheme, solved, vigenere};

fn in_hex(key: &str) -> Scheme {
    scheme(Cipher::Xor, key, |own| own.layers = vec![Layer::Hex])
}

#[test]
fn a_known_key_is_taken_however_it_is_meant() {
    let table = [
        ("open sesame", Scheme::new(Cipher::Beaufort, "OPENSESAME")),
        ("open sesame", Scheme::new(Cipher::Porta, "OPENSESAME")),
        ("lemon", Scheme::new(Cipher::Autokey, "LEMON")),
        ("lemon", Scheme::new(Cipher::Vigenere, "MFNPO")),
        ("lemon", scheme(Cipher::Variant, "LEMON", |own| own.key_advance = KeyAdvance::All)),
        ("a key that is longer than the text", Scheme::new(Cipher::Vigenere, "AKEYTHATISLONGERTHANTHETEXT")),
        ("31415", Scheme::new(Cipher::Gronsfeld, "31415")),
        ("3, 14, 15", Scheme::new(Cipher::Vigenere, "DOP")),
        ("Lemon", in_hex("lemon")),
        ("42", in_hex("*")),
        ("hex:91f0", in_hex(r"\x91\xf0")),
    ];
    for (key, used) in table {
        for text in ["Meet me at the old mill", "m33t_m3_4t_th3_h4rb0ur"] {
            let report = crack(Options::new().key(key), &used.encrypt(text).unwrap().text);
            let best = &report.candidates[0];
            assert_eq!(
                (best.plaintext.as_str(), &best.scheme.key, best.scheme.cipher),
                (text, &used.key, used.cipher),
                "{key}"
            );
        }
    }
}

#[test]
fn a_key_that_reads_nothing_is_said_to() {
    let told = || Options::new().key("lemon").effort(Effort::Quick);
    let report = crack(told(), &vigenere(&STORY[..200], "LANTERN"));
    assert_eq!((report.verdict, report.advice), (Verdict::Unsolved, vec![Advice::OtherKey(Some("LANTERN".into()))]));
    assert_eq!(crack(told(), &random_letters(100, 1)).advice, [Advice::OtherKey(None)]);
}

#[test]
fn a_crib_proves_itself_amid_random_bytes() {
    let mut bytes = vec![0; 300];
    rand_chacha::ChaCha8Rng::seed_from_u64(1).fill_bytes(&mut bytes);
    bytes.splice(120..120, *b"demoCTF{n01s3_4ll_4r0und}");
    let secret = String::from_utf8(in_hex(r"\x91\x07\xe4").encrypt_bytes(&bytes).unwrap()).unwrap();
    assert_eq!(solved(Options::new().crib("demoCTF{"), &secret).scheme.key_hex.as_deref(), Some("9107e4"));
}

#[test]
fn with_all_the_plaintext_the_key_is_the_answer() {
    let (key, text) = ("demo{kn0wn_pl41nt3xt_w1ns!}", &STORY[..27]);
    assert_eq!(
        solved(Options::new().crib(format!("{text}@1")), &in_hex(key).encrypt(text).unwrap().text).scheme.key,
        key
    );
}

#[test]
fn a_crib_does_not_make_random_letters_uncertain() {
    let report = crack(Options::new().crib("harbour").effort(Effort::Quick), &random_letters(80, 2));
    assert_eq!(report.verdict, Verdict::Unsolved);
    assert!(
        report.advice.contains(&Advice::GiveOtherHints { crib: false, key_pattern: true, period: true }),
        "{:?}",
        report.advice
    );
}

#[test]
fn inputs_are_solved_together_and_one_under_another_key_is_set_aside() {
    let texts = [0, 200, 400, 600, 800].map(|start| &STORY[start..start + 60]);
    for (cipher, shared) in [(Cipher::Vigenere, "QXWINTERZKPALACE"), (Cipher::Xor, r"\x91k3y\xf0\x07abc")] {
        let key = |at: usize| if at == 2 { "OTHER" } else { shared };
        let secrets =
            Vec::from_iter((0..5).map(|at| Scheme::new(cipher, key(at)).encrypt_bytes(texts[at].as_bytes()).unwrap()));
        let reports =
            Options::new().build().unwrap().crack_together(&Vec::from_iter(secrets.iter().map(Vec::as_slice))).unwrap();
        for (at, report) in reports.iter().enumerate() {
            let best = &report.candidates[0];
            assert_eq!(
                (report.verdict, best.plaintext.as_str(), best.scheme.key.as_str()),
                (Verdict::Solved, texts[at], key(at))
            );
            assert_eq!(report.warnings.contains(&Warning::NotUnderSharedKey), at == 2);
        }
    }
}

#[test]
fn what_is_plainly_not_ours_is_named() {
    let table = [
        ("eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhbm4ifQ.dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk", "web token"),
        ("U2FsdGVkX1+vupppZksvRf5pq5g5XjFRlipRkwB0K1Y=", "OpenSSL"),
        ("-----BEGIN PGP MESSAGE-----\n\njA0EBwMCkQ\n-----END PGP MESSAGE-----", "PGP"),
        ("9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08", "SHA-256"),
    ];
    for (input, name) in table {
        let report = crack(Options::new(), input);
        assert!(matches!(report.advice[..], [Advice::OtherFormat(what)] if what.contains(name)), "{report:?}");
    }
    assert_eq!(solved(Options::new(), &in_hex("oak").encrypt(&STORY[..32]).unwrap().text).plaintext, STORY[..32]);
}

#[test]
fn more_effort_is_offered_only_where_it_has_more_to_try() {
    let offers = |effort, letters| {
        let advice = crack(Options::new().language("en").effort(effort), &random_letters(letters, 3)).advice;
        advice.into_iter().find_map(|own| if let Advice::TryHarder(next) = own { Some(next) } else { None })
    };
    assert_eq!(
        [offers(Effort::Quick, 400), offers(Effort::Normal, 50), offers(Effort::Normal, 400)],
        [Some(Effort::Normal), Some(Effort::Thorough), None]
    );
}
