//! Keys that start again at each line, word or note, or that step by the word. Under each period, such a text is laid
//! out in rows like any other.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{KeyAdvance, Schedule};
use crate::hypothesis::priors;
use crate::score::Reading;
use crate::search::{Evidence, Readings, USUAL_PERIOD, glance};

/// No more words than this are taken to have a key letter each.
const LONGEST_WORD_KEY: usize = 16;

pub(crate) struct Restarts;

impl Attack for Restarts {
    fn is_promising(&self, evidence: &Evidence, _: &Readings) -> bool {
        evidence.text.trim().contains(|c: char| c.is_whitespace() || c == '[')
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        let (plan, text, mut is_any) = (evidence.plan, evidence.text, false);
        for base in evidence.layouts.clone().iter().filter(|base| base.clear.is_empty()) {
            let by_words =
                base.stepping.advance == KeyAdvance::Letters && (base.word_ends.is_some() || plan.schedule.is_some());
            let possible = [
                (Schedule::RestartLine, text.trim().contains(['\n', '\r'])),
                (Schedule::RestartWord, by_words),
                (Schedule::WordStep, by_words),
                (Schedule::RestartPassage, !base.letters.gaps.is_empty()),
            ];
            for (schedule, _) in
                possible.into_iter().filter(|&(schedule, is_possible)| is_possible && plan.allows_schedule(schedule))
            {
                let (longest, in_rows) = base.scheduled(schedule, text, priors::schedule(schedule));
                let usual = if schedule == Schedule::WordStep { LONGEST_WORD_KEY } else { USUAL_PERIOD };
                let usual = if plan.caps_periods { usual.max(*plan.periods.start()) } else { usual };
                // Lines may be under a key that is as long as they are.
                let pad = Some(longest).filter(|&pad| schedule == Schedule::RestartLine && pad > usual);
                for period in (2..=usual.min(longest)).chain(pad) {
                    if evidence.periods.contains(&period) && evidence.budget.spend(100 * base.len()) {
                        is_any |= evidence.screen_rare(&Arc::new(in_rows(period)), period..=period);
                    }
                }
            }
        }
        if is_any { glance(evidence) } else { Vec::new() }
    }
}
