//! A working as HTML, with no script and nothing to fetch.

use html_escape::encode_text;

use super::document::{Block, Chart, Working};

const STYLE: &str = include_str!("page.css");
/// A wider table is continued below, so that it fits a printed page.
const MOST_CELLS: usize = 13;
const MOST_SHORT_CELLS: usize = 20;
const MOST_LABELS: usize = 36;
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 64.0;

impl Working {
    /// An element with its own styles, to be put in a page or a notebook.
    pub fn html(&self) -> String {
        let steps = (1..).zip(&self.steps).map(|(number, step)| {
            let blocks = String::from_iter(step.blocks.iter().map(block));
            format!("<h2>{number}. {}</h2>\n{blocks}", encode_text(&step.title))
        });
        format!(
            "<article class=\"keytwist-working\">\n<style>\n{STYLE}</style>\n<h1>The working</h1>\n\
             <p><b>{}</b></p>\n{}</article>\n",
            encode_text(&self.summary),
            String::from_iter(steps)
        )
    }

    /// A whole page, to be saved or printed.
    pub fn page(&self) -> String {
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>The working</title>\n<body>\n{}</body>\n</html>\n",
            self.html()
        )
    }
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => format!("<p>{}</p>\n", encode_text(text)),
        Block::Display(text) => format!("<pre>{}</pre>\n", encode_text(text)),
        Block::Table(rows) => table(rows),
        Block::Charts(charts) => {
            format!("<div class=\"charts\">\n{}</div>\n", String::from_iter(charts.iter().map(chart)))
        }
    }
}

fn table(rows: &[Vec<String>]) -> String {
    let is_short = rows.iter().flat_map(|row| row.iter().skip(1)).all(|cell| cell.chars().count() <= 2);
    let most = if is_short { MOST_SHORT_CELLS } else { MOST_CELLS };
    let part = |first: usize| {
        let rows = rows.iter().filter_map(|row| {
            let cells = row.iter().skip(first).take(most).map(|cell| format!("<td>{}</td>", encode_text(cell)));
            Some(format!("<tr><th scope=\"row\">{}</th>{}</tr>\n", encode_text(row.first()?), String::from_iter(cells)))
        });
        format!("<div class=\"table\"><table>\n{}</table></div>\n", String::from_iter(rows))
    };
    (1..rows.first().map_or(0, Vec::len)).step_by(most).map(part).collect()
}

fn chart(Chart { title, labels, values, expected, marked }: &Chart) -> String {
    let all = || values.iter().chain(expected).copied();
    let (low, high) = (all().fold(0.0, f64::min), all().fold(f64::EPSILON, f64::max));
    let (step, y) = (WIDTH / values.len() as f64, |value: f64| 3.0 + HEIGHT * (high - value) / (high - low));
    let x = |at: usize| (at as f64 + 0.5) * step;
    let bars = values.iter().enumerate().map(|(at, &value)| {
        let (colour, width) = (if marked.contains(&at) { "#17696b" } else { "#a9b8b9" }, 0.75 * step);
        let (x, foot, top) = (x(at), y(0.0), y(value));
        format!("<path d=\"M{x:.1} {foot:.1}V{top:.1}\" stroke=\"{colour}\" stroke-width=\"{width:.1}\"/>")
    });
    let dot = |(at, &value): (usize, &f64)| format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"1.8\"/>", x(at), y(value));
    let characters: usize = labels.iter().map(|label| label.chars().count()).sum();
    let every = if characters <= 2 * MOST_LABELS { 1 } else { 5 * characters.div_ceil(5 * MOST_LABELS) };
    let labels =
        labels.iter().enumerate().skip(every - 1).step_by(every).map(|(at, label)| {
            format!("<text x=\"{:.1}\" y=\"{}\">{}</text>", x(at), HEIGHT + 13.0, encode_text(label))
        });
    format!(
        "<figure><figcaption>{}</figcaption><svg viewBox=\"0 0 {WIDTH} {}\" fill=\"#21292b\" aria-hidden=\"true\">\
         <path d=\"M0 {:.1}H{WIDTH}\" stroke=\"#c9c4b6\"/>{}</svg></figure>\n",
        encode_text(title),
        HEIGHT + 16.0,
        y(0.0),
        String::from_iter(bars.chain(expected.iter().enumerate().map(dot)).chain(labels))
    )
}
