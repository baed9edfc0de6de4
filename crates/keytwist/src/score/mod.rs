//! The one cost of a reading, and from costs to probabilities. Nothing here knows how a reading was found.

mod judge;
mod key;
mod legibility;
mod odds;
mod plaintext;
mod reading;
mod scorer;
mod standings;

pub(crate) use judge::Judge;
pub(crate) use key::{gain_by_turning, of_spelling, of_typed_key};
pub(crate) use legibility::Legibility;
pub(crate) use odds::{DOUBT, Odds, agree};
pub(crate) use plaintext::{WORD_WEIGHT, edges, of_passage};
pub(crate) use reading::Reading;
pub(crate) use scorer::Scorer;
pub(crate) use standings::{LONG_KEY, Standings};
