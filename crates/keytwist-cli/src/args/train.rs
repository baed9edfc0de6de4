//! The flags of `train`.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub struct TrainArgs {
    /// Files of prose, or folders of them; - is standard input
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// The model file to write
    #[arg(long, value_name = "MODEL")]
    pub output: PathBuf,
    /// Replace the model file if it exists
    #[arg(long)]
    pub force: bool,
    /// What reports call the language [default: the model file's name]
    #[arg(long, visible_alias = "language")]
    pub name: Option<String>,
    /// The model's symbols [default: found]
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// The files' encoding [default: found]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The most letter contexts to keep [default: 44000]
    #[arg(long, value_name = "N")]
    pub contexts: Option<usize>,
    /// The most words to keep [default: 40000]
    #[arg(long, value_name = "N")]
    pub words: Option<usize>,
    /// The most pairs of words to keep [default: 36000]
    #[arg(long, value_name = "N")]
    pub word_pairs: Option<usize>,
    /// The most n-grams to keep of text as it is typed [default: 30000]
    ///
    /// Flags get half as many for their bodies and a tenth for their prefixes, and code a tenth
    #[arg(long, value_name = "N")]
    pub typed: Option<usize>,
    /// Words and names that people use as keys, one on each line; kept however rare they are in the prose
    #[arg(long, value_name = "FILE")]
    pub keys: Option<PathBuf>,
    /// Flags such as ctf{an_example}, one on each line, to learn their statistics
    #[arg(long, value_name = "FILE")]
    pub flags: Option<PathBuf>,
    /// A file or a folder of source code or data, to learn its statistics; repeatable
    #[arg(long, value_name = "PATH")]
    pub code: Vec<PathBuf>,
}
