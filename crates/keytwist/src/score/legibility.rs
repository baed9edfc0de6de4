//! Whether a reading is language all the way through.
//!
//! A reading can beat every rival and still be only partly right, when the true cipher is not among the
//! hypotheses. No comparison of readings shows that; their letter costs do.

use std::ops::Range;

use crate::budget::Budget;
use crate::model::{Language, PER_NAT, to_byte};

/// Wrong letters cost about this many times as much as random ones do under an even model.
const GARBLED: f64 = 1.5;
/// The cost of passing between a legible stretch and a garbled one.
const SWITCH: i32 = 7 * PER_NAT as i32;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Legibility {
    letters: usize,
    /// How much more than usual a letter costs, in nats.
    excess: f64,
    /// How many letters lie in stretches that are not language.
    pub garbled: usize,
}

/// The cheapest ways to label the letters so far as legible or garbled: the one that ends in each label.
struct Labellings {
    /// How much more the one that ends garbled costs, in stored costs.
    apart: i32,
    /// How many letters each has labelled garbled.
    ending_legible: usize,
    ending_garbled: usize,
}

impl Labellings {
    /// Adds a letter that would cost `more` as a garbled one.
    #[inline]
    fn add(&mut self, more: i32) {
        let (legible, garbled) = (self.ending_legible, self.ending_garbled);
        self.ending_garbled = std::hint::select_unpredictable(self.apart > SWITCH, legible, garbled);
        self.ending_legible = if self.apart < -SWITCH { garbled } else { legible };
        self.apart = self.apart.clamp(-SWITCH, SWITCH) + more;
        self.ending_garbled += 1;
    }
}

impl Legibility {
    /// Letters in `excused` are left out.
    pub fn of(plain: &[u8], language: &Language, excused: &[Range<usize>], budget: &Budget) -> Self {
        let (model, typical) = (&language.model, language.model.typical_cost());
        let threshold = i32::from(to_byte((typical + GARBLED * (model.alphabet().len() as f64).ln()) / 2.0));
        let mut is_excused = vec![false; excused.iter().map(|range| range.end).max().unwrap_or(0)];
        excused.iter().for_each(|range| is_excused[range.clone()].fill(true));
        let mut labels = Labellings { apart: SWITCH, ending_legible: 0, ending_garbled: 0 };
        let (mut total, mut letters, ngrams) = (0_u64, 0, model.shallow());
        let spelled = language.spelled(plain);
        for (at, (cost, &letter)) in ngrams.costs(&spelled, budget).into_iter().zip(&*spelled).enumerate() {
            if letter != ngrams.gap() && is_excused.get(at) != Some(&true) {
                labels.add(threshold - i32::from(cost));
                total += u64::from(cost);
                letters += 1;
            }
        }
        let garbled = if labels.apart >= 0 { labels.ending_legible } else { labels.ending_garbled };
        let letters = letters.max(1);
        Self { letters, excess: total as f64 / PER_NAT / letters as f64 - typical, garbled }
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
