//! The flags that send a result's bytes to a file.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub struct OutputArgs {
    /// Write the exact bytes of the result to this file; for crack, the plaintext, unless it is unsolved
    #[arg(long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Replace a file that exists
    #[arg(long, requires = "destination")]
    pub force: bool,
}
