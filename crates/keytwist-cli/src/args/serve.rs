//! The flags of `serve`.

use clap::Args;

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  keytwist serve
  keytwist serve --port 0")]
pub struct ServeArgs {
    /// The port to listen on, on this machine only; 0 picks a free one
    #[arg(long, value_name = "N", default_value_t = 1553)]
    pub port: u16,
}
