//! What `crack` and `period` print.

use serde_json::json;

use crate::desk::{Desk, MESSAGE};

#[test]
fn crack_gives_the_documented_json() {
    let report = Desk::new().json("crack message.txt", 0);
    assert_eq!(
        [&report["verdict"], &report["letters"], &report["warnings"]],
        [&json!("solved"), &json!(62), &json!([])]
    );
    let best = &report["candidates"][0];
    let fields = ["cipher", "language", "key_advance", "period", "key"].map(|name| &best[name]);
    assert_eq!(json!(fields), json!(["vigenere", "en", "letters", 7, "COMPASS"]));
    assert!(best["confidence"].as_f64().unwrap() >= 0.98);
    assert_eq!(best["plaintext"], "Bring the lantern and wait for me behind the north gate after the bell rings");
}

#[test]
fn a_text_that_is_not_solved_ends_with_status_1() {
    assert_ne!(Desk::new().json("crack --text xqzjvkwpqzxjvbqkzwxjqvpzkxwq", 1)["verdict"], "solved");
}

#[test]
fn period_as_csv_has_a_row_for_each_score() {
    let [table, _] = Desk::new().run("period romeo.txt --method twist++ --max-period 5 --format csv", 0);
    insta::assert_snapshot!(table);
}

#[test]
fn each_method_says_why_a_text_is_too_short() {
    let [table, _] = Desk::new().run("period --text qwhzplkd --max-period 20", 0);
    insta::assert_snapshot!(table);
}

#[test]
fn bad_input_gets_one_line_with_its_cause() {
    let desk = Desk::new();
    desk.write("paper.pdf", "%PDF-1.7\n");
    let refusals = [
        "crack --text +++123",
        "crack --text ab",
        "crack missing.txt",
        "crack .",
        "crack paper.pdf",
        "crack message.txt --min-period 9 --max-period 3",
        "period message.txt --max-period 100001",
        "crack message.txt --language xx",
        "crack message.txt --model romeo.txt",
        "crack message.txt --key-pattern C??? --period 7",
        "crack message.txt --crib Bring@1 --crib Zebra@3",
        "crack message.txt --key-pattern W_NT__",
        "crack message.txt --alphabet A-Z",
        "crack message.txt --cipher caesar --period 3",
        "encrypt message.txt --cipher caesar --key lemon",
        "encrypt message.txt --alphabet Z-A0-9 --key B",
        "encrypt message.txt --key=",
    ];
    insta::assert_snapshot!(refusals.map(|line| format!("$ {line}\n{}", desk.refusal(line))).concat());
}

#[test]
fn control_characters_are_shown_and_not_obeyed() {
    let desk = Desk::new();
    desk.write("trap.txt", format!("{MESSAGE}\x1B]0;\x07\u{9B}2"));
    for line in ["crack trap.txt", "crack trap.txt --lines", "crack trap.txt --format json"] {
        let output = desk.command(line).env("CLICOLOR_FORCE", "1").output().unwrap();
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(
            shown.contains("rings\\u") && !shown.contains("\x1B]") && !shown.contains(['\x07', '\u{9B}']),
            "{shown:?}"
        );
    }
}

#[test]
fn a_time_limit_gives_the_best_so_far() {
    let report = Desk::new().json("crack --text xqzjvkwpqzxjvbqkzwxjqvpzkxwq --time-limit 0", 1);
    assert!(report["warnings"][0].as_str().unwrap().starts_with("stopped early"));
    assert!(report["candidates"][0]["key"].is_string());
}

#[test]
fn the_report_gives_decrypt_the_lines_that_are_enciphered() {
    let desk = Desk::new();
    desk.write(
        "chat.txt",
        format!("I found this in the description, any ideas?\ndana wrote: {MESSAGE}\nThank you all\n"),
    );
    let [report, _] = desk.run("crack chat.txt", 0);
    let flags =
        String::from_iter(report.split("(--").skip(1).map(|own| format!(" --{}", own.split(')').next().unwrap())));
    let [plain, _] = desk.run(&format!("decrypt chat.txt --key COMPASS{flags}"), 0);
    assert!(plain.starts_with("I found this") && plain.contains("dana wrote: Bring the lantern"), "{plain}");
}

#[test]
fn one_shift_is_named_as_caesars() {
    let desk = Desk::new();
    desk.write("shifted.txt", "Wkh ihuub ohiw wkh kduerxu dq krxu ehiruh gdzq");
    assert!(desk.run("crack shifted.txt", 0)[0].contains("vigenere, a Caesar shift"));
    assert!(!desk.run("crack message.txt", 0)[0].contains("Caesar"));
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    for line in ["completions bash", "completions zsh", "completions fish", "man"] {
        assert!(Desk::new().run(line, 0)[0].replace('\\', "").contains("key-pattern"), "{line}");
    }
}
