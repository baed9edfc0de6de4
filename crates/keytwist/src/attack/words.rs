//! Tries every word of the language as the key of a short text, however long the word.
//!
//! All words go through the text together, a letter at a time. Those that begin alike share their beginning, and
//! one is dropped as soon as it falls far behind the best.

use std::sync::Arc;

use super::interface::Attack;
use crate::hypothesis::{Hypothesis, Layout, Pairing, Priority};
use crate::kernel::Pack;
use crate::model::{Language, Lexicon, Node, PER_NAT, Shape, Typist};
use crate::score::{Judge, Reading};
use crate::search::{Evidence, Readings, has_its_language, in_hopeful_languages};
use crate::sorting::Sorting;

/// A longer text has enough letters for the beam to find any word, unless it is a flag.
const MOST_LETTERS: usize = 32;
const LONGEST_WORD: usize = 16;

/// How many keys stay in the race, how many nats behind the leader, and how many finish.
#[derive(Clone, Copy)]
struct Field {
    width: usize,
    margin: f64,
    finishers: usize,
}

/// For the likeliest language, and for the others.
const LIKELIEST: Field = Field { width: 4_000, margin: 13.0, finishers: 60 };
const OTHER: Field = Field { width: 600, margin: 9.0, finishers: 6 };
/// For a flag, at first and then. Its prefix may be anything, so the right word may lag far behind at the start.
const FLAG: Field = Field { width: 1_200, margin: 14.0, finishers: 12 };
const FLAG_AGAIN: Field = Field { width: 16_000, margin: 17.0, finishers: 24 };

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WordKeys {
    /// For a flag, of which nothing else shows anything so soon.
    Flag,
    Tiny,
    /// A wider field, for a flag that is still unread.
    Again,
    /// For a text that is long enough for the beam, where that has left it in doubt.
    Late,
}

impl Attack for WordKeys {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let is_flag = evidence.is_flag();
        match self {
            Self::Flag => is_flag,
            Self::Tiny => !is_flag && evidence.is_tiny(),
            Self::Late => {
                !is_flag
                    && !evidence.is_tiny()
                    && evidence.letters() <= MOST_LETTERS
                    && so_far.confidence(evidence) < 0.9
            }
            Self::Again => is_flag && so_far.clear_leader(evidence).is_none(),
        }
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let evidence = &*evidence;
        let race_in = |likeliest: bool, judge: Judge| -> Vec<Reading> {
            let mut entries: Vec<Entry> = Vec::new();
            for layout in evidence.layouts.iter().filter(|layout| likeliest || !layout.is_mostly_flags()) {
                let languages = evidence.plan.for_layout(layout).languages().iter().map(|spoken| &spoken.language);
                entries
                    .extend(languages.filter(|own| evidence.is_likeliest(own) == likeliest).map(|own| (layout, own)));
            }
            entries.order_by_key(|(_, language)| language.model.name());
            // The races in an unlikely language share one loan of its words.
            let heats = Vec::from_iter(entries.chunk_by(|a, b| !likeliest && a.1.model.is(&b.1.model)));
            let run = |heat: &&[Entry]| {
                let all = |lexicon: &Lexicon| {
                    Vec::from_iter(
                        heat.iter().filter_map(|&entry| race(*self, evidence, entry, lexicon, judge)).flatten(),
                    )
                };
                if likeliest { heat[0].1.model.lexicon().map(all) } else { heat[0].1.model.lend_lexicon(all) }
            };
            evidence.budget.share_out(&heats, usize::MAX, run).into_iter().flatten().flatten().flatten().collect()
        };
        evidence.budget.reach("trying words as the key", 0, 1);
        let found = so_far.reviewed_with(race_in(true, Judge::Deep), evidence.scorer());
        if found.first().is_some_and(|best| has_its_language(evidence, best)) {
            return found;
        }
        let deep = in_hopeful_languages(race_in(false, Judge::Shallow), found.first(), evidence);
        Readings::from(found).reviewed_with(deep, evidence.scorer())
    }
}

type Entry<'a> = (&'a Arc<Layout>, &'a Arc<Language>);

fn race(
    turn: WordKeys,
    evidence: &Evidence,
    (layout, language): Entry,
    lexicon: &Lexicon,
    judge: Judge,
) -> Option<Vec<Reading>> {
    let plan = evidence.plan;
    let planned = plan.for_layout(layout);
    let is_entered = |pairing: &&Arc<Pairing>| {
        Arc::ptr_eq(&pairing.language, language)
            && matches!(pairing.priority, Priority::Common | Priority::Mirror)
            && pairing.spells_keys()
            && plan.allows(layout, pairing)
    };
    let own = language.model.alphabet();
    let race = Race {
        evidence,
        layout,
        lexicon,
        symbols: (0..own.len()).map(|letter| layout.alphabet.find(own.in_case(letter as u8, true))).collect(),
        pairings: planned.ciphers().iter().flatten().filter(is_entered).collect(),
    };
    let letters = Shape::blank(layout.len(), language.letters.clone());
    let typed = layout.typed.as_ref().map(|passage| &passage.shape);
    let prose = || language.model.prose().filter(|_| layout.flags.is_empty());
    let finishers = match typed {
        Some(shape) if layout.is_mostly_flags() => race.run(
            plan.common_model.as_ref()?.flags()?,
            shape,
            if turn == WordKeys::Flag { FLAG } else { FLAG_AGAIN },
        ),
        _ if !language.is_complete => return None,
        _ if !evidence.is_likeliest(language) => race.run(language.model.shallow(), &letters, OTHER),
        _ => match typed.and_then(|shape| Some((prose()?, shape))) {
            Some((prose, shape)) => race.run(prose, shape, LIKELIEST),
            None => race.run(language.model.deep(evidence.budget), &letters, LIKELIEST),
        },
    };
    let read = |(pairing, key): (&Arc<Pairing>, Vec<u8>)| {
        evidence.read(&Hypothesis::new(layout, pairing, key.len()), key, judge)
    };
    Some(finishers.into_iter().filter_map(read).collect())
}

