//! Only the small letters are enciphered, or only the words in capitals.

use std::sync::Arc;

use super::cost::clear;
use crate::attack::interface::Attack;
use crate::cipher::Only;
use crate::hypothesis::{Hypothesis, Layout, priors};
use crate::score::{Judge, Reading, gain_by_turning};
use crate::search::{Evidence, Readings, USUAL_PERIOD, glance};

const LEAST_ENCIPHERED: usize = 8;
/// A text that is settled with no slip has capitals that matter only within this many letters of its ends.
const ENDS: usize = 16;
/// Words may make up this many nats that n-grams find wanting, and readings this far behind the best are kept.
const SLACK: f64 = 2.0;

#[derive(PartialEq)]
pub(crate) enum ByCase {
    Screening,
    /// From the key of a settled reading, whose capitals were taken for slips or are too near the ends to matter.
    Following,
}

impl Attack for ByCase {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.plan.only.is_some() || (has_both_cases(&evidence.text) && !evidence.is_flag())
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        if *self == Self::Following {
            return follow(evidence, so_far).unwrap_or_default();
        }
        let mut is_any = false;
        for &only in Only::ALL.iter().filter(|&&only| evidence.plan.only.is_none_or(|told| told == only)) {
            if let Some(layout) = layout(evidence, only).filter(|layout| evidence.add_layout(layout)) {
                is_any |=
                    evidence.screen_rare(&layout, 1..=USUAL_PERIOD.max(*evidence.periods.start()).min(layout.len()));
            }
        }
        if is_any { glance(evidence) } else { Vec::new() }
    }
}

fn has_both_cases(text: &str) -> bool {
    if text.is_ascii() {
        // A fold is vectorised, where a search that may stop is not.
        let has = |is_case: fn(&u8) -> bool| text.as_bytes().iter().fold(false, |any, byte| any | is_case(byte));
        return has(u8::is_ascii_uppercase) && has(u8::is_ascii_lowercase);
    }
    text.contains(char::is_uppercase) && text.contains(char::is_lowercase)
}

fn layout(evidence: &Evidence, only: Only) -> Option<Arc<Layout>> {
    let base = evidence.layouts.iter().find(|base| base.clear.is_empty())?;
    let spoken = evidence.plan.for_layout(base).languages().iter().min_by(|a, b| a.prior.total_cmp(&b.prior))?;
    let clear = clear(base, &only.clear(evidence.text, &base.alphabet), Some(only), &spoken.language);
    let is_told = evidence.plan.only.is_some();
    let is_part = (is_told || !clear.is_empty()) && base.len() >= clear.len() + LEAST_ENCIPHERED;
    is_part.then(|| Arc::new(base.without(clear, evidence.text, if is_told { 0.0 } else { priors::ONE_CASE })))
}

fn follow(evidence: &mut Evidence, so_far: &Readings) -> Option<Vec<Reading>> {
    let best = so_far.best().filter(|best| {
        best.judge == Judge::Shallow
            && best.can_slip()
            && best.layout().runs_through()
            && best.layout().clear.is_empty()
            && best.is_enciphered()
    })?;
    let letters = evidence.text.chars().filter(|c| c.is_alphabetic()).take(best.plain.len());
    let capitals = letters.enumerate().filter(|(_, c)| c.is_uppercase()).map(|(at, _)| at);
    let inner = ENDS..best.plain.len().saturating_sub(ENDS);
    if best.layout().slips.is_empty() && capitals.clone().any(|at| inner.contains(&at)) {
        return None;
    }
    let (layout, scorer) = (layout(evidence, Only::Small)?, evidence.scorer());
    let hypothesis = Hypothesis::new(&layout, best.pairing(), best.key.len());
    let (mut key, turn) = (best.key.clone(), turn(best, capitals));
    key.rotate_left(turn);
    let reading = scorer.read(&hypothesis, layout.grid(), key, Judge::Shallow);
    let gain = best.cost - reading.cost + gain_by_turning(best.pairing(), &best.key, turn);
    if gain < -SLACK || !evidence.add_layout(&layout) {
        return None;
    }
    let reading = evidence.hinted(scorer.reread(&reading, Judge::Deep))?;
    Some(so_far.reviewed_with([reading], scorer))
}

/// How far the capitals have turned the key of `best`, unless they were taken for slips. It is surest to be in step in
/// the middle of the longest run of small letters.
fn turn(best: &Reading, capitals: impl Iterator<Item = usize>) -> usize {
    let bounds: Vec<usize> = [0].into_iter().chain(capitals).chain([best.plain.len()]).collect();
    let passed = (0..bounds.len() - 1).max_by_key(|&run| bounds[run + 1] - bounds[run]).unwrap_or(0);
    let middle = bounds[passed].midpoint(bounds[passed + 1]);
    let slipped: i32 = best.layout().slips.iter().filter(|slip| slip.position <= middle).map(|slip| slip.shift).sum();
    (passed as i32 + slipped).rem_euclid(best.key.len() as i32) as usize
}
