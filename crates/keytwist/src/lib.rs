//! Finds the key length of a Vigenère-family cipher, and reads the message.
//!
//! ```
//! let report = keytwist::crack("Dfucg lzg zmctwjp ozs wsav tag mw tgvucd lzg bagtz ychq pflwt htt bwdn fucgk")?;
//! assert_eq!(report.verdict, keytwist::Verdict::Solved);
//! assert_eq!(report.candidates[0].scheme.key, "COMPASS");
//! # Ok::<(), keytwist::Error>(())
//! ```
//!
//! [`crack`] and [`period`] need only the text. [`Options`] takes whatever else is known, and builds a
//! [`Solver`]. A [`Scheme`] enciphers and deciphers, a [`Trainer`] adds a language, and [`decode`] reads a
//! file's bytes as people save them.
//!
//! The library never prints, exits or reads a clock; a [`Monitor`] hears of progress and can stop the work.
//! Each language is a Cargo feature, and all are on by default.
//!
//! These ciphers are for puzzles and history. None of them protects anything.

mod advice;
mod attack;
mod budget;
mod cipher;
mod effort;
mod error;
pub mod experiment;
mod hypothesis;
pub mod inspect;
mod kernel;
mod layer;
mod ledger;
mod message;
mod model;
mod monitor;
mod named;
mod period;
#[cfg(feature = "plot")]
pub mod plot;
mod report;
mod score;
mod search;
mod simd;
mod solver;
mod sorting;
mod text;
mod view;
mod warning;

pub use advice::{Advice, CipherFamily};
pub use cipher::{
    Cipher, Digits, KeyAdvance, Only, Output, PortaTable, Schedule, Scheme, Slip, Stretch, Transposition,
};
pub use effort::Effort;
pub use error::{Error, Result};
pub use hypothesis::{MAX_WORDLIST_BYTES, Options};
pub use layer::{Layer, MAX_EXPANDED_BYTES};
pub use message::{Message, Part};
#[doc(hidden)]
pub use model::remote;
pub use model::{Model, Trainer, language_name, languages};
pub use monitor::{Monitor, Progress};
pub use period::{MAX_PERIOD, Method, MethodResult, PeriodReport, Score, twist, twist_plus, twist_plus_plus};
pub use report::{Candidate, Report, Verdict};
pub use solver::Solver;
pub use text::{
    Accents, Brackets, ColourCodes, Decoded, MAX_BYTES, MAX_TEXT_BYTES, alphabet_names, decode, wide_encoding,
};
pub use warning::Warning;

/// Finds the cipher, the language, the key and the plaintext. For many texts, build one [`Solver`].
pub fn crack(text: &str) -> Result<Report> {
    Options::new().build()?.crack(text)
}

/// Finds the length of the key, by each method and from all of them.
///
/// ```
/// let report = keytwist::period("Dfucg lzg zmctwjp ozs wsav tag mw tgvucd lzg bagtz ychq pflwt htt bwdn fucgk")?;
/// assert_eq!(report.period, Some(7));
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn period(text: &str) -> Result<PeriodReport> {
    Options::new().build()?.period(text)
}

#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1553), failure_persistence: None, ..Config::default() }
}
