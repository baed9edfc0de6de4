//! The flags that send a result's bytes to a file.

use std::path::PathBuf;

use clap::Args;

use super::help::FILES;

#[derive(Args)]
pub struct OutputArgs {
    /// Write the message's exact bytes to this file
    ///
    /// Nothing is written for a text that is unsolved
    #[arg(long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Replace a file that exists
    #[arg(long, requires = "destination", help_heading = FILES)]
    pub force: bool,
}
