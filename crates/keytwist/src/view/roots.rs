//! The first views of an input. Those of a file are the texts that it may decode to, and its bytes.

use super::case::Case;
use super::part::{Source, View};
use crate::error::{Error, Result};
use crate::hypothesis::priors;
use crate::message::setting::{SKIP_FIRST, SKIP_LAST};
use crate::text::{self, Decoded};
use crate::warning::Warning;

/// A large file of bytes is told by so many of its first, and is not copied.
const TELLING_BYTES: usize = 1 << 16;
/// A larger file than this is read in one code page alone.
const MOST_RECODED: usize = 1 << 22;

/// The views, and why the file is no text if it is none.
pub(crate) fn of_file<'a>(input: &'a [u8], case: Case<'a>) -> (Vec<View<'a>>, Option<Error>) {
    let as_bytes = View::new(Source::Bytes(input));
    let Decoded { text, warnings } = match decode(input) {
        Ok(decoded) => decoded,
        Err(error) => return (vec![as_bytes], Some(error)),
    };
    let encoding = warnings.iter().find_map(|warning| match *warning {
        Warning::EncodingGuessed(name) | Warning::EncodingAmbiguous(name, _) => Some(name),
        _ => None,
    });
    let text = case.keep_text(text);
    let mut views = vec![View { encoding, warnings, ..View::new(Source::Text(text)) }];
    if encoding.is_some() && input.len() <= MOST_RECODED {
        views.extend(text::other_code_pages(input, text).into_iter().map(|(name, text)| View {
            encoding: Some(name),
            warnings: vec![Warning::EncodingGuessed(name)],
            prior: priors::OTHER_CODE_PAGE,
            ..View::new(Source::Text(case.keep_text(text)))
        }));
    }
    views.extend((text::without_mark(input) != text.as_bytes()).then_some(as_bytes));
    (views, None)
}

fn decode(input: &[u8]) -> Result<Decoded> {
    if let Err(error @ Error::NotText(_)) = text::decode(&input[..input.len().min(TELLING_BYTES)], None) {
        return Err(error);
    }
    text::check_size(input.len())?;
    text::decode(input, None)
}

/// The `roots` without the ends that the user said to skip.
pub(crate) fn as_told<'a>(roots: Vec<View<'a>>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let (first, last) = match (case.options().skip_first, case.options().skip_last) {
        (None, None) => return Ok(roots),
        (first, last) => (first.unwrap_or(0), last.unwrap_or(0)),
    };
    let cut = |root: &View<'a>| {
        let all = root.source.bytes();
        root.cut(first.checked_add(all.len() - text::without_mark(all).len())?..all.len().checked_sub(last)?, 0.0)
    };
    let views = Vec::from_iter(roots.iter().filter_map(cut));
    let fault = || Error::Setting(format!("{SKIP_FIRST} and {SKIP_LAST} leave nothing, or cut a character in two"));
    if views.is_empty() { Err(fault()) } else { Ok(views) }
}
