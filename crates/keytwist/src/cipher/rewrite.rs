//! Takes a key along a text, and writes each letter anew.

use std::ops::{ControlFlow, Range};

use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::arithmetic::rule::Rule;
use super::bytes::Direction;
use super::course::{Course, Turn};
use super::stepping::Slip;
use crate::budget::tally;
use crate::sorting::Sorting;
use crate::text::{self, Accents, Alphabet, Piece, Text};
use crate::warning::Warning;

/// The bit that makes an ASCII letter small.
const SMALL: u8 = 0x20;

/// An enciphered or deciphered text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Output {
    /// The text, with all that is outside the alphabet as it was.
    pub text: String,
    /// What was left clear, or could not be kept.
    pub warnings: Vec<Warning>,
}

/// What a text is rewritten under. The key is of values, and must not be empty.
#[derive(Clone, Copy)]
pub(super) struct Rewriter<'a> {
    pub alphabet: &'a Alphabet,
    pub rule: &'a Rule,
    /// The same rule over ten symbols, where digits are turned.
    pub of_digits: Option<&'a Rule>,
    pub key: &'a [u8],
    pub slips: &'a [Slip],
    pub direction: Direction,
}

impl Rewriter<'_> {
    /// Changes only the bytes in `span`, along which `course` runs.
    pub fn rewrite(self, text: Text, span: Range<usize>, course: Course) -> Output {
        let Self { alphabet, rule, slips, .. } = self;
        let (body, mut out) = (text.slice(span.clone()), String::with_capacity(text.len()));
        let is_usual = course.is_straight() && rule.repeats() && slips.is_empty() && alphabet.is_latin();
        out.push_str(&text[..span.start]);
        let notes = if is_usual && text::is_simple(body, alphabet) {
            self.in_ascii(body, &mut out)
        } else {
            self.by_pieces(body, course, &mut out)
        };
        if self.direction == Direction::Decipher {
            alphabet.end_words(&mut out, span.start);
        }
        out.push_str(&text[span.end..]);
        let notes = [
            (notes.case_lost, Warning::CaseLost),
            (notes.normalised, Warning::Normalised),
            (notes.letters == 0 && !text.is_empty(), Warning::NothingChanged),
        ];
        Output { text: out, warnings: notes.into_iter().filter_map(|(due, warning)| due.then_some(warning)).collect() }
    }

    #[inline]
    fn apply(self, symbol: u8, value: u8) -> u8 {
        match self.direction {
            Direction::Encipher => self.rule.tableau.encipher(symbol, value),
            Direction::Decipher => self.rule.tableau.decipher(symbol, value),
        }
    }

    /// As [`Self::by_pieces`], for A to Z in ASCII under a key that runs straight through.
    fn in_ascii(self, text: Text, out: &mut String) -> Notes {
        let (mut column, mut letters) = (0, 0);
        for stretch in text.stretches() {
            tally(stretch.len());
            let mut bytes = stretch.as_bytes().to_vec();
            for byte in bytes.iter_mut().filter(|byte| byte.is_ascii_alphabetic()) {
                *byte = (b'A' + self.apply((*byte & !SMALL) - b'A', self.key[column])) | (*byte & SMALL);
                column = if column + 1 == self.key.len() { 0 } else { column + 1 };
                letters += 1;
            }
            out.push_str(str::from_utf8(&bytes).unwrap_or_default());
        }
        Notes { letters, ..Notes::default() }
    }

    fn by_pieces(self, text: Text, mut course: Course, out: &mut String) -> Notes {
        let Self { alphabet, rule, key, direction, .. } = self;
        let mut slips = self.slips.to_vec();
        slips.order_by_key(|slip| std::cmp::Reverse(slip.position));
        let mut in_force = key.to_vec();
        let (mut column, mut next_step, mut position) = (0, 0, 0);
        let (mut case_lost, mut normalised) = (false, false);
        let repeats = rule.repeats();
        text::walk(text, alphabet, |piece, source| {
            let (turn, mut plain) = (course.turn(piece), None);
            if let Turn::Enciphers(step) | Turn::Passes(step) = turn {
                column = if step == next_step { column } else { step % key.len() };
                next_step = step + 1;
            }
            if let (Piece::Symbol { index, shown, full_width }, Turn::Enciphers(_)) = (piece, turn) {
                position += 1;
                while let Some(slip) = slips.pop_if(|slip| slip.position <= position) {
                    column = (column as i64 + i64::from(slip.shift)).rem_euclid(key.len() as i64) as usize;
                }
                let result = self.apply(index, in_force[column]);
                plain = Some(if direction == Direction::Encipher { index } else { result });
                plain.into_iter().for_each(|plain| course.meet(plain));
                let written = alphabet.in_case_of(result, index, shown);
                let wide = if full_width { text::widen(written).filter(|&c| alphabet.find(c).is_none()) } else { None };
                case_lost |= alphabet.in_case_of(index, result, written) != alphabet.within_word(shown);
                let has_accents = !full_width && source.len() != shown.len_utf8();
                if has_accents && alphabet.manner.accents == Accents::Enciphered && !source.nfc().eq([shown]) {
                    out.extend(text::with_accents_of(written, source));
                } else {
                    normalised |= has_accents || (full_width && wide.is_none());
                    out.push(wide.unwrap_or(written));
                }
            } else if let (Piece::Clear(digit @ '0'..='9'), Turn::Passes(_), Some(rule)) = (piece, turn, self.of_digits)
            {
                out.push(char::from(b'0' + Self { rule, ..self }.apply(digit as u8 - b'0', in_force[column] % 10)));
            } else {
                out.push_str(source);
            }
            if turn != Turn::Waits {
                if !repeats {
                    in_force[column] = rule.next_key(in_force[column], plain);
                }
                column = if column + 1 == key.len() { 0 } else { column + 1 };
            }
            ControlFlow::Continue(())
        });
        Notes { letters: position, case_lost, normalised }
    }
}

#[derive(Debug, Default, PartialEq)]
struct Notes {
    letters: usize,
    case_lost: bool,
    normalised: bool,
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn the_short_cuts_for_ascii_agree_with_the_walk(
        text in "[ -~\r\n]{0,60}",
        key in proptest::collection::vec(0..13_u8, 1..6),
        cipher in proptest::sample::select(&[super::Cipher::Variant, super::Cipher::Porta]),
    ) {
        let (alphabet, text) = (Alphabet::latin(), Text::from(text.as_str()));
        let (rule, course) = (super::Setup::new(cipher, 26).rule().unwrap(), || Course::new(Default::default(), &[]));
        for direction in [Direction::Encipher, Direction::Decipher] {
            let rewriter =
                Rewriter { of_digits: None, alphabet: &alphabet, rule: &rule, key: &key, slips: &[], direction };
            let (mut fast, mut plain) = (String::new(), String::new());
            let notes = (rewriter.in_ascii(text, &mut fast), rewriter.by_pieces(text, course(), &mut plain));
            proptest::prop_assert_eq!((notes.0, fast), (notes.1, plain));
        }
        let walked = super::Letters::walk(text, &alphabet, course());
        proptest::prop_assert_eq!(super::Letters::read(text, &alphabet, course()), walked);
    }
}
