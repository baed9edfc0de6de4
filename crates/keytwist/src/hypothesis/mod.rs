//! Plain data: all that may have been done to a text, how likely each thing is, and what the user knows.

mod alphabet_plan;
mod clear;
mod content;
mod copies;
mod crib;
mod effort;
mod hints;
mod known_key;
mod layout;
pub(crate) mod layouts;
mod options;
mod pairing;
mod passage;
mod periods;
mod plan;
pub(crate) mod priors;
mod wordlist;

pub(crate) use alphabet_plan::{AlphabetPlan, OpenQuagmire, Spoken};
pub(crate) use clear::Clear;
pub(crate) use content::{Content, Family, Genre, INNER_LAYERS, Typed};
pub(crate) use copies::{as_echo, copies, copy_cost};
pub(crate) use crib::{Placings, bytes_of};
pub use effort::Effort;
pub(crate) use hints::Hints;
pub(crate) use layout::Layout;
pub use options::Options;
pub(crate) use pairing::{Hypothesis, Pairing, Pins, Priority};
pub(crate) use passage::{Flag, Passage, is_bare_flag};
pub(crate) use periods::DEFAULT_MAX_PERIOD;
pub(crate) use plan::Plan;
pub use wordlist::MAX_WORDLIST_BYTES;
pub(crate) use wordlist::WordList;
