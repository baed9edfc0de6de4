//! The twist indices of one text, by period.

use super::chart::{Chart, Line, Panel};
use crate::error::{Error, Result};
use crate::experiment::Contender;
use crate::message::setting::METHOD;
use crate::period::{Method, MethodResult, PeriodReport};

const CURVES: [(Method, Contender, &str); 3] = [
    (Method::Twist, Contender::Twist, "T(m)"),
    (Method::TwistPlus, Contender::TwistPlus, "T⁺(m)"),
    (Method::TwistPlusPlus, Contender::TwistPlusPlus, "T⁺⁺(m)"),
];

/// The curves of those of T, T⁺ and T⁺⁺ that `report` holds, with a ring around each maximum.
pub fn twist_curves(report: &PeriodReport) -> Result<String> {
    let result = |method| report.methods.get(&method);
    let panels: Vec<Panel> =
        CURVES.into_iter().filter_map(|(method, contender, label)| panel(result(method)?, contender, label)).collect();
    if panels.is_empty() {
        let reason = CURVES.iter().find_map(|curve| result(curve.0)?.reason.as_deref());
        let none_run = format!("no twist method was run; add {}", METHOD.at("twist,twist+,twist++"));
        let reason = reason.unwrap_or(&none_run);
        return Err(Error::Setting(format!("there is no curve to plot: {reason}")));
    }
    let title = format!("Twist indices of a text of {} letters", report.letters);
    Chart { title, x_label: "Trial period m", columns: 1, panel_height: 280, panels }.svg()
}

fn panel(result: &MethodResult, method: Contender, y_label: &'static str) -> Option<Panel> {
    let (best, [first, last]) = result.period.zip(result.domain)?;
    let points: Vec<(f64, f64)> = result.scores.iter().map(|entry| (entry.period as f64, entry.score)).collect();
    let marked = *points.iter().find(|point| point.0 == best as f64)?;
    let lowest = points.iter().map(|point| point.1).fold(marked.1, f64::min);
    let room = (0.08 * (marked.1 - lowest)).max(1.0);
    Some(Panel {
        title: format!("{method}: highest at m = {best}, of {first} to {last}"),
        y_label,
        y_range: lowest - room..marked.1 + room,
        lines: vec![Line { method, points, intervals: Vec::new(), marked: Some(marked) }],
    })
}
