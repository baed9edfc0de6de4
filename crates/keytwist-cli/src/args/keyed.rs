//! The flags of `encrypt` and `decrypt`.

use std::path::PathBuf;

use clap::Args;
use keytwist::{Slip, Stretch};

use super::cipher::CipherArgs;
use super::help::{CLEAR, KEY_STEPS};
use super::input::InputArgs;
use super::output::OutputArgs;

#[derive(Args)]
pub struct KeyedArgs {
    /// The file to read; standard input if it is - or absent
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub input: InputArgs,
    /// The key
    ///
    /// Letters; digits for gronsfeld; a shift for caesar; or for xor and add any text, with \xNN for a byte
    #[arg(long, allow_hyphen_values = true)]
    #[arg(required_unless_present_any = ["key_hex", "transposition", "inner_transposition"])]
    pub key: Option<String>,
    /// The key of xor or add, in hex
    #[arg(long, value_name = "HEX")]
    pub key_hex: Option<String>,
    #[command(flatten)]
    pub output: OutputArgs,
    /// Skip SHIFT key letters before the letter at POSITION (from 1); repeatable
    #[arg(long, value_name = "POSITION:SHIFT", value_parser = slip, help_heading = KEY_STEPS)]
    pub slip: Vec<Slip>,
    /// Leave these letters (from 1) as they are, while the key waits; repeatable
    #[arg(long, value_name = "FIRST-LAST", value_parser = stretch, help_heading = CLEAR)]
    pub clear: Vec<Stretch>,
    /// Leave the lines before this one as they are
    #[arg(long, value_name = "N", help_heading = CLEAR)]
    pub first_line: Option<usize>,
    /// Leave the characters of the first line before this one as they are
    #[arg(long, value_name = "N", help_heading = CLEAR)]
    pub first_column: Option<usize>,
    /// Leave the lines after this one as they are
    #[arg(long, value_name = "N", help_heading = CLEAR)]
    pub last_line: Option<usize>,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

#[derive(Args)]
pub struct EncryptArgs {
    /// Write only the letters, in groups of so many
    #[arg(long, value_name = "N")]
    pub groups: Option<usize>,
    #[command(flatten)]
    pub keyed: KeyedArgs,
}

fn slip(given: &str) -> Result<Slip, String> {
    let parsed = given
        .split_once(':')
        .and_then(|(position, shift)| Some(Slip::new(position.parse().ok()?, shift.parse().ok()?)));
    parsed.ok_or_else(|| "give a letter's position and a shift, such as 31:1 or 80:-1".into())
}

fn stretch(given: &str) -> Result<Stretch, String> {
    let parsed =
        given.split_once('-').and_then(|(first, last)| Some(Stretch::new(first.parse().ok()?, last.parse().ok()?)));
    parsed.ok_or_else(|| "give the positions of the first letter and the last, such as 1-7".into())
}
