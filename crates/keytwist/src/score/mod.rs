//! The one cost of a reading, and from costs to probabilities. Nothing here knows how a reading was found.

mod doubts;
mod file;
mod judge;
mod key;
mod legibility;
mod marked;
mod message;
mod odds;
mod plaintext;
mod reading;
mod scorer;
mod standings;

pub(crate) use doubts::{LONG_KEY, slips_in_place};
pub(crate) use file::{Ciphertext, Proof, Sample};
pub(crate) use judge::Judge;
pub(crate) use key::{gain_by_turning, is_listed, of_spelling, of_typed_key};
pub(crate) use legibility::Legibility;
pub(crate) use marked::{Implied, Marked, unmarked_cost};
pub(crate) use message::{as_random, of_file, of_message, windows};
pub(crate) use odds::{DOUBT, agree, weight};
pub(crate) use plaintext::{WORD_WEIGHT, edges, gain_after_crib, has_strays, of_passage};
pub(crate) use reading::Reading;
pub(crate) use scorer::Scorer;
pub(crate) use standings::{Contender, Standings};
