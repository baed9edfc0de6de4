//! From bytes to text, and from text to symbols.

mod decode;
mod letters;
mod walk;

pub use decode::{Decoded, decode, wide_encoding};
pub(crate) use letters::{Letters, count, symbols, word_ends};
pub(crate) use walk::{Piece, narrow, normalise, surprises, walk, widen};

use crate::{Error, Result};

/// The largest text that is accepted, in bytes: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT_BYTES { Err(Error::TooLarge) } else { Ok(()) }
}

/// The byte range from character `column` of line `first` to the end of line `last`, all counted from 1.
pub(crate) fn line_span(
    text: &str,
    first: Option<usize>,
    column: Option<usize>,
    last: Option<usize>,
) -> std::ops::Range<usize> {
    let after = |lines: usize| text.split_inclusive('\n').take(lines).map(str::len).sum::<usize>();
    let line = first.map_or(0, |line| after(line.saturating_sub(1)));
    let skipped = text[line..].chars().take(column.unwrap_or(1).saturating_sub(1)).take_while(|&c| c != '\n');
    let start = line + skipped.map(char::len_utf8).sum::<usize>();
    start..last.map_or(text.len(), after).max(start)
}
