//! The key and the opening of the message the other way round. Their sum is the same, and both are language.

use crate::attack::interface::Attack;
use crate::cipher::Cipher;
use crate::hypothesis::{Hypothesis, Pairing};
use crate::score::Reading;
use crate::search::{Evidence, Readings};

/// Further rows tell the two apart.
const MOST_ROWS: usize = 2;

pub(crate) struct Swap;

fn adds(pairing: &Pairing) -> bool {
    matches!(pairing.setup.cipher, Cipher::Vigenere | Cipher::Autokey) && pairing.setup.feedback.is_none()
}

impl Attack for Swap {
    fn is_promising(&self, _: &Evidence, so_far: &Readings) -> bool {
        so_far
            .best()
            .is_some_and(|best| best.rows() <= MOST_ROWS && adds(best.pairing()) && best.layout().runs_through())
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(best) = so_far.best() else { return Vec::new() };
        let (layout, mut key) = (best.layout(), best.key.clone());
        let opening =
            layout.letters.steps.iter().zip(&best.plain).take_while(|&(&step, _)| (step as usize) < best.key.len());
        opening.for_each(|(&step, &plain)| key[step as usize] = plain);
        let pairings = evidence.plan.for_layout(layout).ciphers().iter().flatten();
        let alike = pairings.filter(|own| {
            adds(own) && own.language.model.is(&best.pairing().language.model) && evidence.plan.allows(layout, own)
        });
        alike
            .filter_map(|own| evidence.read(&Hypothesis::new(layout, own, key.len()), key.clone(), so_far.judge()))
            .collect()
    }
}
