//! The flags. Help, the man page and the shell completions all come from these definitions.

mod analyse;
mod bare;
mod cipher;
mod experiment;
mod format;
mod help;
mod input;
mod keyed;
mod layers;
mod named;
mod output;
mod serve;
mod train;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

pub use analyse::{CrackArgs, ExplainArgs, PeriodArgs, SearchArgs};
pub use cipher::{CipherArgs, CipherChoice};
pub use experiment::ExperimentArgs;
pub use format::TableFormat;
pub use input::InputArgs;
pub use keyed::{EncryptArgs, KeyedArgs};
pub use output::OutputArgs;
pub use serve::ServeArgs;
pub use train::TrainArgs;

/// Find the key length of a Vigenère-family cipher, and read the message
#[derive(Parser)]
#[command(
    name = "keytwist",
    version,
    override_usage = "keytwist <COMMAND>\n       keytwist [FILE... | TEXT] [OPTIONS OF CRACK]",
    after_help = "\
Examples:
  keytwist message.txt
  keytwist 'Dlc aygmo zbsux jmh nswtq yzcb xfo pyjc byk'
  keytwist period message.txt
  keytwist encrypt --key LEMON --text 'Attack at dawn'

Exit status: 0 done (for crack: solved), 1 crack is not sure, 2 error."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

pub fn definition() -> clap::Command {
    help::shortened(Cli::command())
}

/// The command that the program's arguments ask for.
pub fn parse() -> Result<Command> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    let definition = definition();
    let is_bare = bare::means_crack(arguments.get(1), &definition)?;
    if is_bare {
        arguments.insert(arguments.len().min(1), "crack".into());
    }
    let mut command = Cli::from_arg_matches(&definition.get_matches_from(arguments))?.command;
    if let Command::Crack(args) = &mut command
        && is_bare
        && let [only] = &args.search.files[..]
        && let Some(text) = bare::as_ciphertext(only.as_os_str())
    {
        args.input.text = Some(text.into());
        args.search.files.clear();
    }
    Ok(command)
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the cipher, the period, the key and the plaintext
    #[command(
        visible_alias = "solve",
        after_help = "\
Examples:
  keytwist crack message.txt
  keytwist crack --text 'ppyq{v3n34d3h_i3i5_p34i}' --crib 'flag{'
  keytwist crack picture.enc --output picture.png"
    )]
    Crack(CrackArgs),
    /// Show the way to the answer, as a textbook would
    #[command(after_help = "\
Examples:
  keytwist explain message.txt
  keytwist explain message.txt --html working.html")]
    Explain(ExplainArgs),
    /// Find the key length by every method, side by side
    #[command(after_help = "\
Examples:
  keytwist period message.txt
  keytwist period message.txt --method twist+,twist++ --max-period 20")]
    Period(PeriodArgs),
    /// Encipher a text or a file with a key
    #[command(after_help = "\
Examples:
  keytwist encrypt --key LEMON --text 'Attack at dawn'
  keytwist encrypt passage.txt --key WILL --groups 5
  keytwist encrypt --cipher xor --key tide --layer hex --text 'Attack at dawn'")]
    Encrypt(EncryptArgs),
    /// Decipher a text or a file with a key
    #[command(after_help = "\
Examples:
  keytwist decrypt --key LEMON --text 'Lxfopv ef rnhr'
  keytwist decrypt telegram.txt --key VICTORY --slip 31:1
  keytwist decrypt picture.enc --cipher xor --key-hex 9f03e1 --output a.png")]
    Decrypt(KeyedArgs),
    /// Measure how often each method is right, over a grid of texts and keys
    Experiment(ExperimentArgs),
    /// Build a language model from prose
    #[command(after_help = "\
Example:
  keytwist train novels/*.txt --output fi.ktm
  keytwist crack message.txt --model fi.ktm")]
    Train(TrainArgs),
    /// Open the workbench in a browser, served from this machine
    Serve(ServeArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(keytwist completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    #[command(after_help = "Example:\n  keytwist man > keytwist.1 && man ./keytwist.1")]
    Man,
}
