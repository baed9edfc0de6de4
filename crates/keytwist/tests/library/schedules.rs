//! Keys that do not simply repeat, texts that are partly clear, and scrambled alphabets.

use keytwist::{Advice, Cipher, Layer, Only, Options, Schedule, Scheme, Stretch, Verdict, inspect};

use crate::support::*;

const VERSE: &str = "The ferry leaves at break of day\nand gulls go out to meet her\n\
                     the harbour lights have gone away\nand no one comes to greet her\nwe wave until the morning ends";

fn under(cipher: Cipher, key: &str, schedule: Schedule) -> Scheme {
    scheme(cipher, key, |scheme| {
        scheme.schedule = Some(schedule);
        scheme.restart_after = (schedule == Schedule::RestartLetter).then_some('T');
    })
}

fn words(bytes: usize) -> &'static str {
    &PROSE[..PROSE[bytes..].find(' ').unwrap() + bytes]
}

/// Each was worked letter by letter from its rule, with K = 10, E = 4 and Y = 24.
#[test]
fn each_schedule_gives_its_worked_vector() {
    let vectors = [
        // The key runs K E Y a t t a c.
        (under(Cipher::Beaufort, "KEY", Schedule::PlaintextAutokey), "attackat", "klfarjaj"),
        (under(Cipher::Variant, "KEY", Schedule::PlaintextAutokey), "attackat", "qpvajrar"),
        (under(Cipher::Porta, "KEY", Schedule::PlaintextAutokey), "attackat", "sehnytnf"),
        // K E Y k x r k z.
        (under(Cipher::Vigenere, "KEY", Schedule::CiphertextAutokey), "attackat", "kxrkzbks"),
        (under(Cipher::Vigenere, "KEY", Schedule::RestartLine), "go on\r\nat dawn", "qs mx\r\nkx bkal"),
        (under(Cipher::Vigenere, "KEY", Schedule::RestartWord), "attack at dawn", "kxrkgi kx neux"),
        // K E, K, K E Y K E, K E Y K.
        (under(Cipher::Vigenere, "KEY", Schedule::RestartLetter), "attack at dawn", "kxdkgi kx neux"),
        (under(Cipher::Vigenere, "KEY", Schedule::WordStep), "attack at dawn, men", "kddkmu ex byul, wox"),
        (Scheme::new(Cipher::Running, "once upon"), "attackat", "ogvewzog"),
        (Scheme::new(Cipher::Substitution, "ZEBRAS"), "flee at once", "siaa zq lkba"),
        (Scheme::new(Cipher::Polyalphabetic, "ZEBRAS BA"), "abba cafe", "zaeb bbse"),
        (scheme(Cipher::Vigenere, "KEY", |s| s.only = Some(Only::Small)), "At Dawn", "Ad Deux"),
        (scheme(Cipher::Vigenere, "KEY", |s| s.only = Some(Only::Capitals)), "I GO At DAWN", "I QS At BKAL"),
        (scheme(Cipher::Vigenere, "KEY", |s| s.clear = vec![Stretch::new(3, 4)]), "go at dawn", "qs at bkal"),
    ];
    for (scheme, plain, cipher) in vectors {
        assert_eq!(scheme.encrypt(plain).unwrap().text, cipher, "{scheme:?}");
        assert_eq!(scheme.decrypt(cipher).unwrap().text, plain, "{scheme:?}");
    }
}

