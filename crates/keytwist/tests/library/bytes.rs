//! XOR and addition, and the layers around and under a cipher.

use keytwist::{Advice, Cipher, Layer, Method, Options, Schedule, Scheme, Verdict};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn xor_gives_the_vector_of_the_cryptopals_challenges() {
    // Set 1, challenge 5.
    let scheme = scheme(Cipher::Xor, "ICE", |scheme| scheme.layers = vec![Layer::Hex]);
    assert_eq!(scheme.encrypt("Burning 'em, if").unwrap().text, "0b3637272a2b2e63622c2e69692a23");
    assert_eq!(scheme.decrypt("0b3637272a2b2e63622c2e69692a23").unwrap().text, "Burning 'em, if");
    assert_eq!(Scheme::new(Cipher::Add, "\\x01\\xFF").encrypt_bytes(&[255, 0, 7]).unwrap(), [0, 255, 8]);
}

#[test]
fn bytes_are_read_however_they_are_written() {
    let plain = &PROSE[..90];
    let bytes = Scheme::new(Cipher::Xor, "tide").encrypt_bytes(plain.as_bytes()).unwrap();
    let each = |write: fn(&u8) -> String, between: &str| bytes.iter().map(write).collect::<Vec<_>>().join(between);
    let wrapped =
        |layer| scheme(Cipher::Xor, "tide", |scheme| scheme.layers = vec![layer]).encrypt(plain).unwrap().text;
    let forms = [
        (Layer::Hex, each(|byte| format!("{byte:02X}"), " ") + "\r\n"),
        (Layer::Hex, format!("char data[] = {{{}}};", each(|byte| format!("{byte:#x}"), ", "))),
        (Layer::Hex, each(|byte| format!("\\x{byte:02x}"), "")),
        (Layer::Numbers, format!("cipher = {bytes:?}")),
        (Layer::Binary, each(|byte| format!("{byte:08b}"), " ")),
        (Layer::Base64, wrapped(Layer::Base64).replace('+', "-").replace('/', "_").replace('=', "")),
        (Layer::Base32, wrapped(Layer::Base32)),
        (Layer::Escapes, wrapped(Layer::Escapes)),
    ];
    for (layer, text) in forms {
        let best = solved(Options::new(), &text);
        assert_eq!((&*best.plaintext, &*best.scheme.key, best.scheme.layers), (plain, "tide", vec![layer]), "{text}");
    }
}

#[test]
fn raw_bytes_may_hold_any_language_code_or_a_flag() {
    let json = r#"{"name": "ferry", "stops": [{"id": 1, "open": true}, {"id": 2, "open": false}], "version": "1.0.3"}"#;
    for (plain, cipher) in [
        (sentence("ru"), Cipher::Xor),
        (sentence("de"), Cipher::Add),
        (json, Cipher::Xor),
        ("ctf{x0r_1s_n0t_3ncrypt10n_4t_4ll}", Cipher::Xor),
    ] {
        let input = keyed(cipher, &[0x9C, 0x21, 0xE7, 0x05]).encrypt_bytes(plain.as_bytes()).unwrap();
        let best = &crack_bytes(Options::new(), &input).candidates[0];
        assert_eq!((&*best.plaintext, best.scheme.cipher, &*best.scheme.key), (plain, cipher, "\\x9c!\\xe7\\x05"));
    }
}

#[test]
fn random_bytes_and_hashes_are_never_solved() {
    for (seed, length) in (10..).zip([16, 20, 32, 64, 300, 5_000]) {
        let report = crack(Options::new(), &hex(&random_bytes(length, seed)));
        assert_eq!(report.verdict, Verdict::Unsolved);
        let is_hash = matches!(report.advice[0], Advice::OtherFormat(what) if what.contains("hash"));
        assert!(if length <= 64 { is_hash } else { report.advice[0] == Advice::Hexadecimal }, "{:?}", report.advice);
    }
    assert_eq!(crack_bytes(Options::new(), &random_bytes(2_000, 9)).verdict, Verdict::Unsolved);
}

