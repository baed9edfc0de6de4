//! Letters as an archive holds them and an editor transcribes them.

use keytwist::{Brackets, Cipher, Options, Schedule, Scheme, Slip, Stretch, Warning};

use crate::support::{STORY, crack, scheme, solved, vigenere};

const TEXT: &str = STORY.split_at(598).0;

fn with_notes(text: &str) -> String {
    let mut noted = text.to_owned();
    for (at, note) in [(420, " [another hand]"), (260, " [sic]"), (90, " [f. 12v]")] {
        noted.insert_str(at + noted[at..].find(' ').unwrap(), note);
    }
    noted
}

/// Every other run of nine words.
fn passages(text: &str) -> Vec<Stretch> {
    let words = Vec::from_iter(text.split_whitespace().map(|word| word.matches(char::is_alphabetic).count()));
    let ends = words.chunks(9).scan(0, |end, some| Some((*end + 1, *end += some.iter().sum::<usize>(), *end)));
    ends.step_by(2).map(|(first, (), last)| Stretch::new(first, last)).collect()
}

#[test]
fn notes_stay_as_they_are_and_use_no_key() {
    let best = solved(Options::new(), &with_notes(&vigenere(TEXT, "WINDSOR")));
    assert_eq!((best.plaintext, best.scheme.key.as_str()), (with_notes(TEXT), "WINDSOR"));
    assert_eq!((best.scheme.brackets, best.scheme.slips), (Some(Brackets::Clear), vec![]));
}

#[test]
fn brackets_that_were_enciphered_are_deciphered() {
    let best = solved(Options::new(), &vigenere(&with_notes(TEXT), "WINDSOR"));
    assert_eq!((best.plaintext, best.scheme.brackets), (with_notes(TEXT), None));
}

#[test]
fn the_letters_lost_at_a_mark_are_counted() {
    let (at, secret) = (TEXT.find("studied").unwrap() + 1, vigenere(TEXT, "WINDSOR"));
    let torn = |text: &str| format!("{}[..]{}", &text[..at], &text[at + 3..]);
    let best = solved(Options::new(), &torn(&secret));
    let position = TEXT[..at].matches(char::is_alphabetic).count() + 1;
    assert_eq!((best.plaintext, best.scheme.slips), (torn(TEXT), vec![Slip::new(position, 3)]));
    assert!(best.exact > 0.98);
}

#[test]
fn old_alphabets_are_found_and_take_keys_with_the_letters_that_they_lack() {
    for (name, lacking, kept, key) in [("latin-without-jv", 'v', "u", "IUNE"), ("latin-without-ju", 'u', "v", "IVNE")] {
        let text = TEXT.to_lowercase().replace('j', "i").replace(lacking, kept);
        let secret = scheme(Cipher::Vigenere, "Jvne", |own| own.alphabet = Some(name.into())).encrypt(&text).unwrap();
        let best = solved(Options::new(), &secret.text);
        assert_eq!((best.plaintext, best.scheme.key.as_str()), (text, key));
    }
}

#[test]
fn a_short_last_word_that_alone_seems_clear_is_in_doubt() {
    let opening = "The ferry left the harbour an hour before dawn, and";
    let rest = "by the time the sun was up we could no longer see the town behind us or the hills that stood over it";
    let secret = format!("{opening} {} up", vigenere(rest, "LANTERN"));
    let best = crack(Options::new(), &secret).candidates.remove(0);
    assert_eq!(best.plaintext, format!("{opening} {rest} up"));
    assert!(best.exact < 0.9 && best.doubtful_letters.contains(&secret.len()), "{best:?}");
}

#[test]
fn clear_passages_go_with_either_schedule_and_with_a_slip() {
    for schedule in [None, Some(Schedule::RestartPassage)] {
        for slips in [vec![], vec![Slip::new(42, 1)]] {
            let used = scheme(Cipher::Vigenere, "HANOVER", |own| {
                (own.schedule, own.clear, own.slips) = (schedule, passages(TEXT), slips.clone());
            });
            let best = solved(Options::new(), &used.encrypt(TEXT).unwrap().text);
            assert_eq!((best.scheme.key.as_str(), best.scheme.schedule), ("HANOVER", schedule));
            assert_eq!(best.scheme.slips.len(), slips.len());
            let pairs = best.plaintext.chars().zip(TEXT.chars());
            let wrong = Vec::from_iter((1..).zip(pairs).filter(|(_, (got, own))| got != own).map(|(at, _)| at));
            assert!(wrong.len() <= 4 && wrong.iter().all(|at| best.doubtful_letters.contains(at)), "{best:?}");
            assert!(wrong.is_empty() || best.exact < 0.9, "{best:?}");
        }
    }
}

#[test]
fn a_user_marks_clear_words_with_brackets() {
    let marked = format!("[Dear Sir] {} [and as to the money] {}", &TEXT[..100], &TEXT[100..200]);
    let used = scheme(Cipher::Vigenere, "OXFORD", |own| {
        (own.brackets, own.schedule) = (Some(Brackets::Clear), Some(Schedule::RestartPassage));
    });
    let secret = used.encrypt(&marked).unwrap().text;
    assert!(secret.ends_with(&vigenere(&TEXT[100..200], "OXFORD")));
    assert_eq!(crack(Options::new(), &secret).candidates[0].plaintext, marked);
}

#[test]
fn decrypt_says_what_to_add_for_a_transcribers_marks() {
    let warnings = |scheme: &Scheme, text| scheme.decrypt(text).unwrap().warnings;
    let plain = Scheme::new(Cipher::Vigenere, "LEMON");
    assert_eq!(warnings(&plain, "Lx?opv ef rnhr"), [Warning::UnreadableMarks]);
    assert_eq!(warnings(&plain, "Lxfopv [sic] ef rnhr?"), [Warning::BracketedNotes]);
    let told =
        scheme(Cipher::Vigenere, "LEMON", |own| (own.unreadable, own.brackets) = (Some('?'), Some(Brackets::Clear)));
    assert_eq!(warnings(&told, "Lx?opv [sic] ef rnhr"), []);
}
