//! Inputs on which the first good explanation is wrong. Each is run under every configuration.

use keytwist::{Cipher, Layer, Options, Scheme, Verdict, Warning};

use crate::support::{STORY, letters, scheme, vigenere};

struct Case {
    name: &'static str,
    input: Vec<u8>,
    scheme: Scheme,
    plaintext: String,
}

fn case(name: &'static str, scheme: Scheme, plaintext: &str) -> Case {
    Case { name, input: scheme.encrypt_bytes(plaintext.as_bytes()).unwrap(), scheme, plaintext: plaintext.into() }
}

impl Case {
    /// With `before` and `after` around the input and around the plaintext.
    fn between(self, before: &str, after: &str) -> Self {
        let input = [before.as_bytes(), &self.input, after.as_bytes()].concat();
        Self { input, plaintext: format!("{before}{}{after}", self.plaintext), ..self }
    }

    fn without_byte(mut self, at: usize) -> Self {
        self.input.remove(at);
        self.plaintext.remove(at);
        self
    }
}

fn plain(key: &str) -> Scheme {
    Scheme::new(Cipher::Vigenere, key)
}

fn xor(key: &str) -> Scheme {
    Scheme::new(Cipher::Xor, key)
}

fn in_groups(text: &str, size: usize) -> String {
    Vec::from_iter(text.as_bytes().chunks(size).map(|group| str::from_utf8(group).unwrap())).join(" ")
}

fn readable() -> Vec<Case> {
    let sentence = "The ferry leaves the harbour at dawn tomorrow. ";
    let log = String::from_iter((1..30).map(|day| format!("Day {day}: the ferry is still in the harbour.\n")));
    let in_hex = |key| scheme(Cipher::Xor, key, |own| own.layers = vec![Layer::Hex]);
    let small = scheme(Cipher::Vigenere, "LEMON", |own| own.alphabet = Some("a-z0-9".into()));
    // Under this key the path is enciphered as `G:\xvmt\xq`, which looks like escapes.
    let with_path = format!("{} {}", plain("LANTERN").decrypt(r"G:\xvmt\xq").unwrap().text, &STORY[..300]);
    vec![
        case("groups in step with the key", plain("TIGER"), &in_groups(&letters(400), 5)),
        case("groups in step with a primer", Scheme::new(Cipher::Autokey, "QUEEN"), &in_groups(&letters(300), 5)),
        case("a key that nearly repeats", plain("KEYKEYKEYKEYKEZ"), &STORY[..1200]),
        case("a key of bytes that nearly repeats", xor("hunter2hunter3"), &STORY[..1500]),
        case("a sentence six times", plain("MAST"), &sentence.repeat(6)),
        case("a sentence twelve times, not enciphered", plain("A"), &sentence.repeat(12)),
        case("numbered lines", plain("ORCHARD"), &log),
        case("numbered lines in hex", in_hex("orchard"), &log),
        case("a byte lost beyond the sample", xor("hunter"), &STORY[..1500]).without_byte(900),
        case("a byte lost in the sample", xor("secret"), &STORY[..400]).without_byte(170),
        case("a header before raw bytes", xor(r"\x91\x07\xe4\x5a\xc3"), &STORY[..300]).between("SAVEGAME v3\n", ""),
        case("a line end after raw bytes", xor(r"\x91\x07\xe4\x5a\xc3"), &STORY[..300]).between("", "\n"),
        case("bytes that start as UTF-16 does", xor(r"\xab\x96\x31"), &STORY[..300]),
        case("bytes that leave no letters", xor("@"), &STORY[..300].to_lowercase().replace([',', '.'], "")),
        case("small letters and digits", small, "the ferry leaves pier 4 at 0630 and reaches the island by 1100"),
        case("backslashes", plain("LANTERN"), &with_path),
    ]
}

fn configurations(case: &Case, period: usize) -> [(&'static str, Options); 5] {
    let word = case.plaintext.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 4).nth(1).unwrap();
    [
        ("nothing told", Options::new()),
        ("the cipher", Options::new().cipher(case.scheme.cipher)),
        ("the language", Options::new().language("en").top(1)),
        ("a range of periods", Options::new().max_period(2 * period + 1)),
        ("a crib", Options::new().crib(word)),
    ]
}

