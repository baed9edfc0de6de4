//! The flags of `crack`, `explain` and `period`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use keytwist::{Effort, Method};

use super::cipher::CipherArgs;
use super::format::TableFormat;
use super::help::{FILES, HINTS, SEARCH, with_choices};
use super::input::InputArgs;
use super::named::named;
use super::output::OutputArgs;

#[derive(Args)]
pub struct SearchArgs {
    /// Each a ciphertext; standard input for - or none
    #[arg(id = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The languages to try [default: found]
    #[arg(long, value_name = "NAME,...", long_help = language_help())]
    pub language: Vec<String>,
    /// A model from `keytwist train`, in place of the built-in languages
    #[arg(long, value_name = "FILE", help_heading = SEARCH)]
    pub model: Option<PathBuf>,
    /// The key's length
    #[arg(long, value_name = "N", visible_alias = "key-length")]
    pub period: Option<usize>,
    /// The shortest key to try [default: 1]
    #[arg(long, value_name = "N", alias = "min-key-length", help_heading = SEARCH)]
    pub min_period: Option<usize>,
    /// The longest key to try [default: 100, or any longer one that the text shows]
    #[arg(long, value_name = "N", alias = "max-key-length", help_heading = SEARCH)]
    pub max_period: Option<usize>,
    /// The most candidates to show [default: 3]; for period, chart only this many of the best
    #[arg(long, value_name = "N", help_heading = SEARCH)]
    pub top: Option<usize>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = SEARCH)]
    pub threads: Option<u16>,
    /// quick, normal or thorough [default: normal]
    ///
    /// That is how much work an unsolved text may get
    #[arg(long, value_name = "HOW", value_parser = named(Effort::ALL, Effort::name), hide_possible_values = true)]
    pub effort: Option<Effort>,
    /// Stop after this long with the best so far; for each line or file, if there are several
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = SEARCH)]
    pub time_limit: Option<Duration>,
    /// Take each line as a ciphertext, and give one result for each
    #[arg(long, help_heading = FILES)]
    pub lines: bool,
}

#[derive(Args)]
pub struct CrackArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// How to write the result
    #[arg(long, default_value = "text", default_value_if("json", "true", "json"), help_heading = FILES)]
    pub format: TableFormat,
    /// Write the result as JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    /// Write each file's plaintext into this folder under the file's own name, unless it is unsolved
    #[arg(long, value_name = "FOLDER", group = "destination", conflicts_with_all = ["lines", "together"])]
    #[arg(help_heading = FILES)]
    pub output_dir: Option<PathBuf>,
    /// Known plaintext; repeatable
    ///
    /// It may be anywhere, or with @ start at that letter or byte, from 1. Give bytes as hex:8950
    #[arg(long, value_name = "TEXT[@N]", allow_hyphen_values = true)]
    pub crib: Vec<String>,
    /// A file that holds the plaintext, or its start
    #[arg(long, value_name = "FILE", help_heading = HINTS)]
    pub crib_file: Option<PathBuf>,
    /// The key, if you have it. All else is found
    ///
    /// It may be words, a number, a list of numbers, or hex:4b3f
    #[arg(long, allow_hyphen_values = true)]
    pub key: Option<String>,
    /// The files, or with --lines the lines, share one key
    #[arg(long, conflicts_with = "output", help_heading = HINTS)]
    pub together: bool,
    /// The key, with ? for each unknown letter; bytes as hex:41??42
    #[arg(long, value_name = "SEC??T", help_heading = HINTS)]
    pub key_pattern: Option<String>,
    /// A file of likely keys and alphabet keywords, one on each line
    #[arg(long, value_name = "FILE", help_heading = HINTS)]
    pub wordlist: Option<PathBuf>,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

#[derive(Args)]
pub struct ExplainArgs {
    /// Also write it as one page with charts
    #[arg(long, value_name = "FILE", group = "destination", conflicts_with_all = ["lines", "together"])]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub crack: CrackArgs,
}

#[derive(Args)]
pub struct PeriodArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// How to write the result
    #[arg(long, default_value = "text", default_value_if("json", "true", "json"), help_heading = FILES)]
    pub format: TableFormat,
    /// Write the result as JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Run only this method; repeatable
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = named(Method::ALL, Method::name))]
    #[arg(hide_possible_values = true)]
    #[arg(long_help = with_choices("Run only these", Method::ALL.iter().map(|method| method.name())))]
    pub method: Vec<Method>,
    /// Also draw the curves of the three twists
    #[arg(long, value_name = "FILE.svg", conflicts_with = "lines")]
    pub plot: Option<PathBuf>,
    /// Replace the plot if it exists
    #[arg(long, requires = "plot", help_heading = FILES)]
    pub force: bool,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub cipher: CipherArgs,
}

fn language_help() -> String {
    let named = |code| format!("{} ({code})", keytwist::language_name(code).unwrap_or(code));
    with_choices("The languages to try; by default all of these", keytwist::languages().into_iter().map(named))
}

fn seconds(given: &str) -> Result<Duration, String> {
    let duration = given.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "give a number of seconds, such as 2.5".into())
}
