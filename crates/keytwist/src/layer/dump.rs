//! Lines of an offset, bytes in hex, and those bytes as text.

use super::compressed::MAX_EXPANDED_BYTES;
use super::numbers::from_hex;
use super::wrapping::without_margin;
use crate::text::unescape;

const ROW_BYTES: usize = 16;
/// The offsets of `od`, and of `hexdump` with no flags, have this many digits.
const OD_OFFSET: usize = 7;

pub(super) struct Row<'t> {
    offset: &'t str,
    pub bytes: Vec<u8>,
    /// Whether a star follows it, which stands for more rows like it.
    is_starred: bool,
}

/// As `xxd` does.
pub(super) fn write(bytes: &[u8]) -> String {
    let row = |(at, row): (usize, &[u8])| {
        let groups = Vec::from_iter(row.chunks(2).map(|pair| data_encoding::HEXLOWER.encode(pair))).join(" ");
        let shown =
            String::from_iter(row.iter().map(|&byte| if matches!(byte, b' '..=b'~') { byte.into() } else { '.' }));
        format!("{:08x}: {groups:39}  {shown}\n", at * ROW_BYTES)
    };
    bytes.chunks(ROW_BYTES).enumerate().map(row).collect()
}

fn is_hex(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// A line that has only its offset closes a dump.
pub(super) fn row(line: &str) -> Option<Row<'_>> {
    let line = without_margin(line).trim_start();
    let (head, mut rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
    let offset =
        Some(head.trim_start_matches("0x").trim_end_matches(':')).filter(|own| own.len() >= 4 && is_hex(own))?;
    // A debugger names the address too.
    rest = rest.strip_prefix(" <").and_then(|named| named.split_once(">:")).map_or(rest, |(_, after)| after);
    if let Some(bytes) = (head.len() == OD_OFFSET).then(|| in_octal(rest)).flatten() {
        return Some(Row { offset, bytes, is_starred: false });
    }
    let (mut bytes, mut width) = (Vec::new(), None);
    loop {
        let start = rest.trim_start_matches([' ', '\t', '-']);
        let (gap, (word, after)) =
            (rest.len() - start.len(), start.split_at(start.find([' ', '\t', '-']).unwrap_or(start.len())));
        let digits = word.trim_start_matches("0x").trim_end();
        // The text stands further off than the two halves of a row do.
        let is_text = !bytes.is_empty() && gap >= 2 && !(gap <= 3 && bytes.len() == ROW_BYTES / 2 && width == Some(2));
        if is_text
            || !is_hex(digits)
            || digits.len() % 2 == 1
            || digits.len() > *width.get_or_insert(digits.len().min(8))
        {
            break;
        }
        let mut own = from_hex(digits)?;
        // A debugger writes words with their low bytes last, and so does hexdump with no flags.
        if word.starts_with("0x") || head.len() == OD_OFFSET {
            own.reverse();
        }
        bytes.extend(own);
        rest = after;
    }
    (!bytes.is_empty() || rest.trim().is_empty()).then_some(Row { offset, bytes, is_starred: false })
}

/// What `od` writes after an offset: words in octal, or a character or an octal byte in each four columns.
fn in_octal(row: &str) -> Option<Vec<u8>> {
    let words = Vec::from_iter(row.split_whitespace());
    if !words.is_empty() && words.iter().all(|word| word.len() == 6) {
        let word = |digits: &&str| u16::from_str_radix(digits, 8).ok().map(u16::to_le_bytes);
        return Some(words.iter().map(word).collect::<Option<Vec<_>>>()?.concat());
    }
    let byte = |cell: &[u8]| match *cell {
        [b' ', b' ', b' ', byte] => Some(byte),
        [b' ', b' ', b'\\', sign] => unescape(str::from_utf8(&[b'\\', sign]).ok()?)?.pop(),
        [b' ', _, _, _] => u8::from_str_radix(str::from_utf8(&cell[1..]).ok()?, 8).ok(),
        _ => None,
    };
    row.trim_end_matches(['\r', '\n']).as_bytes().chunks(4).map(byte).collect()
}

pub(super) fn read(text: &str) -> Option<Vec<u8>> {
    let mut rows = Vec::<Row>::new();
    for line in text.trim_start_matches('\u{FEFF}').lines().filter(|line| !line.trim().is_empty()) {
        if line.trim() == "*" { rows.last_mut()?.is_starred = true } else { rows.push(row(line)?) }
    }
    [16, 8, 10].into_iter().find_map(|base| at_offsets(&rows, base))
}

/// Nothing unless the offsets, in `base`, are those of the bytes.
fn at_offsets(rows: &[Row], base: u32) -> Option<Vec<u8>> {
    let offset = |row: &Row| u64::from_str_radix(row.offset, base).ok();
    let mut bytes = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        let Some(next) = rows.get(at + 1) else { return Some([bytes, row.bytes.clone()].concat()) };
        let length = usize::try_from(offset(next)?.checked_sub(offset(row)?)?).ok()?;
        let is_padded = next.bytes.is_empty() && length + 1 == row.bytes.len();
        let is_whole =
            length > 0 && length.is_multiple_of(row.bytes.len()) && (row.is_starred || length == row.bytes.len());
        if !(is_padded || is_whole) || length > MAX_EXPANDED_BYTES - bytes.len() {
            return None;
        }
        bytes.extend(row.bytes.iter().cycle().take(length));
    }
    Some(bytes)
}
