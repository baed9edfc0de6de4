//! Measures how often each method is right, over a grid of text lengths, key lengths and domains.
//!
//! ```
//! use keytwist::experiment::{self, Contender, Preset, Settings};
//!
//! let prose = "It was the best of times, it was the worst of times, it was the age of wisdom. ".repeat(30);
//! let mut settings = Settings::preset(Preset::Paper);
//! (settings.lengths, settings.key_lengths, settings.domains) = (vec![300], vec![5], vec![15]);
//! (settings.methods, settings.texts, settings.keys) = (vec![Contender::Shifts], 4, 3);
//!
//! let report = experiment::run(&settings, &[prose])?;
//! assert_eq!((report.cells[0].trials, report.cells[0].right), (12, 12));
//! assert!(report.csv().starts_with("method,domain,letters,"));
//! # Ok::<(), keytwist::Error>(())
//! ```
//!
//! Work runs on the current rayon pool. The same settings and texts give the same report on any number of threads.

mod corpus;
mod grid;
mod judge;
mod labelled;
mod report;
mod settings;
mod tally;

use rayon::prelude::*;

pub use labelled::Sample;
pub use report::{Misses, Rate, Report, Source};
pub use settings::{Contender, KeyKind, Preset, Settings};

use crate::Result;
use crate::monitor::{Monitor, unwatched};
use grid::Grid;
use judge::Judge;
use labelled::LabelledSet;
use tally::Scoreboard;

/// One ciphertext, with its answer.
struct Trial {
    cipher: Vec<u8>,
    period: usize,
    plain: Option<Vec<u8>>,
    letters_per_key_letter: Option<usize>,
}

/// Cuts passages from the prose in `texts`, enciphers them, and scores each method on the results.
pub fn run(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Report> {
    run_with(settings, texts, &unwatched)
}

/// As [`run`], with progress and cancellation. Part of a grid would mislead, so a stopped run is an error.
pub fn run_with(settings: &Settings, texts: &[impl AsRef<str>], monitor: &dyn Monitor) -> Result<Report> {
    let grid = Grid::new(settings, texts)?;
    let judge = Judge::new(&grid.settings)?;
    let board = Scoreboard::new(&judge, grid.ciphertexts(), monitor);
    (0..grid.passages()).into_par_iter().try_for_each(|passage| board.score_passage(grid.trials(passage)))?;
    Ok(board.into_report(grid.corpus.source))
}

/// The ciphertexts that [`run`] would score, with their answers, made one at a time.
pub fn samples<T: AsRef<str>>(
    settings: &Settings,
    texts: &[T],
) -> Result<impl Iterator<Item = Result<Sample>> + use<T>> {
    Ok(Grid::new(settings, texts)?.into_samples())
}

/// Scores each method on ciphertexts whose answers are known.
///
/// Of `settings`, only the domains, the methods and the language are read.
pub fn score(settings: &Settings, samples: &[Sample]) -> Result<Report> {
    score_with(settings, samples, &unwatched)
}

/// As [`score`], with progress and cancellation.
pub fn score_with(settings: &Settings, samples: &[Sample], monitor: &dyn Monitor) -> Result<Report> {
    let set = LabelledSet::new(settings, samples)?;
    let judge = Judge::new(&set.settings)?;
    let board = Scoreboard::new(&judge, samples.len(), monitor);
    set.passages.into_par_iter().try_for_each(|trials| board.score_passage(trials.into_iter().map(Ok)))?;
    Ok(board.into_report(set.source))
}
