//! The figures of an experiment.

use std::collections::BTreeSet;

use super::chart::{Chart, Line, Panel};
use super::series::Series;
use crate::error::Result;
use crate::experiment::{Rate, Report, Settings};
use crate::model::{Model, language_name};

/// With more lengths than this, they share one panel.
const MOST_PANELS: usize = 8;
/// A title has room for this much of a model's name.
const LONGEST_NAME: usize = 20;

/// One figure of an experiment. Its vertical bars are 95% intervals, and its hollow marks are where a method could
/// not have answered.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// Success by key length under this domain, with a panel for each length of text.
    KeyLength(usize),
    /// Success against the size of the domain.
    DomainSize,
    /// Success against letters per key letter, under this domain.
    LettersPerKeyLetter(usize),
}

impl Figure {
    /// The figures that suit an experiment.
    pub fn all(settings: &Settings) -> Vec<Self> {
        let domains: BTreeSet<usize> = settings.domains_in_force().into_iter().collect();
        let mut figures: Vec<Self> = domains.iter().copied().map(Self::KeyLength).collect();
        figures.extend((domains.len() > 1).then_some(Self::DomainSize));
        if !settings.letters_per_key_letter.is_empty() {
            figures.extend(domains.into_iter().map(Self::LettersPerKeyLetter));
        }
        figures
    }

    /// A name for its file, such as `key-length-domain-15.svg`.
    pub fn file_name(self) -> String {
        match self {
            Self::KeyLength(domain) => format!("key-length-domain-{domain}.svg"),
            Self::DomainSize => "domain-size.svg".into(),
            Self::LettersPerKeyLetter(domain) => format!("letters-per-key-letter-domain-{domain}.svg"),
        }
    }

    /// Draws it from `report`.
    pub fn svg(self, report: &Report) -> Result<String> {
        let title =
            |what: &str, domain| format!("success {what}, periods {} to {domain}", report.settings.least_period());
        let (title, x_label, panels) = match self {
            Self::KeyLength(domain) => (title("by key length", domain), "Key length k", by_key_length(report, domain)),
            Self::DomainSize => (
                "success against the size of the domain".into(),
                "Longest period in the domain",
                vec![panel(report, String::new(), &report.by_domain, |rate| Some(rate.domain))],
            ),
            Self::LettersPerKeyLetter(domain) => (
                title("against letters per key letter", domain),
                "Letters per key letter",
                vec![panel(report, String::new(), &report.by_length, |r| {
                    r.letters_per_key_letter.filter(|_| r.domain == domain)
                })],
            ),
        };
        let (columns, panel_height) = if panels.len() > 1 { (2, 380) } else { (1, 520) };
        let (title, footnote) = (format!("{}: {title}", language(&report.settings)), self.footnote(report, &panels));
        Chart { title, footnote, x_label, shares_x: true, columns, panel_height, panels }.svg()
    }

    fn footnote(self, report: &Report, panels: &[Panel]) -> Option<String> {
        let domain = match self {
            Self::KeyLength(domain) | Self::LettersPerKeyLetter(domain) => domain,
            Self::DomainSize => usize::MAX,
        };
        let has_hollow = panels.iter().flat_map(|panel| &panel.lines).any(|line| line.method.is_hollow);
        let hollow = has_hollow.then(|| "Hollow marks: the method could not have answered".into());
        let stopped = report.planned.map(|planned| format!("Stopped at {} of {planned} texts", report.ciphertexts));
        let lines = [[hollow, report.limit_of_twists(domain)], [report.source.caveat(), stopped]];
        let lines = lines.into_iter().filter_map(|line| line.into_iter().flatten().reduce(|a, b| format!("{a}. {b}")));
        lines.reduce(|first, second| format!("{first}\n{second}"))
    }
}

fn language(settings: &Settings) -> String {
    if let Some(model) = &settings.model {
        let name = model.name().chars().filter(|c| !c.is_control()).take(LONGEST_NAME);
        return format!("Model {}", String::from_iter(name));
    }
    // The settings may spell it as a code, or as either of its names.
    let name = Model::embedded(&settings.language).ok().and_then(|model| language_name(model.name()));
    name.unwrap_or(&settings.language).into()
}

fn by_key_length(report: &Report, domain: usize) -> Vec<Panel> {
    let Settings { lengths, letters_per_key_letter: ratios, .. } = &report.settings;
    let key_length = |rate: &Rate| rate.key_length.filter(|_| rate.domain == domain);
    if lengths.len() + ratios.len() > MOST_PANELS {
        return vec![panel(report, "Texts of all lengths".into(), &report.by_key_length, key_length)];
    }
    let of_length = |&length: &usize| {
        let title = if ratios.is_empty() {
            format!("N = {length} letters")
        } else {
            format!("{length} letters per key letter")
        };
        let is_shown = |rate: &Rate| rate.letters_per_key_letter.or(rate.letters) == Some(length);
        panel(report, title, &report.cells, |rate| key_length(rate).filter(|_| is_shown(rate)))
    };
    lengths.iter().chain(ratios).map(of_length).collect()
}

/// A line for each method through those of `rates` to which `x` gives a place.
fn panel(report: &Report, title: String, rates: &[Rate], x: impl Fn(&Rate) -> Option<usize>) -> Panel {
    let own_names = report.settings.method_names().split_off(report.settings.methods.len());
    let series = |rate: &Rate| Series {
        method: rate.method,
        place: own_names.iter().position(|&name| name == rate.name).unwrap_or(0),
        name: rate.name.clone(),
        is_hollow: rate.out_of_reach == rate.trials,
    };
    let mut placed: Vec<_> = rates.iter().filter_map(|rate| Some((series(rate), x(rate)?, rate))).collect();
    placed.sort_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
    let line = |placed: &[(Series, usize, &Rate)]| Line {
        method: placed[0].0.clone(),
        points: placed.iter().map(|&(_, x, rate)| (x as f64, 100.0 * rate.rate)).collect(),
        intervals: placed.iter().map(|&(_, x, rate)| (x as f64, 100.0 * rate.low, 100.0 * rate.high)).collect(),
        marked: None,
    };
    let lines = placed.chunk_by(|a, b| a.0 == b.0).map(line).collect();
    Panel { title, y_label: "Success rate (%)", y_range: 0.0..100.0, lines, upright: None }
}
