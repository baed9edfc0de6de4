//! Standard output, and its failures.

use std::fmt;
use std::io::{self, Write};

use anyhow::{Context, Error, Result};

/// Marks an error of the output, after which no other input is worth reading.
#[derive(Debug)]
pub struct Unwritten;

impl fmt::Display for Unwritten {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("cannot write the result")
    }
}

pub fn print(bytes: &[u8]) -> Result<()> {
    let write = |out: &mut dyn Write| out.write_all(bytes).and_then(|()| out.flush()).context(Unwritten);
    // Only colours need a stream that can take them out, and that is slow.
    if bytes.contains(&0x1B) { write(&mut anstream::stdout().lock()) } else { write(&mut io::stdout().lock()) }
}

/// Whether the reader has seen enough, as `head` does. That is no failure.
pub fn is_closed_pipe(error: &Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