#[test]
fn each_readable_case_gets_its_key_its_period_and_its_plaintext() {
    for case in readable() {
        let period = case.scheme.key.len() - 3 * case.scheme.key.matches(r"\x").count();
        for (told, options) in configurations(&case, period) {
            let (solver, name) = (options.build().unwrap(), format!("{}, with {told}", case.name));
            let report = solver.crack_bytes(&case.input).unwrap();
            let best = &report.candidates[0];
            assert_eq!((report.verdict, &best.plaintext), (Verdict::Solved, &case.plaintext), "{name}");
            let rekeyed =
                scheme(case.scheme.cipher, &case.scheme.key, |own| own.alphabet = case.scheme.alphabet.clone());
            let found = scheme(best.scheme.cipher, &best.scheme.key, |own| own.alphabet = best.scheme.alphabet.clone());
            assert_eq!(found.encrypt_bytes(&[b'e'; 40]), rekeyed.encrypt_bytes(&[b'e'; 40]), "{name}");
            assert_eq!(best.scheme.decrypt_bytes(&case.input).unwrap(), case.plaintext.as_bytes(), "{name}");
            assert_eq!(
                (best.period, solver.period_bytes(&case.input).unwrap().period),
                (period, Some(period)),
                "{name}"
            );
        }
    }
}

#[test]
fn a_stretch_under_another_key_is_named_and_the_text_is_not_exact() {
    let (start, end) = (700, 900);
    let spliced = |one: Vec<u8>, other: Vec<u8>| [&one[..start], &other[start..end], &one[end..]].concat();
    for [one, other] in [["LANTERN", "ORCHID"].map(plain), ["lantern", "ORCHID"].map(xor)] {
        let solver = Options::new().cipher(one.cipher).build().unwrap();
        let [one, other] = [one, other].map(|own| own.encrypt_bytes(&STORY.as_bytes()[..1800]).unwrap());
        let report = solver.crack_bytes(&spliced(one, other)).unwrap();
        let unread =
            report.warnings.iter().find_map(|own| if let Warning::Unread(all) = own { Some(all) } else { None });
        let (first, last) = unread.map(|all| (all[0][0], all[all.len() - 1][1])).expect("a warning");
        assert!(first.abs_diff(start) < 60 && last.abs_diff(end) < 60, "{first} to {last}");
        assert!(report.candidates[0].exact < 0.1);
    }
}

#[test]
fn what_is_not_read_is_not_called_solved() {
    let signs = "^*^ **** * *^* * + *** ^ *^ ^* ^** *** + ^^*^ **^ ** * ^ + ".repeat(12);
    let halves = vigenere(&STORY[..900], "LANTERN") + &vigenere(&STORY[900..1800], "ORCHID");
    for text in [format!("Here is the message that we found in the attic\n{signs}"), halves] {
        let report = Options::new().cipher(Cipher::Vigenere).build().unwrap().crack(&text).unwrap();
        assert_ne!(report.verdict, Verdict::Solved, "{text}");
    }
}

#[test]
fn a_clear_stretch_that_starts_inside_a_word_leaves_that_word_in_doubt() {
    let (text, start) = (&STORY[..400], STORY.find("brother").unwrap() + 3);
    let secret = vigenere(&[&text[..start], &text[start + 50..]].concat(), "LANTERN");
    let report = keytwist::crack(&[&secret[..start], &text[start..start + 50], &secret[start..]].concat()).unwrap();
    let best = &report.candidates[0];
    assert!(best.plaintext == text || (best.exact < 0.9 && !best.doubtful_letters.is_empty()), "{best:?}");
}

#[test]
fn one_letter_of_the_key_that_changes_near_the_end_is_not_exact() {
    let [one, other] = ["secret1", "secret2"].map(|key| xor(key).encrypt_bytes(&STORY.as_bytes()[..900]).unwrap());
    let report = Options::new().build().unwrap().crack_bytes(&[&one[..800], &other[800..]].concat()).unwrap();
    assert!(report.candidates[0].exact < 0.5, "{report:?}");
}

#[test]
fn rows_that_differ_only_in_their_digits_are_not_solved_wrongly() {
    let row = |at: usize| {
        format!(
            "10.0.0.{} - - [12/Mar/2024:10:{}:41 +0000] \"GET /api/v1/{} HTTP/1.1\" 200\n",
            10 + at,
            59 - at,
            100 + 17 * at
        )
    };
    let log = String::from_iter((0..40).map(row));
    let report = crate::support::crack(Options::new().effort(keytwist::Effort::Quick), &vigenere(&log, "NGINX"));
    assert!(report.candidates[0].plaintext == log || report.verdict == Verdict::Unsolved, "{:?}", report.best());
}