#[test]
fn hints_work_on_bytes_as_text_or_as_hex() {
    let (plain, key) = ("id=Zq7#kP0x;vT9!mW2", [0xA1, 0x5E, 0x33, 0xF0, 0x08]);
    let input = keyed(Cipher::Xor, &key).encrypt_bytes(plain.as_bytes()).unwrap();
    let told = || Options::new().cipher(Cipher::Xor);
    assert_ne!(crack_bytes(told(), &input).candidates[0].plaintext, plain);
    for options in [
        told().crib("id=Zq7#k@1"),
        told().crib(format!("hex:{}", hex(b"kP0x;vT9"))),
        told().key_pattern("hex:a15e33????").crib("Zq@4"),
    ] {
        assert_eq!(crack_bytes(options.clone(), &input).candidates[0].plaintext, plain, "{options:?}");
    }
    let short = keyed(Cipher::Xor, &key).encrypt_bytes(b"go west").unwrap();
    assert_eq!(crack_bytes(told().wordlist(["other", "hex:a15e33f008"]), &short).candidates[0].plaintext, "go west");
}

#[test]
fn the_twists_run_over_bytes() {
    let scheme = scheme(Cipher::Xor, "harbour", |scheme| scheme.layers = vec![Layer::Base64]);
    let report = keytwist::period(&scheme.encrypt(PROSE).unwrap().text).unwrap();
    assert_eq!((report.period, &*report.alphabet, &report.layers[..]), (Some(7), "bytes", &[Layer::Base64][..]));
    assert_eq!(report.methods[&Method::Twist].domain, Some([1, PROSE.len() / 127]));
}

