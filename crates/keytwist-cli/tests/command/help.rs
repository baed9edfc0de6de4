//! The two helps.

use crate::desk::Desk;

#[test]
fn the_short_help_fits_a_screen() {
    for command in ["crack", "period", "explain", "encrypt", "decrypt"] {
        let output = Desk::new().command(&format!("{command} -h")).env("COLUMNS", "80").output().unwrap();
        let help = String::from_utf8(output.stdout).unwrap();
        assert!(help.contains("--text") && help.contains("--help"), "{help}");
        assert!(help.lines().count() <= 24 && help.lines().all(|line| line.chars().count() <= 80), "{help}");
    }
}

#[test]
fn the_long_help_names_every_language_and_cipher_and_groups_the_other_flags() {
    let [help, _] = Desk::new().run("crack --help", 0);
    let help = Vec::from_iter(help.split_whitespace()).join(" ");
    for code in keytwist::languages() {
        assert!(help.contains(&format!("{} ({code})", keytwist::language_name(code).unwrap())), "{code}");
    }
    keytwist::Cipher::ALL.iter().for_each(|cipher| assert!(help.contains(cipher.name()), "{cipher}"));
    assert!(help.contains("Hints: --crib-file"), "{help}");
}
