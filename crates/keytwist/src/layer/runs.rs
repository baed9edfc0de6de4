//! Finds what stands out from the prose, code or output around it: a literal, a dump, a list, or one long word.

use std::ops::Range;

use super::dump;
use super::letters::as_morse;
use super::name::Layer;
use super::wrapping::{joined_literals, without_casts, without_margin};
use crate::sorting::Sorting;
use crate::text::is_capitals;

/// A word or a literal needs this many bytes, and a list this many items.
const LEAST_BYTES: usize = 16;
const LEAST_ITEMS: usize = 6;
/// No more than this stands between two items of a list.
const LONGEST_GAP: usize = 40;
const MOST_RUNS: usize = 6;
/// Only so many are looked at closely, the longest first.
const MOST_TRIED: usize = 40;

#[derive(Clone)]
pub(crate) struct Run {
    pub bytes: Range<usize>,
    /// Whether it looks like some layer. If not, it is a string that a program was given.
    pub is_encoded: bool,
}

/// The longest of them first. One may lie inside another.
pub(crate) fn runs(text: &str) -> Vec<Run> {
    let is_sign =
        |byte| matches!(byte, b'$' | b'|' | b'<' | b'0'..=b'9' | b'=' | b'\\' | b'(' | b':' | b'-' | b'_' | 0x80..);
    if is_capitals(text.as_bytes()) || !text.bytes().any(is_sign) {
        return Vec::new();
    }
    let (mut found, mut strings) = literals(text);
    strings.extend(labelled(text).into_iter().chain(element(text)));
    found.extend(dumps(text));
    found.extend(lists(text, |c| c.is_ascii_alphanumeric(), is_number, ",;:-\\()>#/*|"));
    found.extend(lists(text, |c| as_morse(c).is_some(), |code| code.chars().count() <= 6, "/|>#"));
    let kinds: [fn(char) -> bool; 3] =
        [|c| c.is_ascii_graphic(), |c| c.is_ascii_alphanumeric() || "+/_-".contains(c), |c| c.is_ascii_hexdigit()];
    found.extend(kinds.into_iter().flat_map(|is_own| words(text, is_own)));
    found.order_by_key(|run| (std::cmp::Reverse(run.len()), run.start));
    found.dedup();
    let mut kept = Vec::<Run>::new();
    for run in found.into_iter().filter(|run| run.len() >= LEAST_BYTES).take(MOST_TRIED) {
        let own = &text[run.clone()];
        // Base64 and hex may be out of step by a salt.
        let is_valid =
            |layer: Layer| matches!(layer, Layer::Base64 | Layer::Hex) || layer.take_off(own.as_bytes()).is_ok();
        let is_encoded = Layer::candidates(own).into_iter().any(is_valid);
        let is_scrap = |outer: &Run| outer.bytes.contains(&run.start) && 2 * run.len() < outer.bytes.len();
        if is_encoded && !kept.iter().any(is_scrap) {
            kept.push(Run { bytes: run, is_encoded });
        }
    }
    kept.truncate(MOST_RUNS);
    let is_bare =
        |own: &Range<usize>| own.len() >= LEAST_BYTES && !kept.iter().any(|run| run.bytes.contains(&own.start));
    let string = strings.into_iter().filter(is_bare).max_by_key(Range::len);
    kept.extend(string.map(|bytes| Run { bytes, is_encoded: false }));
    kept
}

