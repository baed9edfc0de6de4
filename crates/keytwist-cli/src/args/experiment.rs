//! The flags of `experiment`.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{ArgGroup, Args};
use keytwist::experiment::{Contender, KeyKind, Preset, Settings};
use keytwist::{Cipher, Scheme};

use super::cipher::{CipherArgs, CipherChoice};
use super::format::TableFormat;
use super::help::{FILES, SEARCH};
use super::named::named;

/// Enough for every key length there can be, and few enough to hold in memory.
const MOST_NUMBERS: usize = keytwist::MAX_PERIOD;
const GRID_FLAGS: [&str; 8] =
    ["lengths", "letters_per_key_letter", "key_lengths", "texts", "keys", "key_kind", "seed", "export"];

#[derive(Args)]
#[command(
    group = ArgGroup::new("source"),
    after_help = "\
A LIST is numbers and ranges with commas between: 15,20 or 2-10 or 200-500:100 (in steps of 100).

Examples:
  keytwist experiment
  keytwist experiment --preset paper --corpus prose/ --output out
  keytwist experiment --preset short --corpus prose/ --key-kind words
  keytwist experiment --corpus prose/ --lengths 100,150 --key-lengths 4-12 --method twist++,shifts
  keytwist experiment --corpus prose/ --cipher xor --method period,crack --keys 1 --blind
  keytwist experiment --settings out/settings.json --corpus prose/ --export set.jsonl
  keytwist experiment --labelled set.jsonl --domains 30 --format csv
  keytwist experiment --labelled set.jsonl --answers mine.csv --compare mine,twist++"
)]
pub struct ExperimentArgs {
    /// Files of prose, or folders of them [default: passages drawn from the built-in model]
    #[arg(long, value_name = "PATH", num_args = 1.., group = "source")]
    pub corpus: Vec<PathBuf>,
    /// Score these ciphertexts instead: JSON lines, each with "ciphertext" and "period" or "key"
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = GRID_FLAGS, help_heading = FILES)]
    pub labelled: Option<PathBuf>,
    /// Another program's answers to that set, which take part under the file's name; repeatable
    #[arg(long, value_name = "FILE", help_heading = FILES)]
    pub answers: Vec<PathBuf>,
    /// Compare two methods on the same ciphertexts; repeatable
    #[arg(long, value_name = "FIRST,SECOND", help_heading = FILES)]
    pub compare: Vec<String>,
    /// The files' encoding [default: found]
    #[arg(long, value_name = "NAME", conflicts_with = "labelled", help_heading = FILES)]
    pub encoding: Option<String>,
    /// How to write the result
    #[arg(long, default_value = "text", help_heading = FILES)]
    pub format: TableFormat,
    /// Also write the results, the figures and the settings into this folder
    #[arg(long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Also write the ciphertexts with their answers, as JSON lines
    #[arg(long, value_name = "FILE", help_heading = FILES)]
    pub export: Option<PathBuf>,
    /// Also write what each method said of each ciphertext, as CSV
    #[arg(long, value_name = "FILE", help_heading = FILES)]
    pub attempts: Option<PathBuf>,
    /// Replace files that exist
    #[arg(long, help_heading = FILES)]
    pub force: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = SEARCH)]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub design: DesignArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Design")]
pub struct DesignArgs {
    /// The design that the flags below change
    #[arg(long, value_name = "NAME", default_value = "paper", value_parser = named(Preset::ALL, Preset::name))]
    #[arg(help_heading = None)]
    pub preset: Preset,
    /// Start from the settings.json of an earlier run, in place of a preset
    #[arg(long, value_name = "FILE", conflicts_with = "preset")]
    pub settings: Option<PathBuf>,
    /// The lengths of the texts, in letters
    #[arg(long, value_name = "LIST", value_parser = list)]
    lengths: Option<List>,
    /// The lengths of the texts, as multiples of the key's
    #[arg(long, value_name = "LIST", value_parser = list, conflicts_with = "lengths")]
    letters_per_key_letter: Option<List>,
    /// The lengths of the keys
    #[arg(long, value_name = "LIST", value_parser = list)]
    key_lengths: Option<List>,
    /// The longest period of each domain
    #[arg(long, value_name = "LIST", value_parser = list)]
    domains: Option<List>,
    /// What takes part; repeatable. `period` is keytwist's own answer, `crack` is solving in full
    #[arg(long, alias = "methods", value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = named(Contender::ALL, Contender::name))]
    method: Vec<Contender>,
    /// How many passages of each length
    #[arg(long, value_name = "N", help_heading = None)]
    texts: Option<usize>,
    /// How many keys of each length for each passage
    #[arg(long, value_name = "N")]
    keys: Option<usize>,
    /// Keys of random letters, or of the corpus's words [default: random]
    #[arg(long, value_name = "KIND", value_parser = named(KeyKind::ALL, KeyKind::name))]
    key_kind: Option<KeyKind>,
    /// The language of the prose [default: en]
    #[arg(long, value_name = "CODE")]
    language: Option<String>,
    /// A model from `keytwist train`, in place of the built-in languages
    #[arg(long, value_name = "FILE", conflicts_with = "language")]
    pub model: Option<PathBuf>,
    /// Keep the passages' case, spaces and signs [default: only where the cipher needs them]
    #[arg(long)]
    typed: bool,
    /// Run the methods with no flags but --model [default: told the cipher, the language and the domain]
    #[arg(long)]
    blind: bool,
    /// Decides the passages and the keys [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    cipher: CipherArgs,
}

