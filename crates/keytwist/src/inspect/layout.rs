//! Where each letter of a text stands, in the string and under the key.

use std::ops::{ControlFlow, Range};

use serde::Deserialize;

use crate::cipher::{Digits, KeyAdvance, Scheme};
use crate::cipher::{Only, Schedule, Stretch, Turn};
use crate::error::{Error, Result};
use crate::period::PeriodReport;
use crate::text::Alphabet;
use crate::text::{self, Accents, Brackets, ColourCodes, Manner, Piece, Text};

/// How a text is read: which characters are letters, and which use up a key letter.
///
/// The fields mean what those of a [`Scheme`] do. By default the letters are A-Z, and nothing else counts.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The symbols in order, or the name of a built-in alphabet.
    pub alphabet: Option<String>,
    /// Which characters use up a key letter.
    pub key_advance: KeyAdvance,
    /// A mark that stands for an unreadable letter.
    pub unreadable: Option<char>,
    /// What becomes of accented letters.
    pub accents: Option<Accents>,
    /// What becomes of a terminal's colour codes.
    pub colour_codes: Option<ColourCodes>,
    /// What becomes of words in square brackets.
    pub brackets: Option<Brackets>,
    /// What becomes of digits.
    pub digits: Option<Digits>,
    /// Where the key starts again or stands still.
    pub schedule: Option<Schedule>,
    /// The letters that are enciphered, where their case marks them.
    pub only: Option<Only>,
    /// The letters that are not enciphered.
    pub clear: Vec<Stretch>,
    /// The first line that is enciphered, from 1.
    pub first_line: Option<usize>,
    /// As [`Scheme::first_column`].
    pub first_column: Option<usize>,
    /// The last line that is enciphered.
    pub last_line: Option<usize>,
}

impl From<&PeriodReport> for Layout {
    fn from(report: &PeriodReport) -> Self {
        let PeriodReport { key_advance, accents, colour_codes, brackets, .. } = *report;
        Self {
            alphabet: Some(report.alphabet.clone()),
            key_advance,
            accents,
            colour_codes,
            brackets,
            ..Self::default()
        }
    }
}

impl From<&Scheme> for Layout {
    fn from(scheme: &Scheme) -> Self {
        let Scheme {
            key_advance,
            unreadable,
            accents,
            colour_codes,
            brackets,
            digits,
            schedule,
            only,
            first_line,
            first_column,
            last_line,
            ..
        } = *scheme;
        Self {
            alphabet: scheme.alphabet.clone(),
            clear: scheme.clear.clone(),
            schedule,
            only,
            key_advance,
            unreadable,
            accents,
            colour_codes,
            brackets,
            digits,
            first_line,
            first_column,
            last_line,
        }
    }
}

/// One letter of a text.
pub(super) struct Placed {
    pub symbol: u8,
    /// How many key letters were used before it.
    pub step: usize,
    pub chars: Range<usize>,
}

impl Layout {
    pub(super) fn parsed_alphabet(&self) -> Result<Alphabet> {
        let alphabet = self.alphabet.as_deref().map_or_else(|| Ok(Alphabet::latin()), Alphabet::parse)?;
        Ok(alphabet.read_in(Manner::new(self.accents, self.colour_codes, self.brackets)))
    }

    /// Visits the letters of `text` until `visit` breaks. A text with none is an error.
    pub(super) fn visit(
        &self,
        text: &str,
        alphabet: &Alphabet,
        visit: impl FnMut(Placed) -> ControlFlow<()>,
    ) -> Result<()> {
        self.visit_plain(text, alphabet, None, visit)
    }

    /// The same for a plaintext, in which the letter `restart_after` shows where the key starts again.
    pub(super) fn visit_plain(
        &self,
        text: &str,
        alphabet: &Alphabet,
        restart_after: Option<char>,
        mut visit: impl FnMut(Placed) -> ControlFlow<()>,
    ) -> Result<()> {
        text::check_size(text.len())?;
        let Self { key_advance, unreadable, digits, schedule, only, .. } = *self;
        let scheme = Scheme {
            key_advance,
            unreadable,
            digits,
            schedule,
            restart_after,
            only,
            clear: self.clear.clone(),
            ..Scheme::default()
        };
        let span = Text::from(text).line_span(self.first_line, self.first_column, self.last_line);
        let mut course = scheme.course(text[span.clone()].into(), alphabet);
        let (mut at, mut has_letters) = (text[..span.start].chars().count(), false);
        text::walk(text[span].into(), alphabet, |piece, source| {
            let chars = at..at + source.chars().count();
            at = chars.end;
            let turn = course.turn(piece);
            if let (Piece::Symbol { index, .. }, Turn::Enciphers(step)) = (piece, turn) {
                has_letters = true;
                course.meet(index);
                visit(Placed { symbol: index, step, chars })?;
            }

            ControlFlow::Continue(())
        });
        if has_letters { Ok(()) } else { Err(Error::NoLetters { alphabet: alphabet.to_string() }) }
    }

    /// The letters at the start of `text`, for as long as `is_wanted` holds of each and of how many precede it.
    pub(super) fn leading(
        &self,
        text: &str,
        alphabet: &Alphabet,
        is_wanted: impl Fn(&Placed, usize) -> bool,
    ) -> Result<Vec<Placed>> {
        let mut letters = Vec::new();
        self.visit(text, alphabet, |letter| {
            if !is_wanted(&letter, letters.len()) {
                return ControlFlow::Break(());
            }
            letters.push(letter);
            ControlFlow::Continue(())
        })?;
        Ok(letters)
    }
}