struct Race<'a> {
    evidence: &'a Evidence<'a>,
    layout: &'a Layout,
    lexicon: &'a Lexicon,
    /// The symbol of each of the lexicon's letters.
    symbols: Vec<Option<u8>>,
    pairings: Vec<&'a Arc<Pairing>>,
}

/// A word, or the beginning of some words, under one cipher.
#[derive(Clone, Copy)]
struct Runner<S> {
    /// Of the cipher, the key and the text so far.
    cost: u32,
    state: S,
    pairing: u8,
    /// The words that it may yet become, until it is whole.
    node: Option<Node>,
    length: u8,
    key: [u8; LONGEST_WORD],
    /// For each column, the key value for its next letter.
    in_force: [u8; LONGEST_WORD],
}

impl<'a> Race<'a> {
    /// The best keys, each with its pairing.
    fn run<T: Typist>(&self, typist: T, shape: &Shape, field: Field) -> Vec<(&'a Arc<Pairing>, Vec<u8>)> {
        let start = |(at, pairing): (usize, &&Arc<Pairing>)| Runner {
            cost: (pairing.prior * PER_NAT) as u32 + key_cost(self.lexicon.root().prefix_cost()),
            state: shape.start(typist),
            pairing: at as u8,
            node: Some(self.lexicon.root()),
            length: 0,
            key: [0; LONGEST_WORD],
            in_force: [0; LONGEST_WORD],
        };
        let mut runners: Vec<_> = self.pairings.iter().enumerate().map(start).collect();
        let (mut pack, mut blank, told) =
            (Pack::new(field.width, (field.margin * PER_NAT) as u32), 0, self.told_letters());
        for (step, &token) in self.layout.grid().iter().enumerate() {
            let is_letter = usize::from(token) < self.layout.alphabet.len();
            let mut advance = |mut runner: Runner<T::State>| {
                let (pairing, column) = (self.pairings[usize::from(runner.pairing)], step % usize::from(runner.length));
                let plain = is_letter.then(|| pairing.tables().row(token)[usize::from(runner.in_force[column])]);
                if !pack.wants(runner.cost) || plain.is_some_and(|plain| told[blank].is_some_and(|told| told != plain))
                {
                    return;
                }
                runner.cost += plain.map_or(0, |plain| shape.fill(typist, &mut runner.state, blank, plain));
                if pack.wants(runner.cost) {
                    runner.in_force[column] = pairing.rule.next_key(runner.in_force[column], plain);
                    pack.offer(runner.cost, runner);
                    self.whole(runner).into_iter().for_each(|whole| pack.offer(whole.cost, whole));
                }
            };
            for some in runners.chunks(1024).take_while(|_| self.evidence.budget.spend(400 * runners.len().min(1024))) {
                for &runner in some {
                    match runner.node {
                        Some(node) => self.longer(runner, node).for_each(&mut advance),
                        None => advance(runner),
                    }
                }
            }
            pack.finish(&mut runners);
            blank += usize::from(is_letter);
        }
        runners.retain(|runner| runner.node.is_none());
        runners.order_by_key(|runner| runner.cost);
        let finish = |runner: &Runner<T::State>| {
            (self.pairings[usize::from(runner.pairing)], runner.key[..runner.length.into()].to_vec())
        };
        runners.iter().take(field.finishers).map(finish).collect()
    }

    /// `runner`, whose words are those under `node`, with each letter that may come next.
    fn longer<S: Copy>(&self, runner: Runner<S>, node: Node) -> impl Iterator<Item = Runner<S>> {
        let (pairing, at) = (self.pairings[usize::from(runner.pairing)], usize::from(runner.length));
        let plan = self.evidence.plan;
        let told = plan.hints.pattern.as_ref().and_then(|pattern| pairing.key_value(*pattern.get(at)?));
        let has_room = at < LONGEST_WORD.min(*plan.periods.end());
        self.lexicon.children(node).take_while(move |_| has_room).filter_map(move |(letter, child)| {
            let value = pairing.rule.tableau.key_value(self.symbols[usize::from(letter)]?);
            let cost = (runner.cost + key_cost(child.prefix_cost())).saturating_sub(key_cost(node.prefix_cost()));
            let mut longer = runner;
            (longer.cost, longer.node, longer.length) = (cost, Some(child), runner.length + 1);
            (longer.key[at], longer.in_force[at]) = (value, value);
            told.is_none_or(|told| told == value).then_some(longer)
        })
    }

    /// `runner` as a whole key, if it has just spelled one.
    fn whole<S>(&self, runner: Runner<S>) -> Option<Runner<S>> {
        let node = runner
            .node
            .filter(|node| node.is_word() && usize::from(runner.length) >= *self.evidence.plan.periods.start())?;
        let cost = (runner.cost + key_cost(node.word_cost())).saturating_sub(key_cost(node.prefix_cost()));
        Some(Runner { cost, node: None, ..runner })
    }

    /// For each letter, the symbol that a crib with only one place has for it.
    fn told_letters(&self) -> Vec<Option<u8>> {
        let mut told = vec![None; self.layout.len()];
        for crib in self.evidence.placings(self.layout) {
            if let [start] = crib.starts[..] {
                told[start..].iter_mut().zip(&crib.symbols).for_each(|(slot, &symbol)| *slot = Some(symbol));
            }
        }
        told
    }
}

fn key_cost(word_cost: u32) -> u32 {
    (Lexicon::KEY_TEMPER * f64::from(word_cost)) as u32
}
