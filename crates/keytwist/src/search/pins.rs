//! Turns hints into the key values that they force, so that the search never leaves them.

use std::ops::Range;

use super::beam::FREE;
use super::channel::Channel;
use super::cost::NOT_LANGUAGE;
use super::hints::{Hints, Placings};
use super::layout::Layout;
use super::screen;

/// How many ways of placing the cribs are kept for each cipher, language and period.
const KEPT: usize = 24;

/// One way for all the hints to be true.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pins {
    /// For each column, its key value or `FREE`.
    pub values: Vec<u8>,
    /// The letters that the cribs cover.
    pub known: Vec<Range<usize>>,
    /// The cost in nats of choosing these places.
    pub cost: f64,
}

impl Pins {
    pub fn knows(&self, letter: usize) -> bool {
        self.known.iter().any(|range| range.contains(&letter))
    }
}

/// The likeliest ways for the hints to hold, each with its `shifts` evidence.
pub(crate) fn ways(
    hints: &Hints,
    placings: &[Placings],
    layout: &Layout,
    channel: &Channel,
    period: usize,
) -> Vec<(Pins, f64)> {
    let Some(values) = hints.pattern_pins(channel, period) else { return Vec::new() };
    let (tables, cells) = (channel.tables(), layout.cells(channel, period));
    let columns = screen::by_column(tables, &cells, period);
    let (per_value, per_letter) = ((tables.values as f64).ln(), (channel.size() as f64).ln());
    let of_pattern =
        |((logs, mean), &pin): (&(Vec<f64>, f64), &u8)| logs.get(usize::from(pin)).copied().unwrap_or(*mean);
    let evidence: f64 = columns.iter().zip(&values).map(of_pattern).sum();
    let mut ways = vec![(Pins { values, known: Vec::new(), cost: 0.0 }, evidence)];

    // The best-placed cribs go first, since they narrow the others down.
    let mut order: Vec<&Placings> = placings.iter().collect();
    order.sort_by_key(|crib| (crib.starts.len(), std::cmp::Reverse(crib.symbols.len())));
    for crib in order {
        let certainty: f64 = crib.symbols.iter().map(|&symbol| -channel.view.shares[usize::from(symbol)].ln()).sum();
        let place_cost = (crib.starts.len() as f64).ln();
        // Pins the crib's columns in `values`, and returns the change in evidence.
        let pin = |values: &mut [u8], start: usize| {
            let mut change = certainty - place_cost;
            for (&symbol, &step) in crib.symbols.iter().zip(&layout.letters.steps[start..]) {
                let (column, value) = (step as usize % period, tables.value_giving(cells[step as usize], symbol)?);
                match std::mem::replace(&mut values[column], value) {
                    FREE => change += columns[column].0[usize::from(value)] - per_value - columns[column].1,
                    earlier if earlier == value => {}
                    _ => return None,
                }
            }
            Some(change)
        };
        let (mut options, mut scratch) = (Vec::new(), vec![FREE; period]);
        for (way, (pins, evidence)) in ways.iter().enumerate() {
            for &start in &crib.starts {
                scratch.copy_from_slice(&pins.values);
                let Some(change) = pin(&mut scratch, start) else { continue };
                // Cribs that fix the whole key vouch for it even if the other letters are not language.
                let known = crib.symbols.len() + pins.known.iter().map(Range::len).sum::<usize>();
                let vouched = known as f64 * per_letter - period as f64 * per_value - pins.cost - place_cost;
                let least = if scratch.contains(&FREE) { f64::MIN } else { vouched - NOT_LANGUAGE };
                options.push((least.max(evidence + change), way, start));
            }
        }
        options.sort_by(|a, b| b.0.total_cmp(&a.0));
        let placed = |(evidence, way, start): (f64, usize, usize)| {
            let mut pins = ways[way].0.clone();
            pin(&mut pins.values, start);
            pins.known.push(start..start + crib.symbols.len());
            pins.cost += place_cost;
            (pins, evidence)
        };
        ways = options.into_iter().take(KEPT).map(placed).collect();
    }
    ways
}

/// The pins that a finished reading meets, or nothing if it breaks a hint.
pub(crate) fn met_by(
    hints: &Hints,
    placings: &[Placings],
    channel: &Channel,
    key: &[u8],
    plain: &[u8],
) -> Option<Pins> {
    let values = hints.pattern_pins(channel, key.len())?;
    let place = |crib: &Placings| {
        let start = crib.starts.iter().find(|&&start| plain[start..].starts_with(&crib.symbols))?;
        Some(*start..start + crib.symbols.len())
    };
    let known = placings.iter().map(place).collect::<Option<_>>()?;
    let cost = placings.iter().map(|crib| (crib.starts.len() as f64).ln()).sum();
    values.iter().zip(key).all(|(&pin, &value)| pin == FREE || pin == value).then_some(Pins { values, known, cost })
}
