//! `keytwist::plot`.

use std::fmt::Debug;

use keytwist::experiment::{Report, Settings};
use keytwist::plot::Figure;
use keytwist::{PeriodReport, Result};

use crate::checks::{Portable, implements, variants};

variants! { Figure: DomainSize }
const _: fn(usize) -> Figure = Figure::KeyLength;
const _: fn(usize) -> Figure = Figure::LettersPerKeyLetter;
implements! { Figure: Debug, Clone, Copy, PartialEq, Eq, Portable }
const _: fn(&Settings) -> Vec<Figure> = Figure::all;
const _: fn(Figure) -> String = Figure::file_name;
const _: fn(Figure, &Report) -> Result<String> = Figure::svg;

const _: fn(&PeriodReport) -> Result<String> = keytwist::plot::twist_curves;
