//! What stands in square brackets: an editor's notes, marks of lost letters, and words that a user marks as clear.

/// A bracket that is not closed within so many bytes opens no note.
pub(super) const LONGEST_NOTE: usize = 2_000;

/// The length of the note that `bytes` start with, brackets and all.
pub(super) fn note(bytes: &[u8]) -> Option<usize> {
    let inside = bytes.strip_prefix(b"[")?;
    let end = memchr::memchr2(b'[', b']', &inside[..inside.len().min(LONGEST_NOTE - 1)])?;
    (inside[end] == b']').then_some(end + 2)
}

/// All those of `text`. The bracket of a colour code opens none.
pub(crate) fn notes(text: &str) -> impl Iterator<Item = &str> {
    let starts = memchr::memchr_iter(b'[', text.as_bytes()).filter(|&at| !text[..at].ends_with('\x1B'));
    starts.filter_map(|at| Some(&text[at..][..note(&text.as_bytes()[at..])?]))
}

/// How many lost letters a note such as `[..]` or `[?]` marks, going by its signs; 0 for any other.
pub(crate) fn lost_letters(note: &str) -> usize {
    let count = |c: char| match c {
        '.' | '?' | '-' | '_' | '*' | '·' => Some(1),
        '…' => Some(3),
        '[' | ']' | ' ' => Some(0),
        _ => None,
    };
    note.chars().map(count).sum::<Option<usize>>().unwrap_or(0)
}

#[test]
fn notes_are_the_innermost_brackets_that_close() {
    assert_eq!(Vec::from_iter(notes("a [b [sic] \x1B[1m] c[..]d [e")), ["[sic]", "[..]"]);
    assert_eq!(["[sic]", "[. .]", "[…]", "[p. 3]"].map(lost_letters), [0, 2, 3, 0]);
}
