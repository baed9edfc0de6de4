//! What people type before they have read the help.

use serde_json::{Value, json};

use crate::desk::{Desk, MESSAGE};

#[test]
fn a_file_a_text_or_a_pipe_alone_is_cracked() {
    let desk = Desk::new();
    let [wanted, _] = desk.run("crack message.txt", 0);
    let bare = || assert_cmd::Command::from_std(desk.command(""));
    bare().arg("message.txt").assert().success().stdout(wanted.clone());
    bare().arg(MESSAGE).assert().success().stdout(wanted.clone());
    bare().write_stdin(MESSAGE).assert().success().stdout(wanted);
    assert_eq!(desk.json(&MESSAGE.replace(' ', ""), 0)["candidates"][0]["key"], "COMPASS");
}

#[test]
fn a_mistyped_command_or_a_missing_file_is_no_ciphertext() {
    let desk = Desk::new();
    assert!(desk.refusal("decrpyt --key tide").contains("did you mean `keytwist decrypt`?"));
    assert!(desk.refusal("").contains("Usage:"));
    for word in ["ciphertext", "README", "my_first_secret_message"] {
        assert!(desk.refusal(word).contains("no command and no file"), "{word}");
    }
    for path in ["mesage.txt", "my secret notes.txt", "puzzles/week one"] {
        let output = desk.command("").arg(path).output().unwrap();
        assert!(String::from_utf8(output.stderr).unwrap().contains("no such file"), "{path}");
    }
}

#[test]
fn each_of_several_files_is_named_and_a_bad_one_stops_no_other() {
    let desk = Desk::new();
    let [output, note] = desk.run("period message.txt missing.txt romeo.txt --json", 2);
    let summary = |line| serde_json::from_str(line).map(|of: Value| json!([of["file"], of["period"]])).unwrap();
    assert_eq!(
        output.lines().map(summary).collect::<Value>(),
        json!([["message.txt", 7], ["missing.txt", null], ["romeo.txt", 4]])
    );
    assert!(note.starts_with("keytwist: cannot read missing.txt: no such file"), "{note}");
    assert!(desk.run("message.txt romeo.txt", 0)[0].contains("\n\n==> romeo.txt <==\nSolved"));
    let [table, _] = desk.run("period message.txt romeo.txt --format csv", 0);
    assert!(table.starts_with("file,method,period,score,chosen,error\n\"message.txt\",keytwist,7,"), "{table}");
}

#[test]
fn other_spellings_mean_the_same() {
    let desk = Desk::new();
    assert_eq!(
        desk.run("solve message.txt --json --key-length 7 --cipher Vigenère --language English --language français", 0),
        desk.run("crack message.txt --format json --period 7 --cipher vigenere --language fr,en", 0)
    );
}

#[test]
fn caesar_has_a_key_of_one_letter() {
    let desk = Desk::new();
    for key in ["3", "d", "-23"] {
        assert_eq!(desk.run(&format!("encrypt --cipher caesar --key {key} --text Zebra"), 0)[0], "Cheud\n");
    }
    desk.write("shifted.txt", &desk.run("encrypt --cipher Caesar --key 13 --text meetmeattheoldmilltonight", 0)[0]);
    assert_eq!(desk.json("crack shifted.txt --cipher caesar", 0)["candidates"][0]["key"], "N");
    assert_eq!(desk.json("crack message.txt --cipher caesar", 1)["candidates"][0]["period"], 1);
}

#[test]
fn accents_and_colour_codes_are_flags_and_are_reported() {
    let desk = Desk::new();
    desk.write("plain.txt", "\x1B[31mcafé\x1B[0m");
    let flags = "--accents enciphered --colour-codes skipped";
    assert_eq!(desk.run(&format!("encrypt plain.txt --key C {flags}"), 0)[0], "\x1B[31mechǵ\x1B[0m");
    desk.write("coloured.txt", format!("\x1B[31m{}\x1B[0m", MESSAGE.replace('u', "ú")));
    for command in ["crack", "period"] {
        let [report, _] = desk.run(&format!("{command} coloured.txt {flags}"), 0);
        assert!(report.contains("under accents are enciphered") && report.contains("codes are skipped"), "{report}");
    }
}

#[test]
fn files_under_one_key_are_solved_together_and_a_file_may_be_the_crib() {
    let desk = Desk::new();
    desk.write("plain.txt", "Bring the lantern and wait for me\n");
    desk.write("other.txt", "The boat will not come before dawn\n");
    desk.run("encrypt plain.txt --key QZXWINTERKV --output one.txt", 0);
    desk.run("encrypt other.txt --key QZXWINTERKV --output two.txt", 0);
    let [together, _] = desk.run("crack --together one.txt two.txt", 0);
    assert_eq!(together.matches("Key       QZXWINTERKV").count(), 2, "{together}");
    assert_eq!(desk.json("crack one.txt --crib-file plain.txt", 0)["candidates"][0]["key"], "QZXWINTERKV");
    assert_eq!(desk.json("crack two.txt --key qzxwinterkv --effort quick", 0)["verdict"], "solved");
}

#[test]
fn output_says_when_it_is_not_saved_as_the_input_was() {
    let desk = Desk::new();
    desk.write("marked.txt", "\u{FEFF}Attack at dawn");
    assert!(desk.run("encrypt marked.txt --key LEMON --output one.txt", 0)[1].contains("no byte order mark"));
    assert_eq!(desk.run("decrypt one.txt --key LEMON --output two.txt", 0)[1], "");
}
