//! The first views of a file: as the text that it decodes to, and as its bytes.

use super::case::Case;
use super::part::{Source, View};
use crate::error::{Error, Result};
use crate::text::{self, Decoded};

/// A large file of bytes is told by so many of its first, and is not copied.
const TELLING_BYTES: usize = 1 << 16;

/// The views, and why the file is no text if it is none.
pub(crate) fn of_file<'a>(input: &'a [u8], case: Case<'a>) -> (Vec<View<'a>>, Option<Error>) {
    let as_bytes = View::new(Source::Bytes(input));
    match decode(input) {
        Ok(Decoded { text, warnings }) => {
            let is_verbatim = input.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(input) == text.as_bytes();
            let as_text = View { warnings, ..View::new(Source::Text(case.keep_text(text))) };
            ([as_text].into_iter().chain((!is_verbatim).then_some(as_bytes)).collect(), None)
        }
        Err(error) => (vec![as_bytes], Some(error)),
    }
}

fn decode(input: &[u8]) -> Result<Decoded> {
    if let Err(error @ Error::NotText(_)) = text::decode(&input[..input.len().min(TELLING_BYTES)], None) {
        return Err(error);
    }
    text::check_size(input.len())?;
    text::decode(input, None)
}