#[test]
fn layers_around_and_under_a_cipher_of_letters_are_found() {
    let (hex, base64, backwards) = (vec![Layer::Hex], vec![Layer::Base64], vec![Layer::Backwards]);
    let both = [
        (hex.clone(), vec![]),
        (base64.clone(), vec![]),
        (vec![], base64.clone()),
        (vec![], backwards.clone()),
        (backwards, vec![]),
        (hex, base64),
    ];
    for ((layers, inner_layers), plain) in
        both.into_iter().zip([&PROSE[..60], &PROSE[..150]].into_iter().chain([&PROSE[..150]; 4]))
    {
        let wanted =
            scheme(Cipher::Vigenere, "LANTERN", |scheme| (scheme.layers, scheme.inner_layers) = (layers, inner_layers));
        let best = solved(Options::new(), &wanted.encrypt(plain).unwrap().text);
        assert_eq!((best.scheme, &*best.plaintext), (wanted, plain));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_bytes_come_back_through_any_layers(
        message in proptest::collection::vec(any::<u8>(), 0..40),
        key in proptest::collection::vec(any::<u8>(), 1..9),
        cipher in proptest::sample::select(&[Cipher::Xor, Cipher::Add, Cipher::XorSparing]),
        schedule in proptest::sample::select(&[None, Some(Schedule::Counting), Some(Schedule::PlaintextAutokey)]),
        layers in proptest::collection::vec(proptest::sample::select(&Layer::ALL[..5]), 0..3),
    ) {
        let mut scheme = keyed(cipher, &key);
        (scheme.layers, scheme.schedule) = (layers, schedule);
        prop_assert_eq!(scheme.decrypt_bytes(&scheme.encrypt_bytes(&message).unwrap()).unwrap(), message);
    }
}

#[test]
fn prose_in_capitals_is_read_as_bytes() {
    let plain = PROSE[..120].to_uppercase();
    let input = Scheme::new(Cipher::Xor, "winter").encrypt_bytes(plain.as_bytes()).unwrap();
    let report = crack_bytes(Options::new(), &input);
    let best = &report.candidates[0];
    assert_eq!((report.verdict, &best.plaintext, &*best.scheme.key), (Verdict::Solved, &plain, "winter"));
}

#[test]
fn the_ways_of_programs_give_what_their_loops_do() {
    let under = |cipher, schedule| {
        let mut scheme = keyed(cipher, &[0xFE, 0x10]);
        scheme.schedule = schedule;
        scheme.encrypt_bytes(&[0, 0x10, 0x01, 0x01]).unwrap()
    };
    assert_eq!(under(Cipher::XorSparing, None), [0, 0x10, 0xFF, 0x11]);
    assert_eq!(under(Cipher::Xor, Some(Schedule::Counting)), [0xFE, 0x01, 0x01, 0x12]);
    assert_eq!(under(Cipher::Xor, Some(Schedule::CountingXor)), [0xFE, 0x01, 0xFD, 0x12]);
    let for_letters = scheme(Cipher::Vigenere, "KEY", |scheme| scheme.schedule = Some(Schedule::Counting));
    assert!(for_letters.encrypt("text").unwrap_err().to_string().contains("is for bytes"));
}

#[test]
fn text_is_read_under_a_key_that_counts_or_spares() {
    let ways = [
        (Cipher::Xor, Some(Schedule::Counting)),
        (Cipher::Xor, Some(Schedule::CountingXor)),
        (Cipher::XorSparing, None),
    ];
    for (cipher, schedule) in ways {
        let mut wanted = keyed(cipher, b"e\xC1t");
        wanted.schedule = schedule;
        let report = crack_bytes(Options::new(), &wanted.encrypt_bytes(&PROSE.as_bytes()[..300]).unwrap());
        let Scheme { cipher: found, schedule: moved, key_hex, .. } = report.candidates[0].scheme.clone();
        assert_eq!((report.verdict, found, moved, key_hex), (Verdict::Solved, cipher, schedule, wanted.key_hex));
    }
}

#[test]
fn what_programs_write_is_its_own_model() {
    let numbers = random_bytes(120, 11);
    let row =
        |own: &[u8]| format!("{}|10.0.{}.{}|Q:\\lot\\{}.dat;;", u32::from(own[0]) * 97, own[1] % 4, own[2], own[3]);
    let records: String = numbers.chunks(4).map(row).collect();
    let words = Vec::from_iter(STORY.split(|c: char| !c.is_ascii_lowercase()).filter(|word| word.len() > 3));
    let strings: String = words.chunks_exact(2).take(60).map(|own| format!("{}_{}\0", own[0], own[1])).collect();
    for (plain, length) in [(records, 7), (strings, 23)] {
        let wanted = keyed(Cipher::Xor, &random_bytes(length, 12));
        let report = crack_bytes(Options::new(), &wanted.encrypt_bytes(plain.as_bytes()).unwrap());
        let best = &report.candidates[0];
        assert_eq!((report.verdict, &best.scheme.key_hex), (Verdict::Solved, &wanted.key_hex), "{plain}");
        assert_eq!(best.content.as_deref(), Some("code or data"));
    }
}

#[test]
fn a_script_that_is_mostly_signs_is_trusted() {
    let script = "#!/bin/bash\nT=\"$(mktemp -d)\"; trap 'rm -rf \"$T\"' EXIT\n[ $# -gt 0 ] || exit 2\n\
                  for x in \"$@\"; do\n  n=${x##*/}; \
                  [[ -s $x ]] && cp -- \"$x\" \"$T/${n%.*}\" || echo \"$n?\" >&2\ndone\n";
    let wanted = keyed(Cipher::Xor, &random_bytes(8, 5));
    let report = crack_bytes(Options::new(), &wanted.encrypt_bytes(script.as_bytes()).unwrap());
    assert_eq!((report.verdict, &report.candidates[0].scheme.key_hex), (Verdict::Solved, &wanted.key_hex));
}
