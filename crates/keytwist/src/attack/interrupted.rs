//! A key that starts again after one plain letter. Where it does depends on the plaintext, so the text is read from
//! its start, under all the keys that are still in the running.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::{Letters, Schedule, Stepping};
use crate::hypothesis::{Hypothesis, Layout, Pairing, Priority, priors};
use crate::model::{Lexicon, Ngrams, Node, PER_NAT};
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Readings, pins};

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

pub(crate) struct Interrupted;

impl Attack for Interrupted {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let (plan, best) = (evidence.plan, so_far.best());
        // Slips can mimic it, by jumping back wherever the key starts again.
        let has_slips = best.is_some_and(|best| best.layout().slips.len() >= 2);
        let is_open = || {
            evidence.letters() >= LEAST_LETTERS
                && plan.only.is_none()
                && (has_slips || so_far.confidence(evidence) < 0.5)
        };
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
        let model = &pairing.language.model;
        let race = Race {
            evidence,
            pairing,
            symbols: &layout.letters.symbols[..layout.len().min(MOST_LETTERS)],
            ngrams: model.deep(evidence.budget),
            lexicon: model.lexicon(),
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
}

impl Race<'_> {
    fn run(&self, growth: Growth) -> Vec<Runner> {
        let (tables, per_letter) = (self.pairing.tables(), (self.pairing.size() as f64).ln());
        let told = self.evidence.plan.restart_after.and_then(|c| self.pairing.alphabet.find(c));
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
        let (mut runners, mut next, mut keyed) = (vec![first], Vec::new(), Vec::new());
        let (margin, choosing) = ((MARGIN * PER_NAT) as u32, (per_letter * PER_NAT) as u32);
        for (at, &symbol) in self.symbols.iter().enumerate() {
            let mut limit = u32::MAX;
            for some in runners.chunks(512).take_while(|some| self.evidence.budget.spend(600 * some.len())) {
                keyed.clear();
                some.iter().for_each(|&runner| self.with_key_letter(runner, &mut keyed));
                for mut runner in keyed.iter().copied() {
                    let slot = tables.at(symbol.into(), runner.key[usize::from(runner.column)]);
                    let (plain, letter) = (tables.plain[slot], tables.letters[slot]);
                    runner.cost +=
                        u32::from(self.ngrams.cost(runner.state, letter)) + u32::from(tables.surcharges[slot]);
                    if runner.cost >= limit {
                        continue;
                    }
                    limit = limit.min(runner.cost + margin);
                    runner.state = self.ngrams.after(runner.state, letter);
                    if runner.restart_after.is_none() && runner.passed >> plain & 1 == 0 {
                        next.push(Runner {
                            cost: runner.cost + choosing,
                            restart_after: Some(plain),
                            column: 0,
                            ..runner
                        });
                        runner.passed |= 1 << plain;
                    }
                    runner.column = if runner.restart_after == Some(plain) { 0 } else { runner.column + 1 };
                    next.push(runner);
                }
            }
            next.retain(|runner| runner.cost < limit);
            if next.len() > WIDTH {
                next.select_nth_unstable_by_key(WIDTH, |runner| runner.cost);
                next.truncate(WIDTH);
            }
            runners = std::mem::take(&mut next);
            if f64::from(limit - margin) / PER_NAT > per_letter * (at + 1) as f64 + PATIENCE {
                return Vec::new();
            }
        }
        runners.retain(|runner| runner.restart_after.is_some() && runner.length > 1);
        runners.sort_by_key(|runner| runner.cost);
        runners.truncate(FINISHERS);
        runners
    }

    /// Adds each way for `runner` to have a key letter in its column: by starting its key over, or by growing it.
    fn with_key_letter(&self, runner: Runner, out: &mut Vec<Runner>) {
        if runner.column < runner.length {
            return out.push(runner);
        }
        let tempered = |cost: u32| (Lexicon::KEY_TEMPER * f64::from(cost)) as u32;
        let has_room = usize::from(runner.length) < LONGEST_KEY.min(*self.evidence.periods.end());
        let mut longer = |value: u8, growth: Growth, cost: u32| {
            let mut key = runner.key;
            key[usize::from(runner.length)] = value;
            out.push(Runner { key, growth, length: runner.length + 1, cost: runner.cost + cost, ..runner });
        };
        let mut ending = Some(0);
        match (runner.growth, self.lexicon) {
            (Growth::Word(node), Some(lexicon)) => {
                let own = self.pairing.language.model.alphabet();
                for (letter, child) in lexicon.children(node).filter(|_| has_room) {
                    let cost = tempered(child.prefix_cost().saturating_sub(node.prefix_cost()));
                    self.pairing
                        .key_value(own.symbol(letter))
                        .into_iter()
                        .for_each(|value| longer(value, Growth::Word(child), cost));
                }
                ending = node.is_word().then(|| tempered(node.word_cost().saturating_sub(node.prefix_cost())));
            }
            (Growth::Free, _) if has_room => {
                let values = self.pairing.tables().values;
                (0..values as u8)
                    .for_each(|value| longer(value, Growth::Free, ((values as f64).ln() * PER_NAT) as u32));
            }
            _ => {}
        }
        if let Some(cost) = ending
            && runner.length > 0
        {
            out.push(Runner { growth: Growth::Whole, column: 0, cost: runner.cost + cost, ..runner });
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
    let letters = Letters { symbols: base.letters.symbols.clone(), steps: steps.collect() }.in_rows(key.len());
    let stepping =
        Stepping { schedule: Schedule::RestartLetter, restart_after: runner.restart_after, ..Stepping::default() };
    let cost = priors::schedule(Schedule::RestartLetter) + (pairing.size() as f64).ln();
    let hypothesis =
        Hypothesis::new(&Arc::new(base.restepped(stepping, letters, cost, evidence.budget)), pairing, key.len());
    let reading = evidence.scorer().read(&hypothesis, hypothesis.layout.grid(), key.to_vec(), judge);
    pins::hinted(reading, evidence.placings(base), evidence.scorer()).filter(|_| evidence.periods.contains(&key.len()))
}
