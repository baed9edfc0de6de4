//! Bytes as text that is safe to show, and back.

/// How many bytes a preview shows.
const PREVIEWED: usize = 96;

/// Printable ASCII as it is, a backslash doubled, and any other byte as `\xNN`.
pub(crate) fn escape(bytes: &[u8]) -> String {
    let written = bytes.iter().map(|&byte| match byte {
        b'\\' => "\\\\".into(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    });
    written.collect()
}

/// Reads what [`escape`] writes, and the other escapes of C, Python and JSON. One of a number gives that byte.
pub(crate) fn unescape(text: &str) -> Option<Vec<u8>> {
    unescape_by(text, |bytes, byte| bytes.push(byte))
}

/// The same where an escape of a number gives that character.
pub(crate) fn unescape_characters(text: &str) -> Option<String> {
    String::from_utf8(unescape_by(text, |bytes, byte| bytes.extend(char::from(byte).encode_utf8(&mut [0; 2]).bytes()))?)
        .ok()
}

fn unescape_by(mut text: &str, push_number: fn(&mut Vec<u8>, u8)) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('\\') {
        bytes.extend(before.bytes());
        let (sign, rest) = after.split_at_checked(1)?;
        let length = match sign {
            "x" => {
                push_number(&mut bytes, u8::from_str_radix(rest.get(..2)?, 16).ok()?);
                3
            }
            "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" => {
                let digits = after.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
                push_number(&mut bytes, u8::from_str_radix(&after[..digits], 8).ok()?);
                digits
            }
            "u" => {
                let (c, digits) = numbered_character(rest)?;
                bytes.extend(c.encode_utf8(&mut [0; 4]).bytes());
                1 + digits
            }
            // A backslash continues a line.
            "\n" | "\r" => 1 + usize::from(after.starts_with("\r\n")),
            _ => {
                bytes.push(b"\n\r\t\x07\x08\x0C\x0B\x1B\\'\"/"["nrtabfve\\'\"/".find(sign)?]);
                1
            }
        };
        text = &after[length..];
    }
    bytes.extend(text.bytes());
    Some(bytes)
}

/// What follows `\u`: digits in braces, four digits, or the two halves of a character of UTF-16. And its length.
fn numbered_character(text: &str) -> Option<(char, usize)> {
    if let Some(rest) = text.strip_prefix('{') {
        let digits = rest.bytes().take(7).position(|byte| byte == b'}')?;
        return Some((char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?, digits + 2));
    }
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 4)?, 16).ok();
    let second = unit(6).filter(|_| text.get(4..6) == Some("\\u"));
    let c = char::decode_utf16([unit(0)?].into_iter().chain(second)).next()?.ok()?;
    Some((c, 6 * c.len_utf16() - 2))
}

/// Whether a character has no place in a text. A colour code's escape has.
pub(crate) fn is_stray(c: char) -> bool {
    c.is_control() && !"\t\n\x0C\r\x1B".contains(c)
}

/// `bytes` if they are text, and otherwise the first of them with escapes.
pub(crate) fn text_or_preview(bytes: Vec<u8>) -> Result<String, String> {
    let preview = escape(&bytes[..bytes.len().min(PREVIEWED)]) + if bytes.len() > PREVIEWED { "…" } else { "" };
    String::from_utf8(bytes).ok().filter(|text| !text.contains(is_stray)).ok_or(preview)
}
