//! Runs an experiment.

use rayon::prelude::*;

use super::grid::Grid;
use super::judge::Judge;
use super::labelled::{LabelledSet, Sample};
use super::results::Report;
use super::scoreboard::Scoreboard;
use super::settings::Settings;
use crate::budget::{Budget, UNWATCHED};
use crate::error::Result;
use crate::monitor::{Monitor, unwatched};

/// Cuts passages from the prose in `texts`, enciphers them, and scores each method on the results.
pub fn run(settings: &Settings, texts: &[impl AsRef<str>]) -> Result<Report> {
    run_with(settings, texts, &unwatched)
}

/// As [`run`], with progress and cancellation. A stopped run is an error, unless [`Settings::keep_partial`].
pub fn run_with(settings: &Settings, texts: &[impl AsRef<str>], monitor: &dyn Monitor) -> Result<Report> {
    score_grid(Grid::new(settings, texts)?, monitor)
}

/// As [`run_with`], on passages drawn from the language's built-in model. Methods that use that model are left out.
pub fn run_drawn(settings: &Settings, monitor: &dyn Monitor) -> Result<Report> {
    score_grid(Grid::drawn(settings, &Budget::new(monitor))?, monitor)
}

fn score_grid(grid: Grid, monitor: &dyn Monitor) -> Result<Report> {
    let judge = Judge::new(&grid.settings)?;
    let board = Scoreboard::new(&judge, grid.ciphertexts(), monitor);
    _ = (0..grid.passages()).into_par_iter().try_for_each(|at| board.score_passage(grid.trials(at)));
    board.into_report(grid.corpus.source)
}

/// The ciphertexts that [`run`] would score, with their answers, made one at a time.
pub fn samples<T: AsRef<str>>(
    settings: &Settings,
    texts: &[T],
) -> Result<impl Iterator<Item = Result<Sample>> + use<T>> {
    Ok(Grid::new(settings, texts)?.into_samples())
}

/// The ciphertexts that [`run_drawn`] would score.
pub fn drawn_samples(settings: &Settings) -> Result<impl Iterator<Item = Result<Sample>> + use<>> {
    Ok(Grid::drawn(settings, &UNWATCHED)?.into_samples())
}

/// Scores each method on ciphertexts whose answers are known.
///
/// Of `settings`, those that make passages and keys are not read.
pub fn score(settings: &Settings, samples: &[Sample]) -> Result<Report> {
    score_with(settings, samples, &unwatched)
}

/// As [`score`], with progress and cancellation.
pub fn score_with(settings: &Settings, samples: &[Sample], monitor: &dyn Monitor) -> Result<Report> {
    let set = LabelledSet::new(settings, samples)?;
    let judge = Judge::new(&set.settings)?;
    let board = Scoreboard::new(&judge, samples.len(), monitor);
    _ = set.passages.into_par_iter().try_for_each(|trials| board.score_passage(trials.into_iter().map(Ok)));
    board.into_report(set.source)
}
