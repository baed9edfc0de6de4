//! The enciphered symbols of a text, with the key step at which each one falls.

use std::ops::{ControlFlow, Range};

use super::course::{Course, Turn};
use super::name::Schedule;
use super::stepping::Slip;
use crate::text::{self, Alphabet, Brackets, Piece, Text};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Letters {
    pub symbols: Vec<u8>,
    pub steps: Vec<u32>,
    /// The letters, from 0, at which the key starts again, where a slip lasts until then.
    pub restarts: Vec<usize>,
    /// The letters that follow a note, which may stand for lost ones; each with how many the note seems to mark.
    pub gaps: Vec<(usize, usize)>,
}

impl Letters {
    /// Each at the next step.
    pub fn straight(symbols: Vec<u8>) -> Self {
        Self { steps: (0..symbols.len() as u32).collect(), symbols, ..Self::default() }
    }

    pub fn read(text: Text, alphabet: &Alphabet, course: Course) -> Self {
        if course.is_straight() && alphabet.manner.brackets == Brackets::Enciphered {
            Self::straight(text::symbols(text, alphabet))
        } else {
            Self::walk(text, alphabet, course)
        }
    }

    pub(super) fn walk(text: Text, alphabet: &Alphabet, mut course: Course) -> Self {
        let (symbols, steps) = (Vec::with_capacity(text.len()), Vec::with_capacity(text.len()));
        let mut letters = Self { symbols, steps, ..Self::default() };
        let (can_slip, mut next_step) = (course.schedule().can_slip() && course.schedule() != Schedule::Repeating, 0);
        text::walk(text, alphabet, |piece, source| {
            let (at, turn) = (letters.symbols.len(), course.turn(piece));
            if let Turn::Enciphers(step) | Turn::Passes(step) = turn
                && step < std::mem::replace(&mut next_step, step + 1)
                && can_slip
            {
                letters.restarts.push(at);
            }
            match (piece, turn) {
                (Piece::Symbol { index, .. }, Turn::Enciphers(step)) => {
                    letters.symbols.push(index);
                    letters.steps.push(step as u32);
                }
                (Piece::Note, _) => letters.gaps.push((at, text::lost_letters(source))),
                _ => {}
            }
            ControlFlow::Continue(())
        });
        letters
    }

    /// Some of them, as a text of their own.
    pub fn window(&self, range: Range<usize>) -> Self {
        let steps = self.steps[range.clone()].iter().map(|step| step - self.steps[range.start]).collect();
        Self { symbols: self.symbols[range].to_vec(), steps, ..Self::default() }
    }

    /// With steps that always rise and keep their columns under `period`, though the key starts again or stands still.
    pub fn in_rows(&self, period: usize) -> Self {
        let (period, mut next) = (period as u32, 0);
        let risen = self.steps.iter().map(|step| {
            let own = next + (step % period + period - next % period) % period;
            next = own + 1;
            own
        });
        Self { steps: risen.collect(), ..self.clone() }
    }

    /// With a key of `period` that jumps at `slips`, which are in order. Every jump is made forwards.
    pub fn slipped(&self, slips: &[Slip], period: usize) -> Self {
        let (mut letters, mut coming, mut jumped) = (self.clone(), slips.iter().peekable(), 0_u32);
        for (at, step) in letters.steps.iter_mut().enumerate() {
            if self.restarts_at(at) {
                jumped = jumped.next_multiple_of(period as u32);
            }
            while let Some(slip) = coming.next_if(|slip| slip.position <= at + 1) {
                jumped += slip.shift.rem_euclid(period as i32) as u32;
            }
            *step += jumped;
        }
        letters
    }

    pub fn restarts_at(&self, at: usize) -> bool {
        self.restarts.binary_search(&at).is_ok()
    }

    /// The letters around the one `at` along which the key runs on.
    pub fn passage(&self, at: usize) -> Range<usize> {
        let (before, after) = self.restarts.split_at(self.restarts.partition_point(|&start| start <= at));
        before.last().copied().unwrap_or(0)..after.first().copied().unwrap_or(self.symbols.len())
    }

    /// How many lost letters the note before the letter `at` seems to mark, if there is one.
    pub fn gap_before(&self, at: usize) -> Option<usize> {
        self.gaps.binary_search_by_key(&at, |gap| gap.0).ok().map(|found| self.gaps[found].1)
    }
}
