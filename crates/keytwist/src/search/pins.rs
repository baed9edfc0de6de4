//! Turns hints into the key values that they force, so that the search never leaves them.

use std::cmp::Reverse;
use std::ops::Range;

use super::frequencies::{Frequencies, cost_alone};
use crate::budget::{Budget, tally};
use crate::hypothesis::priors::NOT_LANGUAGE;
use crate::hypothesis::{Hints, Hypothesis, Pairing, Pins, Placings};
use crate::kernel::screen::Column;
use crate::score::{Reading, Scorer};
use crate::sorting::Sorting;

/// How many ways of placing the cribs are kept for each cipher, language and period.
const KEPT: usize = 24;

/// One way for the hints to hold, with its `shifts` evidence.
pub(crate) struct Way {
    pub pins: Pins,
    pub evidence: f64,
}

/// The likeliest ways for the hints to hold under `hypothesis`. Once stopped, there are none.
pub(super) fn ways(hints: &Hints, placings: &[Placings], hypothesis: &Hypothesis, budget: &Budget) -> Vec<Way> {
    let tokens = hypothesis.pairing.fresh_tokens(&hypothesis.layout, hypothesis.period, budget);
    ways_among(hints, placings, hypothesis, &Frequencies::default().columns(hypothesis, &tokens, budget), budget)
}

/// As [`ways`], where the `columns` are known.
pub(crate) fn ways_among(
    hints: &Hints,
    placings: &[Placings],
    hypothesis: &Hypothesis,
    columns: &[Column],
    budget: &Budget,
) -> Vec<Way> {
    let Some(values) = hints.pattern_pins(&hypothesis.pairing, hypothesis.period) else { return Vec::new() };
    let tokens = hypothesis.tokens(budget);
    let of_column = |(column, pin): (&Column, &Option<u8>)| pin.map_or(column.mean, |pin| column.log(pin));
    let evidence = columns.iter().zip(&values).map(of_column).sum();
    let mut ways = vec![Way { pins: Pins { values, known: Vec::new(), cost: 0.0 }, evidence }];

    // The best-placed cribs go first, since they narrow the others down.
    let mut order: Vec<&Placings> = placings.iter().collect();
    order.order_by_key(|crib| (crib.starts.len(), Reverse(crib.symbols.len())));
    for crib in order {
        ways = Placer { hypothesis, tokens: &tokens, columns, crib }.extend(&ways, budget);
    }
    ways
}

/// The most evidence that any way can have, given the evidence `unpinned` without the hints.
pub(super) fn most_evidence(hints: &Hints, placings: &[Placings], pairing: &Pairing, unpinned: f64) -> f64 {
    let told = hints.pattern.iter().flatten().filter(|&&c| c != '?').count()
        + hints.key.as_ref().map_or(0, |key| key.given.len());
    let gain = |crib: &Placings| cost_alone(&crib.symbols, pairing) - (crib.starts.len().max(1) as f64).ln();
    let as_language =
        unpinned + told as f64 * (pairing.tables().values as f64).ln() + placings.iter().map(gain).sum::<f64>();
    let known: usize = placings.iter().map(|crib| crib.symbols.len()).sum();
    let vouched = known as f64 * (pairing.size() as f64).ln();
    as_language.max(vouched + placings.iter().map(|crib| gain(crib).max(0.0)).sum::<f64>())
}

/// A reading that was found without the hints, scored with them; or nothing if it breaks one.
pub(super) fn hinted(reading: Reading, placings: &[Placings], scorer: Scorer) -> Option<Reading> {
    let is_whole = reading.key.len() == reading.hypothesis.period;
    let pins = met_by(&scorer.plan.hints, placings, &reading).filter(|_| is_whole)?;
    let hypothesis = reading.hypothesis.pinned(pins);
    Some(scorer.read(&hypothesis, &hypothesis.tokens(scorer.budget), reading.key, reading.judge))
}

