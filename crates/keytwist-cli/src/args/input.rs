//! The flags that say where the text is.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub struct InputArgs {
    /// The file to read; standard input if it is - or absent
    pub file: Option<PathBuf>,
    /// The text itself, in place of a file
    #[arg(long, conflicts_with = "file", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The file's encoding, such as windows-1251 [default: found]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}
