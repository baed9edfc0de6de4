//! Draws panels of lines under one title and one legend.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::series::Series;
use crate::error::{Error, Result};

const FONT: &str = "sans-serif";
const WIDTH: u32 = 1000;
const TITLE_HEIGHT: i32 = 52;
const FOOTNOTE_HEIGHT: u32 = 32;
const LEGEND_COLUMNS: usize = 5;
const LEGEND_ROW: i32 = 28;
/// With more points than this, markers would hide the line.
const MOST_MARKERS: usize = 50;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(super) struct Chart {
    pub title: String,
    /// It may have several lines.
    pub footnote: Option<String>,
    pub x_label: &'static str,
    /// Whether all panels have one scale across, or each its own.
    pub shares_x: bool,
    pub columns: usize,
    pub panel_height: u32,
    pub panels: Vec<Panel>,
}

pub(super) struct Panel {
    pub title: String,
    pub y_label: &'static str,
    pub y_range: Range<f64>,
    pub lines: Vec<Line>,
    /// An x to draw an upright line at.
    pub upright: Option<f64>,
}

pub(super) struct Line {
    pub method: Series,
    pub points: Vec<(f64, f64)>,
    /// For each point its x, and the ends of its interval.
    pub intervals: Vec<(f64, f64, f64)>,
    /// A point to draw a ring around.
    pub marked: Option<(f64, f64)>,
}

impl Chart {
    pub fn svg(&self) -> Result<String> {
        let mut methods: Vec<Series> = self.lines().map(|line| line.method.clone().filled()).collect();
        methods.sort_unstable();
        methods.dedup();
        let mut svg = String::new();
        self.draw(&mut svg, &methods).map_err(|error| Error::Setting(format!("cannot draw the figure: {error}")))?;
        Ok(svg)
    }

    fn lines(&self) -> impl Iterator<Item = &Line> {
        self.panels.iter().flat_map(|panel| &panel.lines)
    }

    fn draw(&self, svg: &mut String, methods: &[Series]) -> Drawn {
        let head = TITLE_HEIGHT as u32 + LEGEND_ROW as u32 * methods.len().div_ceil(legend_layout(methods).0) as u32;
        let rows = self.panels.len().div_ceil(self.columns).max(1);
        let notes: Vec<&str> = self.footnote.iter().flat_map(|footnote| footnote.lines()).collect();
        let foot = FOOTNOTE_HEIGHT * notes.len() as u32;
        let height = head + rows as u32 * self.panel_height + foot;
        let page = SVGBackend::with_string(svg, (WIDTH, height)).into_drawing_area();
        page.fill(&WHITE)?;
        page.draw_text(&self.title, &anchored(26, HPos::Center), (WIDTH as i32 / 2, TITLE_HEIGHT / 2))?;
        draw_legend(&page, methods)?;
        for (row, note) in (0..).zip(notes) {
            let y = height - foot + row * FOOTNOTE_HEIGHT + FOOTNOTE_HEIGHT / 2;
            page.draw_text(note, &anchored(20, HPos::Center), (WIDTH as i32 / 2, y as i32))?;
        }
        for (panel, area) in self.panels.iter().zip(page.margin(head, foot, 0, 0).split_evenly((rows, self.columns))) {
            let x_range = if self.shares_x { x_range(self.lines()) } else { x_range(&panel.lines) };
            panel.draw(&area, self.x_label, &x_range)?;
        }
        page.present()
    }
}

fn x_range<'a>(lines: impl IntoIterator<Item = &'a Line>) -> Range<f64> {
    let xs = lines.into_iter().flat_map(|line| &line.points).map(|point| point.0..point.0);
    xs.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0.0..1.0)
}

/// A long text's scores run to millions, and the axis has room for a few characters.
fn brief(value: f64) -> String {
    let (unit, suffix) = [(1e6, "M"), (1e3, "k")].into_iter().find(|step| value.abs() >= step.0).unwrap_or((1.0, ""));
    format!("{}{suffix}", (value / unit * 100.0).round() / 100.0 + 0.0)
}

