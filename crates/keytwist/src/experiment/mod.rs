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
//! An [`Estimator`] of your own can take part, and [`Report::compare`] sets any two methods side by side.
//!
//! Work runs on the current rayon pool. The same settings and texts give the same report on any number of threads.

mod checks;
mod corpus;
mod drawn;
mod estimator;
mod grid;
mod judge;
mod keys;
mod labelled;
mod results;
mod run;
mod scoreboard;
mod settings;
mod symbols;
mod told;
mod trial;
mod typed;

pub use estimator::{Estimate, Estimator, Question};
pub use labelled::Sample;
pub use results::{Attempt, Comparison, Misses, Outcome, Rate, Report, Source};
pub use run::{drawn_samples, run, run_drawn, run_with, samples, score, score_with};
pub use settings::{Contender, KeyKind, Preset, Settings};
