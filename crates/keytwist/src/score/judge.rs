//! Which models score a reading.

use crate::budget::Budget;
use crate::model::{Model, Ngrams};

/// Each is slower and surer than the last. Only costs from the same judge can be compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Judge {
    /// Four-letter n-grams.
    Shallow,
    /// N-grams of up to eight letters.
    Deep,
    /// The deep n-grams and the words together.
    Words,
}

impl Judge {
    pub fn ngrams<'m>(self, model: &'m Model, budget: &Budget) -> Ngrams<'m> {
        if self == Self::Shallow { model.shallow() } else { model.deep(budget) }
    }
}
