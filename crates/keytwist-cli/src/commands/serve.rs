//! `serve`.

use std::io::{self, Write};

use anyhow::Result;
use keytwist_web::{Limits, Server};

use crate::Status;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  keytwist serve
  keytwist serve --port 0")]
pub struct ServeArgs {
    /// The port to listen on, on this machine only; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 1553)]
    port: u16,
}

pub fn run(args: &ServeArgs) -> Result<Status> {
    let server = Server::bind(args.port, Limits::default())?;
    writeln!(io::stdout(), "{}", server.url())?;
    crate::note("open that address in a browser; Ctrl-C stops the workbench");
    server.run()?;
    Ok(Status::Done)
}
