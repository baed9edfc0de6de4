//! Ciphertexts as people hold them: inside code and prose, in old code pages, and over home-made alphabets.

use keytwist::{Cipher, Digits, Layer, Options, Verdict, Warning};

use crate::support::{STORY, crack, crack_bytes, scheme, sentence, solved, vigenere};

const TEXT: &str = STORY.split_at(132).0;

fn written(layer: Layer) -> String {
    scheme(Cipher::Xor, "quartz", |own| own.layers = vec![layer]).encrypt(TEXT).unwrap().text
}

fn lines(text: &str, width: usize, before: &str, after: &str) -> String {
    let line = |part: &[u8]| format!("{before}{}{after}\n", str::from_utf8(part).unwrap());
    text.as_bytes().chunks(width).map(line).collect()
}

#[test]
fn a_run_is_found_in_what_stands_around_it() {
    let (hex, base64, numbers) = (written(Layer::Hex), written(Layer::Base64), written(Layer::Numbers));
    let pastes = [
        format!("enc = bytes.fromhex('{hex}')\nprint(len(enc))\n"),
        format!(r#"{{"id": 4417, "status": "ok", "data": "{base64}"}}"#),
        format!("-----BEGIN MESSAGE-----\n{}-----END MESSAGE-----\n", lines(&base64, 64, "", "")),
        format!("On Monday you wrote:\n{}\nAny idea what this is?\n", lines(&base64, 60, "> ", "")),
        format!("const blob = Buffer.from(\n{}  '', 'base64');\n", lines(&base64, 60, "  '", "' +")),
        format!("static const uint8_t enc[132] = {{{}}};\nint main(void);\n", numbers.trim_matches(['[', ']'])),
        format!("$s = chr({});", numbers.trim_matches(['[', ']']).replace(", ", ").chr(")),
        format!("$ xxd secret.bin\n{}$ exit\n", written(Layer::Dump)),
        format!("buf = b\"\"\n{}", lines(&lines(&hex, 2, r"\x", "").replace('\n', ""), 48, "buf += b\"", "\"")),
        format!("Qm7xT{base64}"),
    ];
    for paste in pastes {
        let best = solved(Options::new(), &paste);
        assert_eq!((best.plaintext.as_str(), best.scheme.key.as_str()), (TEXT, "quartz"), "{paste}");
        assert_eq!(best.scheme.decrypt(&best.scheme.encrypt(TEXT).unwrap().text).unwrap().text, TEXT);
    }
}

#[test]
fn what_stands_around_letters_stays_in_its_place() {
    let line = TEXT.replace('\n', " ");
    for (before, after) in [
        ("$ echo \"", "\" | ./decode.sh\n"),
        ("<note id=\"4\"><body>", "</body></note>"),
        ("Key: MAPLE\nCiphertext: ", "\n"),
    ] {
        let best = solved(Options::new(), &[before, &vigenere(&line, "MAPLE"), after].concat());
        assert_eq!((best.plaintext, best.scheme.key.as_str()), ([before, &line, after].concat(), "MAPLE"));
    }
}

#[test]
fn other_runs_are_mentioned() {
    let report = crack(
        Options::new(),
        &format!("sha = 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b\nmsg = {}\n", written(Layer::Hex)),
    );
    assert_eq!((report.candidates[0].plaintext.as_str(), report.warnings), (TEXT, vec![Warning::OtherCiphertexts]));
}

#[test]
fn the_language_settles_the_code_page() {
    for (language, page, key) in [
        ("el", "windows-1253", "ΛΟΓΟΣ"),
        ("uk", "koi8-u", "КЛЮЧ"),
        ("cs", "windows-1250", "KLIC"),
        ("tr", "windows-1254", "KALE"),
    ] {
        let alphabet = (language == "uk").then(|| "ukrainian".into());
        let secret =
            scheme(Cipher::Vigenere, key, |own| own.alphabet = alphabet).encrypt(sentence(language)).unwrap().text;
        let (saved, _, is_lossy) = encoding_rs::Encoding::for_label(page.as_bytes()).unwrap().encode(&secret);
        assert!(!is_lossy, "{page}");
        let report = Options::new().build().unwrap().crack_bytes(&saved).unwrap();
        let best = &report.candidates[0];
        assert_eq!(
            (report.verdict, &best.plaintext),
            (Verdict::Solved, &solved(Options::new(), &secret).plaintext),
            "{page}"
        );
        assert_eq!(best.scheme.decrypt_bytes(&saved).unwrap(), best.plaintext.as_bytes());
    }
}

#[test]
fn a_dash_from_windows_is_not_read_as_a_control_character() {
    let plain = format!("{} — tőle", sentence("hu"));
    let saved = encoding_rs::WINDOWS_1250.encode(&vigenere(&plain, "KULCS")).0.into_owned();
    let report = crack_bytes(Options::new(), &saved);
    assert_eq!((report.verdict, &report.candidates[0].plaintext), (Verdict::Solved, &plain));
    assert!(report.candidates.iter().all(|own| !own.plaintext.contains('\u{97}')));
}

#[test]
fn marks_are_found_in_any_order() {
    let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ. ,";
    let text = STORY[..600].to_uppercase().replace(|c| !alphabet.contains(c), " ");
    let used = scheme(Cipher::Vigenere, "AMBER", |own| own.alphabet = Some(alphabet.into()));
    let best = solved(Options::new(), &used.encrypt(&text).unwrap().text);
    assert_eq!((best.plaintext, best.scheme.key, best.scheme.alphabet), (text, used.key, used.alphabet));
}

#[test]
fn digits_are_turned_among_themselves() {
    let used = scheme(Cipher::Vigenere, "MARBLE", |own| own.digits = Some(Digits::Turned));
    assert_eq!(used.encrypt("a1845a").unwrap().text, "m1556e");
    let text = format!("{} 1845 {} 34 {}", &STORY[..90], &STORY[90..170], &STORY[170..240]);
    let best = solved(Options::new(), &used.encrypt(&text).unwrap().text);
    assert_eq!((best.plaintext, best.scheme.digits), (text, used.digits));
}
