//! XOR that passes the key's own byte by. Plain XOR reads such a text, but for a zero in each of those places.

use crate::attack::interface::Attack;
use crate::cipher::Cipher;
use crate::hypothesis::{Family, Hypothesis, Priority};
use crate::score::Reading;
use crate::search::{Evidence, Readings};

pub(crate) struct Sparing;

impl Attack for Sparing {
    fn serves(&self, family: Family) -> bool {
        family == Family::Typed
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        so_far.clear_leader(evidence).is_some_and(|best| {
            let has_zeros = best.plain.contains(&0) || best.layout().letters.symbols.contains(&0);
            best.pairing().setup.cipher == Cipher::Xor && best.pairing().rule.repeats() && has_zeros
        })
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(best) = so_far.best() else { return Vec::new() };
        let pairings = evidence.plan.ciphers(best.layout(), Priority::Alias).into_iter().flatten();
        let alike = pairings.filter(|own| own.content.is(&best.pairing().content));
        let read =
            |own| evidence.read(&Hypothesis::new(best.layout(), own, best.key.len()), best.key.clone(), best.judge);
        alike.filter_map(read).collect()
    }
}
