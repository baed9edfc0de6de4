//! A worked solution for a terminal.

use keytwist::Verdict;
use keytwist::inspect::{Block, Chart, Working};
use textwrap::core::display_width;

use super::page::Page;
use super::{BAD, BOLD, DIM, DOUBTFUL, GOOD, harmless};

const INDENT: &str = "  ";
const BARS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub fn full(working: &Working, mut page: Page) -> String {
    let style = match working.verdict {
        Verdict::Solved => GOOD,
        Verdict::Uncertain => DOUBTFUL,
        _ => BAD,
    };
    page.paragraph(&format!("{style}{}{style:#}", harmless(&working.summary)));
    for (number, step) in (1..).zip(&working.steps) {
        page.gap();
        page.paragraph(&format!("{BOLD}{number}. {}{BOLD:#}", step.title));
        for block in &step.blocks {
            match block {
                Block::Paragraph(text) => page.paragraph(&harmless(text)),
                Block::Display(text) => harmless(text).lines().for_each(|line| page.hanging(INDENT, INDENT, line)),
                Block::Table(rows) => table(&mut page, rows),
                Block::Charts(charts) => frequencies(&mut page, charts),
                _ => {}
            }
        }
    }
    page.finish()
}

/// Columns that do not fit are continued below.
fn table(page: &mut Page, rows: &[Vec<String>]) {
    let rows = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(|cell| harmless(cell)))));
    let width = |column: usize| rows.iter().map(|row| display_width(&row[column])).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(width));
    let gap = if widths.iter().skip(1).all(|&width| width <= 5) { 1 } else { 2 };
    let mut first = 1;
    while first < widths.len() {
        let ends = widths[first..].iter().scan(INDENT.len() + widths[0] + 1, |end, width| {
            *end += gap + width;
            Some(*end)
        });
        let shown = first..first + ends.take_while(|&end| end <= page.width()).count().max(1);
        for row in &rows {
            let padding = |column: usize| " ".repeat(widths[column] - display_width(&row[column]));
            let cells = shown.clone().map(|column| format!("{:gap$}{}{}", "", padding(column), row[column]));
            page.row(format!("{INDENT}{DIM}{}{DIM:#}{} {}", row[0], padding(0), String::from_iter(cells)).trim_end());
        }
        first = shown.end;
    }
}

/// A line of small bars for the language and for each chart of frequencies. Other charts have their tables.
fn frequencies(page: &mut Page, charts: &[Chart]) {
    let Some(Chart { labels, expected, .. }) = charts.first().filter(|chart| !chart.expected.is_empty()) else {
        return;
    };
    page.row(&format!("{INDENT}{}", harmless(&labels.concat())));
    let mut line = |bars: String, title: &str| page.hanging(&format!("{INDENT}{bars}  "), INDENT, &harmless(title));
    line(bars(expected), "The language");
    charts.iter().for_each(|chart| line(bars(&chart.values), &chart.title));
}

fn bars(values: &[f64]) -> String {
    let highest = values.iter().copied().fold(f64::EPSILON, f64::max);
    values.iter().map(|value| BARS[(8.0 * value / highest).round() as usize]).collect()
}
