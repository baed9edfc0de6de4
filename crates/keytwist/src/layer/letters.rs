//! Letters as Morse, or as their places in the alphabet. They come back as capitals.

use super::numbers::in_base;
use super::wrapping::without_margins;

/// ITU-R M.1677-1's codes for these.
const SIGNS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,:?'-/()\"=+@";
const CODES: &str = ".- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..- \
                     -.-- --.. ----- .---- ..--- ...-- ....- ..... -.... --... ---.. ----. .-.-.- --..-- ---... ..--.. \
                     .----. -....- -..-. -.--. -.--.- .-..-. -...- .-.-. .--.-.";

/// A dot or a dash as a keyboard has it, if `c` is one.
pub(super) fn as_morse(c: char) -> Option<char> {
    match c {
        '.' | '·' | '•' => Some('.'),
        '-' | '_' | '−' | '–' | '—' => Some('-'),
        _ => None,
    }
}

/// Each word as `write` has its letters, with spaces between those and a stroke between words.
fn spelled(text: &str, write: impl Fn(char) -> Option<String>) -> Option<String> {
    let word =
        |word: &str| Some(word.chars().map(|c| write(c.to_ascii_uppercase())).collect::<Option<Vec<_>>>()?.join(" "));
    Some(text.split_whitespace().map(word).collect::<Option<Vec<_>>>()?.join(" / "))
}

/// The words of `text`, each as `read` has it. Strokes or wide spaces part them.
fn words(text: &str, read: impl Fn(&str) -> Option<Vec<u8>>) -> Option<Vec<u8>> {
    let parted = if text.contains(['/', '|']) { text.into() } else { text.replace("  ", "/") };
    let words = parted.split(['/', '|']).filter(|word| !word.trim().is_empty());
    Some(words.map(read).collect::<Option<Vec<_>>>()?.join(&b' '))
}

pub(super) fn to_morse(text: &str) -> Option<String> {
    spelled(text, |c| CODES.split(' ').nth(SIGNS.find(c)?).map(String::from))
}

pub(super) fn from_morse(text: &str) -> Option<Vec<u8>> {
    let sign = |code: &str| {
        let code: String = code.chars().map(as_morse).collect::<Option<_>>()?;
        SIGNS.as_bytes().get(CODES.split(' ').position(|known| known == code)?).copied()
    };
    let text = without_margins(text);
    // Some write a stroke after each letter, and two after each word.
    let text = if text.trim().contains(' ') { text } else { text.replace('/', " ").into() };
    words(&text, |word| word.split_whitespace().map(sign).collect())
}

pub(super) fn to_numbers(text: &str, write: fn(u8) -> String) -> Option<String> {
    spelled(text, |c| c.is_ascii_uppercase().then(|| write(c as u8 - b'A')))
}

fn lettered(word: &str, base: u32, width: usize, first: u8) -> Option<Vec<u8>> {
    let items = word.split(|c: char| c.is_whitespace() || ",;.-".contains(c)).filter(|item| !item.is_empty());
    let letter = |number: u8| number.checked_sub(first).filter(|&place| place < 26).map(|place| b'A' + place);
    in_base(items, base, width)?.into_iter().map(letter).collect()
}

/// With A as `first`.
pub(super) fn from_numbers(text: &str, first: u8) -> Option<Vec<u8>> {
    // Where hyphens part the letters, spaces part the words.
    let is_hyphened = text.contains('-') && !text.contains("- ");
    words(&if is_hyphened { text.replace([' ', '\n'], "/") } else { text.into() }, |word| lettered(word, 10, 2, first))
}

pub(super) fn from_five_bits(text: &str) -> Option<Vec<u8>> {
    words(text, |word| lettered(word, 2, 5, 0))
}