impl DesignArgs {
    /// `settings`, changed by the flags that were given.
    pub fn applied_to(&self, mut settings: Settings) -> Result<Settings> {
        let or = |given: &Option<List>, usual| given.clone().map_or(usual, |list| list.0);
        if self.lengths.is_some() || self.letters_per_key_letter.is_some() {
            settings.lengths = or(&self.lengths, Vec::new());
            settings.letters_per_key_letter = or(&self.letters_per_key_letter, Vec::new());
        }
        if !self.method.is_empty() {
            settings.methods = self.method.clone();
        }
        let is_caesar = self.cipher.cipher == Some(CipherChoice::Caesar);
        if is_caesar || self.cipher.cipher == Some(CipherChoice::Family(Cipher::Substitution)) {
            settings.key_lengths = vec![1];
        }
        settings.key_lengths = or(&self.key_lengths, settings.key_lengths);
        settings.domains = or(&self.domains, settings.domains);
        settings.texts = self.texts.unwrap_or(settings.texts);
        settings.keys = self.keys.unwrap_or(settings.keys);
        settings.key_kind = self.key_kind.unwrap_or(settings.key_kind);
        settings.language = self.language.clone().unwrap_or(settings.language);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.scheme = changed(settings.scheme, &self.cipher)?;
        settings.typed |= self.typed;
        settings.blind |= self.blind;
        if is_caesar && settings.key_lengths != [1] {
            bail!("a caesar key has one letter; for other --key-lengths, use --cipher vigenere");
        }
        if settings.blind && self.domains.is_some() {
            bail!("a --blind search is told no domain; drop --domains");
        }
        Ok(settings)
    }
}

/// `scheme`, changed by the flags that were given.
fn changed(mut scheme: Scheme, flags: &CipherArgs) -> Result<Scheme> {
    scheme.cipher = flags.cipher.map_or(scheme.cipher, CipherChoice::cipher);
    scheme.key_advance = flags.key_advance.unwrap_or(scheme.key_advance);
    scheme.layers = flags.layers.outer()?.unwrap_or(scheme.layers);
    scheme.inner_layers = flags.layers.inner()?.unwrap_or(scheme.inner_layers);
    macro_rules! take_if_given {
        ($($field:ident),+) => { $(scheme.$field = flags.$field.to_owned().or(scheme.$field);)+ };
    }
    take_if_given!(alphabet, alphabet_key, plain_alphabet, cipher_alphabet, indicator_under, porta_table, progression);
    take_if_given!(unreadable, accents, colour_codes, brackets, digits, schedule, restart_after, only);
    Ok(scheme)
}

#[derive(Clone)]
struct List(Vec<usize>);

fn list(given: &str) -> Result<List, String> {
    let number =
        |part: &str| part.trim().parse::<usize>().map_err(|_| "give a list such as 15,20 or 2-10 or 200-500:100");
    let mut numbers = Vec::new();
    for item in given.split(',') {
        let (range, step) = item.split_once(':').unwrap_or((item, "1"));
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let (first, last, step) = (number(first)?, number(last)?, number(step)?);
        if first > last {
            return Err(format!("the range is upside down; try {last}-{first}"));
        }
        if step == 0 {
            return Err("the step is 0; give 1 or more".into());
        }
        numbers.extend((first..=last).step_by(step).take(MOST_NUMBERS + 1));
        if numbers.len() > MOST_NUMBERS {
            return Err(format!("the list has over {MOST_NUMBERS} numbers; give a step, as in 200-500:100"));
        }
    }
    Ok(List(numbers))
}
