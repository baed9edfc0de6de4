//! `keytwist::plot`.

use std::fmt::Debug;

use keytwist::experiment::{Report, Settings};
use keytwist::plot::{Curve, Figure};
use keytwist::{Method, PeriodReport, Result};

use crate::checks::{Portable, implements, variants};

variants! { Figure: DomainSize }
const _: fn(usize) -> Figure = Figure::KeyLength;
const _: fn(usize) -> Figure = Figure::LettersPerKeyLetter;
implements! { Figure: Debug, Clone, Copy, PartialEq, Eq, Portable }
const _: fn(&Settings) -> Vec<Figure> = Figure::all;
const _: fn(Figure) -> String = Figure::file_name;
const _: fn(Figure, &Report) -> Result<String> = Figure::svg;

const _: fn(&PeriodReport) -> Result<String> = keytwist::plot::twist_curves;

// Added in da2329a.

implements! { Curve: Debug, Clone, PartialEq, Portable }
const _: fn(Method, usize, Vec<(usize, f64)>) -> Curve = Curve::new;

const _: fn(usize, &[Curve]) -> Result<String> = keytwist::plot::period_curves;
