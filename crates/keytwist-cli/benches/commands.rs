//! Whole commands, from start to exit.

use std::path::Path;
use std::process::{Command, Stdio};

use criterion::Criterion;
use keytwist::{Cipher, Layer, Scheme};

const PROSE: &str = include_str!("../../keytwist/tests/fixtures/english.txt");
const FLAG: &str = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}";

fn enciphered(letters: usize) -> String {
    let plain: String = PROSE.chars().filter(char::is_ascii_alphabetic).cycle().take(letters).collect();
    Scheme::new(Cipher::Vigenere, "QUAYSIDEX").encrypt(&plain).unwrap().text
}

/// Prose under XOR with a key of 200 bytes.
fn xored(bytes: usize) -> Vec<u8> {
    let mut state = 1553_u64;
    let mut draw = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize
    };
    let mut scheme = Scheme::new(Cipher::Xor, "");
    scheme.key_hex = Some((0..200).map(|_| format!("{:02x}", draw() % 256)).collect());
    // The passage over and over would have a period of its own.
    let sentences: Vec<&str> = PROSE.split_inclusive('.').collect();
    let plain: Vec<u8> =
        std::iter::repeat_with(|| sentences[draw() % sentences.len()]).flat_map(str::bytes).take(bytes).collect();
    scheme.encrypt_bytes(&plain).unwrap()
}

/// An archive that has to be unpacked whole to be verified.
fn archive(bytes: usize) -> Vec<u8> {
    let mut state = 1553_u64;
    let draw = |_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as u8
    };
    let mut scheme = Scheme::new(Cipher::Xor, "harbour");
    scheme.inner_layers = vec![Layer::Gzip];
    scheme.encrypt_bytes(&Vec::from_iter((0..bytes).map(draw))).unwrap()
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
    let large = [(10, "xor", xored as fn(_) -> _), (100, "xor", xored), (100, "gzip under xor", archive)];
    for (megabytes, what, make) in large {
        let mut is_written = false;
        criterion.bench_function(&format!("crack {megabytes} MB of {what}"), |timer| {
            if !std::mem::replace(&mut is_written, true) {
                std::fs::write(&file, make(megabytes * 1_000_000)).unwrap();
            }
            timer.iter(|| run("crack", file.path()));
        });
    }
    // This is the peak of all the commands that ran, so name one benchmark to get its own.
    #[cfg(target_os = "linux")]
    {
        use nix::sys::resource::{UsageWho, getrusage};
        println!("peak memory: {} MB", getrusage(UsageWho::RUSAGE_CHILDREN).unwrap().max_rss() * 1024 / 1_000_000);
    }
    criterion.final_summary();
}