fn anchored(size: u32, side: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, size).into_font()).pos(Pos::new(side, VPos::Center))
}

/// How many entries a row of the legend has, and how wide each is.
fn legend_layout(methods: &[Series]) -> (usize, i32) {
    let longest = methods.iter().map(|method| method.name.chars().count()).max().unwrap_or(0);
    let width = (60 + 11 * longest).max(160);
    ((WIDTH as usize / width).clamp(1, LEGEND_COLUMNS), width as i32)
}

fn draw_legend(page: &Area, methods: &[Series]) -> Drawn {
    let (columns, width) = legend_layout(methods);
    for (row, methods) in (0..).zip(methods.chunks(columns)) {
        let left = (WIDTH as i32 - width * methods.len() as i32) / 2 + 20;
        for (column, method) in (0..).zip(methods) {
            let (x, y) = (left + column * width, TITLE_HEIGHT + 10 + row * LEGEND_ROW);
            let (colour, corners) = method.look();
            page.draw(&PathElement::new([(x, y), (x + 36, y)], colour.stroke_width(2)))?;
            page.draw(&(EmptyElement::at((x + 18, y)) + Polygon::new(corners, colour.filled())))?;
            page.draw_text(&method.name, &anchored(21, HPos::Left), (x + 44, y))?;
        }
    }
    Ok(())
}

impl Panel {
    fn draw(&self, area: &Area, x_label: &str, x_range: &Range<f64>) -> Drawn {
        let span = x_range.end - x_range.start;
        let (x_pad, y_pad) = ((0.03 * span).max(0.2), 0.04 * (self.y_range.end - self.y_range.start));
        let label_width = 16 * format!("{:.0}", x_range.end).len().max(2);
        let mut frame = ChartBuilder::on(area);
        frame.margin(12).margin_right(24).x_label_area_size(52).y_label_area_size(64);
        if !self.title.is_empty() {
            frame.caption(&self.title, (FONT, 22));
        }
        let mut chart = frame.build_cartesian_2d(
            x_range.start - x_pad..x_range.end + x_pad,
            self.y_range.start - y_pad..self.y_range.end + y_pad,
        )?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(RGBColor(225, 225, 225))
            .x_labels((span as usize + 2).min(area.dim_in_pixel().0 as usize / label_width))
            .y_labels(7)
            .x_label_formatter(&|x| if (x - x.round()).abs() < 1e-6 { format!("{x:.0}") } else { String::new() })
            .y_label_formatter(&|&y| brief(y))
            .x_desc(x_label)
            .y_desc(self.y_label)
            .label_style((FONT, 18))
            .axis_desc_style((FONT, 20))
            .draw()?;
        let upright = |x| PathElement::new([(x, self.y_range.start - y_pad), (x, self.y_range.end + y_pad)], BLACK);
        chart.draw_series(self.upright.filter(|x| (x_range.start..=x_range.end).contains(x)).map(upright))?;
        for line in &self.lines {
            let (colour, corners) = line.method.look();
            if line.method.is_hollow {
                let outline = Vec::from_iter(corners.iter().chain(corners.first()).copied());
                let marker = |&point| EmptyElement::at(point) + PathElement::new(outline.clone(), colour);
                chart.draw_series(line.points.iter().map(marker))?;
                continue;
            }
            let bar = |&(x, low, high)| PathElement::new([(x, low), (x, high)], colour.mix(0.55).stroke_width(2));
            chart.draw_series(line.intervals.iter().map(bar))?;
            chart.draw_series(LineSeries::new(line.points.iter().copied(), colour.stroke_width(2)))?;
            if line.points.len() <= MOST_MARKERS {
                let marker = |&point| EmptyElement::at(point) + Polygon::new(corners.clone(), colour.filled());
                chart.draw_series(line.points.iter().map(marker))?;
            }
            chart.draw_series(line.marked.map(|point| Circle::new(point, 11, BLACK.stroke_width(2))))?;
        }
        Ok(())
    }
}
