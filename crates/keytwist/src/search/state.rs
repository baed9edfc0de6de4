//! All that is known of one view of the input.

use super::evidence::Evidence;
use super::readings::Readings;
use crate::score::{Reading, Standings};

pub(crate) struct Search<'a> {
    pub evidence: Evidence<'a>,
    pub readings: Readings,
}

impl Search<'_> {
    pub fn best(&self) -> Option<&Reading> {
        self.readings.best()
    }

    pub fn standings(&self, least: usize) -> Standings<'_> {
        self.readings.standings(&self.evidence, least)
    }

    /// As [`Standings::best_confidence`].
    pub fn confidence(&self) -> f64 {
        self.readings.confidence(&self.evidence)
    }

    /// By how many nats the best reading beats random symbols.
    pub fn lead(&self) -> f64 {
        self.best().map_or(f64::MIN, |best| self.evidence.lead(best.cost))
    }

    /// Whether the best reading is all but sure, and beats random symbols by `lead` nats.
    pub fn is_read(&self, lead: f64) -> bool {
        self.lead() > lead && self.confidence() > 0.9
    }
}
