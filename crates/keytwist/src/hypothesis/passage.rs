//! The parts of a text that are read as they are typed: its flags, and the whole of it if it is short.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::clear::Clear;
use crate::model::{Model, Shape, Typist};
use crate::text::{self, Alphabet, Text};

/// Between more pairs of braces than this, or more bytes, is code or a formula and no flag.
const MOST_FLAGS: usize = 12;
const LONGEST_BODY: usize = 200;
const LONGEST_PREFIX: usize = 24;
const LONGEST_HIDDEN: usize = 80;
/// The fillings from which a shape's own cost is estimated.
const SAMPLES: usize = 32;

pub(crate) struct Passage {
    /// Which of the layout's letters fill its blanks.
    pub letters: Range<usize>,
    pub shape: Shape,
    /// The cost of the shape under each model that has been asked, by its number.
    own_costs: Mutex<Vec<(usize, f64)>>,
}

impl Passage {
    pub fn new(first: usize, shape: Shape) -> Self {
        Self { letters: first..first + shape.len(), shape, own_costs: Mutex::default() }
    }

    /// All of a text, with a blank for each symbol.
    pub fn of_symbols(text: Text, alphabet: &Alphabet) -> Arc<Self> {
        Arc::new(Self::new(0, Shape::new(b"", text, alphabet, |_| true)))
    }

    /// The cost in nats of its letters in `plain` under `model`'s `typist`, given its shape and the letters `is_given`.
    pub fn cost<T: Typist>(&self, model: &Model, typist: T, plain: &[u8], is_given: impl Fn(usize) -> bool) -> f64 {
        let whole = self.shape.cost(typist, &plain[self.letters.clone()], |blank| is_given(self.letters.start + blank));
        (whole - self.own_cost(model.id(), typist)).max(0.0)
    }

    /// As [`Shape::own_cost`]. No other typist that is asked has the number `id`.
    pub fn own_cost<T: Typist>(&self, id: usize, typist: T) -> f64 {
        let known = || self.own_costs.lock().unwrap_or_else(PoisonError::into_inner);
        let found = known().iter().find(|&&(asked, _)| asked == id).map(|&(_, cost)| cost);
        found.unwrap_or_else(|| {
            let cost = self.shape.own_cost(typist, SAMPLES);
            known().push((id, cost));
            cost
        })
    }
}

pub(crate) struct Flag {
    pub prefix: Passage,
    pub body: Passage,
}

impl Flag {
    pub fn letters(&self) -> Range<usize> {
        self.prefix.letters.start..self.body.letters.end
    }
}

/// Where a flag stands: the bytes of its prefix with the opening brace, and those of its body with the closing one.
pub(super) struct FlagSpan {
    prefix: Range<usize>,
    body: Range<usize>,
    /// The letters of the prefix, among all those of the text.
    pub prefix_letters: Range<usize>,
    /// Whether the body starts after the opening brace. If not, it holds a prefix and braces that are enciphered.
    is_opened: bool,
}

pub(super) fn flag_spans(text: Text, alphabet: &Alphabet) -> Vec<FlagSpan> {
    let (bytes, mut spans) = (text.as_bytes(), Vec::new());
    let openings: Vec<usize> = memchr::memchr_iter(b'{', bytes).take(MOST_FLAGS + 1).collect();
    if openings.len() > MOST_FLAGS || !alphabet.is_ascii() {
        return spans;
    }
    if alphabet.find('{').is_some() {
        // The braces are enciphered too, so any short line may be a flag.
        let line = text.trim_end_matches(['\r', '\n']);
        let is_short = line.len() <= LONGEST_HIDDEN && !line.contains('\n');
        return Vec::from_iter(is_short.then_some(FlagSpan {
            prefix: 0..0,
            body: 0..line.len(),
            prefix_letters: 0..0,
            is_opened: false,
        }));
    }
    for opening in openings {
        let is_named = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
        let start = opening - bytes[..opening].iter().rev().take(LONGEST_PREFIX).take_while(is_named).count();
        let inside = bytes[opening + 1..].iter().take(LONGEST_BODY).position(|byte| b"{}\n".contains(byte));
        let Some(closing) = inside.map(|length| opening + 1 + length).filter(|&at| bytes[at] == b'}') else { continue };
        let [first, middle, end] = [start, opening, closing].map(|at| text::count(text.slice(0..at), alphabet));
        if end > middle {
            spans.push(FlagSpan {
                prefix: start..opening + 1,
                body: opening + 1..closing + 1,
                prefix_letters: first..middle,
                is_opened: true,
            });
        }
    }
    spans
}

/// Whether `text` is a short line with digits or underscores among its letters, as the body of a flag is.
pub(crate) fn is_bare_flag(text: &[u8]) -> bool {
    let is_leet = |pair: &[u8]| pair[0].is_ascii_alphabetic() && (pair[1].is_ascii_digit() || pair[1] == b'_');
    let is_leet = |pair: &[u8]| is_leet(pair) || is_leet(&[pair[1], pair[0]]);
    text.len() <= LONGEST_HIDDEN && !text.contains(&b'{') && text.windows(2).any(is_leet)
}

impl FlagSpan {
    /// All of `text` as a body.
    pub fn bare(text: &str) -> Self {
        Self { prefix: 0..0, body: 0..text.trim_end().len(), prefix_letters: 0..0, is_opened: true }
    }

    /// `clear` has the whole of the prefix, or none of the flag.
    pub fn flag(&self, text: Text, alphabet: &Alphabet, clear: &Clear) -> Flag {
        let [first, middle] =
            [self.prefix_letters.start, self.prefix_letters.end].map(|at| clear.enciphered_before(at));
        Flag {
            prefix: Passage::new(first, Shape::new(b"", text.slice(self.prefix.clone()), alphabet, |_| middle > first)),
            body: Passage::new(
                middle,
                Shape::new(if self.is_opened { b"{" } else { b"" }, text.slice(self.body.clone()), alphabet, |_| true),
            ),
        }
    }
}
