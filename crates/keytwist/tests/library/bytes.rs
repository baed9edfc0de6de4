//! XOR and addition, and the layers around and under a cipher.

use keytwist::{Advice, Cipher, Error, Layer, Method, Options, Report, Scheme, Verdict, Warning};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::*;

fn random_bytes(count: usize, seed: u64) -> Vec<u8> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| rng.random()).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn keyed(cipher: Cipher, key: &[u8]) -> Scheme {
    scheme(cipher, "", |scheme| scheme.key_hex = Some(hex(key)))
}

fn crack_bytes(options: Options, input: &[u8]) -> Report {
    options.build().unwrap().crack_bytes(input).unwrap()
}

fn png() -> Vec<u8> {
    let head = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x40\0\0\0\x40\x08\0\0\0\0";
    [head, &random_bytes(3_000, 1)[..], b"\0\0\0\0IEND\xAE\x42\x60\x82"].concat()
}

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
fn a_file_is_named_and_restored() {
    let program: Vec<u8> =
        random_bytes(40_000, 2).into_iter().map(|byte| if byte % 3 == 0 { 0 } else { byte }).collect();
    let program = [b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", &[0; 4_000][..], &program[..]].concat();
    // Real pictures are not as even as random bytes.
    let mut uneven = png();
    uneven[100..2_900].iter_mut().step_by(20).for_each(|byte| *byte = 0);
    for (file, length, name) in [(uneven, 3, "PNG image"), (png(), 13, "PNG image"), (program, 150, "ELF program")] {
        let input = keyed(Cipher::Xor, &random_bytes(length, 3)).encrypt_bytes(&file).unwrap();
        let report = crack_bytes(Options::new(), &input);
        let best = &report.candidates[0];
        assert_eq!((report.verdict, best.content.as_deref(), best.period), (Verdict::Solved, Some(name), length));
        assert_eq!((best.scheme.decrypt_bytes(&input).unwrap(), &report.warnings[..]), (file, &[Warning::NotText][..]));
        assert!(!best.plaintext.contains(char::is_control));
        assert_eq!(Options::new().build().unwrap().period_bytes(&input).unwrap().period, Some(length));
    }
}

#[test]
fn key_bytes_that_nothing_shows_are_doubtful() {
    let input = keyed(Cipher::Xor, &random_bytes(30, 4)).encrypt_bytes(&png()).unwrap();
    let best = &crack_bytes(Options::new().cipher(Cipher::Xor).period(30), &input).candidates[0];
    assert!(best.exact < 0.01 && best.doubtful.contains(&20) && !best.doubtful.contains(&1), "{best:?}");
}

#[test]
fn a_file_that_is_not_enciphered_is_refused_by_name() {
    let refusal = Options::new().build().unwrap().crack_bytes(&png()).unwrap_err();
    assert!(matches!(&refusal, Error::NotText(kind) if kind.contains("PNG")), "{refusal}");
}

#[test]
fn random_bytes_and_hashes_are_never_solved() {
    for (seed, length) in (10..).zip([16, 20, 32, 64, 300, 5_000]) {
        let report = crack(Options::new(), &hex(&random_bytes(length, seed)));
        assert_eq!(report.verdict, Verdict::Unsolved);
        let is_hash = matches!(report.advice[0], Advice::NotOurs(what) if what.contains("hash"));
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
        cipher in proptest::sample::select(&[Cipher::Xor, Cipher::Add]),
        layers in proptest::collection::vec(proptest::sample::select(&Layer::ALL[..5]), 0..3),
    ) {
        let mut scheme = keyed(cipher, &key);
        scheme.layers = layers;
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
