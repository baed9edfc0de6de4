//! The reports in a narrow terminal.

use crate::desk::{Desk, MESSAGE};

const NOISE: &str = "xqzjvkwpqzxjvbqkzwxjqvpzkxwq";

fn in_50_columns(desk: &Desk, line: &str) -> String {
    String::from_utf8(desk.command(line).env("COLUMNS", "50").output().unwrap().stdout).unwrap()
}

#[test]
fn the_key_and_the_message_lead_and_wrap_at_words() {
    let report = in_50_columns(&Desk::new(), "crack message.txt");
    let wanted = "Key       COMPASS\n\n\
                  Bring the lantern and wait for me behind the north\ngate after the bell rings\n\n\
                  Period    7\nCipher    vigenere\nLanguage  English\n";
    assert!(report.split_once('\n').unwrap().1.starts_with(wanted), "{report}");
}

#[test]
fn no_line_is_too_long() {
    let desk = Desk::new();
    let guess = "crack --text YKAIUDSRZDYCGKTCZMHXNACJUNBHNDBI";
    for line in ["crack romeo.txt --top 3", "period romeo.txt", "period --text qwhzplkd", guess] {
        let report = in_50_columns(&desk, line);
        assert!(report.lines().count() > 5 && report.lines().all(|row| row.chars().count() <= 50), "{report}");
    }
}

#[test]
fn an_unsolved_text_shows_guesses_only_if_asked_and_never_as_words() {
    let desk = Desk::new();
    let line = format!("crack --text {NOISE}{NOISE}abcxyzq --max-period 12");
    let [report, _] = desk.run(&line, 1);
    assert!(report.lines().skip(2).all(|row| row.starts_with("Hint:")), "{report}");
    let guess = &desk.json(&line, 1)["candidates"][0]["plaintext"];
    assert!(desk.run(&format!("{line} --top 1"), 1)[0].contains(guess.as_str().unwrap().trim()));
}

#[test]
fn a_text_that_starts_inside_its_key_says_so() {
    let desk = Desk::new();
    desk.write("late.txt", &MESSAGE[6..]);
    let [report, _] = desk.run("crack late.txt", 0);
    assert!(report.contains("COMPASS") && report.contains("part-way into the key, at its letter 6"), "{report}");
}
