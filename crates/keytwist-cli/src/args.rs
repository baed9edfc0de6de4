//! The flags. Help, the man page and the shell completions all come from these definitions.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use keytwist::{Cipher, KeyAdvance, Method, PortaTable, Slip};

/// Find the key length of a Vigenère-family cipher, and read the message
#[derive(Parser)]
#[command(
    name = "keytwist",
    version,
    after_help = "\
Examples:
  keytwist crack message.txt
  keytwist period message.txt
  keytwist encrypt --key LEMON --text 'Attack at dawn'

Exit status: 0 done (for crack: solved), 1 crack is not sure, 2 error."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the cipher, the period, the key and the plaintext
    #[command(after_help = "\
Examples:
  keytwist crack message.txt
  keytwist crack --text 'ppyq{v3n34d3h_i3i5_p34i}' --crib 'flag{'
  keytwist crack k1.txt --cipher quagmire3 --alphabet-key KRYPTOS
  keytwist crack many.txt --lines --format json")]
    Crack(CrackArgs),
    /// Find the key length by every method, side by side
    #[command(after_help = "\
Examples:
  keytwist period message.txt
  keytwist period message.txt --method twist+ --method twist++ --max-period 20 --format csv")]
    Period(PeriodArgs),
    /// Encipher a text with a key
    #[command(after_help = "\
Examples:
  keytwist encrypt --key LEMON --text 'Attack at dawn'
  keytwist encrypt letter.txt --cipher quagmire3 --alphabet-key KRYPTOS --key ABSCISSA")]
    Encrypt(KeyedArgs),
    /// Decipher a text with a key
    #[command(after_help = "\
Examples:
  keytwist decrypt --key LEMON --text 'Lxfopv ef rnhr'
  keytwist decrypt telegram.txt --key VICTORY --slip 31:1")]
    Decrypt(KeyedArgs),
    /// Measure how often each method is right, over a grid of texts and keys
    Experiment(crate::commands::experiment::ExperimentArgs),
    /// Build a language model from prose
    #[command(after_help = "\
