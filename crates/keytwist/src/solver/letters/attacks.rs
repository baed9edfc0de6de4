//! The attacks, in the order in which they are tried, and the loop over them.

use crate::attack::{
    Attack, ByCase, ByWords, Deepen, EvidentPeriod, Feedback, FlagKeys, Glance, Interrupted, ListedKeys, Quagmire,
    Refit, Restarts, RunningKey, Scrambled, Slips, WordKeys,
};
use crate::score::{Judge, Reading, Standings};
use crate::search::{Evidence, Readings, is_settled};

/// Cheapest first. The search goes down these two lists until the text is settled.
const GLANCES: &[&dyn Attack] = &[
    &EvidentPeriod,     // The period at which letters repeat.
    &Glance::Usual,     // Common ciphers and short keys, by a narrow beam.
    &Glance::Wide,      // Long keys and rare ciphers, the same way.
    &Restarts,          // A key that starts again at each line or word, or steps by the word.
    &ByCase::Screening, // Only the small letters, or the words in capitals.
    &Feedback,          // Autokey under Porta.
];
const ATTACKS: &[&dyn Attack] = &[
    &ByWords,         // Some words clear, with nothing to mark them.
    &Slips::Early,    // A key that falls out of step.
    &ListedKeys,      // The user's word list.
    &WordKeys::First, // Every word of the language, on a short text.
    &FlagKeys,        // A beam with the model of flags.
    &WordKeys::Again, // More words, on a flag.
    &Deepen,          // Wider beams, deep n-grams and words.
    &WordKeys::Late,  // Words after all, on a somewhat longer text.
    &Slips::Late,     // Slips again, from what that found.
    &Interrupted,     // A key that starts again after one plain letter.
];

/// What may still improve a text that is settled.
const FINISHERS: &[&dyn Attack] = &[&Refit, &Slips::Following, &Interrupted, &ByCase::Following];

/// Slow attacks that `period` does without, for a text that is still unread and looks like nothing else.
const LAST_RESORTS: &[&dyn Attack] = &[
    &Quagmire::Words,     // Alphabets keyed by words.
    &Scrambled,           // Alphabets in any order.
    &RunningKey,          // A key of prose.
    &Quagmire::Annealing, // Alphabets keyed by what is no word.
];

/// All that is known of one text.
pub(super) struct Search<'a> {
    pub evidence: Evidence<'a>,
    pub readings: Readings,
}

impl<'a> Search<'a> {
    pub fn new(evidence: Evidence<'a>) -> Self {
        Self { evidence, readings: Readings::default() }
    }

    /// Says whether that settles the text.
    pub fn glance(&mut self) -> bool {
        self.run(GLANCES)
    }

    /// As [`Self::glance`], for the usual keys alone. Only words show anything of a flag so soon.
    pub fn glance_briefly(&mut self) -> bool {
        self.run(&[&Glance::Usual]) || (self.evidence.layouts[0].is_mostly_flags() && self.run(&[&WordKeys::First]))
    }

    /// As [`Self::dig`] after [`Self::glance_briefly`], with the attacks on flags alone.
    pub fn dig_into_flag(&mut self) {
        self.run(&[&FlagKeys, &WordKeys::Again]);
    }

    /// For a text that a glance did not settle.
    pub fn dig(&mut self) {
        self.run(ATTACKS);
    }

    fn run(&mut self, attacks: &[&dyn Attack]) -> bool {
        for &attack in attacks {
            self.try_attack(attack);
            if is_settled(&self.evidence, &self.readings) {
                FINISHERS.iter().for_each(|&finisher| self.try_attack(finisher));
                return true;
            }
        }
        false
    }

    pub fn run_last_resorts(&mut self) {
        LAST_RESORTS.iter().for_each(|&attack| self.try_attack(attack));
    }

    fn try_attack(&mut self, attack: &dyn Attack) {
        // The first attack runs whatever the budget says, so that there is a guess.
        let is_over = self.evidence.budget.is_stopped() && self.evidence.has_screened();
        if !is_over && attack.is_promising(&self.evidence, &self.readings) {
            let found = attack.run(&mut self.evidence, &self.readings);
            self.readings.admit(found, self.evidence.scorer());
        }
    }

    pub fn best(&self) -> Option<&Reading> {
        self.readings.best()
    }

    pub fn standings(&self, least: usize) -> Standings<'_> {
        self.readings.standings(&self.evidence, least)
    }

    pub fn confidence(&self) -> f64 {
        self.readings.confidence(&self.evidence)
    }

    /// By how many nats the best reading beats random letters, on a scale that any two searches of a text share.
    pub fn shallow_lead(&self) -> f64 {
        let cost = |best| self.evidence.scorer().reread(best, Judge::Shallow).cost;
        self.best().map_or(f64::MIN, |best| self.evidence.lead(cost(best)))
    }
}
