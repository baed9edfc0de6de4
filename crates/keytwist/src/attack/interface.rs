//! What the solver asks of an attack.

use crate::hypothesis::Family;
use crate::score::Reading;
use crate::search::{Evidence, Readings};

pub(crate) trait Attack: Sync {
    /// Whether it can search for such plaintexts at all.
    fn serves(&self, family: Family) -> bool {
        family == Family::Letters
    }

    /// Whether what is known so far makes it worth its cost.
    fn is_promising(&self, _evidence: &Evidence, _so_far: &Readings) -> bool {
        true
    }

    /// Readings, found on the evidence's budget and scored by at least the judge of those `so_far`.
    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading>;
}
