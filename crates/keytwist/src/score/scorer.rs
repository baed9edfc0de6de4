//! The one scale on which all readings compete: −ln P(hypothesis, key, plaintext), in nats.

use super::file::{Ciphertext, as_file};
use super::judge::Judge;
use super::key::of_key;
use super::plaintext::{as_gibberish, as_language, as_typed_text, in_flag};
use super::reading::{Reading, Support};
use crate::budget::Budget;
use crate::cipher::{Cipher, shortest_repeat};
use crate::hypothesis::{Content, Flag, Hypothesis, Plan};
use crate::model::either;

#[derive(Clone, Copy)]
pub(crate) struct Scorer<'a> {
    pub plan: &'a Plan,
    pub budget: &'a Budget<'a>,
    pub whole: Ciphertext<'a>,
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
        let (cost, support) = self.cost(hypothesis, &key, &plain, judge);
        let support = support.unwrap_or_else(|| self.support(hypothesis, &plain));
        Reading::new(hypothesis.clone(), key, plain, cost, judge, support)
    }

    /// The same reading, scored afresh.
    pub fn reread(self, reading: &Reading, judge: Judge) -> Reading {
        let Reading { hypothesis, key, plain, .. } = reading;
        Reading::new(
            hypothesis.clone(),
            key.clone(),
            plain.clone(),
            self.cost(hypothesis, key, plain, judge).0,
            judge,
            reading.support,
        )
    }

    /// Scores a reading with the word model too.
    pub fn review(self, reading: &mut Reading) {
        if std::mem::replace(&mut reading.judge, Judge::Words) != Judge::Words {
            reading.cost = self.cost(&reading.hypothesis, &reading.key, &reading.plain, Judge::Words).0;
        }
    }

    fn support(self, hypothesis: &Hypothesis, plain: &[u8]) -> Support {
        let (layout, language) = (&hypothesis.layout, || self.of_plaintext(hypothesis, &[], plain, Judge::Shallow).0);
        if as_gibberish(hypothesis, plain).is_some_and(|cost| cost < language()) {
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

    /// With what speaks for the reading, where scoring it shows that.
    fn cost(self, hypothesis: &Hypothesis, key: &[u8], plain: &[u8], judge: Judge) -> (f64, Option<Support>) {
        let is_slow = judge == Judge::Words || matches!(hypothesis.pairing.content, Content::Typed(_));
        self.budget.spend(plain.len() * if is_slow { 200 } else { 10 });
        let placing = hypothesis.pins.as_ref().map_or(0.0, |pins| pins.cost);
        let (own, support) = self.of_plaintext(hypothesis, key, plain, judge);
        let text = as_gibberish(hypothesis, plain).map_or(own, |gibberish| either([own, gibberish]));
        (self.of_choices(hypothesis, key, judge) + placing + text, support)
    }

    /// The cost of a layout, a cipher, a content and a key.
    pub fn of_choices(self, Hypothesis { layout, pairing, .. }: &Hypothesis, key: &[u8], judge: Judge) -> f64 {
        layout.prior
            + pairing.prior
            + self.plan.period_cost(key.len())
            + of_key(pairing, key, judge, self.plan, self.budget)
    }

    fn of_plaintext(self, hypothesis: &Hypothesis, key: &[u8], plain: &[u8], judge: Judge) -> (f64, Option<Support>) {
        match &hypothesis.pairing.content {
            Content::Letters => (as_language(hypothesis, plain, judge, self.plan, self.budget), None),
            Content::Typed(typed) => (as_typed_text(hypothesis, typed, plain), None),
            Content::File(kind) => {
                let (cost, proof) = as_file(hypothesis, kind, key, self.whole, self.plan, self.budget);
                (cost, Some(Support::File(proof)))
            }
        }
    }
}
