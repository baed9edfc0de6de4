//! The two helps: `-h` has the flags that most people need, and `--help` has the rest under headings.

use clap::{Arg, Command};

pub const FILES: &str = "Files";
pub const HINTS: &str = "Hints";
pub const SEARCH: &str = "Search";
pub const KEY_STEPS: &str = "How the key moves";
pub const ALPHABETS: &str = "Alphabets";
pub const CLEAR: &str = "What is enciphered";
pub const LAYERS: &str = "Layers and orders";

/// Leaves every flag that has a heading out of the short help of each command.
pub fn shortened(program: Command) -> Command {
    let shorten = |flag: Arg| {
        let is_grouped = flag.get_help_heading().is_some();
        flag.hide_short_help(is_grouped)
    };
    program.mut_subcommands(|command| command.mut_args(shorten))
}

/// `brief`, and then the names to choose from. clap would list them in the short help too.
pub fn with_choices(brief: &str, choices: impl IntoIterator<Item = impl Into<String>>) -> String {
    format!("{brief}: {}", Vec::from_iter(choices.into_iter().map(Into::into)).join(", "))
}
