//! Files read and written.

use crate::desk::{Desk, MESSAGE, PROSE};

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_file_as_saved_gives_what_a_clean_one_does() {
    let desk = Desk::new();
    desk.write("wide.txt", utf16(MESSAGE));
    desk.write("marked.txt", format!("\u{FEFF}{MESSAGE}"));
    for command in ["crack", "period", "decrypt --key compass", "crack --lines"] {
        let on = |file| desk.run(&format!("{command} {file}"), 0);
        assert_eq!([on("wide.txt"), on("marked.txt")], [on("message.txt"), on("message.txt")], "{command}");
    }
}

#[test]
fn a_file_comes_back_exactly() {
    let (desk, text) = (Desk::new(), "Café\r\n\tdéjà vu \x1B[0m");
    desk.write("plain.txt", text);
    let [enciphered, note] = desk.run("encrypt plain.txt --key river", 0);
    assert!(enciphered.starts_with("Tiaé\r\n") && note.contains("stayed clear"), "{enciphered} {note}");
    desk.write("secret.txt", enciphered);
    assert_eq!(desk.run("decrypt secret.txt --key river", 0)[0], text);
}

#[test]
fn a_word_list_is_read_as_saved() {
    let desk = Desk::new();
    desk.write("keys.txt", utf16("other\r\nqzxkwjvbpm\r\n"));
    desk.write("short.txt", &desk.run("encrypt --text largeandsilentma --key qzxkwjvbpm", 0)[0]);
    let output = desk.command("crack short.txt --wordlist keys.txt --lines").output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("QZXKWJVBPM"));
}

#[test]
fn a_trained_model_is_used_and_never_overwritten_unasked() {
    let desk = Desk::new();
    desk.write("prose.txt", utf16(PROSE));
    desk.run("train prose.txt --output ferry.ktm", 0);
    desk.write("secret.txt", &desk.run("encrypt prose.txt --key tide", 0)[0]);
    let best = &desk.json("crack secret.txt --model ferry.ktm", 0)["candidates"][0];
    assert_eq!([&best["language"], &best["plaintext"]], ["ferry", PROSE]);
    assert!(desk.refusal("train prose.txt --output message.txt").contains("--force"));
    assert_eq!(desk.read("message.txt"), MESSAGE);
}

#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let desk = Desk::new();
    std::fs::File::create(desk.path("huge.txt")).unwrap().set_len((64 << 20) + 1).unwrap();
    assert!(desk.refusal("crack huge.txt").contains("64 MiB"));
}