#[test]
fn each_schedule_is_found_unasked_and_when_told() {
    let cases = [
        (Cipher::Beaufort, Schedule::PlaintextAutokey, words(160)),
        (Cipher::Porta, Schedule::PlaintextAutokey, words(160)),
        (Cipher::Vigenere, Schedule::CiphertextAutokey, words(160)),
        (Cipher::Vigenere, Schedule::RestartLine, VERSE),
        (Cipher::Vigenere, Schedule::RestartWord, words(160)),
        (Cipher::Vigenere, Schedule::RestartLetter, words(200)),
        (Cipher::Vigenere, Schedule::WordStep, words(220)),
    ];
    for (cipher, schedule, plain) in cases {
        let text = under(cipher, "GARDEN", schedule).encrypt(plain).unwrap().text;
        for options in [Options::new(), Options::new().cipher(cipher).schedule(schedule)] {
            let best = solved(options, &text);
            assert_eq!((&*best.plaintext, &*best.scheme.key, best.scheme.schedule), (plain, "GARDEN", Some(schedule)));
        }
        assert_eq!(keytwist::period(&text).unwrap().period, Some(6), "{schedule}");
        assert_ne!(crack(told().schedule(Schedule::Repeating), &text).candidates[0].plaintext, plain);
    }
}

#[test]
fn a_key_letter_can_be_set_by_hand_under_each_schedule() {
    for &schedule in Schedule::ALL.iter().filter(|schedule| !schedule.counts()) {
        let (right, nearly) =
            (under(Cipher::Vigenere, "GARDEN", schedule), under(Cipher::Vigenere, "WARDEN", schedule));
        let text = right.encrypt("Gulls go out to meet the ferry").unwrap().text;
        assert_eq!(inspect::fit_key(&text, &nearly, 1, 'g').unwrap().key, "GARDEN", "{schedule}");
    }
    let refusal = inspect::fit_key("siaa", &Scheme::new(Cipher::Substitution, "ZEBRAS"), 4, 'e').unwrap_err();
    assert!(refusal.to_string().contains("whole alphabets"));
}

#[test]
fn messages_under_one_pad_are_read() {
    let lines: Vec<&str> = (0..6).map(|line| &PROSE[70 * line..][..50 + 2 * line]).collect();
    let plain = lines.join("\n");
    let of_letters = under(Cipher::Vigenere, &random_letters(60, 5), Schedule::RestartLine);
    let mut of_bytes = under(Cipher::Xor, &random_letters(60, 6), Schedule::RestartLine);
    of_bytes.layers = vec![Layer::Hex];
    for scheme in [of_letters, of_bytes] {
        let best = &crack(Options::new(), &scheme.encrypt(&plain).unwrap().text).candidates[0];
        assert!(best.scheme.schedule == scheme.schedule && share_right(&best.plaintext, &plain) > 0.9, "{best:?}");
    }
}

#[test]
fn a_clear_capital_inside_a_text_is_not_taken_for_a_slip() {
    let plain = "we waited all night For the boat. the harbour was dark and nobody came down to the water until the \
                 fishermen began to carry their nets along the quay";
    let wanted = scheme(Cipher::Vigenere, "POET", |scheme| scheme.only = Some(Only::Small));
    let best = solved(Options::new(), &wanted.encrypt(plain).unwrap().text);
    assert_eq!((&best.scheme, &*best.plaintext), (&wanted, plain));
}

#[test]
fn partly_enciphered_texts_are_read_whole() {
    let marked = "Dear Anna, the FERRY will LEAVE the HARBOUR before DAWN on SATURDAY. Please BRING your WARM COAT, \
                  some BREAD and the LETTERS that your FATHER WROTE, and I will MEET you at the LIGHTHOUSE.";
    let one_capital = format!("T{}", words(150)[1..].to_lowercase());
    // A slip explains this capital too, but for that one letter.
    let late_capital = format!("sailing to Calais {}", words(200).to_lowercase());
    let small = [words(300), &one_capital, &late_capital].map(|plain| (Only::Small, plain));
    for (only, plain) in small.into_iter().chain([(Only::Capitals, marked)]) {
        let wanted = scheme(Cipher::Vigenere, "ORCHARD", |scheme| scheme.only = Some(only));
        for options in [Options::new(), Options::new().only(only)] {
            let best = solved(options, &wanted.encrypt(plain).unwrap().text);
            assert_eq!((&best.scheme, &*best.plaintext), (&wanted, plain));
        }
    }
    let ends: Vec<usize> = words(420)
        .split(' ')
        .scan(0, |end, word| {
            *end += word.chars().filter(char::is_ascii_alphabetic).count();
            Some(*end)
        })
        .collect();
    let clear = ends.chunks_exact(10).map(|ten| Stretch::new(ten[5] + 1, ten[9])).collect();
    let unmarked = scheme(Cipher::Vigenere, "ORCHARD", |scheme| scheme.clear = clear);
    let best = solved(Options::new(), &unmarked.encrypt(words(420)).unwrap().text);
    assert_eq!((best.scheme, &*best.plaintext), (unmarked, words(420)));
}

