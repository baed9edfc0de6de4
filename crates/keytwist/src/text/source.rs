//! A user's text, which may be long, so that every pass over it is paid for.

use std::ops::{Deref, Range};

use unicode_normalization::char::is_combining_mark;

use super::manner::{LONGEST_CODE, colour_code};
use super::notes::{LONGEST_NOTE, note};
use crate::budget::{Budget, UNWATCHED};
use crate::error::{Error, Result};

/// The largest text that is accepted, in bytes: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;

/// The largest ciphertext of raw bytes that is accepted: 512 MiB.
pub const MAX_BYTES: usize = 512 << 20;

const STRETCH_BYTES: usize = 1 << 16;
/// The work of one pass over a byte.
const BYTE_WORK: usize = 16;
/// No letter has more accents than this, so a longer run of them may be cut anywhere.
const MOST_MARKS: usize = 64;

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT_BYTES { Err(Error::TooLarge) } else { Ok(()) }
}

pub(crate) fn check_bytes(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::Setting(
            "the input is over the limit of 512 MiB; a part of it is enough to find the key".into(),
        ));
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub(crate) struct Text<'t> {
    string: &'t str,
    budget: &'t Budget<'t>,
}

impl<'t> Text<'t> {
    pub fn new(string: &'t str, budget: &'t Budget<'t>) -> Self {
        Self { string, budget }
    }

    /// Another string, on the same budget.
    pub fn with<'s>(self, string: &'s str) -> Text<'s>
    where
        't: 's,
    {
        Text::new(string, self.budget)
    }

    pub fn slice(self, bytes: Range<usize>) -> Self {
        self.with(&self.string[bytes])
    }

    pub fn budget(self) -> &'t Budget<'t> {
        self.budget
    }

    pub fn as_str(self) -> &'t str {
        self.string
    }

    /// The text in order, never cut inside an accented letter, a colour code, a note or a CRLF.
    pub fn stretches(self) -> impl Iterator<Item = &'t str> {
        let mut rest = self.string;
        std::iter::from_fn(move || {
            let stretch;
            (stretch, rest) = rest.split_at(first_cut(rest));
            if stretch.len() >= STRETCH_BYTES {
                self.budget.spend(BYTE_WORK * stretch.len());
            }
            (!stretch.is_empty()).then_some(stretch)
        })
    }

    /// The lines, each with its line feed.
    pub fn lines(self) -> impl DoubleEndedIterator<Item = &'t str> {
        self.string.split_inclusive('\n').inspect(move |line| {
            self.budget.spend(BYTE_WORK + line.len());
        })
    }

    /// The bytes from character `column` of line `first` to the end of line `last`, all counted from 1.
    pub fn line_span(self, first: Option<usize>, column: Option<usize>, last: Option<usize>) -> Range<usize> {
        let after = |lines: usize| self.lines().take(lines).map(str::len).sum::<usize>();
        let line = first.map_or(0, |line| after(line.saturating_sub(1)));
        let skipped = self[line..].chars().take(column.unwrap_or(1).saturating_sub(1)).take_while(|&c| c != '\n');
        let start = line + skipped.map(char::len_utf8).sum::<usize>();
        start..last.map_or(self.len(), after).max(start)
    }
}

fn first_cut(text: &str) -> usize {
    let Some(least) = (STRETCH_BYTES..text.len()).find(|&at| text.is_char_boundary(at)) else { return text.len() };
    let past = |opening: u8, longest: usize, length: fn(&[u8]) -> Option<usize>| {
        let at = (least - longest..least).rfind(|&at| text.as_bytes()[at] == opening)?;
        Some(at + length(&text.as_bytes()[at..])?)
    };
    let ends = [past(0x1B, LONGEST_CODE, colour_code), past(b'[', LONGEST_NOTE, note)];
    let least = ends.into_iter().flatten().fold(least, usize::max);
    let joined = text[least..].chars().take(MOST_MARKS).take_while(|&c| is_combining_mark(c));
    let cut = least + joined.map(char::len_utf8).sum::<usize>();
    cut + usize::from(text[..cut].ends_with('\r') && text[cut..].starts_with('\n'))
}

impl<'t> From<&'t str> for Text<'t> {
    fn from(string: &'t str) -> Self {
        Self::new(string, &UNWATCHED)
    }
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.string
    }
}

#[test]
fn stretches_keep_accents_and_line_ends_whole() {
    for pair in ["e\u{301}", "\r\n", "\x1B[1;32m", "[sic]"] {
        let string = format!("{}{pair}!", "x".repeat(STRETCH_BYTES - 1));
        let stretches: Vec<&str> = Text::from(string.as_str()).stretches().collect();
        assert!(stretches[0].ends_with(pair) && stretches[1..] == ["!"]);
    }
}
