//! Whether a reading is language all the way through.
//!
//! A reading can beat every rival and still be only partly right, when the true cipher is not among the
//! hypotheses. No comparison of readings shows that; their letter costs do.

use std::ops::Range;

use crate::budget::Budget;
use crate::model::{Language, PER_NAT};

/// Wrong letters cost about this many times as much as random ones do under an even model.
const GARBLED: f64 = 1.5;
/// The cost in nats of passing between a legible stretch and a garbled one.
const SWITCH: f64 = 7.0;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Legibility {
    letters: usize,
    /// How much more than usual a letter costs, in nats.
    excess: f64,
    /// How many letters lie in stretches that are not language.
    pub garbled: usize,
}

/// The cheapest way to label the letters so far as legible or garbled, of those that end in one label.
#[derive(Clone, Copy)]
struct Labelling {
    cost: f64,
    garbled: usize,
}

impl Labelling {
    fn or_switch_from(self, other: Self) -> Self {
        if self.cost <= other.cost + SWITCH { self } else { Self { cost: other.cost + SWITCH, ..other } }
    }
}

impl Legibility {
    /// Letters in `excused` are left out.
    pub fn of(plain: &[u8], language: &Language, excused: &[Range<usize>], budget: &Budget) -> Self {
        let (model, typical) = (&language.model, language.model.typical_cost());
        let threshold = (typical + GARBLED * (model.alphabet().len() as f64).ln()) / 2.0;
        let mut is_excused = vec![false; excused.iter().map(|range| range.end).max().unwrap_or(0)];
        excused.iter().for_each(|range| is_excused[range.clone()].fill(true));
        let (mut legible, mut garbled) = (Labelling { cost: 0.0, garbled: 0 }, Labelling { cost: SWITCH, garbled: 0 });
        let (mut total, mut letters) = (0.0, 0);
        let ngrams = model.shallow();
        let costs = ngrams.costs_of(budget.stretches(plain, 1, 10).flat_map(|stretch| language.spell(stretch)));
        for (at, (cost, letter)) in costs.zip(language.spell(plain)).enumerate() {
            if letter == ngrams.gap() || is_excused.get(at) == Some(&true) {
                continue;
            }
            let cost = f64::from(cost) / PER_NAT;
            (legible, garbled) = (legible.or_switch_from(garbled), garbled.or_switch_from(legible));
            legible.cost += cost;
            garbled.cost += threshold;
            garbled.garbled += 1;
            total += cost;
            letters += 1;
        }
        let best = if legible.cost <= garbled.cost { legible } else { garbled };
        let letters = letters.max(1);
        Self { letters, excess: total / letters as f64 - typical, garbled: best.garbled }
    }

    /// The most that the reading can be trusted.
    pub fn ceiling(self) -> f64 {
        let (letters, logistic) = (self.letters as f64, |x: f64| 1.0 / (1.0 + (-x).exp()));
        let spread = letters.sqrt().recip();
        let evenly = logistic((0.55 + 5.0 * spread - self.excess) / (0.03 + 0.25 * spread));
        // A name or a foreign phrase may look garbled for a dozen letters.
        let throughout = logistic((0.1 * letters + 20.0 - self.garbled as f64) / (2.0 + 0.01 * letters));
        evenly * if self.garbled == 0 { 1.0 } else { throughout }
    }
}
