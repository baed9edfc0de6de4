//! Keys that do not simply repeat, and texts that are only partly enciphered.

use crate::desk::{Desk, PROSE};

/// Some prose in lines of uneven length.
fn poem() -> String {
    PROSE[..300].replace(", ", ",\n").replace(". ", ".\n")
}

#[test]
fn the_report_says_in_words_what_was_found_and_its_flags_undo_it() {
    let desk = Desk::new();
    desk.write("plain.txt", poem());
    for (flags, words) in [
        ("--schedule restart-line", "the key starts again on each line (--schedule restart-line)"),
        ("--schedule restart-letter --restart-after E", "the key starts again after each plain E"),
        ("--schedule word-step", "each word has one key letter"),
        ("--only small", "the small letters are enciphered (--only small)"),
    ] {
        desk.write("secret.txt", &desk.run(&format!("encrypt plain.txt --key HARBOUR {flags}"), 0)[0]);
        let [report, _] = desk.run("crack secret.txt", 0);
        assert!(report.contains(&poem()) && report.contains(words), "{report}");
        assert_eq!(desk.json(&format!("crack secret.txt {flags}"), 0)["candidates"][0]["key"], "HARBOUR", "{flags}");
        assert_eq!(desk.run(&format!("decrypt secret.txt --key HARBOUR {flags}"), 0)[0], poem());
    }
}

#[test]
fn a_key_that_starts_again_after_a_letter_needs_that_letter() {
    assert!(Desk::new().refusal("encrypt --key B --schedule restart-letter --text a").contains("--restart-after"));
}

#[test]
fn a_running_key_is_shown_as_two_streams_and_not_called_solved() {
    let (desk, key) = (Desk::new(), String::from_iter(PROSE[400..].chars().filter(char::is_ascii_alphabetic)));
    desk.write("plain.txt", &PROSE[..260]);
    desk.write("secret.txt", &desk.run(&format!("encrypt plain.txt --cipher running --key {key}"), 0)[0]);
    let [report, _] = desk.run("crack secret.txt", 1);
    assert!(report.contains("two streams") && report.contains("looks like a running key"), "{report}");
}

#[test]
fn a_crib_steers_a_running_key() {
    let (desk, key) = (Desk::new(), String::from_iter(PROSE[400..].chars().filter(char::is_ascii_alphabetic)));
    desk.write("plain.txt", &PROSE[..100]);
    desk.write("secret.txt", &desk.run(&format!("encrypt plain.txt --cipher running --key {key}"), 0)[0]);
    let best = &desk.json("crack secret.txt --cipher running --crib zzq@1", 1)["candidates"][0];
    assert!(best["plaintext"].as_str().unwrap().starts_with("Zzq "), "{best}");
}

#[test]
fn a_long_substitution_is_not_taken_for_a_text_written_backwards() {
    let desk = Desk::new();
    desk.write("plain.txt", PROSE);
    let [secret, _] = desk.run("encrypt plain.txt --cipher substitution --key QWERTYUIOPASDFGHJKLZXCVBNM", 0);
    desk.write("secret.txt", secret);
    assert_eq!(desk.json("crack secret.txt", 0)["candidates"][0]["cipher"], "substitution");
}
