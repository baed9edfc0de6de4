//! One function for each command: from flags to the library, and from its result to a renderer.

mod analyse;
mod answers;
mod experiment;
mod keyed;
mod manual;
mod serve;
mod train;

use anyhow::Result;

use crate::args::Command;
use crate::status::Status;

pub fn run(command: Command) -> Result<Status> {
    match command {
        Command::Crack(args) => analyse::crack(&args),
        Command::Period(args) => analyse::period(&args),
        Command::Encrypt(args) => {
            keyed::run(args, keytwist::Scheme::encrypt, "encrypt --key LEMON --text 'Attack at dawn'")
        }
        Command::Decrypt(args) => {
            keyed::run(args, keytwist::Scheme::decrypt, "decrypt --key LEMON --text 'Lxfopv ef rnhr'")
        }
        Command::Experiment(args) => experiment::run(&args),
        Command::Train(args) => train::run(&args),
        Command::Serve(args) => serve::run(&args),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man_page(),
    }
}
