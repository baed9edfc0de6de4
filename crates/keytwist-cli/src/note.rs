//! What the command says beside its results.

use std::io::{self, Write};

use crate::render;

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "keytwist: {}", render::harmless(&message.to_string()));
}
