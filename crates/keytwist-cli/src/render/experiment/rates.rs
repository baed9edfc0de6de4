//! An experiment's rates as tables for a terminal.

use keytwist::Scheme;
use keytwist::experiment::{Rate, Report, Settings};
use serde_json::{Value, json};
use textwrap::core::display_width;

use crate::render::{BOLD, DIM, harmless};

/// With more lengths than this, as a labelled set may have, their table is left to the CSV.
const MOST_LENGTHS: usize = 30;
/// The least width of a method's name, and of its figures.
const COLUMN: usize = 8;
const HEADINGS: &str = "% right  95% interval   misses: multiple  largest divisor  other divisor     rest";

pub fn tables(report: &Report) -> String {
    let (settings, passages) = (&report.settings, report.by_domain.first().map_or(0, |rate| rate.texts));
    let origin = match report.source.labelled {
        true => "labelled".into(),
        false => format!("{} keys, seed {}", settings.key_kind, settings.seed),
    };
    let mut out = format!("{BOLD}{} ciphertexts{BOLD:#} of {passages} passages ({origin})\n", report.ciphertexts);
    if let Some(subject) = subject(settings) {
        out += &format!("{}\n", harmless(&subject));
    }
    if let Some(planned) = report.planned {
        out += &format!("The run was stopped; it would have had {planned}.\n");
    }
    if let Some(caveat) = report.source.caveat() {
        out += &format!("{caveat}.\nMethods that use that model are left out. For prose, give --corpus.\n");
    }
    let width = settings.method_names().into_iter().map(display_width).fold(COLUMN, usize::max);
    for &domain in &settings.domains {
        out += &format!("\n{BOLD}Periods {} to {domain}{BOLD:#}\n", settings.least_period());
        out += &format!("{DIM}{:width$}  {HEADINGS}{DIM:#}\n", "method");
        out.extend(report.by_domain.iter().filter(|rate| rate.domain == domain).map(|rate| total(rate, width)));
        out.extend(report.limits(domain).iter().map(|limit| format!("{limit}.\n")));
        if !settings.letters_per_key_letter.is_empty() {
            out +=
                &breakdown("letters per key letter", report, &report.by_length, domain, |r| r.letters_per_key_letter);
        } else if settings.lengths.len() <= MOST_LENGTHS {
            out += &breakdown("letters", report, &report.by_length, domain, |rate| rate.letters);
        }
        out += &breakdown("key length", report, &report.by_key_length, domain, |rate| rate.key_length);
    }
    out
}

/// What was measured, where that is not a told search on a run of letters under Vigenère.
fn subject(settings: &Settings) -> Option<String> {
    let (scheme, usual) = (json!(settings.scheme), json!(Scheme::default()));
    let shown = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let changed = scheme.as_object()?.iter().filter(|&(name, value)| usual[name] != *value);
    let mut parts: Vec<String> =
        changed.map(|(name, value)| format!("{} {}", name.replace('_', " "), shown(value))).collect();
    parts.extend(settings.model.as_ref().map(|model| format!("model {}", model.name())));
    parts.extend(settings.typed.then(|| "passages as typed".into()));
    parts.extend(settings.blind.then(|| "methods told nothing".into()));
    (!parts.is_empty()).then(|| format!("With {}.", parts.join(", ")))
}

fn total(rate: &Rate, width: usize) -> String {
    let (interval, misses) = (format!("{:.1}-{:.1}", 100.0 * rate.low, 100.0 * rate.high), rate.misses);
    format!(
        "{}{}  {:>7}  {interval:>12} {:>18} {:>16} {:>14} {:>8}\n",
        rate.name,
        padding(&rate.name, width),
        percent_right(rate),
        misses.multiple,
        misses.largest_divisor,
        misses.other_divisor,
        misses.other
    )
}

fn padding(name: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(display_width(name)))
}

/// Only a method that never missed shows 100.0.
fn percent_right(rate: &Rate) -> String {
    format!("{:.1}", if rate.right < rate.trials { (100.0 * rate.rate).min(99.9) } else { 100.0 })
}

/// A row for each value of `row_of`, and a column for each method.
fn breakdown(what: &str, report: &Report, rates: &[Rate], domain: usize, row_of: fn(&Rate) -> Option<usize>) -> String {
    let mut rates: Vec<&Rate> = rates.iter().filter(|rate| rate.domain == domain).collect();
    rates.sort_by_key(|rate| row_of(rate));
    let names = report.settings.method_names();
    let names: String = names.iter().map(|name| format!(" {}{name}", padding(name, COLUMN))).collect();
    let figure = |rate: &&Rate| {
        let shown = match rate.out_of_reach {
            0 => percent_right(rate),
            some if some < rate.trials => format!("*{}", percent_right(rate)),
            _ => "-".into(),
        };
        format!(" {shown:>0$}", display_width(&rate.name).max(COLUMN))
    };
    let what = format!("% right by {what}");
    let width = what.len().max("% right by key length".len());
    let mut out = format!("\n{DIM}{what:>width$}{names}{DIM:#}\n");
    for row in rates.chunk_by(|a, b| row_of(a) == row_of(b)) {
        let figures: String = row.iter().map(figure).collect();
        out += &format!("{:>width$}{figures}\n", row_of(row[0]).unwrap_or_default());
    }
    if rates.iter().any(|rate| rate.out_of_reach > 0) {
        out += &format!("{DIM}The method could not have answered some of these (*), or any (-).{DIM:#}\n");
    }
    out
}
