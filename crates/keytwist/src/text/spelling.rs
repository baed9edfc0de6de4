//! The ways in which people spell letters that an alphabet lacks before they encipher a text.

use unicode_normalization::UnicodeNormalization;

use super::alphabet::Alphabet;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Respelling {
    /// ä as a.
    Stripped,
    /// ä as ae.
    SpelledOut,
    /// ä stays clear, so the enciphered letters skip it.
    LeftClear,
}

/// The letter of `alphabet` that `c` is a form of: itself, in either case, or without its accent.
pub(crate) fn base_letter(c: char, alphabet: &Alphabet) -> Option<u8> {
    let bare = match c {
        'ł' | 'Ł' => 'L',
        'ø' | 'Ø' => 'O',
        'đ' | 'Đ' => 'D',
        'æ' | 'Æ' => 'E',
        'ґ' | 'Ґ' => 'Г',
        _ => c.nfd().next()?,
    };
    [c, bare]
        .into_iter()
        .flat_map(|form| [Some(form), form.to_uppercase().next()])
        .find_map(|form| alphabet.find(form?))
}

/// Appends the letters that stand for `c`, which `alphabet` lacks.
pub(crate) fn respell(c: char, how: Respelling, alphabet: &Alphabet, out: &mut Vec<u8>) {
    let digraph = match (c.to_lowercase().next(), how) {
        (_, Respelling::LeftClear) => return,
        (Some('ß'), _) => "ss",
        (Some('æ'), _) | (Some('ä'), Respelling::SpelledOut) => "ae",
        (Some('œ'), _) | (Some('ö' | 'ø'), Respelling::SpelledOut) => "oe",
        (Some('ü'), Respelling::SpelledOut) => "ue",
        (Some('å'), Respelling::SpelledOut) => "aa",
        _ => return out.extend(base_letter(c, alphabet)),
    };
    out.extend(digraph.chars().filter_map(|letter| alphabet.find(letter)));
}
