//! What clear letters cost.

use crate::cipher::{Only, Stretch};
use crate::hypothesis::{Clear, Layout};
use crate::model::Language;

/// In their context and with their words, they cost about this share of what shallow n-grams say.
const IN_CONTEXT: f64 = 0.85;

/// The `stretches` of `base`, costed in `language`. Letters that stand alone are costed by their frequencies.
pub(super) fn clear(base: &Layout, stretches: &[Stretch], only: Option<Only>, language: &Language) -> Clear {
    let mut clear = Clear::of(stretches, &base.letters.symbols);
    let ngrams = language.model.shallow();
    let (mut rest, mut cost) = (clear.symbols(), 0.0);
    for stretch in stretches {
        let own;
        (own, rest) = rest.split_at(stretch.last + 1 - stretch.first);
        cost += ngrams.nats(language.spell(own)) + language.surcharge(own);
    }
    (clear.only, clear.cost) = (only, IN_CONTEXT * cost);
    clear
}
