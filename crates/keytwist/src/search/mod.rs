//! The tools that attacks share: the cheap evidence, the beam on one hypothesis, and the readings so far.
//!
//! Work is counted, never timed, and is shared out in fixed batches, so a result does not depend on the
//! machine or the number of threads.

mod align;
pub(crate) mod data;
mod evidence;
mod families;
mod frequencies;
mod glance;
mod languages;
mod neighbours;
pub(crate) mod pins;
mod placing;
mod probe;
mod probing;
mod readings;
mod screening;
mod slipping;
mod state;
mod streams;
mod typed;

pub(crate) use align::align;
pub(crate) use evidence::{ColumnFit, Evidence, USUAL_PERIOD};
pub(crate) use families::{Likeness, dependence, likenesses};
pub(crate) use glance::{glance, has_its_key, is_settled};
pub(crate) use languages::{has_its_language, in_hopeful_languages, keep_hopeful_languages};
pub(crate) use placing::{place_slips, sharpened};
pub(crate) use probe::{NO_ACCIDENT, probe, work};
pub(crate) use probing::{Probing, THICK_ROWS};
pub(crate) use readings::Readings;
pub(crate) use screening::{Screened, screen_cipher};
pub(crate) use slipping::with_slips;
pub(crate) use state::Search;
