//! The figures of an experiment.

use std::collections::BTreeSet;

use super::chart::{Chart, Line, Panel};
use crate::error::Result;
use crate::experiment::{Rate, Report, Settings};

/// With more lengths than this, they share one panel.
const MOST_PANELS: usize = 8;

/// One figure of an experiment. Its vertical bars are 95% intervals.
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
            |what: &str, domain| format!("Success {what}, periods {} to {domain}", report.settings.least_period());
        let (title, x_label, panels) = match self {
            Self::KeyLength(domain) => (title("by key length", domain), "Key length k", by_key_length(report, domain)),
            Self::DomainSize => (
                "Success against the size of the domain".into(),
                "Longest period in the domain",
                vec![panel(String::new(), &report.by_domain, |rate| Some(rate.domain))],
            ),
            Self::LettersPerKeyLetter(domain) => (
                title("against letters per key letter", domain),
                "Letters per key letter",
                vec![panel(String::new(), &report.by_length, |r| {
                    r.letters_per_key_letter.filter(|_| r.domain == domain)
                })],
            ),
        };
        let (columns, panel_height) = if panels.len() > 1 { (2, 380) } else { (1, 520) };
        Chart { title, footnote: footnote(report), x_label, shares_x: true, columns, panel_height, panels }.svg()
    }
}

fn footnote(report: &Report) -> Option<String> {
    let stopped = report.planned.map(|planned| format!("Stopped at {} of {planned} texts", report.ciphertexts));
    report.source.caveat().into_iter().chain(stopped).reduce(|first, second| format!("{first}. {second}"))
}

fn by_key_length(report: &Report, domain: usize) -> Vec<Panel> {
    let Settings { lengths, letters_per_key_letter: ratios, .. } = &report.settings;
    let key_length = |rate: &Rate| rate.key_length.filter(|_| rate.domain == domain);
    if lengths.len() + ratios.len() > MOST_PANELS {
        return vec![panel("Texts of all lengths".into(), &report.by_key_length, key_length)];
    }
    let of_length = |&length: &usize| {
        let title = if ratios.is_empty() {
            format!("N = {length} letters")
        } else {
            format!("{length} letters per key letter")
        };
        let is_shown = |rate: &Rate| rate.letters_per_key_letter.or(rate.letters) == Some(length);
        panel(title, &report.cells, |rate| key_length(rate).filter(|_| is_shown(rate)))
    };
    lengths.iter().chain(ratios).map(of_length).collect()
}

/// A line for each method through those of `rates` to which `x` gives a place.
fn panel(title: String, rates: &[Rate], x: impl Fn(&Rate) -> Option<usize>) -> Panel {
    let mut placed: Vec<(usize, &Rate)> = rates.iter().filter_map(|rate| Some((x(rate)?, rate))).collect();
    placed.sort_by_key(|&(x, rate)| (rate.method, x));
    let line = |placed: &[(usize, &Rate)]| Line {
        method: placed[0].1.method,
        points: placed.iter().map(|&(x, rate)| (x as f64, 100.0 * rate.rate)).collect(),
        intervals: placed.iter().map(|&(x, rate)| (x as f64, 100.0 * rate.low, 100.0 * rate.high)).collect(),
        marked: None,
    };
    let lines = placed.chunk_by(|a, b| a.1.method == b.1.method).map(line).collect();
    Panel { title, y_label: "Success rate (%)", y_range: 0.0..100.0, lines }
}
