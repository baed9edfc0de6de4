//! Plain data: all that may have been done to a text, how likely each thing is, and what the user knows.

mod alphabet_plan;
mod clear;
mod content;
mod copies;
mod genre;
mod layout;
pub(crate) mod layouts;
mod pairing;
mod passage;
mod plan;
pub(crate) mod priors;
mod told;

pub(crate) use alphabet_plan::{AlphabetPlan, OpenQuagmire, Spoken};
pub(crate) use clear::Clear;
pub(crate) use content::{Content, Family, INNER_LAYERS, InnerLayer, Typed};
pub(crate) use copies::{as_echo, copies, copy_cost};
pub(crate) use genre::{Genre, Models};
pub(crate) use layout::Layout;
pub(crate) use pairing::{Hypothesis, Pairing, Pins, Priority};
pub(crate) use passage::{Flag, Passage, is_bare_flag};
pub(crate) use plan::Plan;
pub(crate) use told::crib::{Placings, bytes_of};
pub(crate) use told::hints::Hints;
pub use told::options::Options;
pub(crate) use told::periods::DEFAULT_MAX_PERIOD;
pub(crate) use told::sought::Sought;
pub use told::wordlist::MAX_WORDLIST_BYTES;
pub(crate) use told::wordlist::WordList;
