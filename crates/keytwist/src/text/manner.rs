//! Ways of reading a text on which tools differ.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::named::named_enum;

named_enum! {
    /// What becomes of a letter with an accent, where the alphabet has it only without.
    #[derive(Default)]
    Accents, "way with accents" {
        /// It stays as it is, and uses no key letter.
        #[default]
        Clear = "clear",
        /// The letter under the accent is enciphered, and the accent stays.
        Enciphered = "enciphered",
    }
}

named_enum! {
    /// What becomes of a terminal's colour codes.
    #[derive(Default)]
    ColourCodes, "way with colour codes" {
        /// They are characters like any others.
        #[default]
        Counted = "counted",
        /// They stay as they are, and use no key letter.
        Skipped = "skipped",
    }
}

named_enum! {
    /// What becomes of words in square brackets, such as an editor's `[sic]` and `[f. 12v]`.
    #[derive(Default)]
    Brackets, "way with brackets" {
        /// They are letters like any others.
        #[default]
        Enciphered = "enciphered",
        /// They stay as they are, brackets and all, and use no key letter.
        Clear = "clear",
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Manner {
    pub accents: Accents,
    pub colour_codes: ColourCodes,
    pub brackets: Brackets,
}

impl Manner {
    pub fn new(accents: Option<Accents>, colour_codes: Option<ColourCodes>, brackets: Option<Brackets>) -> Self {
        Self {
            accents: accents.unwrap_or_default(),
            colour_codes: colour_codes.unwrap_or_default(),
            brackets: brackets.unwrap_or_default(),
        }
    }

    /// The settings that give it, where they are not the usual ones.
    pub fn settings(self) -> (Option<Accents>, Option<ColourCodes>, Option<Brackets>) {
        fn if_odd<T: Default + PartialEq>(setting: T) -> Option<T> {
            (setting != T::default()).then_some(setting)
        }
        (if_odd(self.accents), if_odd(self.colour_codes), if_odd(self.brackets))
    }
}

/// No colour code has more bytes than this.
pub(super) const LONGEST_CODE: usize = 64;

/// The length of the colour code that `bytes` start with.
pub(super) fn colour_code(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.strip_prefix(b"\x1B[")?;
    let numbers = rest.iter().take(LONGEST_CODE - 3).take_while(|byte| matches!(byte, b'0'..=b';')).count();
    matches!(rest.get(numbers)?, b'm' | b'K').then_some(numbers + 3)
}

/// Whether `text` has colour codes, all of them whole. Had they been enciphered, their last letters would show it.
pub(crate) fn has_whole_colour_codes(text: &str) -> bool {
    let mut starts = memchr::memchr_iter(0x1B, text.as_bytes()).take(1_000).peekable();
    starts.peek().is_some() && starts.all(|at| colour_code(&text.as_bytes()[at..]).is_some())
}

/// The letter under the accents of `source`, which is one character with its marks.
pub(super) fn under_accents(source: &str) -> Option<char> {
    let mut parts = source.nfd();
    parts.next().filter(|_| parts.next().is_some_and(is_combining_mark))
}

/// `letter` with the accents of `source`.
pub(crate) fn with_accents_of(letter: char, source: &str) -> impl Iterator<Item = char> {
    std::iter::once(letter).chain(source.nfd().skip(1)).nfc()
}
