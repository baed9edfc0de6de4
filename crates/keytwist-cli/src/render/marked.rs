//! A text with some of its characters picked out, in colour and by a `^` under each.

use textwrap::core::display_width;

use super::page::Page;
use super::{DOUBTFUL, harmless};

/// `places` count the `char`s of `text` from 1, and are in order.
pub fn paragraph(page: &mut Page, text: &str, mut places: &[usize]) {
    let mut before = 0;
    for ended in text.split_inclusive('\n') {
        let line = ended.lines().next().unwrap_or_default();
        let after = before + ended.chars().count();
        let own;
        (own, places) = places.split_at(places.partition_point(|&place| place <= after));
        if own.is_empty() {
            page.paragraph(&harmless(line));
        } else {
            marked_line(page, line, |index| own.binary_search(&(before + index + 1)).is_ok());
        }
        before = after;
    }
}

fn marked_line(page: &mut Page, line: &str, is_marked: impl Fn(usize) -> bool) {
    // Escapes lengthen the line, so each mark is tied to its byte in what is shown.
    let (mut shown, mut marked_bytes) = (String::new(), Vec::new());
    for (index, c) in line.chars().enumerate() {
        marked_bytes.extend(is_marked(index).then_some(shown.len()));
        shown.push_str(&harmless(c.encode_utf8(&mut [0; 4])));
    }
    let mut start = 0;
    for row in page.rows(&shown) {
        start += shown[start..].find(&*row).unwrap_or_default();
        marked_row(page, &row, |at| marked_bytes.binary_search(&(start + at)).is_ok());
        start += row.len();
    }
}

fn marked_row(page: &mut Page, row: &str, is_marked: impl Fn(usize) -> bool) {
    let (mut coloured, mut carets) = (String::new(), String::new());
    for (at, c) in row.char_indices() {
        let width = display_width(c.encode_utf8(&mut [0; 4]));
        if is_marked(at) {
            coloured.push_str(&format!("{DOUBTFUL}{c}{DOUBTFUL:#}"));
            carets.push_str(&"^".repeat(width));
        } else {
            coloured.push(c);
            carets.push_str(&if c == '\t' { c.into() } else { " ".repeat(width) });
        }
    }
    page.row(&coloured);
    if carets.contains('^') {
        page.row(&format!("{DOUBTFUL}{}{DOUBTFUL:#}", carets.trim_end()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn without_colour(width: Option<u16>, text: &str, places: &[usize]) -> String {
        let mut page = Page::new(width);
        paragraph(&mut page, text, places);
        anstream::adapter::strip_str(&page.finish()).to_string()
    }

    #[test]
    fn marks_follow_their_letters_onto_later_rows_and_lines() {
        let text = "one two three four five six seven eight\r\n\r\nnine";
        let wanted = "one two three four five six\n^\nseven eight\n      ^\n\nnine\n   ^\n";
        assert_eq!(without_colour(Some(30), text, &[1, 35, 47]), wanted);
    }

    #[test]
    fn marks_allow_for_escapes_tabs_and_wide_characters() {
        assert_eq!(without_colour(None, "\x07旗\te\u{301}x", &[6]), "\\u{7}旗\te\u{301}x\n       \t ^\n");
    }
}
