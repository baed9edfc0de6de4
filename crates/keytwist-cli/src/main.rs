//! The `keytwist` command.

mod args;
mod commands;
mod files;
mod input;
mod lines;
mod note;
mod render;
mod status;
mod supervisor;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use note::note;
use status::Status;

fn main() -> ExitCode {
    let status = commands::run(args::Cli::parse().command).unwrap_or_else(|error| {
        // A reader that has seen enough, such as `head`, is no failure.
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            return Status::Done;
        }
        note(format_args!("{error:#}"));
        Status::Failed
    });
    ExitCode::from(status as u8)
}