/// The pins that a finished reading meets, or nothing if it breaks a hint.
fn met_by(hints: &Hints, placings: &[Placings], reading: &Reading) -> Option<Pins> {
    let Reading { key, plain, .. } = reading;
    let (mut values, spelled) = hints.pins_met_by(reading.pairing(), key)?;
    let place = |crib: &Placings| {
        let start = crib.starts.iter().find(|&&start| plain[start..].starts_with(&crib.symbols))?;
        Some(*start..start + crib.symbols.len())
    };
    let known: Vec<Range<usize>> = placings.iter().map(place).collect::<Option<_>>()?;
    // Known letters cost nothing, so a search that goes on from here must not be free to change them.
    for letter in known.iter().cloned().flatten() {
        let column = reading.layout().letters.steps[letter] as usize % key.len();
        values[column] = Some(key[column]);
    }
    let cost = spelled + placings.iter().map(|crib| (crib.starts.len() as f64).ln()).sum::<f64>();
    Some(Pins { values, known, cost })
}

/// Tries one crib at each of its places.
struct Placer<'a> {
    hypothesis: &'a Hypothesis,
    tokens: &'a [u16],
    columns: &'a [Column],
    crib: &'a Placings,
}

/// The crib at `start`, added to the earlier way number `way`.
struct Extension {
    evidence: f64,
    way: usize,
    start: usize,
}

impl Placer<'_> {
    /// Places are paid for this many at a time.
    const PAID: usize = 512;

    fn extend(&self, ways: &[Way], budget: &Budget) -> Vec<Way> {
        let Self { hypothesis: Hypothesis { pairing, period, .. }, crib, .. } = *self;
        let (per_value, per_letter) = ((pairing.tables().values as f64).ln(), (pairing.size() as f64).ln());
        let place_cost = (crib.starts.len() as f64).ln();
        let gain = cost_alone(&crib.symbols, pairing) - place_cost;
        let (mut best, mut pinned) = (Vec::<Extension>::new(), Vec::new());
        for (way, Way { pins, evidence }) in ways.iter().enumerate() {
            let mut values = pins.values.clone();
            let free = values.iter().filter(|value| value.is_none()).count();
            // Cribs that fix the whole key vouch for it even if the other letters are not language.
            let known = crib.symbols.len() + pins.known.iter().map(Range::len).sum::<usize>();
            let vouched =
                known as f64 * per_letter - *period as f64 * per_value - pins.cost - place_cost - NOT_LANGUAGE;
            for starts in crib.starts.chunks((Self::PAID * 16 / crib.symbols.len().max(1)).clamp(1, Self::PAID)) {
                if !budget.spend(10 * starts.len() * crib.symbols.len()) {
                    return Vec::new();
                }
                for &start in starts {
                    if self.pin(&mut values, start, &mut pinned) {
                        let change = pinned.iter().fold(gain, |change, &at| {
                            let column = &self.columns[at];
                            change + values[at].map_or(0.0, |value| column.log(value) - per_value - column.mean)
                        });
                        let least = if pinned.len() < free { f64::MIN } else { vouched };
                        offer(&mut best, Extension { evidence: least.max(evidence + change), way, start });
                    }
                    pinned.drain(..).for_each(|column| values[column] = None);
                }
            }
        }
        let placed = |Extension { evidence, way, start }| {
            let mut pins = ways[way].pins.clone();
            self.pin(&mut pins.values, start, &mut Vec::new());
            pins.known.push(start..start + crib.symbols.len());
            pins.cost += place_cost;
            Way { pins, evidence }
        };
        best.into_iter().map(placed).collect()
    }

    /// Pins the crib's columns in `values`, lists in `pinned` those that were free, and says whether all agree.
    fn pin(&self, values: &mut [Option<u8>], start: usize, pinned: &mut Vec<usize>) -> bool {
        let Hypothesis { layout, pairing, period, .. } = self.hypothesis;
        let tables = pairing.tables();
        for (&symbol, &step) in self.crib.symbols.iter().zip(&layout.letters.steps[start..]) {
            tally(1);
            let (token, column) = (self.tokens[step as usize], step as usize % period);
            match values[column] {
                Some(value) if tables.plain[tables.at(token, value)] != symbol => return false,
                Some(_) => {}
                None => {
                    let Some(value) = tables.value_giving(token, symbol) else { return false };
                    values[column] = Some(value);
                    pinned.push(column);
                }
            }
        }
        true
    }
}

/// Keeps `best` the likeliest few, in order.
fn offer(best: &mut Vec<Extension>, new: Extension) {
    if best.len() < KEPT || best[KEPT - 1].evidence < new.evidence {
        best.insert(best.partition_point(|held| held.evidence >= new.evidence), new);
        best.truncate(KEPT);
    }
}
