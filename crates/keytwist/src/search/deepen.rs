//! The rounds for texts that a glance does not settle: deep n-grams, wider beams, and words.

use std::sync::Arc;

use super::channel::Role;
use super::cost::Judge;
use super::reading::{Effort, Hypothesis, Reading};
use super::standings::LONG_KEY;
use super::{Search, in_parallel};

struct Round {
    /// The beam that every plausible hypothesis gets, and the work in nanoseconds that all may take.
    narrow: usize,
    budget: usize,
    /// How many nats a narrow beam may fall behind random letters.
    patience: f64,
    /// The beam for the leaders, how many of them there may be, and how far behind in nats.
    wide: usize,
    leaders: usize,
    margin: f64,
    /// How many finalists the word model sees.
    reviewed: usize,
    /// The confidence at which the next round is not worth its cost.
    enough: f64,
    /// One round ignores the word breaks, in case they were put in to mislead.
    heeds_breaks: bool,
}

#[rustfmt::skip]
const ROUNDS: [Round; 3] = [
    Round { narrow: 16,  budget: 12_000_000, patience: 8.0,  wide: 56,  leaders: 2, margin: 7.0,  reviewed: 14, enough: 0.9, heeds_breaks: true },
    Round { narrow: 72,  budget: 4_000_000,  patience: 10.0, wide: 192, leaders: 3, margin: 10.0, reviewed: 40, enough: 0.2, heeds_breaks: false },
    Round { narrow: 288, budget: 3_000_000,  patience: 12.0, wide: 512, leaders: 3, margin: 10.0, reviewed: 96, enough: 0.0, heeds_breaks: true },
];
/// Hypotheses that screen this many nats worse than the best explanation are not searched.
const IMPLAUSIBLE: f64 = 18.0;
/// A reading this far ahead of random letters is no accident: only its relatives can beat it.
const NO_ACCIDENT: f64 = 10.0;
/// With this many letters for each key letter, a wider beam has nothing left to find.
const THICK_ROWS: usize = 12;
/// The work in nanoseconds that one wide beam may take.
const WIDE_BUDGET: usize = 30_000_000;
/// The lines that screen best are shown more patience, for texts that are full of names.
const FAVOURITES: usize = 6;
/// Finalists are at most this many nats behind the best by n-grams.
const FINALIST: f64 = 13.0;
/// A beam's keys are scored in full only if they may come this close to the best.
const WANTED: f64 = 5.0;
/// A text with several times fewer letters than this gets as many times the finalists.
const CROWDED_LETTERS: usize = 150;

/// A hypothesis with one kind of key, and the best that it has given.
struct Line {
    hypothesis: Hypothesis,
    reads_key: bool,
    best: f64,
    width: usize,
}

