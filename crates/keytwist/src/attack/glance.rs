//! A narrow beam on the hypotheses that screen best. It settles most texts.

use super::interface::Attack;
use crate::hypothesis::Priority;
use crate::score::Reading;
use crate::search::{Evidence, Readings, USUAL_PERIOD, glance};

#[derive(PartialEq)]
pub(crate) enum Glance {
    /// The common ciphers, under keys of the usual lengths.
    Usual,
    /// Those under longer keys, and the rare ciphers.
    Wide,
}

impl Attack for Glance {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        // Frequencies say little of a flag, which has attacks of its own.
        *self == Self::Usual || !evidence.is_flag()
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        let usual = USUAL_PERIOD.max(*evidence.periods.start());
        if *self == Self::Usual {
            evidence.screen(Priority::Common, usual);
            return glance(evidence);
        }
        let leaders = |evidence: &Evidence| (evidence.screened.len(), evidence.screened.first().map(|best| best.cost));
        let before = leaders(evidence);
        evidence.screen(Priority::Common, usize::MAX);
        evidence.screen(Priority::Rare, usual);
        if leaders(evidence) == before { Vec::new() } else { glance(evidence) }
    }
}
