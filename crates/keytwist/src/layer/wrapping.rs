//! What programs and mailers put around a value: a name, brackets, quotation marks, and marks down the margin.

use std::borrow::Cow;
use std::ops::Range;

/// A name and its equals sign take no more characters than this.
const LONGEST_NAME: usize = 80;

/// `text` without a name and an equals sign, and without its quotation marks or brackets.
pub(super) fn unquoted(text: &str) -> &str {
    let mut text = text;
    loop {
        text = text.trim().trim_start_matches('\u{FEFF}').trim_end_matches(';');
        let pairs = [('[', ']'), ('{', '}'), ('(', ')'), ('"', '"'), ('\'', '\'')];
        let Some((opening, closing)) = pairs.into_iter().find(|pair| text.ends_with(pair.1)) else { return text };
        let rest = &text[..text.len() - 1];
        let start =
            rest.char_indices().take(LONGEST_NAME).filter(|&(_, c)| c == opening).map(|(at, _)| at).find(|&at| {
                let before = rest[..at].trim_end_matches('b').trim_end();
                before.is_empty() || before.ends_with(['=', ':', ']']) || before.ends_with("bytes")
            });
        match start {
            None => return text,
            // What stands between quotation marks is exact, spaces at its ends too.
            Some(at) if opening == closing => return &rest[at + 1..],
            Some(at) => text = &rest[at + 1..],
        }
    }
}

/// The value that `text` holds, where white space means nothing but what parts its items.
pub(super) fn unwrapped(text: &str) -> Cow<'_, str> {
    match literals(text).filter(|all| all.len() > 1) {
        Some(all) => all.join(" ").into(),
        None => without_casts(without_margins(unquoted(text))),
    }
}

/// A list of numbers that a program turns into bytes or characters one by one, as the bare numbers.
pub(super) fn without_casts(text: Cow<'_, str>) -> Cow<'_, str> {
    let casts = ["(byte)", "(char)", "[char]", "chr(", "Chr(", "CHR(", "char(", "CHAR("];
    match casts.into_iter().find(|cast| text.contains(cast)) {
        Some(cast) => text.replace(cast, " ").replace([')', '.', '+', '&', '|'], " ").into(),
        None => text,
    }
}

/// `line` without the marks of quoted mail or of a comment, and without the name of a value that it adds to.
pub(super) fn without_margin(mut line: &str) -> &str {
    let is_margin =
        |word: &str| word != "/" && ['>', '#', '/', '*', ';'].iter().any(|&mark| word.chars().all(|c| c == mark));
    while let Some((word, rest)) = line.trim_start().split_once(' ')
        && is_margin(word)
    {
        line = rest;
    }
    let added = line.trim_start().split_once(' ').and_then(|(_, rest)| rest.trim_start().split_once(' '));
    added.filter(|(sign, _)| ["+=", ".=", "&="].contains(sign)).map_or(line, |(_, rest)| rest)
}

pub(super) fn without_margins(text: &str) -> Cow<'_, str> {
    if text.lines().all(|line| without_margin(line).len() == line.len()) {
        return text.into();
    }
    Vec::from_iter(text.lines().map(without_margin)).join("\n").into()
}

/// The contents of the quoted literals that make up all of `text`, as a list has them or one that is continued.
pub(super) fn literals(text: &str) -> Option<Vec<&str>> {
    let is_bare = |c: char| is_joint(c) || "[]{}();\u{FEFF}".contains(c);
    let text = text.trim_matches(is_bare);
    let (all, end) = joined_literals(text)?;
    (end == text.len()).then(|| all.into_iter().map(|inside| &text[inside]).collect())
}

fn is_joint(c: char) -> bool {
    c.is_whitespace() || ",+.\\&".contains(c)
}

/// The insides of the literals that `text` starts with, and where the last one ends.
pub(super) fn joined_literals(text: &str) -> Option<(Vec<Range<usize>>, usize)> {
    let (mut all, mut end, mut next) = (Vec::new(), 0, 0);
    while let Some(inside) = literal(&text.as_bytes()[next..]) {
        all.push(next + inside.start..next + inside.end);
        end = next + inside.end + 1;
        next = text.len() - text[end..].trim_start_matches(|c| is_joint(c) || c == ';').len();
        if text[end..next].contains('\n') {
            let line = text[next..].lines().next().unwrap_or_default();
            next += line.len() - without_margin(line).trim_start().len();
        }
    }
    (end > 0).then_some((all, end))
}

/// The inside of the literal that `bytes` start with. It ends on its line, unless a backslash continues that.
fn literal(bytes: &[u8]) -> Option<Range<usize>> {
    let start = 1 + usize::from(matches!(bytes.first()?, b'b' | b'u'));
    let (quote, mut at) = (*bytes.get(start - 1).filter(|quote| b"'\"".contains(quote))?, start);
    loop {
        at += memchr::memchr3(quote, b'\\', b'\n', bytes.get(at..)?)?;
        match bytes[at] {
            b'\n' => return None,
            b'\\' => at += 2 + usize::from(bytes[at + 1..].starts_with(b"\r\n")),
            _ => return Some(start..at),
        }
    }
}
