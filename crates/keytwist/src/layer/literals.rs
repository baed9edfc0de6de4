//! Strings as programs and addresses write them, with escapes for what cannot stand as it is.

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use super::wrapping::{literals, unquoted};
use crate::text::{escape, unescape, unescape_characters};

/// What is between the quotation marks of one literal, or of each of several.
fn insides(text: &str) -> Vec<&str> {
    literals(text).unwrap_or_else(|| vec![unquoted(text)])
}

pub(super) fn to_bytes_literal(bytes: &[u8]) -> String {
    format!("b'{}'", escape(bytes).replace('\'', "\\'"))
}

pub(super) fn from_bytes_literal(text: &str) -> Option<Vec<u8>> {
    Some(insides(text).into_iter().map(unescape).collect::<Option<Vec<_>>>()?.concat())
}

pub(super) fn from_string(text: &str) -> Option<Vec<u8>> {
    insides(text).into_iter().map(unescape_characters).collect::<Option<String>>().map(String::into_bytes)
}

pub(super) fn to_percent(bytes: &[u8]) -> String {
    percent_encode(bytes, NON_ALPHANUMERIC).to_string()
}

pub(super) fn from_percent(text: &str) -> Vec<u8> {
    // A form writes its spaces as plus signs, and so has none that are escaped.
    let is_form = !text.contains("%20") && !text.trim().contains(' ') && 10 * text.matches('+').count() > text.len();
    let text = text.trim_end_matches(['\r', '\n']);
    percent_decode_str(&if is_form { text.replace('+', " ") } else { text.into() }).collect()
}
