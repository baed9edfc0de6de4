//! A key that starts again after one plain letter. Where it does depends on the plaintext, so the text is read from
//! its start, under all the keys that are still in the running.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Letters, Schedule, Stepping};
use crate::hypothesis::{Hypothesis, Layout, Pairing, Priority, priors};
use crate::kernel::Pack;
use crate::model::{Lexicon, Ngrams, Node, PER_NAT};
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Readings};
use crate::sorting::Sorting;

/// Unless it is asked for, it is tried on this many letters or more. It is run on this many at most.
const LEAST_LETTERS: usize = 50;
const MOST_LETTERS: usize = 200;
const LONGEST_KEY: usize = 14;
/// How many keys stay in the running, how many nats behind the leader, and how many are scored in full.
const WIDTH: usize = 20_000;
const MARGIN: f64 = 16.0;
const FINISHERS: usize = 12;
/// The race is given up once its leader is this many nats behind random letters.
const PATIENCE: f64 = 22.0;
/// Columns that lead random letters by this many nats rule it out.
const CLEAR_PERIOD: f64 = 20.0;

#[derive(PartialEq)]
pub(crate) enum Interrupted {
    Searching,
    /// For a text that a glance has settled with slips.
    Following,
}

impl Attack for Interrupted {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let (plan, best) = (evidence.plan, so_far.best());
        if evidence.layouts[0].stepping != Stepping::default() {
            return false;
        }
        // Slips can mimic it, by jumping back wherever the key starts again.
        let has_slips = best.is_some_and(|best| best.layout().slips.len() >= 2);
        if *self == Self::Following {
            return has_slips && plan.schedule.is_none() && plan.only.is_none() && so_far.judge() == Judge::Shallow;
        }
        let has_period = evidence.best_columns().is_some_and(|best| evidence.lead(best.cost) > CLEAR_PERIOD);
        let is_unread = || plan.cipher.is_none() && !has_period && so_far.confidence(evidence) < 0.5;
        let is_open = || evidence.letters() >= LEAST_LETTERS && plan.only.is_none() && (has_slips || is_unread());
        plan.schedule.map_or_else(is_open, |told| told == Schedule::RestartLetter)
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let (evidence, layout) = (&*evidence, &evidence.layouts[0]);
        let is_usual =
            |pairings: &&Vec<Arc<Pairing>>| pairings[0].priority == Priority::Common && pairings[0].rule.repeats();
        let pairings = evidence.plan.for_layout(layout).ciphers().iter().find(is_usual);
        let Some(pairing) = pairings.and_then(|pairings| pairings.iter().min_by(|a, b| a.prior.total_cmp(&b.prior)))
        else {
            return Vec::new();
        };
        let (model, own) = (&pairing.language.model, pairing.language.model.alphabet());
        let race = Race {
            evidence,
            pairing,
            symbols: &layout.letters.symbols[..layout.len().min(MOST_LETTERS)],
            ngrams: model.deep(evidence.budget),
            lexicon: model.lexicon(),
            values: (0..own.len()).map(|letter| pairing.key_value(own.symbol(letter as u8))).collect(),
        };
        evidence.budget.reach("looking for a key that starts again", 0, 1);
        let starts: Vec<Growth> =
            race.lexicon.map(|lexicon| Growth::Word(lexicon.root())).into_iter().chain([Growth::Free]).collect();
        let finishers = evidence.budget.share_out(&starts, usize::MAX, |&growth| race.run(growth));
        finishers
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(|runner| read(&runner, layout, pairing, so_far.judge(), evidence))
            .collect()
    }
}

/// How a key may yet grow.
#[derive(Clone, Copy)]
enum Growth {
    Word(Node),
    Free,
    Whole,
}

#[derive(Clone, Copy)]
struct Runner {
    cost: u32,
    state: u32,
    growth: Growth,
    key: [u8; LONGEST_KEY],
    length: u8,
    column: u8,
    /// The letter after which the key starts again, once that has been met; and those that it is not.
    restart_after: Option<u8>,
    passed: u128,
}

struct Race<'a> {
    evidence: &'a Evidence<'a>,
    pairing: &'a Pairing,
    symbols: &'a [u8],
    ngrams: Ngrams<'a>,
    lexicon: Option<&'a Lexicon>,
    /// The key value of each of the lexicon's letters.
    values: Vec<Option<u8>>,
}

