//! Options, the solver, its monitor and its report.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;

use keytwist::{
    Accents, Advice, Candidate, Cipher, ColourCodes, Error, KeyAdvance, Layer, Method, Model, Monitor, Only, Options,
    PeriodReport, PortaTable, Progress, Report, Result, Schedule, Scheme, Solver, Verdict, Warning,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements, variants};

/// A monitor from outside needs no more than this.
struct Outsider;
impl Monitor for Outsider {
    fn update(&self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}
const _: &dyn Monitor = &Outsider;
implements! { &dyn Monitor: Sync }
fn _closure_as_monitor(closure: impl Fn(Progress) -> ControlFlow<()> + Sync) -> impl Monitor {
    closure
}

fields! { Progress: stage: &'static str, done: usize, total: usize }
implements! { Progress: Debug, Clone, Copy, PartialEq, Eq, Serialize, Portable }

fields! { Options:
    cipher: Option<Cipher>, language: Option<String>, model: Option<Model>, alphabet: Option<String>,
    alphabet_key: Option<String>, plain_alphabet: Option<String>, cipher_alphabet: Option<String>,
    indicator_under: Option<char>, porta_table: Option<PortaTable>, progression: Option<i32>,
    key_advance: Option<KeyAdvance>, unreadable: Option<char>, period: Option<usize>, min_period: Option<usize>,
    max_period: Option<usize>, methods: Vec<Method>, cribs: Vec<String>, key_pattern: Option<String>,
    wordlist: Vec<String>, top: Option<usize>,
}
implements! { Options: Debug, Clone, Default, DeserializeOwned, Portable }
const _: fn() -> Options = Options::new;
const _: fn(Options, Cipher) -> Options = Options::cipher;
fn _options_language(this: Options, language: impl Into<String>) -> Options {
    Options::language(this, language)
}
const _: fn(Options, Model) -> Options = Options::model;
fn _options_alphabet(this: Options, alphabet: impl Into<String>) -> Options {
    Options::alphabet(this, alphabet)
}
fn _options_alphabet_key(this: Options, alphabet_key: impl Into<String>) -> Options {
    Options::alphabet_key(this, alphabet_key)
}
fn _options_plain_alphabet(this: Options, plain_alphabet: impl Into<String>) -> Options {
    Options::plain_alphabet(this, plain_alphabet)
}
fn _options_cipher_alphabet(this: Options, cipher_alphabet: impl Into<String>) -> Options {
    Options::cipher_alphabet(this, cipher_alphabet)
}
const _: fn(Options, char) -> Options = Options::indicator_under;
const _: fn(Options, PortaTable) -> Options = Options::porta_table;
const _: fn(Options, i32) -> Options = Options::progression;
const _: fn(Options, KeyAdvance) -> Options = Options::key_advance;
const _: fn(Options, char) -> Options = Options::unreadable;
const _: fn(Options, usize) -> Options = Options::period;
const _: fn(Options, usize) -> Options = Options::min_period;
const _: fn(Options, usize) -> Options = Options::max_period;
fn _options_key_pattern(this: Options, key_pattern: impl Into<String>) -> Options {
    Options::key_pattern(this, key_pattern)
}
const _: fn(Options, usize) -> Options = Options::top;
const _: fn(Options, Method) -> Options = Options::method;
fn _options_crib(this: Options, crib: impl Into<String>) -> Options {
    Options::crib(this, crib)
}
fn _options_wordlist(this: Options, words: impl IntoIterator<Item = impl Into<String>>) -> Options {
    Options::wordlist(this, words)
}
const _: fn(&Options) -> Result<Solver> = Options::build;

fields! { Candidate:
    scheme: Scheme, language: String, period: usize, confidence: f64, doubtful: Vec<usize>,
    plain_keyword: Option<String>, cipher_keyword: Option<String>, equivalents: Vec<Scheme>, plaintext: String,
    words: Option<String>,
}
implements! { Candidate: Debug, Clone, PartialEq, Serialize, Portable }

fields! { Report:
    verdict: Verdict, letters: usize, warnings: Vec<Warning>, advice: Vec<Advice>, candidates: Vec<Candidate>,
}
implements! { Report: Debug, Clone, PartialEq, Serialize, Portable }
const _: fn(&Report) -> Option<&Candidate> = Report::best;

variants! { Verdict: Solved, Uncertain, Unsolved }
implements! { Verdict:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Verdict] = Verdict::ALL;
const _: fn(Verdict) -> &'static str = Verdict::name;

implements! { Solver: Send, Sync, Unpin, Debug }
const _: fn(&Solver, &str) -> Result<Report> = Solver::crack;
const _: fn(&Solver, &str, &dyn Monitor) -> Result<Report> = Solver::crack_with;
const _: fn(&Solver, &str) -> Result<PeriodReport> = Solver::period;
const _: fn(&Solver, &str, &dyn Monitor) -> Result<PeriodReport> = Solver::period_with;

const _: usize = keytwist::MAX_PERIOD;
const _: fn(&str) -> Result<Report> = keytwist::crack;

// Added in da2329a.

fields! { Options:
    accents: Option<Accents>, colour_codes: Option<ColourCodes>, schedule: Option<Schedule>,
    restart_after: Option<char>, only: Option<Only>, layers: Option<Vec<Layer>>, inner_layers: Option<Vec<Layer>>,
    wordlist_text: Option<Arc<String>>,
}
const _: fn(Options, Accents) -> Options = Options::accents;
const _: fn(Options, ColourCodes) -> Options = Options::colour_codes;
const _: fn(Options, Schedule) -> Options = Options::schedule;
const _: fn(Options, char) -> Options = Options::restart_after;
const _: fn(Options, Only) -> Options = Options::only;
fn _options_layers(this: Options, layers: impl Into<Vec<Layer>>) -> Options {
    Options::layers(this, layers)
}
fn _options_inner_layers(this: Options, layers: impl Into<Vec<Layer>>) -> Options {
    Options::inner_layers(this, layers)
}
const _: fn(Options, String) -> Options = Options::wordlist_text;

fields! { Candidate: content: Option<String>, exact: f64, doubtful_letters: Vec<usize> }

const _: fn(&Solver, &[u8]) -> Result<Report> = Solver::crack_bytes;
const _: fn(&Solver, &[u8], &dyn Monitor) -> Result<Report> = Solver::crack_bytes_with;
const _: fn(&Solver, &[u8]) -> Result<PeriodReport> = Solver::period_bytes;
const _: fn(&Solver, &[u8], &dyn Monitor) -> Result<PeriodReport> = Solver::period_bytes_with;

const _: usize = keytwist::MAX_WORDLIST_BYTES;
