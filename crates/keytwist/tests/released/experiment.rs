//! `keytwist::experiment`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use keytwist::experiment::{Contender, KeyKind, Misses, Preset, Rate, Report, Sample, Settings, Source};
use keytwist::{Error, Model, Monitor, Result, Scheme};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements, variants};

fields! { Sample:
    passage: Option<u64>, period: Option<usize>, key: Option<String>, ciphertext: String, plaintext: Option<String>,
}
implements! { Sample: Debug, Clone, Default, PartialEq, Eq, Serialize, DeserializeOwned, Portable }
fn _sample_new(ciphertext: impl Into<String>, period: usize) -> Sample {
    Sample::new(ciphertext, period)
}

fields! { Misses: multiple: u64, largest_divisor: u64, other_divisor: u64, other: u64 }
implements! { Misses: Debug, Clone, Copy, PartialEq, Eq, Serialize, Portable }

fields! { Rate:
    method: Contender, domain: usize, letters: Option<usize>, letters_per_key_letter: Option<usize>,
    key_length: Option<usize>, texts: u64, trials: u64, right: u64, rate: f64, low: f64, high: f64, misses: Misses,
}
implements! { Rate: Debug, Clone, PartialEq, Serialize, Portable }

fields! { Report:
    version: &'static str, settings: Settings, source: Source, ciphertexts: usize, by_domain: Vec<Rate>,
    by_length: Vec<Rate>, by_key_length: Vec<Rate>, cells: Vec<Rate>,
}
implements! { Report: Debug, Clone, PartialEq, Serialize, Portable }
const _: fn(&Report) -> String = Report::csv;

fields! { Source: labelled: bool, letters: usize, sha256: String }
implements! { Source: Debug, Clone, PartialEq, Eq, Serialize, Portable }

variants! { Contender: Twist, TwistPlus, TwistPlusPlus, Friedman, Kasiski, Columns, Shifts, Search, Period, Crack }
implements! { Contender:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Contender] = Contender::ALL;
const _: fn(Contender) -> &'static str = Contender::name;

variants! { KeyKind: Random, Words }
implements! { KeyKind:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[KeyKind] = KeyKind::ALL;
const _: fn(KeyKind) -> &'static str = KeyKind::name;

variants! { Preset: Paper, LongKeys, Short }
implements! { Preset:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Preset] = Preset::ALL;
const _: fn(Preset) -> &'static str = Preset::name;

fields! { Settings:
    lengths: Vec<usize>, letters_per_key_letter: Vec<usize>, key_lengths: Vec<usize>, domains: Vec<usize>,
    methods: Vec<Contender>, texts: usize, keys: usize, key_kind: KeyKind, language: String, seed: u64,
}
implements! { Settings: Debug, Clone, PartialEq, Eq, Serialize, DeserializeOwned, Default, Portable }
const _: fn(Preset) -> Settings = Settings::preset;
const _: fn(&Settings) -> usize = Settings::least_period;

fn _run(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Report> {
    keytwist::experiment::run(settings, texts)
}
fn _run_with(settings: &Settings, texts: &[impl AsRef<str>], monitor: &dyn Monitor) -> Result<Report> {
    keytwist::experiment::run_with(settings, texts, monitor)
}
fn _samples<T: AsRef<str>>(settings: &Settings, texts: &[T]) -> Result<impl Iterator<Item = Result<Sample>> + use<T>> {
    keytwist::experiment::samples(settings, texts)
}
const _: fn(&Settings, &[Sample]) -> Result<Report> = keytwist::experiment::score;
const _: fn(&Settings, &[Sample], &dyn Monitor) -> Result<Report> = keytwist::experiment::score_with;

// Added in da2329a.

fields! { Sample: drawn_from_model: Option<String> }
fields! { Report: planned: Option<usize> }
fields! { Settings: scheme: Scheme, typed: bool, blind: bool, model: Option<Model>, keep_partial: bool }

fields! { Source: drawn_from_model: Option<String>, model_sha256: Option<String> }
const _: fn(&Source) -> Option<String> = Source::caveat;

const _: fn(&Settings, &dyn Monitor) -> Result<Report> = keytwist::experiment::run_drawn;
fn _drawn_samples(settings: &Settings) -> Result<impl Iterator<Item = Result<Sample>> + use<>> {
    keytwist::experiment::drawn_samples(settings)
}
