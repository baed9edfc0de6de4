//! Friedman's, Kasiski's and the three twists, each with its numbers.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::document::Block::{Charts, Display, Paragraph, Table};
use super::document::{Chart, Step, row};
use super::specimen::Specimen;
use super::words::{counted, listed, opening};
use crate::budget::UNWATCHED;
use crate::error::Result;
use crate::inspect::{columns, repeats};
use crate::period::{Kappas, Method, MethodResult, friedman, kasiski, twist_methods};
use crate::sorting::Sorting;

const MOST_REPEATS: usize = 4;
const MOST_DISTANCES: usize = 16;
const MOST_DIVISORS: usize = 8;
const WIDEST_TABLE: usize = 25;

/// What each method says of a specimen.
pub(super) struct Tests<'a> {
    specimen: &'a Specimen,
    pub results: BTreeMap<Method, MethodResult>,
}

impl<'a> Tests<'a> {
    pub fn run(specimen: &'a Specimen, domain: &RangeInclusive<usize>) -> Self {
        let (strip, size) = (&specimen.strip, specimen.size());
        let mut results = BTreeMap::from_iter(twist_methods(strip, size, domain, &Method::TWISTS, &UNWATCHED));
        results.insert(Method::Friedman, friedman(strip, size, specimen.kappas(), &UNWATCHED));
        results.insert(Method::Kasiski, kasiski(strip, size, domain));
        Self { specimen, results }
    }

    /// `period` is that of the key, if one was found.
    pub fn steps(&self, period: Option<usize>) -> Result<[Step; 3]> {
        Ok([self.friedman(), self.kasiski()?, self.twists(period)?])
    }

    pub fn friedman(&self) -> Step {
        let (specimen, result) = (self.specimen, &self.results[&Method::Friedman]);
        let (n, ic) = (specimen.letters, result.ic.unwrap_or(0.0));
        let pairs = n * n.saturating_sub(1);
        let which = if specimen.is_whole { "The text has" } else { "The hand methods are tried on the first" };
        let gaps = match specimen.strip.len() > n {
            true => " Other characters use up key letters too, so distances and columns below count them.",
            false => "",
        };
        let mut blocks = vec![
            Paragraph(format!(
                "{which} N = {n} letters.{gaps} If each letter occurs n times, the chance that two of them agree is"
            )),
            Display(format!(
                "IC = Σ n(n − 1) / (N(N − 1)) = {:.0} / ({n} × {}) = {ic:.4}",
                ic * pairs as f64,
                n.saturating_sub(1)
            )),
        ];
        if let Some(Kappas { language, random }) = specimen.kappas() {
            let name = specimen.language_name();
            blocks.push(Paragraph(format!(
                "It is {language:.3} in {name} and {random:.3} in random letters. The longer the key, the nearer it \
                 comes to random, so Friedman estimates the key's length as"
            )));
            // The estimate is so sensitive that the sum only comes out with more digits.
            let exact = |value: f64| format!("{value:.6}").trim_end_matches('0').to_owned();
            let [lead, language, random] = [language - random, language, random].map(exact);
            let outcome = result.estimate.map_or(", whose divisor is not above 0".into(), |own| format!(" = {own:.3}"));
            blocks.push(Display(format!(
                "m ≈ {lead} N / ((N − 1) IC − {random} N + {language})\n  \
                 = {lead} × {n} / ({} × {ic:.6} − {random} × {n} + {language}){outcome}",
                n.saturating_sub(1)
            )));
        }
        blocks.extend(result.reason.iter().map(|reason| Paragraph(format!("There is no estimate: {reason}."))));
        Step::new("The index of coincidence", blocks)
    }

    fn kasiski(&self) -> Result<Step> {
        let result = &self.results[&Method::Kasiski];
        let distances = result.distances.as_deref().unwrap_or_default();
        let idea = "Letters that repeat under the same part of the key stand a multiple of its length apart.";
        let mut blocks = vec![Paragraph(format!("{idea} Here no three letters occur twice."))];
        if !distances.is_empty() {
            let found = repeats(&self.specimen.text, &self.specimen.layout)?;
            let longest = found.iter().take(MOST_REPEATS).map(|repeat| {
                let gaps = Vec::from_iter(repeat.distances.iter().map(usize::to_string)).join(", ");
                format!("{} ({} apart)", opening(&repeat.letters, 16), opening(&gaps, 20))
            });
            let shown = distances.iter().take(MOST_DISTANCES).map(usize::to_string);
            let more = distances.len().checked_sub(MOST_DISTANCES).filter(|&more| more > 0);
            blocks = vec![Paragraph(format!(
                "{idea} {}: {}. Three letters repeat at {}, each counted once: {}. The answer is the m that divides \
                 the most, and of several the longest.",
                if found.len() > MOST_REPEATS { "The longest are" } else { "Here" },
                listed(longest),
                counted(distances.len(), "distance"),
                listed(shown.chain(more.map(|more| format!("{more} more")))),
            ))];
            let mut best = Vec::from_iter(result.scores.iter().filter(|entry| entry.score > 0.0));
            best.order_by_key(|entry| Reverse((entry.score as usize, entry.period)));
            best.truncate(MOST_DIVISORS);
            best.order_by_key(|entry| entry.period);
            let table = vec![
                row("m", best.iter().map(|entry| entry.period)),
                row("distances that m divides", best.iter().map(|entry| entry.score)),
            ];
            blocks.push(match &result.reason {
                Some(reason) => Paragraph(format!("There is no answer: {reason}.")),
                None => Table(table),
            });
        }
        Ok(Step::new("Kasiski's repeats", blocks))
    }

