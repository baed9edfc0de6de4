//! The commands, their flags and the values that those take.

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
