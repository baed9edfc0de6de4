//! Full-width letters and digits, as East Asian keyboards type them.

const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// A full-width letter or digit as its ASCII twin.
#[inline]
pub(crate) fn narrow(c: char) -> char {
    let twin = (c as u32).checked_sub(FULL_WIDTH_OFFSET).and_then(char::from_u32);
    twin.filter(char::is_ascii_alphanumeric).unwrap_or(c)
}

/// An ASCII letter or digit as its full-width twin.
pub(crate) fn widen(c: char) -> Option<char> {
    char::from_u32(c as u32 + FULL_WIDTH_OFFSET).filter(|_| c.is_ascii_alphanumeric())
}
