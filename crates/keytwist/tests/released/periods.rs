//! The period and its methods.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use keytwist::{
    Accents, ColourCodes, Error, KeyAdvance, Layer, Method, MethodResult, PeriodReport, Result, Score, Warning,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements, variants};

variants! { Method: Twist, TwistPlus, TwistPlusPlus, Friedman, Kasiski, Columns, Shifts, Search }
implements! { Method:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Method] = Method::ALL;
const _: fn(Method) -> &'static str = Method::name;

fields! { MethodResult:
    period: Option<usize>, reason: Option<String>, domain: Option<[usize; 2]>, scores: Vec<Score>, ic: Option<f64>,
    estimate: Option<f64>, distances: Option<Vec<usize>>,
}
implements! { MethodResult: Debug, Clone, Default, PartialEq, Serialize, Portable }

fields! { PeriodReport:
    period: Option<usize>, confidence: Option<f64>, letters: usize, alphabet: String, key_advance: KeyAdvance,
    warnings: Vec<Warning>, methods: BTreeMap<Method, MethodResult>,
}
implements! { PeriodReport: Debug, Clone, PartialEq, Serialize, Portable }

fields! { Score: period: usize, score: f64 }
implements! { Score: Debug, Clone, Copy, PartialEq, Serialize, Portable }

const _: fn(&str, usize) -> Result<f64> = keytwist::twist;
const _: fn(&str, usize) -> Result<f64> = keytwist::twist_plus;
const _: fn(&str, usize) -> Result<f64> = keytwist::twist_plus_plus;
const _: fn(&str) -> Result<PeriodReport> = keytwist::period;

// Added in da2329a.

fields! { PeriodReport: accents: Option<Accents>, colour_codes: Option<ColourCodes>, layers: Vec<Layer> }