/// Quoted literals, each with those that continue it; and the insides of those that are assigned or passed.
fn literals(text: &str) -> (Vec<Range<usize>>, Vec<Range<usize>>) {
    let (mut found, mut given, mut end) = (Vec::new(), Vec::new(), 0);
    for quote in memchr::memchr2_iter(b'"', b'\'', text.as_bytes()).take(100_000) {
        let start = quote - usize::from(text[..quote].ends_with('b'));
        if start < end || text[..start].ends_with(char::is_alphanumeric) {
            continue;
        }
        let Some((insides, length)) = joined_literals(&text[start..]) else { continue };
        let insides = Vec::from_iter(insides.into_iter().map(|own| start + own.start..start + own.end));
        let quoted = |some: &[Range<usize>]| {
            let opening = some[0].start - 1;
            opening - usize::from(text[..opening].ends_with('b'))..some[some.len() - 1].end + 1
        };
        // Commas part the items of a list, but also arguments, of which only one is wanted.
        let values = insides.chunk_by(|one, next| !text[one.end..next.start].contains(','));
        let longest = values.max_by_key(|own| quoted(own).len()).unwrap_or(&insides);
        end = start + length;
        found.extend([start..end, quoted(longest)]);
        let is_prose = text[..start].trim().is_empty() && 10 * text[start..end].matches(' ').count() > length;
        let is_given = text[..start].trim_end().ends_with(['=', '(', ':']) || (2 * length > text.len() && !is_prose);
        given.extend((is_given && longest.len() == 1).then(|| longest[0].clone()));
    }
    (found, given)
}

/// What follows the label of the longest line, unless that line opens the text.
fn labelled(text: &str) -> Option<Range<usize>> {
    const LONGEST_LABEL: usize = 24;
    let (start, line) = lines(text).max_by_key(|(_, line)| line.len())?;
    let (at, sign) = line.char_indices().take(LONGEST_LABEL).find(|&(_, c)| c == ':' || c == '=')?;
    let value = line[at + 1..].trim_start();
    let is_label =
        line[..at].chars().all(|c| c.is_alphanumeric() || " _".contains(c)) && line[at + 1..].starts_with(' ');
    let is_due =
        is_label && 2 * line.len() > text.len() && (start > 0 || sign == '=') && !value.starts_with(['"', '\'']);
    is_due.then(|| start + line.len() - value.len()..start + line.trim_end().len())
}

/// The longest text between two tags.
fn element(text: &str) -> Option<Range<usize>> {
    let ends = memchr::memmem::find_iter(text.as_bytes(), "</").take(MOST_TRIED);
    ends.filter_map(|end| Some(text[..end].rfind('>')? + 1..end)).max_by_key(Range::len)
}

/// The lines of `text`, each with where it starts.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive('\n').scan(0, |start, line| Some((std::mem::replace(start, *start + line.len()), line)))
}

fn dumps(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::<Range<usize>>::new();
    for (start, line) in lines(text) {
        let (row, last) = (dump::row(line), found.last_mut().filter(|last| last.end == start));
        match last {
            Some(last) if row.is_some() || line.trim() == "*" => last.end += line.len(),
            _ => found.extend(row.filter(|row| !row.bytes.is_empty()).map(|_| start..start + line.len())),
        }
    }
    found
}

/// The longest stretches of characters that are `is_own`.
fn tokens(text: &str, is_own: impl Fn(char) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(&is_own)?;
        end = start + text[start..].find(|c| !is_own(c)).unwrap_or(text.len() - start);
        Some(start..end)
    })
}