Example:
  keytwist train novels/*.txt --output fi.ktm
  keytwist crack message.txt --model fi.ktm")]
    Train(TrainArgs),
    /// Open the workbench in a browser, served from this machine
    Serve(crate::commands::serve::ServeArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(keytwist completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    #[command(after_help = "Example:\n  keytwist man > keytwist.1 && man ./keytwist.1")]
    Man,
}

#[derive(Args)]
pub struct InputArgs {
    /// The file to read; standard input if it is - or absent
    pub file: Option<PathBuf>,
    /// The text itself, in place of a file
    #[arg(long, conflicts_with = "file", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The file's encoding, such as windows-1251 [default: found]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Cipher")]
pub struct CipherArgs {
    /// The cipher [default: found by crack and period, otherwise vigenere]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = named(Cipher::ALL, Cipher::name))]
    pub cipher: Option<Cipher>,
    /// The symbols in order, or latin, spanish, russian or russian32
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// A keyword that goes at the head of the alphabet
    #[arg(long, value_name = "WORD")]
    pub alphabet_key: Option<String>,
    /// Which characters use up a key letter [default: found by crack and period, otherwise letters]
    #[arg(long, value_name = "WHICH", value_parser = named(KeyAdvance::ALL, KeyAdvance::name))]
    pub key_advance: Option<KeyAdvance>,
    /// A Quagmire's plain alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD")]
    pub plain_alphabet: Option<String>,
    /// A Quagmire's cipher alphabet, whole or as its keyword
    #[arg(long, value_name = "WORD")]
    pub cipher_alphabet: Option<String>,
    /// The plain letter that a Quagmire's key stands under
    #[arg(long, value_name = "LETTER")]
    pub indicator_under: Option<char>,
    /// Porta's table
    #[arg(long, value_name = "TABLE", value_parser = named(PortaTable::ALL, PortaTable::name))]
    pub porta_table: Option<PortaTable>,
    /// How far a progressive key moves at each repeat
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub progression: Option<i32>,
    /// A mark that stands for an unreadable letter, and so uses up a key letter
    #[arg(long, value_name = "MARK", allow_hyphen_values = true)]
    pub unreadable: Option<char>,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// The language: en, de, fr, es, it, pt, nl, sv, pl, la or ru [default: found]
    #[arg(long, value_name = "CODE")]
    pub language: Option<String>,
    /// A model from `keytwist train`, in place of the built-in languages
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// The length of the key
    #[arg(long, value_name = "N")]
    pub period: Option<usize>,
    /// The shortest key to try [default: 1]
    #[arg(long, value_name = "N")]
    pub min_period: Option<usize>,
    /// The longest key to try [default: 100]
    #[arg(long, value_name = "N")]
    pub max_period: Option<usize>,
    /// The most candidates to show [default: 3]; for period, chart only this many of the best
    #[arg(long, value_name = "N")]
    pub top: Option<usize>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Stop after this long with the best so far; with --lines, for each line
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Take each line as a ciphertext, and give one result for each
    #[arg(long)]
    pub lines: bool,
}

#[derive(Args)]
pub struct CrackArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// How to write the result
    #[arg(long, default_value = "text")]
    pub format: CrackFormat,
    /// Known plaintext, anywhere or starting at that letter (from 1); repeatable
    #[arg(long, value_name = "TEXT[@POSITION]", allow_hyphen_values = true, help_heading = "Hints")]
    pub crib: Vec<String>,
    /// The key, with ? for each unknown letter
    #[arg(long, value_name = "SEC??T", help_heading = "Hints")]
    pub key_pattern: Option<String>,
    /// A file of likely keys and alphabet keywords, one on each line
    #[arg(long, value_name = "FILE", help_heading = "Hints")]
    pub wordlist: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

#[derive(Args)]
pub struct PeriodArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// How to write the result
    #[arg(long, default_value = "text")]
    pub format: TableFormat,
    /// Run only this method; repeatable
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = named(Method::ALL, Method::name))]
    pub method: Vec<Method>,
    /// Also draw the curves of twist, twist+ and twist++
    #[arg(long, value_name = "FILE.svg", conflicts_with = "lines")]
    pub plot: Option<PathBuf>,
    /// Replace the plot if it exists
    #[arg(long, requires = "plot")]
    pub force: bool,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

#[derive(Args)]
pub struct KeyedArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// The key: letters, or digits for gronsfeld
    #[arg(long, allow_hyphen_values = true)]
    pub key: String,
    /// Skip SHIFT key letters before the letter at POSITION (from 1); repeatable
    #[arg(long, value_name = "POSITION:SHIFT", value_parser = slip)]
    pub slip: Vec<Slip>,
    /// Leave the lines before this one as they are
    #[arg(long, value_name = "N")]
    pub first_line: Option<usize>,
    /// Leave the characters of the first line before this one as they are
    #[arg(long, value_name = "N")]
    pub first_column: Option<usize>,
    /// Leave the lines after this one as they are
    #[arg(long, value_name = "N")]
    pub last_line: Option<usize>,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

#[derive(Args)]
pub struct TrainArgs {
    /// Files of prose, or folders of them; - is standard input
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// The model file to write
    #[arg(long, value_name = "MODEL")]
    pub output: PathBuf,
    /// Replace the model file if it exists
    #[arg(long)]
    pub force: bool,
    /// What reports call the language [default: the model file's name]
    #[arg(long, visible_alias = "language")]
    pub name: Option<String>,
    /// The model's symbols [default: found]
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// The files' encoding [default: found]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The most letter contexts to keep [default: 44000]
    #[arg(long, value_name = "N")]
    pub contexts: Option<usize>,
    /// The most words to keep [default: 40000]
    #[arg(long, value_name = "N")]
    pub words: Option<usize>,
    /// The most pairs of words to keep [default: 36000]
    #[arg(long, value_name = "N")]
    pub word_pairs: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CrackFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
    Csv,
}

/// Parses one of the library's named values, and lists them all in the help.
pub fn named<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: FromStr<Err = keytwist::Error> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name).collect::<Vec<_>>()).try_map(|given| given.parse::<T>())
}

pub fn seconds(given: &str) -> Result<Duration, String> {
    let duration = given.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "give a number of seconds, such as 2.5".into())
}

fn slip(given: &str) -> Result<Slip, String> {
    let parsed = given
        .split_once(':')
        .and_then(|(position, shift)| Some(Slip::new(position.parse().ok()?, shift.parse().ok()?)));
    parsed.ok_or_else(|| "give a letter's position and a shift, such as 31:1 or 80:-1".into())
}
