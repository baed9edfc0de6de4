//! Ciphers over bytes, layers, and `--output`.

use std::fs;

use assert_cmd::assert::OutputAssertExt;
use serde_json::json;

use crate::desk::{Desk, PROSE};

const PICTURE: &[u8] = include_bytes!("../../../keytwist/tests/fixtures/picture.png");

/// Cracks `file`, and checks that the best candidate's fields, as flags, give its plaintext.
fn cracked(desk: &Desk, file: &str) -> serde_json::Value {
    let best = desk.json(&format!("crack {file}"), 0)["candidates"][0].take();
    let mut decrypt = desk.command(&format!("decrypt {file}"));
    for field in ["cipher", "key", "key_hex", "key_advance", "alphabet"] {
        decrypt.args(best[field].as_str().map(|value| format!("--{}={value}", field.replace('_', "-"))));
    }
    for (field, flag) in [("layers", "--layer"), ("inner_layers", "--inner-layer")] {
        decrypt.args(best[field].as_array().into_iter().flatten().flat_map(|layer| [flag, layer.as_str().unwrap()]));
    }
    decrypt.assert().success().stdout(best["plaintext"].as_str().unwrap().to_owned());
    best
}

#[test]
fn what_encrypt_wraps_is_found_and_undone_by_the_candidates_fields() {
    let (desk, message) = (Desk::new(), &PROSE[..400]);
    desk.write("plain.txt", message);
    for flags in [
        "--cipher xor --key-hex 9f035c2d",
        "--cipher add --key tide --layer base32",
        "--cipher xor --key tide --layer numbers",
        "--key tide --layer hex",
        "--key tide --inner-layer base64",
        "--key tide --layer backwards",
        "--key tide --alphabet letters-space",
    ] {
        desk.run(&format!("encrypt plain.txt {flags} --output secret --force"), 0);
        assert!(cracked(&desk, "secret")["plaintext"].as_str().unwrap().eq_ignore_ascii_case(message), "{flags}");
    }
}

#[test]
fn hex_is_read_from_a_file_in_utf16() {
    let desk = Desk::new();
    desk.write("plain.txt", &PROSE[..200]);
    let [hex, _] = desk.run("encrypt plain.txt --cipher xor --key tide --layer hex", 0);
    desk.write("wide.txt", format!("\u{FEFF}{hex}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(cracked(&desk, "wide.txt")["layers"], json!(["hex"]));
    let [report, _] = desk.run("crack wide.txt", 0);
    assert!(report.contains("In hex    74696465") && report.contains("Taken off hex, then xor"), "{report}");
    let [period, _] = desk.run("period wide.txt", 0);
    assert!(period.starts_with("Period 4") && period.contains("200 bytes)\nTaken off first: hex"), "{period}");
}

#[test]
fn a_picture_is_named_and_saved_exactly() {
    let desk = Desk::new();
    desk.write("plain.png", PICTURE);
    assert!(desk.refusal("crack plain.png").contains("cannot read plain.png: this is a picture"));
    desk.run("encrypt plain.png --cipher xor --key-hex 9f03e1 --output secret", 0);
    let [report, _] = desk.run("crack secret --output found.png", 0);
    assert!(report.contains("Content   PNG image") && !report.contains("Language"), "{report}");
    assert!(!report.contains(|c: char| c.is_control() && c != '\n'), "{report}");
    assert!(fs::read(desk.path("found.png")).unwrap() == PICTURE);
    assert!(desk.command("decrypt secret --cipher xor --key-hex 9f03e1").output().unwrap().stdout == PICTURE);
}

#[test]
fn a_pipe_gets_a_ciphertext_of_bytes_with_no_line_end() {
    assert_eq!(Desk::new().run("encrypt --cipher xor --key-hex 20 --text abc", 0)[0], "ABC");
}

#[test]
fn output_overwrites_nothing_unasked_and_is_not_written_for_an_unsolved_input() {
    let desk = Desk::new();
    desk.write("kept.txt", "kept");
    for command in ["crack", "encrypt --key b", "decrypt --key b"] {
        assert!(desk.refusal(&format!("{command} message.txt --output kept.txt")).contains("--force"));
    }
    // The picture's compressed pixels, which no key reads.
    desk.write("noise", &PICTURE[50..400]);
    assert!(desk.run("crack noise --output kept.txt --force", 1)[1].contains("was not written"));
    assert_eq!(desk.read("kept.txt"), "kept");
    desk.run("crack message.txt --output kept.txt --force", 0);
    assert!(desk.read("kept.txt").starts_with("Bring the lantern"));
}

#[test]
fn a_line_keeps_its_end_spaces_and_gets_one_line_back() {
    let desk = Desk::new();
    desk.write("plain.txt", format!("{}\n{}", &PROSE[..90], &PROSE[90..180]));
    desk.write("hex.txt", &desk.run("encrypt plain.txt --cipher xor --key tide --layer hex", 0)[0]);
    assert_eq!(desk.run("crack hex.txt --lines", 0)[0].lines().count(), 1);
    let plain = "HE LEFT THE HARBOUR AN HOUR BEFORE DAWN AND BY THE TIME THE SUN WAS UP WE COULD SEE NO LAND";
    desk.write("plain.txt", plain);
    let [secret, _] = desk.run("encrypt plain.txt --alphabet letters-space --key TIDE", 0);
    assert!(secret.starts_with(' '), "{secret}");
    desk.write("spaced.txt", secret + "\n");
    assert_eq!(desk.json("crack spaced.txt --lines", 0)["candidates"][0]["plaintext"], plain);
}

#[test]
fn flags_that_cannot_be_met_are_refused_with_their_cause() {
    let desk = Desk::new();
    for (line, cause) in [
        ("crack message.txt --layer none --layer hex", "does not go with"),
        ("crack message.txt --layer hex", "not valid as hex"),
        ("crack message.txt --lines --output out", "one ciphertext"),
        ("encrypt message.txt --key-hex 41", "is for xor and add"),
        ("encrypt message.txt --cipher xor --key-hex 4", "two hexadecimal digits"),
        ("encrypt message.txt --cipher xor --key a --alphabet latin", "takes only a key"),
    ] {
        assert!(desk.refusal(line).contains(cause), "{line}");
    }
}

#[test]
fn blank_lines_do_not_make_wrapped_hex_several_messages() {
    let (desk, hex) = (Desk::new(), include_str!("../../../../examples/xor.txt"));
    desk.write("clean.txt", hex);
    desk.write("padded.txt", format!("\n{hex}\n  \n\n"));
    let [clean, padded] =
        ["clean", "padded"].map(|name| desk.json(&format!("crack {name}.txt"), 0)["candidates"][0].clone());
    assert_eq!((&padded["key"], &padded["plaintext"]), (&"anchor".into(), &clean["plaintext"]));
}

#[test]
fn a_key_that_crack_would_read_as_hex_stays_text_with_a_note() {
    let [secret, note] = Desk::new().run("encrypt --cipher xor --key hex:4b --layer hex --text AA", 0);
    assert_eq!(secret, "2924\n");
    assert!(note.contains("use --key-hex 4b"), "{note}");
}