fn is_number(token: &str) -> bool {
    let (bare, is_hex) = (token.trim_start_matches("0x").trim_start_matches('x'), |byte: u8| byte.is_ascii_hexdigit());
    let digits = token.trim_start_matches("0b").trim_start_matches("0o");
    let has_digit = token.bytes().any(|byte| byte.is_ascii_digit());
    (bare.bytes().all(is_hex) && (matches!(bare.len(), 1 | 2) || (has_digit && matches!(bare.len(), 4 | 8))))
        || (digits.len() <= 8 && has_digit && digits.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Items with nothing but white space and `marks` between them.
fn lists(text: &str, is_own: fn(char) -> bool, is_item: fn(&str) -> bool, marks: &str) -> Vec<Range<usize>> {
    let (mut found, mut items) = (Vec::new(), Vec::<Range<usize>>::new());
    let is_gap = |gap: &str| {
        gap.len() <= LONGEST_GAP
            && without_casts(Vec::from_iter(gap.split('\n').map(without_margin)).concat().into())
                .chars()
                .all(|c| c.is_whitespace() || marks.contains(c))
            && gap.matches('\n').count() < 2
    };
    for token in tokens(text, is_own).filter(|token| is_item(&text[token.clone()])) {
        if items.last().is_some_and(|last| !is_gap(&text[last.end..token.start])) {
            found.extend(trimmed(text, &items));
            items.clear();
        }
        items.push(token);
    }
    found.extend(trimmed(text, &items));
    found
}

/// A list without the words at its ends that only look like items: they are parted from it otherwise than its own are.
fn trimmed(text: &str, mut items: &[Range<usize>]) -> Option<Range<usize>> {
    let middle = items.get(LEAST_ITEMS / 2 - 1..).filter(|_| items.len() >= LEAST_ITEMS)?;
    let gap = |pair: &[Range<usize>]| text[pair[0].end..pair[1].start].trim_end_matches('-');
    let usual =
        middle.windows(2).take(LEAST_ITEMS / 2).map(gap).min_by_key(|gap| (gap.contains('\n'), gap.len()))?.trim();
    let is_odd = |pair: &[Range<usize>], outer: &Range<usize>| {
        let is_word = text[outer.clone()].chars().all(char::is_alphabetic) && outer.len() == 1;
        let shares_line = !text[outer.end..].lines().next().unwrap_or_default().trim().is_empty();
        gap(pair).contains(':') != usual.contains(':')
            || is_word
            || (gap(pair).contains('\n') && shares_line && outer == &pair[1] && usual.is_empty())
    };
    while items.len() > 2
        && (is_odd(&items[..2], &items[0]) || (gap(&items[..2]).contains('\n') && !gap(&items[1..3]).contains('\n')))
    {
        items = &items[1..];
    }
    while items.len() > 2 && is_odd(&items[items.len() - 2..], &items[items.len() - 1]) {
        items = &items[..items.len() - 1];
    }
    let (start, end) = (items[0].start, items[items.len() - 1].end);
    let is_negative =
        text[..start].ends_with('-') && !usual.is_empty() && text[start..].starts_with(|c: char| c.is_ascii_digit());
    Some(start - usize::from(is_negative)..end)
}

/// Long words of characters that are `is_own`, with any padding, and with the lines that continue them.
fn words(text: &str, is_own: fn(char) -> bool) -> Vec<Range<usize>> {
    let mut found = Vec::<Range<usize>>::new();
    let padded = |end: usize| text.len() - text[end..].trim_start_matches('=').len();
    for word in tokens(text, is_own).filter(|word| word.len() >= LEAST_BYTES) {
        if found.last().is_some_and(|last| last.end > word.start) {
            continue;
        }
        let (mut end, mut length) = (padded(word.end), word.len());
        while let Some(rest) = text[end..].trim_start_matches([' ', '\r']).strip_prefix('\n') {
            let line = rest.lines().next().unwrap_or_default();
            let next = without_margin(line).trim();
            // Only a full line is continued, and never by a fence or a line of armour.
            let is_rule = next.starts_with("---") || next.starts_with("```") || next.starts_with("\"\"\"");
            let is_closed = text[..end].ends_with('=') && next != "=" && !is_own('=');
            if next.is_empty()
                || length < LEAST_BYTES
                || is_rule
                || is_closed
                || !next.trim_end_matches('=').chars().all(is_own)
            {
                break;
            }
            (end, length) =
                (text.len() - rest.len() + line.trim_end().len(), if next.len() < length { 0 } else { next.len() });
            length = if rest[line.len()..].trim_start().starts_with('=') { LEAST_BYTES } else { length };
        }
        found.push(word.start..end);
    }
    found
}