    fn twists(&self, period: Option<usize>) -> Result<Step> {
        let (specimen, twist) = (self.specimen, &self.results[&Method::Twist]);
        let Some([least, most]) = twist.domain else {
            let reason = twist.reason.as_deref().unwrap_or_default();
            return Ok(Step::new("The twists", [Paragraph(format!("They cannot be measured: {reason}."))]));
        };
        let pick = |method| self.results[&method].period;
        let trial = period.filter(|&own| own <= most).or(pick(Method::TwistPlusPlus)).unwrap_or(least);
        let table = columns(&specimen.text, &specimen.layout, trial)?;
        let (place, column) =
            (1..).zip(&table.columns).find(|(_, own)| own.letters > 0).unwrap_or((1, &table.columns[0]));
        let counts = Vec::from_iter(column.frequencies.iter().map(|own| own.count));
        let (half, size) = (table.half, counts.len());
        let (low, high): (usize, usize) = (counts[..half].iter().sum(), counts[size - half..].iter().sum());
        let spaced = |counts: &[usize]| Vec::from_iter(counts.iter().map(usize::to_string)).join(" ");
        let sorted = Chart {
            title: format!("Column {place} of {trial}, sorted; the commoner half is marked"),
            labels: column.frequencies.iter().map(|own| own.letter.into()).collect(),
            values: counts.iter().map(|&count| count as f64).collect(),
            expected: Vec::new(),
            marked: (size - half..size).collect(),
        };
        let first = period.unwrap_or(1).saturating_sub(WIDEST_TABLE / 2).min(most.saturating_sub(WIDEST_TABLE - 1));
        let shown = || (first.max(least)..=most).take(WIDEST_TABLE);
        let scores = Method::TWISTS.map(|method| {
            let score = |m| self.results[&method].scores.iter().find(|entry| entry.period == m);
            row(method.name(), shown().map(|m| score(m).map_or(String::new(), |entry| decimal(entry.score))))
        });
        let limit =
            if (most + 1) * (half - 1).max(1) > specimen.letters { ", where columns get too short" } else { "" };
        let blocks = [
            Paragraph(format!(
                "Write the text in m columns. If m is right, each column is under one key letter, and is as uneven as \
                 the language. Sort the letter counts of column {place} of {trial}; its twist is the {half} highest \
                 less the {half} lowest, in percent."
            )),
            Display(format!(
                "{} | {}\ntwist = 100 × ({high} − {low}) / {} = {}",
                spaced(&counts[..size - half]),
                spaced(&counts[size - half..]),
                column.letters,
                decimal(column.twist)
            )),
            Paragraph(format!(
                "The twist of m is the mean over its columns. Twist+ takes away the mean twist of all shorter periods, \
                 and twist++ that of m − 1 and m + 1. They are tried up to m = {most}{limit}."
            )),
            Table([row("m", shown())].into_iter().chain(scores).collect()),
            Charts(
                [sorted]
                    .into_iter()
                    .chain(Method::TWISTS.into_iter().filter_map(|method| self.curve(method)))
                    .collect(),
            ),
        ];
        Ok(Step::new("The twists", blocks))
    }

    fn curve(&self, method: Method) -> Option<Chart> {
        let MethodResult { period, scores, .. } = &self.results[&method];
        Some(Chart {
            title: format!("{method}: highest at m = {}", (*period)?),
            labels: scores.iter().map(|entry| entry.period.to_string()).collect(),
            values: scores.iter().map(|entry| entry.score).collect(),
            expected: Vec::new(),
            marked: scores.iter().position(|entry| Some(entry.period) == *period).into_iter().collect(),
        })
    }
}

fn decimal(value: f64) -> String {
    format!("{:.1}", (10.0 * value).round() / 10.0 + 0.0)
}
