//! The `keytwist` command.

mod args;
mod commands;
mod content;
mod destination;
mod files;
mod framing;
mod input;
mod lines;
mod model;
mod note;
mod output;
mod render;
mod status;
mod supervisor;

use std::process::ExitCode;

use note::note;
use status::Status;

/// The static command is linked with musl, whose own allocator would slow a search down.
#[cfg(target_env = "musl")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let status = args::parse().and_then(commands::run).unwrap_or_else(|error| {
        if output::is_closed_pipe(&error) {
            return Status::Done;
        }
        note(format_args!("{error:#}"));
        Status::Failed
    });
    supervisor::pass_on_interrupt();
    ExitCode::from(status as u8)
}
