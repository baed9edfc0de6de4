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
    desk.write("short.txt", &desk.run("encrypt --text largeandsilentma --key qzxkwjvbpm", 0)[0]);
    for saved in [utf16("other\r\nqzxkwjvbpm\r\n"), "other\rqzxkwjvbpm\rlast\r".into()] {
        desk.write("keys.txt", saved);
        let output = desk.command("crack short.txt --wordlist keys.txt --lines").output().unwrap();
        assert!(String::from_utf8(output.stdout).unwrap().contains("QZXKWJVBPM"));
    }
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
    std::fs::File::create(desk.path("huge.txt")).unwrap().set_len((512 << 20) + 1).unwrap();
    assert!(desk.refusal("crack huge.txt").contains("512 MiB"));
    assert!(desk.refusal("crack huge.txt --encoding utf-8").contains("64 MiB"));
}

#[test]
fn a_byte_order_mark_beats_the_named_encoding_on_every_line() {
    let (desk, text) = (Desk::new(), format!("\u{FEFF}{MESSAGE} «Њ»\r\n{MESSAGE} «Њ»\r\n"));
    let big_endian = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for saved in [text.clone().into_bytes(), utf16(&text[3..]), big_endian] {
        desk.write("marked.txt", saved);
        for command in ["decrypt --key compass", "crack --lines"] {
            let [output, _] = desk.run(&format!("{command} marked.txt --encoding latin-1"), 0);
            assert_eq!(output.matches(" «Њ»").count(), 2, "{output}");
        }
    }
}

#[test]
fn damaged_utf16_is_refused_whole_or_by_the_line() {
    let desk = Desk::new();
    for damage in [&b"\x00\xD8 \0"[..], b"!"] {
        desk.write("wide.txt", [&utf16(&format!("{MESSAGE}\n{MESSAGE}")), damage].concat());
        let [output, _] = desk.run("crack wide.txt --lines", 2);
        let (first, cause) = output.split_once("\nerror\t").unwrap();
        assert!(first.contains("COMPASS") && cause.starts_with("the text is not valid UTF-16LE"), "{output}");
        assert!(desk.refusal("crack wide.txt").ends_with(cause));
    }
}

#[cfg(unix)]
mod links {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn force_writes_through_a_link_and_keeps_the_mode() {
        let desk = Desk::new();
        desk.write("old.svg", "");
        fs::set_permissions(desk.path("old.svg"), Permissions::from_mode(0o640)).unwrap();
        for (link, target) in [("to-old.svg", "old.svg"), ("to-new.svg", "new.svg")] {
            symlink(target, desk.path(link)).unwrap();
            assert!(desk.refusal(&format!("period romeo.txt --plot {link}")).contains("--force"));
            desk.run(&format!("period romeo.txt --plot {link} --force"), 0);
            assert!(desk.path(link).is_symlink() && desk.read(target).contains("<svg"));
        }
        assert_eq!(desk.path("old.svg").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_folder_with_a_cycle_of_links_is_read_once() {
        let desk = Desk::new();
        fs::create_dir(desk.path("corpus")).unwrap();
        desk.write("corpus/prose.txt", PROSE);
        ["corpus/here", "corpus/again"].iter().for_each(|link| symlink(".", desk.path(link)).unwrap());
        desk.run("train corpus --name ferry --output folder.ktm", 0);
        desk.run("train corpus/prose.txt --name ferry --output file.ktm", 0);
        assert!(fs::read(desk.path("folder.ktm")).unwrap() == fs::read(desk.path("file.ktm")).unwrap());
    }
}
