//! A period report for a person, and as CSV.

use keytwist::{Method, MethodResult, PeriodReport, Warning};

use super::page::Page;
use super::{BOLD, DIM, DOUBTFUL, GOOD, in_order, layer_names, manner, percent};

pub const CSV_HEADER: &str = "method,period,score,chosen";
const WIDEST_BAR: usize = 36;
/// The columns of a chart's row that its bar cannot have.
const BESIDE_BAR: usize = 18;
const CHART_ROWS: usize = 20;
/// The chart shows the first of these that has scores.
const CHARTED: [Method; 7] = [
    Method::Search,
    Method::Shifts,
    Method::Columns,
    Method::TwistPlusPlus,
    Method::TwistPlus,
    Method::Twist,
    Method::Kasiski,
];

pub fn full(report: &PeriodReport, top: Option<usize>, mut page: Page) -> String {
    let size = format!("{} {}", report.letters, if report.alphabet == "bytes" { "bytes" } else { "letters" });
    let is_unjudged = report.warnings.contains(&Warning::MethodsDisagree);
    let answer = match (report.period, report.confidence) {
        (Some(period), Some(sure @ 0.9..)) => {
            format!("{GOOD}Period {period}{GOOD:#} (confidence {}, {size})", percent(sure))
        }
        (Some(period), Some(unsure)) => {
            format!("{DOUBTFUL}Period {period}, a guess{DOUBTFUL:#} (confidence {}, {size})", percent(unsure))
        }
        (Some(_), None) if is_unjudged => format!("{DOUBTFUL}The methods disagree{DOUBTFUL:#} ({size})"),
        (Some(period), None) => format!("{BOLD}Period {period}{BOLD:#} ({size})"),
        (None, _) => format!("{DOUBTFUL}No answer{DOUBTFUL:#} from {size}"),
    };
    page.paragraph(&answer);
    if !report.layers.is_empty() {
        page.paragraph(&format!("Taken off first: {}", in_order(layer_names(&report.layers))));
    }
    manner(report.accents, report.colour_codes, report.brackets)
        .for_each(|how| page.paragraph(&format!("Read as if {how}")));
    page.gap();
    page.paragraph(&format!("{DIM}method    period  domain{DIM:#}"));
    for (method, result) in &report.methods {
        let period = result.period.map_or("-".into(), |period| period.to_string());
        let domain = result.domain.map_or(String::new(), |[least, most]| format!("{least}..{most}"));
        let cells = format!("{method:<9} {period:>6}  {domain:<8} ");
        match remark(result, report.period.filter(|_| !is_unjudged)).as_str() {
            "" => page.paragraph(cells.trim_end()),
            remark => page.hanging(&cells, &" ".repeat(cells.len()), remark),
        }
    }
    let mut scored = CHARTED.iter().filter_map(|method| report.methods.get_key_value(method));
    if let Some((method, result)) = scored.find(|(_, result)| result.period.is_some()) {
        page.gap();
        page.paragraph(&format!("{DIM}period  score by {method}{DIM:#}"));
        chart(result, top, WIDEST_BAR.min(page.width() - BESIDE_BAR)).iter().for_each(|row| page.paragraph(row));
    }
    page.finish()
}

fn remark(result: &MethodResult, answer: Option<usize>) -> String {
    let estimate =
        result.estimate.zip(result.ic).map(|(estimate, ic)| format!("estimate {estimate:.3} from IC {ic:.4}"));
    let relation = result.period.zip(answer).filter(|(own, answer)| own != answer).and_then(|(own, answer)| {
        let kinds = [(own.is_multiple_of(answer), "multiple"), (answer.is_multiple_of(own), "divisor")];
        kinds.into_iter().find(|kind| kind.0 && own.min(answer) > 1).map(|(_, kind)| format!("a {kind} of {answer}"))
    });
    [relation, estimate, result.reason.clone()].into_iter().flatten().collect::<Vec<_>>().join("; ")
}

/// The `top` best-scoring periods, or else a run of them around the method's choice, so that its peak shows.
fn chart(result: &MethodResult, top: Option<usize>, bar_width: usize) -> Vec<String> {
    let (mut shown, chosen) = (result.scores.clone(), result.period.unwrap_or(1));
    if let Some(top) = top {
        shown.sort_by(|a, b| b.score.total_cmp(&a.score));
        shown.truncate(top);
        shown.sort_by_key(|entry| entry.period);
    } else {
        let end = shown.partition_point(|entry| entry.period <= (chosen + 3).max((3 * chosen).clamp(10, CHART_ROWS)));
        shown = shown[end.saturating_sub(CHART_ROWS)..end].to_vec();
    }
    let scores = || shown.iter().map(|entry| entry.score);
    let (highest, lowest) = (scores().fold(f64::MIN, f64::max), scores().fold(f64::MAX, f64::min));
    let floor = if highest > 0.0 { 0.0 } else { lowest - 1.0 };
    let row = |entry: &keytwist::Score| {
        let bar = "█".repeat((bar_width as f64 * (entry.score - floor) / (highest - floor)).round() as usize);
        let bar = if result.period == Some(entry.period) { format!("{GOOD}{bar} ◀{GOOD:#}") } else { bar };
        format!("{:>6} {:>8.1} {bar}", entry.period, entry.score).trim_end().to_owned()
    };
    shown.iter().map(row).collect()
}

/// The period and the confidence, with a tab between.
pub fn line(report: &PeriodReport) -> String {
    let period = report.period.map_or("-".into(), |period| period.to_string());
    format!("{period}\t{}\n", report.confidence.map_or("-".into(), |confidence| format!("{confidence:.3}")))
}

/// A row for each method and period, after one for the answer, whose score is its confidence.
pub fn csv_rows(report: &PeriodReport) -> Vec<String> {
    let cell = |value: Option<f64>| value.map_or(String::new(), |value| value.to_string());
    let answer = |name: &str, period: Option<usize>, score| {
        format!("{name},{},{},{}", cell(period.map(|p| p as f64)), cell(score), period.is_some())
    };
    let mut rows = vec![answer("keytwist", report.period, report.confidence)];
    for (method, result) in &report.methods {
        rows.extend(result.scores.is_empty().then(|| answer(method.name(), result.period, result.estimate)));
        let row = |entry: &keytwist::Score| {
            format!("{method},{},{},{}", entry.period, entry.score, result.period == Some(entry.period))
        };
        rows.extend(result.scores.iter().map(row));
    }
    rows
}
