//! Bytes as an alphabet of 256, so that whatever reads a text reads them too.

use super::alphabet::Alphabet;

pub(crate) const BYTE_VALUES: usize = 256;
/// A byte is written as the Braille pattern of its bits, which has no case and is no space, line end or accent.
const BLANK_PATTERN: u32 = 0x2800;

pub(crate) fn as_symbol(byte: u8) -> char {
    char::from_u32(BLANK_PATTERN + u32::from(byte)).unwrap_or_default()
}

/// `bytes` as a text in [`Alphabet::bytes`].
pub(crate) fn as_symbols(bytes: &[u8]) -> String {
    bytes.iter().copied().map(as_symbol).collect()
}

impl Alphabet {
    pub fn bytes() -> Self {
        Self::of((0..=u8::MAX).map(as_symbol).collect())
    }

    pub fn is_bytes(&self) -> bool {
        self.len() == BYTE_VALUES
    }

    /// How a keyboard types the symbol, where the alphabet is ASCII or bytes.
    pub fn byte(&self, index: u8, is_small: bool) -> u8 {
        if self.is_bytes() { index } else { self.in_case(index, is_small) as u8 }
    }
}

/// Whether `bytes` are only lines of capitals, as most inputs are. This costs far less than any test that it spares.
pub(crate) fn is_capitals(bytes: &[u8]) -> bool {
    let is_own = |byte: u8| byte.is_ascii_uppercase() | (byte == b'\n') | (byte == b'\r');
    // With no branch inside a chunk, the compiler uses vectors.
    bytes.chunks(512).all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_own(byte)))
}
