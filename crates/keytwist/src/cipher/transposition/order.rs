//! Which place each character goes to.

use serde::{Deserialize, Serialize};

use crate::cipher::bytes::Direction;
use crate::sorting::Sorting;

/// An order to put a text in, written as `rail:3`, `rail:3+1`, `columns:ZEBRAS`, `columns:3,1,2` or `blocks:3,1,2`.
///
/// Letters and digits move, among their own places. After it, `:all` moves every character but the last line ends,
/// `:from-end` reverses the message first, and `:backwards` reverses the result.
///
/// ```
/// let mut scheme = keytwist::Scheme::default();
/// scheme.transposition = Some("rail:2".parse()?);
/// assert_eq!(scheme.encrypt("ABCDE")?.text, "ACEBD");
/// # Ok::<(), keytwist::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Transposition {
    pub(crate) route: Route,
    pub(crate) manner: Moving,
}

/// Columns and blocks list the columns of the message, from 0, in the order that they are read off.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Route {
    Rail { rails: usize, offset: usize },
    Columns(Vec<usize>),
    Blocks(Vec<usize>),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Moving {
    pub is_all: bool,
    pub is_from_end: bool,
    pub is_backwards: bool,
}

impl Route {
    pub const KINDS: [&str; 3] = ["rail", "columns", "blocks"];

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Rail { .. } => "rail",
            Self::Columns(_) => "columns",
            Self::Blocks(_) => "blocks",
        }
    }

    pub fn order(&self) -> Option<&[usize]> {
        if let Self::Columns(order) | Self::Blocks(order) = self { Some(order) } else { None }
    }

    /// The same kind of route in another order.
    pub fn reordered(&self, order: Vec<usize>) -> Self {
        if matches!(self, Self::Blocks(_)) { Self::Blocks(order) } else { Self::Columns(order) }
    }
}

/// The places of `values` from the least to the greatest, equal ones from left to right.
pub(crate) fn in_order<T: Ord>(values: &[T]) -> Vec<usize> {
    let mut places = Vec::from_iter(0..values.len());
    places.order_by_key(|&place| &values[place]);
    places
}

impl Moving {
    /// The characters of `text` that move.
    pub fn moved(self, text: &str) -> impl Iterator<Item = char> {
        text.trim_end_matches(['\r', '\n']).chars().filter(move |&c| self.moves(c))
    }

    fn moves(self, c: char) -> bool {
        if self.is_all { c != '\r' } else { c.is_alphanumeric() }
    }
}

impl Transposition {
    /// For each place of a ciphertext of `length`, the place in the message that it comes from.
    pub(crate) fn sources(&self, length: usize) -> Vec<usize> {
        let mut sources = Vec::with_capacity(length);
        match self.route {
            Route::Rail { rails, offset } => {
                let cycle = 2 * rails - 2;
                for rail in 0..rails {
                    let mut phases = vec![(rail + cycle - offset) % cycle, (2 * cycle - rail - offset) % cycle];
                    phases.order();
                    phases.dedup();
                    let places = (0..length).step_by(cycle).flat_map(|start| phases.iter().map(move |own| start + own));
                    sources.extend(places.filter(|&place| place < length));
                }
            }
            Route::Columns(ref order) => {
                order.iter().for_each(|&column| sources.extend((column..length).step_by(order.len())));
            }
            Route::Blocks(ref order) => {
                let places =
                    (0..length).step_by(order.len()).flat_map(|start| order.iter().map(move |own| start + own));
                sources.extend(places.filter(|&place| place < length));
            }
        }
        if self.manner.is_from_end {
            sources.iter_mut().for_each(|place| *place = length - 1 - *place);
        }
        if self.manner.is_backwards {
            sources.reverse();
        }
        sources
    }

    /// `moved` as it was before.
    pub(crate) fn undone<T: Copy>(&self, moved: &[T]) -> Vec<T> {
        let mut message = moved.to_vec();
        self.sources(moved.len()).into_iter().zip(moved).for_each(|(place, &item)| message[place] = item);
        message
    }

    pub(crate) fn apply(&self, text: &str, direction: Direction) -> String {
        let moved = Vec::from_iter(self.manner.moved(text));
        let mut ordered = match direction {
            Direction::Encipher => Vec::from_iter(self.sources(moved.len()).into_iter().map(|place| moved[place])),
            Direction::Decipher => self.undone(&moved),
        }
        .into_iter();
        text.chars().map(|c| if self.manner.moves(c) { ordered.next().unwrap_or(c) } else { c }).collect()
    }
}
