//! The commands, their flags and the values that those take.

use assert_cmd::assert::OutputAssertExt;

use crate::desk::Desk;

/// The parser stops at `--help`, having checked all that comes before it, so no work is done.
fn is_accepted(desk: &Desk, line: &str) -> bool {
    desk.command(format!("{line} --help").trim_start()).output().unwrap().status.success()
}

#[test]
fn every_flag_and_value_is_accepted() {
    let (desk, mut lines) = (Desk::new(), Vec::new());
    for entry in include_str!("flags.txt").lines().filter(|line| !line.starts_with('#')) {
        let (commands, arguments) = entry.split_once(": ").unwrap();
        let (flag, values) = arguments.split_at(arguments.rfind('=').map_or(0, |at| at + 1));
        for command in commands.split(' ') {
            lines.extend(values.split('|').map(|value| format!("{command} {flag}{value}")));
        }
    }
    lines.retain(|line| !is_accepted(&desk, line));
    assert!(lines.is_empty(), "no longer accepted: {lines:#?}");
}

#[test]
fn asking_for_help_hides_no_unknown_command_flag_or_value() {
    let desk = Desk::new();
    for line in ["crak", "crack --colour", "crack -q", "crack --cipher=enigma", "crack --lines=3", "completions dos"] {
        assert!(!is_accepted(&desk, line), "{line}");
    }
}

#[test]
fn every_named_alphabet_is_known() {
    let desk = Desk::new();
    for (name, key, letter, next) in
        [("latin", 'B', 'Z', "A"), ("spanish", 'B', 'Ñ', "O"), ("russian", 'Б', 'Ё', "Ж"), ("russian32", 'Б', 'Е', "Ж")]
    {
        assert_eq!(desk.run(&format!("encrypt --alphabet {name} --key {key} --text {letter}"), 0)[0].trim_end(), next);
    }
}

#[test]
fn every_named_alphabet_keeps_its_symbols_in_order() {
    let desk = Desk::new();
    for entry in include_str!("alphabets.txt").lines().filter(|line| !line.starts_with('#')) {
        let (name, symbols) = entry.strip_suffix('|').unwrap().split_once(" |").unwrap();
        let mut shifted: Vec<char> = symbols.chars().collect();
        shifted.rotate_left(1);
        let line = format!("encrypt --alphabet {name} --key {}", shifted[0]);
        assert_eq!(printed(&desk, &line, symbols), String::from_iter(shifted), "{name}");
    }
}

#[test]
fn what_da2329a_enciphered_is_read_with_the_same_flags() {
    let desk = Desk::new();
    for (flags, plaintext, ciphertext) in [
        ("--cipher caesar --key 3", "Attack", "Dwwdfn"),
        ("--alphabet A-Z0-9 --key B", "Z9", "0A"),
        ("--cipher xor --key \\x9f\\\\ --layer hex", "Attack", "de28eb3dfc37"),
        ("--cipher add --key-hex 9f03 --layer hex", "Attack", "e0771364026e"),
        ("--cipher running --key ITWASTHEBEST", "Attack", "Impaud"),
        ("--cipher substitution --key QWERTYUIOPASDFGHJKLZXCVBNM", "Attack", "Qzzqea"),
        ("--key LEMON --layer base64", "Attack", "THhmb3B2"),
        ("--key LEMON --layer base32", "Attack", "JR4GM33QOY======"),
        ("--key LEMON --layer numbers", "Attack", "[76, 120, 102, 111, 112, 118]"),
        ("--key LEMON --layer escapes", "Attack", "b'Lxfopv'"),
        ("--key LEMON --layer backwards", "Attack", "vpofxL"),
        ("--key LEMON --inner-layer base64", "Attack", "BBD0MJYv"),
        ("--key LEMON --clear 2-3", "Attack", "Ltteoy"),
        ("--key LEMON --accents enciphered", "Café", "Nerś"),
        ("--key LEMON --only small", "Attack", "Aexmqx"),
        ("--key LEMON --only capitals", "Go NOW", "Go YSI"),
        ("--key KEY --schedule plaintext-autokey", "Meet me\nat ten", "Wicf qi\ntf xeg"),
        ("--key KEY --schedule ciphertext-autokey", "Meet me\nat ten", "Wicp ug\npn zta"),
        ("--key KEY --schedule restart-line", "Meet me\nat ten", "Wicd qc\nkx ror"),
        ("--key KEY --schedule restart-word", "Meet me\nat ten", "Wicd wi\nkx dil"),
        ("--key KEY --schedule restart-letter --restart-after E", "Meet me\nat ten", "Wiod qc\nkx rox"),
        ("--key KEY --schedule word-step", "Meet me\nat ten", "Wood qi\nyr dox"),
    ] {
        assert_eq!(printed(&desk, &format!("decrypt {flags}"), ciphertext), plaintext, "{flags}");
    }
}

fn printed(desk: &Desk, line: &str, text: &str) -> String {
    let ended = desk.command(line).args(["--text", text]).assert().success();
    String::from_utf8_lossy(&ended.get_output().stdout).trim_end_matches('\n').into()
}
