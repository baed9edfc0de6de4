//! The `keytwist` command.

mod args;
mod commands;
mod files;
mod input;
mod lines;
mod render;
mod supervisor;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// How a command ended, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    Unsure = 1,
    Failed = 2,
}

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

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "keytwist: {}", render::harmless(&message.to_string()));
}
