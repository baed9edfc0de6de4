//! Bytes that are not text, as hex beside their printable characters.

const ROW_BYTES: usize = 16;
const MOST_BYTES: usize = 16 * ROW_BYTES;

/// The first rows of `bytes`, and how many bytes are left.
pub fn opening(bytes: &[u8]) -> String {
    let (shown, rest) = bytes.split_at(bytes.len().min(MOST_BYTES));
    let more = (!rest.is_empty()).then(|| format!("and {} more\n", rest.len()));
    shown.chunks(ROW_BYTES).map(row).chain(more).collect()
}

fn row(bytes: &[u8]) -> String {
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x} ")).collect();
    let printable = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
    format!("{hex:<width$} {}\n", bytes.iter().map(printable).collect::<String>(), width = 3 * ROW_BYTES)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_byte_is_shown_raw_and_the_rest_are_counted() {
        let shown = opening(&(0..=255).cycle().take(300).collect::<Vec<u8>>());
        assert!(shown.chars().all(|c| matches!(c, ' '..='~' | '\n')), "{shown}");
        assert!(shown.contains("4e 4f  @ABCDEFGHIJKLMNO\n") && shown.ends_with("and 44 more\n"), "{shown}");
    }
}
