//! Figures, as SVG. This module needs the Cargo feature `plot`, which is on by default.
//!
//! Each method has one colour, from Okabe and Ito's palette for colour-blind readers, and a marker that
//! tells it from any other of a like colour.

mod chart;
mod curves;
mod rates;
mod series;

pub use curves::{Curve, period_curves, twist_curves};
pub use rates::Figure;
