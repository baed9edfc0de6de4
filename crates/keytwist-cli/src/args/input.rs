//! The flags that give a text, or say how its file is read.

use clap::Args;

use super::help::FILES;

#[derive(Args)]
pub struct InputArgs {
    /// The text itself, in place of a file
    #[arg(long, conflicts_with = "file", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The file's encoding, such as windows-1251, unless it has a byte order mark [default: found]
    #[arg(long, value_name = "NAME", help_heading = FILES)]
    pub encoding: Option<String>,
}
