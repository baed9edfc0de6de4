//! The one value that the terminal, the page and the notebook all draw.

use serde::Serialize;

use crate::report::Verdict;

/// A worked solution. [`Solver::explain`](crate::Solver::explain) writes one.
///
/// Its sentences are for people, and may change from one release to the next.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Working {
    /// How far the answer can be trusted.
    pub verdict: Verdict,
    /// Whether the hand methods alone would have led to the answer.
    pub by_hand: bool,
    /// The answer, in a sentence.
    pub summary: String,
    /// The way to it.
    pub steps: Vec<Step>,
}

/// One step of a [`Working`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub title: String,
    /// What it says, in order.
    pub blocks: Vec<Block>,
}

/// A part of a [`Step`]. Every string is plain text, and may hold the user's own.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", content = "content", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Block {
    /// Sentences.
    Paragraph(String),
    /// A formula with its numbers, or a text, to be set apart in letters of one width.
    Display(String),
    /// Rows of equal length, each with its label first. The first row heads the columns.
    Table(Vec<Vec<String>>),
    /// Charts side by side.
    Charts(Vec<Chart>),
}

/// A bar chart. One without `expected` only pictures numbers that a table has too.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Chart {
    /// What it shows.
    pub title: String,
    /// What stands under each bar.
    pub labels: Vec<String>,
    /// The height of each bar.
    pub values: Vec<f64>,
    /// For frequencies, those of the language, to be drawn over the bars.
    pub expected: Vec<f64>,
    /// The bars that stand out, from 0.
    pub marked: Vec<usize>,
}

impl Step {
    pub(super) fn new(title: &str, blocks: impl IntoIterator<Item = Block>) -> Self {
        Self { title: title.into(), blocks: blocks.into_iter().collect() }
    }
}

/// A row of a [`Block::Table`].
pub(super) fn row(label: &str, cells: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    [label.to_owned()].into_iter().chain(cells.into_iter().map(|cell| cell.to_string())).collect()
}
