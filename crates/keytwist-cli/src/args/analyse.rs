//! The flags of `crack`, `explain` and `period`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use keytwist::{Effort, Method};

use super::cipher::CipherArgs;
use super::format::TableFormat;
use super::input::InputArgs;
use super::named::named;
use super::output::OutputArgs;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// The files to read, each a ciphertext; standard input for - or none
    #[arg(id = "file", value_name = "FILE", help_heading = None)]
    pub files: Vec<PathBuf>,
    /// The languages to try, by name or as en, de, fr, es, it, pt, nl, sv, pl, la, ru [default: found]
    #[arg(long, value_name = "NAME,...")]
    pub language: Vec<String>,
    /// A model from `keytwist train`, in place of the built-in languages
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
    /// The length of the key
    #[arg(long, value_name = "N", visible_alias = "key-length")]
    pub period: Option<usize>,
    /// The shortest key to try [default: 1]
    #[arg(long, value_name = "N", alias = "min-key-length")]
    pub min_period: Option<usize>,
    /// The longest key to try [default: 100, or any longer one that the text shows]
    #[arg(long, value_name = "N", alias = "max-key-length")]
    pub max_period: Option<usize>,
    /// The most candidates to show [default: 3]; for period, chart only this many of the best
    #[arg(long, value_name = "N")]
    pub top: Option<usize>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// How much work an unsolved text may get [default: normal]
    #[arg(long, value_name = "HOW", value_parser = named(Effort::ALL, Effort::name))]
    pub effort: Option<Effort>,
    /// Stop after this long with the best so far; for each line or file, if there are several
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
    #[arg(long, default_value = "text", default_value_if("json", "true", "json"))]
    pub format: TableFormat,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    /// Write each file's plaintext into this folder under the file's own name, unless it is unsolved
    #[arg(long, value_name = "FOLDER", group = "destination", conflicts_with_all = ["lines", "together"])]
    pub output_dir: Option<PathBuf>,
    /// Known plaintext, anywhere or starting at that letter or byte (from 1); bytes as hex:8950; repeatable
    #[arg(long, value_name = "TEXT[@POSITION]", allow_hyphen_values = true, help_heading = "Hints")]
    pub crib: Vec<String>,
    /// A file that holds the plaintext, or its start
    #[arg(long, value_name = "FILE", help_heading = "Hints")]
    pub crib_file: Option<PathBuf>,
    /// The key as you have it: words, a number, a list of numbers, or hex:4b3f. All else is found
    #[arg(long, allow_hyphen_values = true, help_heading = "Hints")]
    pub key: Option<String>,
    /// The files, or with --lines the lines, share one key
    #[arg(long, conflicts_with = "output", help_heading = "Hints")]
    pub together: bool,
    /// The key, with ? for each unknown letter; bytes as hex:41??42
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
pub struct ExplainArgs {
    /// Also write the working as one page with charts, to read or print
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
    #[arg(long, default_value = "text", default_value_if("json", "true", "json"))]
    pub format: TableFormat,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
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

fn seconds(given: &str) -> Result<Duration, String> {
    let duration = given.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "give a number of seconds, such as 2.5".into())
}