impl Race<'_> {
    fn run(&self, growth: Growth) -> Vec<Runner> {
        let (tables, per_letter) = (self.pairing.tables(), (self.pairing.size() as f64).ln());
        let told = self.evidence.plan.options.restart_after.and_then(|c| self.pairing.alphabet.find(c));
        let first = Runner {
            cost: 0,
            state: Ngrams::START,
            growth,
            key: [0; LONGEST_KEY],
            length: 0,
            column: 0,
            restart_after: told,
            passed: 0,
        };
        let (mut runners, mut pack) = (vec![first], Pack::new(WIDTH, (MARGIN * PER_NAT) as u32));
        let choosing = (per_letter * PER_NAT) as u32;
        for (at, &symbol) in self.symbols.iter().enumerate() {
            let mut advance = |runner: &Runner, value: u8, paid: u32, grow: &dyn Fn(&mut Runner)| {
                let slot = tables.at(symbol.into(), value);
                let (plain, letter) = (tables.plain[slot], tables.letters[slot]);
                let cost = runner.cost
                    + paid
                    + u32::from(self.ngrams.cost(runner.state, letter))
                    + u32::from(tables.surcharges[slot]);
                if !pack.wants(cost) {
                    return;
                }
                let mut runner = Runner { cost, state: self.ngrams.after(runner.state, letter), ..*runner };
                grow(&mut runner);
                if runner.restart_after.is_none() && runner.passed >> plain & 1 == 0 {
                    let cost = cost + choosing;
                    pack.offer(cost, Runner { cost, restart_after: Some(plain), column: 0, ..runner });
                    runner.passed |= 1 << plain;
                }
                runner.column = if runner.restart_after == Some(plain) { 0 } else { runner.column + 1 };
                pack.offer(cost, runner);
            };
            for some in runners.chunks(512).take_while(|some| self.evidence.budget.spend(600 * some.len())) {
                some.iter().for_each(|runner| self.each_key_value(runner, choosing, &mut advance));
            }
            if f64::from(pack.finish(&mut runners)) / PER_NAT > per_letter * (at + 1) as f64 + PATIENCE {
                return Vec::new();
            }
        }
        runners.retain(|runner| runner.restart_after.is_some() && runner.length > 1);
        runners.order_by_key(|runner| runner.cost);
        runners.truncate(FINISHERS);
        runners
    }

    /// Visits each way for `runner` to have a key value in its column, with what it costs and how it changes the key:
    /// by starting the key over, or by growing it. A value that is no word's costs `choosing`.
    #[inline]
    fn each_key_value(
        &self,
        runner: &Runner,
        choosing: u32,
        visit: &mut impl FnMut(&Runner, u8, u32, &dyn Fn(&mut Runner)),
    ) {
        if runner.column < runner.length {
            return visit(runner, runner.key[usize::from(runner.column)], 0, &|_| {});
        }
        let tempered = |cost: u32| (Lexicon::KEY_TEMPER * f64::from(cost)) as u32;
        let has_room = usize::from(runner.length) < LONGEST_KEY.min(*self.evidence.periods.end());
        let mut longer = |value: u8, growth: Growth, cost: u32| {
            visit(runner, value, cost, &|own| {
                own.key[usize::from(own.length)] = value;
                (own.growth, own.length) = (growth, own.length + 1);
            })
        };
        let mut ending = Some(0);
        match (runner.growth, self.lexicon) {
            (Growth::Word(node), Some(lexicon)) => {
                for (letter, child) in lexicon.children(node).filter(|_| has_room) {
                    let cost = tempered(child.prefix_cost().saturating_sub(node.prefix_cost()));
                    if let Some(value) = self.values[usize::from(letter)] {
                        longer(value, Growth::Word(child), cost);
                    }
                }
                ending = node.is_word().then(|| tempered(node.word_cost().saturating_sub(node.prefix_cost())));
            }
            (Growth::Free, _) if has_room => {
                (0..self.pairing.tables().values as u8).for_each(|value| longer(value, Growth::Free, choosing));
            }
            _ => {}
        }
        if let Some(cost) = ending
            && runner.length > 0
        {
            visit(runner, runner.key[0], cost, &|own| (own.growth, own.column) = (Growth::Whole, 0));
        }
    }
}

/// Lays the whole text out as the runner's key falls on it.
fn read(runner: &Runner, base: &Layout, pairing: &Arc<Pairing>, judge: Judge, evidence: &Evidence) -> Option<Reading> {
    let (key, tables) = (&runner.key[..runner.length.into()], pairing.tables());
    let mut next = 0;
    let steps = base.letters.symbols.iter().map(|&symbol| {
        let step = next;
        let plain = tables.row(symbol.into())[usize::from(key[step as usize % key.len()])];
        next = if runner.restart_after == Some(plain) { 0 } else { step + 1 };
        step
    });
    let letters = Letters { symbols: base.letters.symbols.clone(), steps: steps.collect(), ..Letters::default() }
        .in_rows(key.len());
    let stepping =
        Stepping { schedule: Schedule::RestartLetter, restart_after: runner.restart_after, ..Stepping::default() };
    let cost = priors::schedule(Schedule::RestartLetter) + (pairing.size() as f64).ln();
    let hypothesis =
        Hypothesis::new(&Arc::new(base.restepped(stepping, letters, cost, evidence.budget)), pairing, key.len());
    evidence.read(&hypothesis, key.to_vec(), judge).filter(|_| evidence.periods.contains(&key.len()))
}
