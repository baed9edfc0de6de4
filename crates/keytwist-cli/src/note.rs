//! What the command says beside its results.

use std::io::{self, Write};

use crate::render::harmless;
use crate::render::page::Page;

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn note(message: impl std::fmt::Display) {
    let mut page = Page::for_notes();
    page.hanging("keytwist: ", "  ", &harmless(&message.to_string()));
    let _ = io::stderr().write_all(page.finish().as_bytes());
}