impl Search<'_> {
    pub(super) fn deepen(&mut self) {
        let mut lines = self.lines();
        if lines.is_empty() || self.survey.watch.stopped() {
            return;
        }
        self.is_deep = true;
        let plan = self.survey.plan;
        let reread = |old: Reading| {
            let hypothesis = &old.hypothesis;
            let key = old.key.iter().copied().cycle().take(hypothesis.period).collect();
            hypothesis.read(&hypothesis.layout.cells(&hypothesis.channel, hypothesis.period), key, Judge::Deep, plan)
        };
        let glanced: Vec<Reading> = std::mem::take(&mut self.readings).into_iter().take(3).map(reread).collect();
        self.add(glanced);
        self.try_listed(&lines);
        for round in &ROUNDS {
            self.sweep(&mut lines, round);
            // A wider beam is for finding the text. Once it is found, the narrowest of them finishes it.
            let is_found =
                self.best_rough().is_some_and(|best| self.lead(best.rough) > NO_ACCIDENT && best.key.len() <= LONG_KEY);
            let finish = if is_found { &ROUNDS[0] } else { round };
            self.widen(&mut lines, finish);
            self.review(finish.reviewed * self.crowding());
            let is_done = self.best().is_some_and(|best| {
                let is_whole = best.garbled() == 0;
                let is_thick = best.plain.len() >= THICK_ROWS * best.key.len();
                self.lead(best.cost) > NO_ACCIDENT && (is_thick || (is_whole && best.key.len() <= LONG_KEY))
            });
            if is_done || self.confidence() > round.enough || self.survey.watch.stopped() {
                break;
            }
        }
    }

    fn lead(&self, cost: f64) -> f64 {
        self.survey.random() - cost
    }

    /// The square root of the number of ciphers and languages in play.
    fn breadth(&self) -> usize {
        let (layouts, scripts) = (&self.survey.layouts, &self.survey.plan.scripts);
        layouts.iter().flat_map(|layout| &scripts[layout.script].families).map(Vec::len).sum::<usize>().isqrt()
    }

    /// How many times the usual leaders and finalists to take. In a short text, chance readings crowd out the truth.
    fn crowding(&self) -> usize {
        self.breadth().min(CROWDED_LETTERS / self.survey.layouts[0].len()).max(1)
    }

    fn lines(&self) -> Vec<Line> {
        let survey = &self.survey;
        let best = survey.screened.first().map_or(f64::MAX, |best| best.0).min(survey.random());
        let limit = survey.best_columns().map_or(best, |columns| best.min(columns.1)) + IMPLAUSIBLE;
        let mut lines = Vec::new();
        for (_, hypothesis) in survey.screened.iter().take_while(|entry| entry.0 < limit) {
            let kinds = [(false, hypothesis.channel.role != Role::Mirror), (true, hypothesis.channel.spells_keys())];
            let line = |(reads_key, _)| Line { hypothesis: hypothesis.clone(), reads_key, best: f64::MAX, width: 0 };
            lines.extend(kinds.into_iter().filter(|kind| kind.1).map(line));
        }
        lines
    }

    fn try_listed(&mut self, lines: &[Line]) {
        let (plan, watch) = (self.survey.plan, self.survey.watch);
        if !plan.hints.words.is_empty() {
            let once = lines.iter().filter(|line| line.reads_key == line.hypothesis.channel.spells_keys());
            let tried: Vec<&Line> = once.take((200_000_000 / plan.hints.words.len()).max(50)).collect();
            let found = in_parallel(&tried, usize::MAX, |line| {
                if watch.proceed("trying the word list", 0, 1) {
                    line.hypothesis.try_listed(Judge::Deep, plan)
                } else {
                    Vec::new()
                }
            });
            self.add(found.into_iter().flatten());
        }
    }

    fn best_rough(&self) -> Option<&Reading> {
        self.readings.iter().min_by(|a, b| a.rough.total_cmp(&b.rough))
    }

    /// Searches the lines in order with a narrow beam, until one clearly reads the text or the budget is spent.
    fn sweep(&mut self, lines: &mut [Line], round: &Round) {
        let effort = Effort {
            judge: Judge::Deep,
            width: round.narrow,
            kept: round.narrow.isqrt(),
            patience: Some(round.patience),
            heeds_breaks: round.heeds_breaks,
            ..Effort::GLANCE
        };
        // Longer texts, and more ciphers and languages, get more in all.
        let budget = round.budget * self.breadth() * self.survey.layouts[0].len().div_ceil(100).min(10);
        let (mut next, mut batch_size, mut spent) = (0, 2, 0);
        while next < lines.len() && spent < budget && self.survey.watch.proceed("searching keys", next, lines.len()) {
            let leader = self.best_rough().filter(|best| self.lead(best.rough) > NO_ACCIDENT);
            let is_due = |line: &Line| {
                line.width < effort.width && leader.is_none_or(|leader| is_relative(&line.hypothesis, leader))
            };
            let batch: Vec<usize> = (next..lines.len()).filter(|&at| is_due(&lines[at])).take(batch_size).collect();
            let Some(last) = batch.last() else { break };
            (next, batch_size) = (last + 1, (next / 3).clamp(2, 64));
            spent += self.probe(lines, &batch, effort);
        }
    }

    fn widen(&mut self, lines: &mut [Line], round: &Round) {
        // The best reading may have come from a glance, or as the repeat of a longer key.
        if let Some(best) = self.best_rough() {
            let is_its_own = |line: &&mut Line| {
                let Hypothesis { layout, channel, period, pins } = &line.hypothesis;
                let is_same = Arc::ptr_eq(layout, best.layout())
                    && Arc::ptr_eq(channel, best.channel())
                    && *pins == best.hypothesis.pins;
                is_same && *period == best.key.len()
            };
            lines.iter_mut().filter(is_its_own).take(1).for_each(|line| line.best = line.best.min(best.rough + 1.0));
        }
        let mut leaders: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].best < f64::MAX).collect();
        leaders.sort_by(|&a, &b| lines[a].best.total_cmp(&lines[b].best));
        let limit = self.best_rough().map_or(f64::MAX, |best| best.rough) + round.margin;
        leaders.truncate(round.leaders * self.crowding());
        leaders.retain(|&at| lines[at].best < limit);
        // Of the two kinds of key, one that is plainly the wrong kind is not worth a wide beam.
        let is_outdone = |line: &Line| {
            let Hypothesis { channel, period, .. } = &line.hypothesis;
            let mut twins =
                leaders.iter().map(|&at| &lines[at]).filter(|twin| Arc::ptr_eq(&twin.hypothesis.channel, channel));
            twins.any(|twin| {
                twin.hypothesis.period == *period && twin.reads_key != line.reads_key && twin.best + 3.0 < line.best
            })
        };
        let leaders: Vec<usize> = leaders.iter().copied().filter(|&at| !is_outdone(&lines[at])).collect();
        let effort = Effort {
            judge: Judge::Deep,
            width: round.wide,
            mends_seam: true,
            heeds_breaks: round.heeds_breaks,
            kept: round.reviewed,
            ..Effort::GLANCE
        };
        self.probe(lines, &leaders, effort);
    }

    /// Searches the `chosen` lines, and returns the work that it took.
    fn probe(&mut self, lines: &mut [Line], chosen: &[usize], effort: Effort) -> usize {
        let (plan, watch) = (self.survey.plan, self.survey.watch);
        let mut best = self.best_rough().map_or(f64::MAX, |best| best.rough);
        // A key that reads as language is one more row of evidence, so half the beam serves it as well.
        let width_of =
            |line: &Line| (effort.width >> u8::from(line.reads_key)).min(WIDE_BUDGET / line.hypothesis.work()).max(4);
        let work = chosen.iter().map(|&at| lines[at].hypothesis.work() * width_of(&lines[at])).sum();
        let found = in_parallel(chosen, work, |&at| {
            let (line, go_on) = (&lines[at], watch.proceed("searching keys", at, lines.len()));
            let patience = effort.patience.map(|nats| if at < FAVOURITES { 2.5 * nats } else { nats });
            let effort =
                Effort { width: width_of(line), reads_key: line.reads_key, bound: best + WANTED, patience, ..effort };
            if go_on { line.hypothesis.probe(effort, plan) } else { Vec::new() }
        });
        for (&at, readings) in chosen.iter().zip(&found) {
            lines[at].width = effort.width;
            lines[at].best = readings.first().map_or(f64::MAX, |best| best.rough).min(lines[at].best);
            best = best.min(lines[at].best);
        }
        self.add(found.into_iter().flatten().filter(|reading| reading.rough < best + FINALIST));
        work
    }

    /// Shows the word model the `most` best readings, and then the winner's near twins.
    pub(super) fn review(&mut self, most: usize) {
        self.review_best(most);
        let plan = self.survey.plan;
        let short = self.best().filter(|best| best.key.len() * best.plain.len() < 10_000);
        let twins = short.map_or_else(Vec::new, |best| best.neighbours(6.0, plan));
        let limit = self.best().map_or(0.0, |best| best.rough) + 9.0;
        let twins: Vec<Reading> = twins
            .into_iter()
            .filter(|twin| twin.rough < limit)
            .map(|mut twin| {
                twin.review(plan);
                twin
            })
            .collect();
        self.add(twins);
    }

    fn review_best(&mut self, most: usize) {
        let plan = self.survey.plan;
        self.readings.sort_by(|a, b| a.rough.total_cmp(&b.rough));
        let Some(best) = self.readings.first() else { return };
        let (limit, most) = (best.rough + FINALIST, most.min(200_000 / best.plain.len()).max(4));
        self.readings
            .iter_mut()
            .take(most)
            .take_while(|reading| reading.rough < limit)
            .for_each(|reading| reading.review(plan));
        self.readings.retain(|reading| reading.is_reviewed);
        self.readings.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }
}

/// Whether `hypothesis` could hold the truth of which `leader` is a part.
fn is_relative(hypothesis: &Hypothesis, leader: &Reading) -> bool {
    let (ours, theirs) = (hypothesis.period, leader.key.len());
    let is_related = ours.is_multiple_of(theirs) || (theirs.is_multiple_of(ours) && 3 * ours >= theirs);
    ours == theirs || (is_related && Arc::ptr_eq(&hypothesis.channel, leader.channel()))
}
