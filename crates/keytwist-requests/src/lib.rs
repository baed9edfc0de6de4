//! The requests of keytwist's workbench, from JSON to JSON. `keytwist serve` carries them over HTTP, and the static
//! site to a worker in the browser.
//!
//! This crate serves only those two, and may change in any release. The routes themselves stay compatible.

mod byte_views;
mod fault;
mod input;
mod keyed;
mod routes;
mod search;
mod stray_fields;
mod views;
mod wording;

pub use fault::Fault;
pub use routes::{MAX_BODY_BYTES, QUICK_ROUTES, Quick, about};
pub use search::{Goal, Search};
pub use wording::{Wording, with_field, with_warnings};
