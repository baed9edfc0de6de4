//! `serve`.

use std::io::{self, Write};

use anyhow::Result;
use keytwist_web::{Limits, Server};

use crate::args::ServeArgs;
use crate::note::note;
use crate::status::Status;

pub fn run(args: &ServeArgs) -> Result<Status> {
    let server = Server::bind(args.port, Limits::default())?;
    writeln!(io::stdout(), "{}", server.url())?;
    note("open that address in a browser; Ctrl-C stops the workbench");
    server.run()?;
    Ok(Status::Done)
}
