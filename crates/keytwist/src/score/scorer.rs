//! The one scale on which all readings compete: −ln P(hypothesis, key, plaintext), in nats.

use super::judge::Judge;
use super::key::of_key;
use super::plaintext::{as_gibberish, as_language, in_flag};
use super::reading::{Reading, Support};
use crate::budget::Budget;
use crate::cipher::{Cipher, shortest_repeat};
use crate::hypothesis::{Flag, Hypothesis, Plan};
use crate::model::either;

#[derive(Clone, Copy)]
pub(crate) struct Scorer<'a> {
    pub plan: &'a Plan,
    pub budget: &'a Budget<'a>,
}

impl Scorer<'_> {
    /// The reading under `key`. `tokens` are those of `hypothesis`.
    pub fn read(self, hypothesis: &Hypothesis, tokens: &[u16], mut key: Vec<u8>, judge: Judge) -> Reading {
        let mut plain = Vec::with_capacity(hypothesis.layout.len());
        for stretch in self.budget.stretches(tokens, key.len(), 2) {
            hypothesis.pairing.tables().decipher(stretch, &key).for_each(|symbol| plain.push(symbol));
        }
        if hypothesis.pairing.rule.repeats() && hypothesis.pairing.setup.cipher != Cipher::Running {
            key.truncate(shortest_repeat(&key));
        }
        let (cost, support) = (self.cost(hypothesis, &key, &plain, judge), self.support(hypothesis, &plain));
        Reading::new(hypothesis.clone(), key, plain, cost, judge, support)
    }

    /// The same reading, scored afresh.
    pub fn reread(self, reading: &Reading, judge: Judge) -> Reading {
        let Reading { hypothesis, key, plain, .. } = reading;
        Reading::new(
            hypothesis.clone(),
            key.clone(),
            plain.clone(),
            self.cost(hypothesis, key, plain, judge),
            judge,
            reading.support,
        )
    }

    /// Scores a reading with the word model too.
    pub fn review(self, reading: &mut Reading) {
        if std::mem::replace(&mut reading.judge, Judge::Words) != Judge::Words {
            reading.cost = self.cost(&reading.hypothesis, &reading.key, &reading.plain, Judge::Words);
        }
    }

    fn support(self, hypothesis: &Hypothesis, plain: &[u8]) -> Support {
        let layout = &hypothesis.layout;
        let language = || as_language(hypothesis, plain, Judge::Shallow, self.plan, self.budget);
        if as_gibberish(hypothesis).is_some_and(|cost| cost < language()) {
            return Support::Cribs;
        }
        if !layout.is_mostly_flags() {
            return Support::Prose;
        }
        let per_letter = (hypothesis.pairing.size() as f64).ln();
        let lead = |Flag { body, .. }: &Flag| {
            body.letters.len() as f64 * per_letter - in_flag(body, hypothesis, plain, self.plan)
        };
        Support::Flags(layout.flags.iter().map(lead).sum::<f64>() + layout.prose_letters() as f64)
    }

    pub fn cost(self, hypothesis: &Hypothesis, key: &[u8], plain: &[u8], judge: Judge) -> f64 {
        let Hypothesis { layout, pairing, pins, .. } = hypothesis;
        self.budget.spend(plain.len() * if judge == Judge::Words { 200 } else { 10 });
        let placing = pins.as_ref().map_or(0.0, |pins| pins.cost);
        let prior = layout.prior + pairing.prior + self.plan.period_cost(key.len()) + placing;
        let language = as_language(hypothesis, plain, judge, self.plan, self.budget);
        let text = as_gibberish(hypothesis).map_or(language, |gibberish| either([language, gibberish]));
        prior + of_key(pairing, key, judge, self.plan, self.budget) + text
    }
}
