//! How likely each thing is before the text is seen. Costs are in nats; shares are probabilities.

use crate::cipher::{Cipher, Schedule};

// Ciphers.

/// How often it is met beside the others. The shares are rough, and need not add up to 1.
pub(crate) fn cipher_share(cipher: Cipher) -> f64 {
    match cipher {
        Cipher::Vigenere => 0.6,
        Cipher::Running | Cipher::Substitution => 0.03,
        Cipher::Polyalphabetic => 0.003,
        // Among the ciphers over bytes.
        Cipher::Xor => 0.9,
        Cipher::Add => 0.1,
        Cipher::XorSparing => 0.03,
        Cipher::Beaufort | Cipher::Autokey => 0.08,
        Cipher::Variant | Cipher::Gronsfeld | Cipher::Porta | Cipher::Progressive => 0.05,
        Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire3 | Cipher::Quagmire4 => 0.01,
    }
}

/// A key of small shifts is likelier told as Vigenère's than as Gronsfeld's, by this many nats more.
pub(crate) const KEY_AS_DIGITS: f64 = 1.0;
pub(crate) const REVERSED_PORTA_SHARE: f64 = 0.5;
/// Of progressive keys, those that move by one, and all the others together.
pub(crate) const STEP_OF_ONE_SHARE: f64 = 0.7;
pub(crate) const OTHER_STEPS_SHARE: f64 = 0.3;
/// A Quagmire's key stands under A where that is not the rule, or under any other letter.
pub(crate) const INDICATOR_UNDER_A: f64 = 0.1;
pub(crate) const ODD_INDICATOR: f64 = 5.0;
/// The text is in some cipher of another family that has the same statistics.
pub(crate) const OTHER_CIPHER: f64 = 2.5;
/// It is in one of the families that are only named.
pub(crate) const OTHER_FAMILY: f64 = 4.0;
/// Its letters were moved, in one of the three ways.
pub(crate) const TRANSPOSED: f64 = 3.0;

// Languages and alphabets.

/// Half of all puzzles are taken to be English.
pub(crate) fn language_weight(code: &str) -> f64 {
    if code == "en" { 19.0 } else { 1.0 }
}

/// Any one of the alphabets that have names.
pub(crate) const OTHER_ALPHABET: f64 = 4.0;
/// Beyond that, the alphabet is in no list.
pub(crate) const HOME_MADE: f64 = 2.0;
pub(crate) const SPANISH_WITH_ENYE: f64 = 0.7;
pub(crate) const RUSSIAN_WITH_YO: f64 = 0.5;
pub(crate) const RUSSIAN_WITHOUT_YO: f64 = 0.9;
pub(crate) const UKRAINIAN_WITH_GE: f64 = 0.2;
pub(crate) const UKRAINIAN_WITHOUT_GE: f64 = 1.7;
/// A letter that one alphabet leaves clear where another enciphers it.
pub(crate) const CLEAR_LETTER: f64 = 5.0;

/// The letters under accents are enciphered; and then each accent, on a letter that often has it or on any other.
pub(crate) const ENCIPHERED_ACCENTS: f64 = 2.5;
pub(crate) const USUAL_ACCENT: f64 = 4.0;
pub(crate) const ODD_ACCENT: f64 = 1.0;

// How the key moves.

/// Beside a key that simply repeats, on a text that has the lines, words or passages for it.
pub(crate) fn schedule(schedule: Schedule) -> f64 {
    match schedule {
        Schedule::Repeating => 0.0,
        Schedule::RestartPassage => 1.0,
        Schedule::RestartLine => 2.5,
        Schedule::PlaintextAutokey => 2.5,
        Schedule::Counting | Schedule::CountingXor => 3.5,
        Schedule::RestartWord | Schedule::WordStep => 4.0,
        Schedule::CiphertextAutokey | Schedule::RestartLetter => 4.5,
    }
}

pub(crate) const KEY_ADVANCES_ON_ALL: f64 = 1.6;
pub(crate) const TURNED_DIGITS: f64 = 4.0;
pub(crate) const UNREADABLE_MARKS: f64 = 2.5;

/// A slip: where it is among `letters`, that it happened at all, and its size. A note gives it a place, and the note
/// may mark how many letters are `lost`.
pub(crate) fn slip(shift: i32, period: usize, letters: usize, lost: Option<usize>) -> f64 {
    match lost {
        Some(0) => return 2.0 + (period as f64).ln(),
        Some(lost) if lost % period == shift.rem_euclid(period as i32) as usize => return 0.5,
        Some(_) => return 0.5 + (period as f64).ln(),
        None => {}
    }
    let size = match shift {
        1 => 0.8,
        -1 => 1.5,
        _ => 1.2 + (period as f64).ln(),
    };
    (letters as f64).ln() + 2.5 + size
}

