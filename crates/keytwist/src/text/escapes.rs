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

/// Reads what [`escape`] writes, and the usual escapes of line ends, tabs and quotation marks.
pub(crate) fn unescape(text: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::with_capacity(text.len()), text.bytes());
    while let Some(byte) = rest.next() {
        bytes.push(match (byte, if byte == b'\\' { rest.next()? } else { 0 }) {
            (b'\\', b'x') => u8::from_str_radix(str::from_utf8(&[rest.next()?, rest.next()?]).ok()?, 16).ok()?,
            (b'\\', b'n') => b'\n',
            (b'\\', b'r') => b'\r',
            (b'\\', b't') => b'\t',
            (b'\\', sign @ (b'\\' | b'\'' | b'"')) => sign,
            (b'\\', _) => return None,
            (plain, _) => plain,
        });
    }
    Some(bytes)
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
