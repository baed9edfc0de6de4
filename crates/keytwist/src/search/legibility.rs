//! Whether a reading is language all the way through.
//!
//! A reading can beat every rival and still be only partly right, when the true cipher is not among the
//! hypotheses. No comparison of readings shows that; their letter costs do.

use std::ops::Range;

use super::view::View;
use crate::model::PER_NAT;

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

impl Legibility {
    /// Letters in `excused` are left out.
    pub fn of(plain: &[u8], view: &View, excused: &[Range<usize>]) -> Self {
        let (model, typical) = (&view.model, view.model.typical_cost());
        let threshold = (typical + GARBLED * (model.alphabet().len() as f64).ln()) / 2.0;
        // The best way to label the letters so far that ends legible, and that ends garbled.
        let (mut legible, mut garbled) = ((0.0, 0), (SWITCH, 0));
        let (mut total, mut letters) = (0.0, 0);
        let costs = model.shallow().costs_of(view.spell(plain)).zip(view.spell(plain)).enumerate();
        for (at, (cost, letter)) in costs {
            if letter == model.shallow().gap() || excused.iter().any(|range| range.contains(&at)) {
                continue;
            }
            let cost = f64::from(cost) / PER_NAT;
            let cheaper = |stay: (f64, usize), other: (f64, usize)| {
                if stay.0 <= other.0 + SWITCH { stay } else { (other.0 + SWITCH, other.1) }
            };
            (legible, garbled) = (cheaper(legible, garbled), cheaper(garbled, legible));
            (legible.0, garbled) = (legible.0 + cost, (garbled.0 + threshold, garbled.1 + 1));
            (total, letters) = (total + cost, letters + 1);
        }
        let garbled = if legible.0 <= garbled.0 { legible.1 } else { garbled.1 };
        Self { letters: letters.max(1), excess: total / letters.max(1) as f64 - typical, garbled }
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
