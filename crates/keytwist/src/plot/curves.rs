//! The methods' scores for one text, by period.

use super::chart::{Chart, Line, Panel};
use crate::error::{Error, Result};
use crate::experiment::Contender;
use crate::message::setting::METHOD;
use crate::period::{Method, PeriodReport};

/// One method's scores, and its choice among them.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    method: Method,
    choice: usize,
    scores: Vec<(usize, f64)>,
}

impl Curve {
    /// `scores` has each period with its score, shortest first.
    pub fn new(method: Method, choice: usize, scores: Vec<(usize, f64)>) -> Self {
        Self { method, choice, scores }
    }

    fn panel(&self) -> Option<Panel> {
        let Self { method, choice, scores } = self;
        let points = scores.iter().map(|&(period, score)| (period as f64, score));
        let points: Vec<(f64, f64)> = points.filter(|point| point.1.is_finite()).collect();
        let marked = *points.iter().find(|point| point.0 == *choice as f64)?;
        let heights = || points.iter().map(|point| point.1);
        let (lowest, highest) = (heights().fold(marked.1, f64::min), heights().fold(marked.1, f64::max));
        let room = (0.08 * (highest - lowest)).max(1.0);
        let (verb, y_label) = match method {
            Method::Twist => ("highest at", "T(m)"),
            Method::TwistPlus => ("highest at", "T⁺(m)"),
            Method::TwistPlusPlus => ("highest at", "T⁺⁺(m)"),
            _ => ("picks", "Score"),
        };
        let contender = *Contender::ALL.iter().find(|contender| contender.method() == Some(*method))?;
        Some(Panel {
            title: format!("{method}: {verb} m = {choice}, of {} to {}", scores.first()?.0, scores.last()?.0),
            y_label,
            upright: None,
            y_range: lowest - room..highest + room,
            lines: vec![Line { method: contender.into(), points, intervals: Vec::new(), marked: Some(marked) }],
        })
    }
}

/// The curves of those of T, T⁺ and T⁺⁺ that `report` holds, with a ring around each maximum and a line at the
/// report's own answer.
pub fn twist_curves(report: &PeriodReport) -> Result<String> {
    // The twists alone give no confidence, and one of them is no judge of the others.
    let found = report.period.filter(|_| report.confidence.is_some());
    let panel = |method| {
        let result = report.methods.get(&method)?;
        let scores = result.scores.iter().map(|entry| (entry.period, entry.score)).collect();
        Some(Panel {
            upright: found.map(|period| period as f64),
            ..Curve::new(method, result.period?, scores).panel()?
        })
    };
    let panels: Vec<Panel> = Method::TWISTS.into_iter().filter_map(panel).collect();
    if panels.is_empty() {
        let reason = Method::TWISTS.iter().find_map(|method| report.methods.get(method)?.reason.as_deref());
        let none_run = format!("no twist method was run; add {}", METHOD.at("twist,twist+,twist++"));
        let reason = reason.unwrap_or(&none_run);
        return Err(Error::Setting(format!("there is no curve to plot: {reason}")));
    }
    let footnote = found.map(|period| {
        let guess = if report.confidence < Some(0.9) { ", which is a guess" } else { "" };
        let is_drawn = panels.iter().flat_map(|own| &own.lines[0].points).any(|point| point.0 == period as f64);
        let place = if is_drawn { "The upright line is" } else { "Outside these curves is" };
        format!("{place} the period that all the evidence gives: {period}{guess}")
    });
    Chart { footnote, ..stacked(format!("Twist indices of a text of {} letters", report.letters), panels) }.svg()
}

/// Any methods' curves for a text of so many `letters`. Their domains may differ widely, so each has its own scale.
pub fn period_curves(letters: usize, curves: &[Curve]) -> Result<String> {
    let panels: Vec<Panel> = curves.iter().filter_map(Curve::panel).collect();
    if panels.is_empty() {
        return Err(Error::Setting("there is no curve to plot: no method chose among its scores".into()));
    }
    let (title, columns) = (format!("Evidence for the period of a text of {letters} letters"), panels.len().min(2));
    Chart { shares_x: false, columns, ..stacked(title, panels) }.svg()
}

fn stacked(title: String, panels: Vec<Panel>) -> Chart {
    Chart { title, footnote: None, x_label: "Trial period m", shares_x: true, columns: 1, panel_height: 280, panels }
}
