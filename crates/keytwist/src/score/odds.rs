//! From the costs of rival answers to the probability of each.

/// Costs are divided by this before they become probabilities, since the models are surer than they should be.
const TEMPERATURE: f64 = 1.25;
/// The log odds of all readings against "none of these", each beside the log odds that the truth is among them.
/// Fitted on held-out prose; `scripts/calibrate.py` checks the result.
const CALIBRATION: [(f64, f64); 6] = [(-12.0, -6.5), (-4.0, 0.6), (-2.0, 2.4), (1.0, 3.5), (5.0, 4.1), (12.0, 6.5)];
/// Where the search found close rivals it has missed others, so a share is raised to this power.
const UNSEEN_RIVALS: f64 = 1.5;
/// The same for the share of one plaintext.
const UNSEEN_TWINS: f64 = 1.1;
/// The probability for the models' log odds `said`. Beyond the ends of the table, they only shift.
fn calibrated(said: f64) -> f64 {
    let after = CALIBRATION.partition_point(|knot| knot.0 < said);
    let (low, high) = (CALIBRATION[after.saturating_sub(1)], CALIBRATION[after.min(CALIBRATION.len() - 1)]);
    let slope = if low == high { 1.0 } else { (high.1 - low.1) / (high.0 - low.0) };
    1.0 / (1.0 + (-low.1 - slope * (said - low.0)).exp())
}

/// The weights of all the answers and of "none of these", which the best answer's weight of 1 measures.
#[derive(Clone, Copy)]
pub(crate) struct Odds {
    best: f64,
    pub read: f64,
    pub none: f64,
}

impl Odds {
    /// With no answer counted yet. `best` is the least cost of any, and `noise` the cost of the text if none is right.
    pub fn new(best: f64, noise: f64) -> Self {
        let empty = Self { best, read: 0.0, none: 0.0 };
        Self { none: empty.weight(noise), ..empty }
    }

    /// Counts an answer, and returns its weight.
    pub fn count(&mut self, cost: f64) -> f64 {
        self.read += self.weight(cost);
        self.weight(cost)
    }

    /// The probability that the truth is among the answers, and nearly one whose near twins weigh `support`.
    pub fn nearly(self, support: f64) -> f64 {
        self.any() * (support / self.read).min(1.0).powf(UNSEEN_RIVALS)
    }

    /// The probability that it is the very answer that has `weight`.
    pub fn exactly(self, weight: f64) -> f64 {
        self.any() * (weight / self.read).min(1.0).powf(UNSEEN_TWINS)
    }

    fn any(self) -> f64 {
        calibrated((self.read / self.none).ln())
    }

    fn weight(self, cost: f64) -> f64 {
        weight(cost - self.best)
    }
}

/// The weight of an answer that costs `more` than one whose weight is 1.
pub(crate) fn weight(more: f64) -> f64 {
    (-more / TEMPERATURE).min(600.0).exp()
}

/// Whether at least 90% of their symbols are the same.
pub(crate) fn agree<T: PartialEq>(one: &[T], other: &[T]) -> bool {
    let same = one.iter().zip(other).filter(|(a, b)| a == b).count();
    10 * same >= 9 * one.len().max(other.len())
}

/// A symbol is doubtful where its rivals hold more than this share.
pub(crate) const DOUBT: f64 = 0.03;
