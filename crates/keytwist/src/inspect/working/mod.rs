//! A worked solution, as a textbook sets it out. Each file here writes some of its steps.

mod document;
mod fitting;
mod html;
mod length;
mod meeting;
mod opened;
mod outline;
mod period_tests;
mod specimen;
mod words;

pub use document::{Block, Chart, Step, Working};
