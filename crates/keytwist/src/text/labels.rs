//! The names of encodings: the WHATWG's labels, and Python's.

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::named::is_same_name;

/// Python's names that are no mere respelling of a label, each with that label.
const PYTHON: [(&str, &str); 18] = [
    ("utf-8-sig", "utf-8"),
    ("u8", "utf-8"),
    ("utf-16", "utf-16"),
    ("u16", "utf-16"),
    ("utf-16-le", "utf-16le"),
    ("utf-16-be", "utf-16be"),
    ("latin", "latin1"),
    ("latin-7", "iso-8859-13"),
    ("latin-8", "iso-8859-14"),
    ("latin-9", "iso-8859-15"),
    ("iso8859-16", "iso-8859-16"),
    ("mac-roman", "macintosh"),
    ("mac-cyrillic", "x-mac-cyrillic"),
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
];

pub(super) fn labelled(label: &str) -> Result<&'static Encoding> {
    let known = PYTHON.iter().find(|(name, _)| is_same_name(name, label)).map_or(label, |(_, known)| known);
    [known.to_owned(), known.replace(['_', ' '], "-"), known.replace(['_', ' ', '-'], "")]
        .iter()
        .find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()))
        .ok_or_else(|| Error::unknown("encoding", label, &["utf-8", "utf-16", "windows-1251", "koi8-r", "and so on"]))
}
