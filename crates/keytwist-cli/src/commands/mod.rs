//! One function for each command: from flags to the library, and from its result to a renderer.

mod answers;
mod crack;
mod experiment;
mod explain;
mod keyed;
mod manual;
mod options;
mod period;
mod serve;
mod train;

use anyhow::Result;

use crate::args::Command;
use crate::status::Status;

pub fn run(command: Command) -> Result<Status> {
    match command {
        Command::Crack(args) => crack::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Period(args) => period::run(&args),
        Command::Encrypt(args) => keyed::encrypt(&args),
        Command::Decrypt(args) => keyed::decrypt(&args),
        Command::Experiment(args) => experiment::run(&args),
        Command::Train(args) => train::run(&args),
        Command::Serve(args) => serve::run(&args),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man => manual::man_page(),
    }
}
