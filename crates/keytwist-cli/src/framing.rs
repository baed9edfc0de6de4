//! Cuts a stream into lines before it is decoded, so that damage to one line stays in it.

use std::io::{self, BufRead, Read};

use keytwist::{Error, MAX_TEXT_BYTES};

const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

pub type Line = keytwist::Result<Vec<u8>>;

/// How a stream's encoding writes its byte order mark and the ends of its lines.
#[derive(Clone, Copy)]
pub struct Framing {
    pub mark: &'static [u8],
    carriage_return: &'static [u8],
    line_feed: &'static [u8],
}

impl Framing {
    pub fn of(start: &[u8], encoding: Option<&str>) -> keytwist::Result<Self> {
        let narrow = Self { mark: b"", carriage_return: b"\r", line_feed: b"\n" };
        Ok(match keytwist::wide_encoding(start, encoding)? {
            Some("UTF-16BE") => Self { mark: b"\xFE\xFF", carriage_return: b"\0\r", line_feed: b"\0\n" },
            Some(_) => Self { mark: b"\xFF\xFE", carriage_return: b"\r\0", line_feed: b"\n\0" },
            None if start.starts_with(UTF_8_MARK) => Self { mark: UTF_8_MARK, ..narrow },
            None => narrow,
        })
    }

    /// Whether `bytes`, which start a line, hold all of it.
    pub fn has_line(self, bytes: &[u8]) -> bool {
        match self.line_feed {
            [narrow] => bytes.contains(narrow),
            wide => bytes.chunks_exact(wide.len()).any(|unit| unit == wide),
        }
    }

    /// The next line without its end. It starts with the mark, so that it decodes as the whole stream would.
    pub fn read_line(self, source: &mut impl BufRead) -> io::Result<Option<Line>> {
        let unit = self.line_feed.len();
        let ends_with = |line: &[u8], end: &[u8]| line.len().is_multiple_of(unit) && line.ends_with(end);
        let (mut line, mut is_too_long) = (self.mark.to_vec(), false);
        while source.take(1 << 16).read_until(self.line_feed[unit - 1], &mut line)? > 0 {
            if ends_with(&line, self.line_feed) {
                break;
            }
            if line.len() > MAX_TEXT_BYTES + 8 {
                line.drain(..MAX_TEXT_BYTES);
                is_too_long = true;
            }
        }
        if line == self.mark && !is_too_long {
            return Ok(None);
        }
        for end in [self.line_feed, self.carriage_return] {
            line.truncate(line.len() - if ends_with(&line, end) { unit } else { 0 });
        }
        let fits = !is_too_long && line.len() <= self.mark.len() + MAX_TEXT_BYTES;
        Ok(Some(if fits { Ok(line) } else { Err(Error::TooLarge) }))
    }
}