#[test]
fn a_running_key_is_named_and_never_called_solved() {
    let (plain, key) = (letters(200), &letters(600)[400..]);
    let report = crack(Options::new().language("en"), &Scheme::new(Cipher::Running, key).encrypt(&plain).unwrap().text);
    let best = &report.candidates[0];
    assert_eq!(
        (best.scheme.cipher, report.verdict, report.advice),
        (Cipher::Running, Verdict::Unsolved, vec![Advice::RunningKey])
    );
    assert!(share_right(&best.plaintext, &plain) + share_right(&best.plaintext, key) > 0.7);
    assert!(Scheme::new(Cipher::Running, "SHORT").encrypt(&plain).is_err());
}

#[test]
fn word_breaks_keep_a_message_apart_from_its_running_key() {
    let secret = Scheme::new(Cipher::Running, &letters(700)[400..]).encrypt(words(250)).unwrap().text;
    let best = &crack(Options::new().cipher(Cipher::Running), &secret).candidates[0];
    assert!(share_right(&best.plaintext, words(250)) > 0.9, "{}", best.plaintext);
}

#[test]
fn a_running_key_is_read_in_its_own_language() {
    for language in ["de", "fr", "es", "it", "nl"] {
        let plain = sentence(language).replace(|c: char| !c.is_ascii_alphabetic(), "");
        let key = [&plain[plain.len() / 2..], &plain].concat();
        let secret = Scheme::new(Cipher::Running, key).encrypt(&plain).unwrap().text;
        assert_eq!(crack(Options::new().cipher(Cipher::Running), &secret).candidates[0].language, language);
    }
}

#[test]
fn a_key_pattern_steers_a_running_key() {
    let (plain, key) = (letters(120), &letters(320)[200..]);
    let options = Options::new().cipher(Cipher::Running).key_pattern(format!("{:?<120}", &key[..30]));
    let report = crack(options, &Scheme::new(Cipher::Running, key).encrypt(&plain).unwrap().text);
    assert_eq!(report.candidates[0].plaintext[..30], plain[..30]);
}

#[test]
fn scrambled_alphabets_are_found() {
    let alphabets = ["QWERTYUIOPASDFGHJKLZXCVBNM", "MZNXBCVLAKSJDHFGPQOWIEURYT", "PLOKMIJNUHBYGVTFCRDXESZWAQ"];
    for (cipher, key, length) in
        [(Cipher::Substitution, alphabets[0], 200), (Cipher::Polyalphabetic, &alphabets.join(" "), 660)]
    {
        let best = solved(Options::new(), &Scheme::new(cipher, key).encrypt(&letters(length)).unwrap().text);
        assert!(best.scheme.cipher == cipher && share_right(&best.plaintext, &letters(length)) > 0.97, "{best:?}");
    }
}

#[test]
fn a_keyed_vigenere_of_two_words_is_read_from_a_dozen_rows() {
    let keyed = scheme(Cipher::Quagmire3, "COMPASS", |scheme| scheme.alphabet_key = Some("TREASURE".into()));
    let best =
        solved(Options::new().cipher(Cipher::Quagmire3).language("en"), &keyed.encrypt(&letters(84)).unwrap().text);
    assert_eq!((best.plaintext, &*best.scheme.key), (letters(84), "COMPASS"));
}