/// The text starts `shift` letters into its key, as it does when its first letters were not copied.
pub(crate) fn late_start(shift: usize, period: usize) -> f64 {
    if shift == 1 { 5.5 } else { 6.5 + (period as f64).ln() }
}

// Keys.

/// Short keys are commoner: a period's prior falls as 1 / (period + this).
pub(crate) const PERIOD_OFFSET: f64 = 8.0;
/// The period is outside the range that is searched first, beyond what its length costs.
pub(crate) const OUTSIDE_RANGE: f64 = 3.0;
pub(crate) const RANDOM_KEY: f64 = 0.9;
/// A key that is like language: where words are not looked at, and where they are and it is none.
pub(crate) const LANGUAGE_KEY: f64 = 0.5;
pub(crate) const WORDLESS_KEY: f64 = 2.5;
pub(crate) const PHRASE_KEY: f64 = 1.3;
pub(crate) const DICTIONARY_KEY: f64 = 1.0;
/// A key is a shorter one over and over, but for a letter or two; and each time beyond two that it does so.
pub(crate) const NEAR_REPEAT: f64 = 4.0;
pub(crate) const FURTHER_REPEAT: f64 = 1.5;
/// The key that the user gave is meant as numbers; in another case or without its signs; or with A as 1.
pub(crate) const KEY_AS_NUMBERS: f64 = 0.5;
pub(crate) const KEY_RESPELLED: f64 = 2.0;
pub(crate) const KEY_FROM_ONE: f64 = 3.5;
/// The key is not in the user's word list.
pub(crate) const UNLISTED_KEY: f64 = 3.0;

/// A key of bytes is digits, or is any text; and letters have their case.
pub(crate) const DIGIT_KEY: f64 = 3.0;
pub(crate) const TYPED_KEY: f64 = 2.0;
pub(crate) const KEY_CASE: f64 = 0.7;

// What bytes hold. Prose has the prior of its language too.

/// They are under a repeating key at all, and are no hash, archive or modern cipher.
pub(crate) const READABLE_BYTES: f64 = 9.0;
pub(crate) const PROSE: f64 = 0.8;
pub(crate) const CAPITALS: f64 = 3.8;
pub(crate) const FLAG: f64 = 1.2;
pub(crate) const CODE: f64 = 2.5;
pub(crate) const KIND_OF_FILE: f64 = 5.0;
pub(crate) const UNKNOWN_FILE: f64 = 3.0;

// Texts and hints.

/// The input is in any one encoding.
pub(crate) const ENCODED: f64 = 2.0;
/// That is backwards, or under ROT13 or ROT47.
pub(crate) const TURNED: f64 = 3.0;
/// A salt is stuck to its front.
pub(crate) const SALT: f64 = 4.0;
/// Its code page is not the one that seemed to fit best.
pub(crate) const OTHER_CODE_PAGE: f64 = 1.0;
/// A run of the text is a copy of an earlier one, and ends where it does.
pub(crate) const COPY: f64 = 5.0;
/// The text's word breaks mean nothing.
pub(crate) const FALSE_BREAKS: f64 = 3.0;
/// What is between a flag's braces is ordinary prose; and its prefix is not enciphered.
pub(crate) const PROSE_IN_BRACES: f64 = 3.0;
pub(crate) const CLEAR_PREFIX: f64 = 1.9;
/// Underscores stand for its spaces.
pub(crate) const JOINED_WORDS: f64 = 5.0;
/// It is the body of a flag, with no braces.
pub(crate) const BARE_FLAG: f64 = 3.0;
/// Its capitals are at random.
pub(crate) const TOSSED_CASE: f64 = 1.5;
/// What is around a crib is not language.
pub(crate) const NOT_LANGUAGE: f64 = 1.2;
/// Only the letters of one case are enciphered; or only some words, and each change between those and the others.
pub(crate) const ONE_CASE: f64 = 4.0;
pub(crate) const SOME_WORDS: f64 = 5.0;
pub(crate) const CHANGE_OF_WORDS: f64 = 2.0;
/// Words in brackets are clear; and they are not, though some brackets mark lost letters.
pub(crate) const CLEAR_NOTES: f64 = 0.7;
pub(crate) const ENCIPHERED_NOTES: f64 = 3.0;
/// The text is written backwards.
pub(crate) const BACKWARDS: f64 = 8.0;
/// The text has a heading, a label or a signature that is not enciphered.
pub(crate) const CLEAR_STRETCH: f64 = 2.5;
/// A crib or the key pattern is wrong; and then each letter of a crib, which nothing in the message accounts for.
pub(crate) const WRONG_HINT: f64 = 4.0;
pub(crate) const CRIB_LETTER: f64 = 2.0;
