//! Lines of text that wrap at words, to the width of the terminal.

use std::borrow::Cow;
use std::io;

use terminal_size::{Width, terminal_size_of};
use textwrap::{Options, WordSplitter};

/// In less room than this, wrapping helps nobody.
const LEAST_WIDTH: usize = 30;

pub struct Page {
    width: usize,
    text: String,
}

impl Page {
    /// As wide as the terminal, or else as `COLUMNS` says. Otherwise nothing is wrapped.
    pub fn for_output() -> Self {
        let terminal = terminal_size_of(io::stdout()).map(|(Width(width), _)| width);
        Self::new(terminal.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok()))
    }

    /// For prose, which is wrapped wherever it goes, and is hard to read in long lines.
    pub fn for_reading() -> Self {
        let page = Self::for_output();
        Self { width: if page.width == usize::MAX { 80 } else { page.width.min(100) }, ..page }
    }

    /// A log keeps each note on one line.
    pub fn for_notes() -> Self {
        Self::new(terminal_size_of(io::stderr()).map(|(Width(width), _)| width))
    }

    pub(super) fn new(width: Option<u16>) -> Self {
        let width = width.filter(|&width| width > 0).map_or(usize::MAX, |width| LEAST_WIDTH.max(width.into()));
        Self { width, text: String::new() }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn gap(&mut self) {
        self.text.push('\n');
    }

    pub fn paragraph(&mut self, text: &str) {
        self.hanging("", "", text);
    }

    /// `text` after `lead`, with `indent` before each line that it runs on to.
    pub fn hanging(&mut self, lead: &str, indent: &str, text: &str) {
        if self.width == usize::MAX {
            self.text.extend([lead, text, "\n"]);
            return;
        }
        for line in textwrap::wrap(text, self.options().initial_indent(lead).subsequent_indent(indent)) {
            self.text.extend([&line, "\n"]);
        }
    }

    /// The pieces of `line` that would each fill a row.
    pub fn rows<'t>(&self, line: &'t str) -> Vec<Cow<'t, str>> {
        if self.width == usize::MAX { vec![line.into()] } else { textwrap::wrap(line, self.options()) }
    }

    /// A row that is known to fit.
    pub fn row(&mut self, row: &str) {
        self.text.extend([row, "\n"]);
    }

    fn options(&self) -> Options<'static> {
        Options::new(self.width).word_splitter(WordSplitter::NoHyphenation)
    }

    pub fn finish(self) -> String {
        self.text
    }
}
