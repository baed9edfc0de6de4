//! Prose with its case, spaces and signs, to cut passages from.

use super::symbols::Symbols;

/// A passage starts at the first word within this many symbols of its place.
pub(super) const REACH: usize = 20;
/// A line ends at the first space after this many characters.
const LINE_WIDTH: usize = 60;

pub(super) struct TypedProse {
    /// On one line.
    text: String,
    /// The byte at which each symbol starts.
    starts: Vec<usize>,
}

impl TypedProse {
    pub fn new(texts: &[impl AsRef<str>], symbols: &Symbols) -> Self {
        let words: Vec<&str> = texts.iter().flat_map(|text| text.as_ref().split_whitespace()).collect();
        let text = words.join(" ");
        Self { starts: symbols.starts(&text), text }
    }

    pub fn symbols(&self, symbols: &Symbols) -> Vec<u8> {
        symbols.within(self.text.as_bytes())
    }

    /// `count` symbols and all between them, from within [`REACH`] of the symbol at `place`.
    pub fn passage(&self, place: usize, count: usize) -> String {
        let bytes = self.text.as_bytes();
        let starts_word = |&at: &usize| bytes[..self.starts[at]].last().is_none_or(|&before| before == b' ');
        let first = (place..place + REACH).find(starts_word).unwrap_or(place);
        // Where the symbols are bytes, an end may fall inside a character.
        let chunks = bytes[self.starts[first]..self.starts[first + count]].utf8_chunks();
        chunks.map(|chunk| chunk.valid().to_owned() + &" ".repeat(chunk.invalid().len())).collect()
    }
}

/// `passage` with some of its spaces turned into line ends.
pub(super) fn in_lines(passage: &str) -> String {
    let mut width = 0;
    let break_if_due = |c| {
        width = if c == ' ' && width >= LINE_WIDTH { 0 } else { width + 1 };
        if width == 0 { '\n' } else { c }
    };
    passage.chars().map(break_if_due).collect()
}
