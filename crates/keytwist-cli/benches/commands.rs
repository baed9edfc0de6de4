//! Whole commands, from start to exit.

use std::path::Path;
use std::process::{Command, Stdio};

use criterion::Criterion;
use keytwist::{Cipher, Scheme};

const PROSE: &str = include_str!("../../keytwist/tests/fixtures/english.txt");
const FLAG: &str = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}";

fn enciphered(letters: usize) -> String {
    let plain: String = PROSE.chars().filter(char::is_ascii_alphabetic).cycle().take(letters).collect();
    Scheme::new(Cipher::Vigenere, "QUAYSIDEX").encrypt(&plain).unwrap().text
}

fn run(command: &str, file: &Path) {
    let mut process = Command::new(env!("CARGO_BIN_EXE_keytwist"));
    process.args(command.split(' ')).arg(file).stdout(Stdio::null()).stderr(Stdio::null());
    assert!(matches!(process.status().unwrap().code(), Some(0 | 1)));
}

fn main() {
    let (mut criterion, file) =
        (Criterion::default().sample_size(10).configure_from_args(), tempfile::NamedTempFile::new());
    let file = file.unwrap();
    for (name, command, text) in [
        ("crack 200 letters", "crack", enciphered(200)),
        ("crack 300 letters", "crack", enciphered(300)),
        ("period 300 letters", "period", enciphered(300)),
        ("crack 36 letters", "crack", enciphered(36)),
        ("crack 36 letters, told", "crack --cipher vigenere --language en", enciphered(36)),
        ("crack a flag", "crack", Scheme::new(Cipher::Vigenere, "PIZZA").encrypt(FLAG).unwrap().text),
        ("period a million As", "period", "A".repeat(1_000_000)),
        ("period four million As", "period", "A".repeat(4_000_000)),
        ("crack 10 MB", "crack", enciphered(10_000_000)),
    ] {
        std::fs::write(&file, text).unwrap();
        criterion.bench_function(name, |timer| timer.iter(|| run(command, file.path())));
    }
    // This is the peak of all the commands that ran, so name one benchmark to get its own.
    #[cfg(target_os = "linux")]
    {
        use nix::sys::resource::{UsageWho, getrusage};
        println!("peak memory: {} MB", getrusage(UsageWho::RUSAGE_CHILDREN).unwrap().max_rss() * 1024 / 1_000_000);
    }
    criterion.final_summary();
}
