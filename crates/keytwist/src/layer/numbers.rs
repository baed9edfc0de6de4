//! Bytes as numbers: one for each, or one for all.

use data_encoding::HEXLOWER_PERMISSIVE;
use num_bigint::BigUint;

use super::radix::LONGEST_NUMBER;

pub(super) fn listed(bytes: &[u8], write: fn(u8) -> String) -> String {
    Vec::from_iter(bytes.iter().copied().map(write)).join(" ")
}

fn items<'t>(text: &'t str, marks: &'t str) -> impl Iterator<Item = &'t str> + Clone {
    text.split(move |c: char| c.is_whitespace() || marks.contains(c)).filter(|item| !item.is_empty())
}

pub(super) fn from_hex(text: &str) -> Option<Vec<u8>> {
    let (groups, mut digits) = (items(text, ",;:-\\"), Vec::with_capacity(text.len()));
    let is_by_bytes = groups.clone().map(str::len).max() == Some(2);
    for group in groups {
        let bare = ["0x", "0X", "x"].iter().find_map(|mark| group.strip_prefix(mark));
        // A number that is marked, or stands for one byte, may have lost its leading zero.
        let whole = bare.or(is_by_bytes.then_some(group));
        digits.extend(whole.filter(|whole| whole.len() % 2 == 1).map(|_| b'0'));
        digits.extend(bare.unwrap_or(group).bytes());
    }
    HEXLOWER_PERMISSIVE.decode(&digits).ok()
}

pub(super) fn from_list(text: &str) -> Option<Vec<u8>> {
    let is_binary = items(text, ",;").all(|number| number.len() == 8);
    let byte = |number: &str| {
        let value = match number.strip_prefix("0x") {
            Some(digits) => i16::from_str_radix(digits, 16),
            None => i16::from_str_radix(number, if is_binary { 2 } else { 10 }),
        };
        // Some languages have signed bytes.
        value.ok().filter(|value| (-128..=255).contains(value)).map(|value| value as u8)
    };
    // Lua writes a backslash before each.
    items(text, ",;\\").map(byte).collect()
}

pub(super) fn from_binary(text: &str) -> Option<Vec<u8>> {
    in_base(items(text, ",;").map(|item| item.trim_start_matches("0b")), 2, 8)
}

pub(super) fn from_octal(text: &str) -> Option<Vec<u8>> {
    let short = |item| Some(item).filter(|item: &&str| item.len() == 4).and_then(|item| item.strip_prefix('0'));
    in_base(items(text, ",;\\").map(|item| item.trim_start_matches("0o")).map(|item| short(item).unwrap_or(item)), 8, 3)
}

/// Numbers that stand apart, or that run together with `width` digits each.
pub(super) fn in_base<'t>(items: impl Iterator<Item = &'t str> + Clone, base: u32, width: usize) -> Option<Vec<u8>> {
    let number = |digits: &str| u8::from_str_radix(digits, base).ok();
    if items.clone().all(|item| item.len() <= width) {
        return items.map(number).collect();
    }
    let digits = String::from_iter(items);
    let groups = digits.as_bytes().chunks(width);
    groups.map(|group| number(str::from_utf8(group).ok().filter(|group| group.len() == width)?)).collect()
}

pub(super) fn to_integer(bytes: &[u8]) -> Option<String> {
    let fits = bytes.first() != Some(&0) && bytes.len() <= LONGEST_NUMBER / 3;
    fits.then(|| BigUint::from_bytes_be(bytes).to_string())
}

/// In hex, if it says so or has the digits.
pub(super) fn from_integer(text: &str) -> Option<Vec<u8>> {
    let digits = String::from_iter(text.trim_end_matches(['L', 'n']).split_whitespace().take(LONGEST_NUMBER));
    let bare = Some(digits.trim_start_matches("0x")).filter(|bare| bare.len() < LONGEST_NUMBER)?;
    let base = if digits.bytes().all(|digit| digit.is_ascii_digit()) { 10 } else { 16 };
    let number = BigUint::parse_bytes(bare.as_bytes(), base)?;
    Some(if number == BigUint::ZERO { Vec::new() } else { number.to_bytes_be() })
}
