//! The rounds for texts that a glance does not settle: deep n-grams, wider beams, and words.

use std::sync::Arc;

use super::interface::Attack;
use crate::effort::Effort;
use crate::hypothesis::{Hypothesis, Priority};
use crate::score::{Judge, LONG_KEY, Reading};
use crate::search::{
    Evidence, NO_ACCIDENT, Probing, Readings, THICK_ROWS, has_its_key, keep_hopeful_languages, probe, work,
};
use crate::sorting::Sorting;

struct Round {
    /// The beam that every plausible hypothesis gets, and the work in nanoseconds that all may take.
    narrow: usize,
    work: usize,
    /// How many nats a narrow beam may fall behind random letters.
    patience: f64,
    /// The beam for the leaders, how many of them there may be, and how far behind in nats.
    wide: usize,
    leaders: usize,
    margin: f64,
    /// How many finalists the word model sees.
    reviewed: usize,
    /// The round is run only below this confidence, from this effort up, and on a text of at most so many letters.
    below: f64,
    effort: Effort,
    letters: usize,
    /// One round ignores the word breaks, in case they were put in to mislead.
    heeds_breaks: bool,
    /// One starts from the middle of the key. Beams lose keys in their first columns, so that gains more than width.
    starts_midway: bool,
}

/// Short texts are lost in the search, and not in the judging, so wider beams are run on them while any doubt is left.
pub(crate) const SHORT_LETTERS: usize = 80;
const DOUBTFUL: f64 = 0.97;

const ROUNDS: [Round; 5] = [
    Round {
        narrow: 16,
        work: 12_000_000,
        patience: 6.0,
        wide: 48,
        leaders: 2,
        margin: 7.0,
        reviewed: 14,
        below: f64::MAX,
        effort: Effort::Quick,
        letters: usize::MAX,
        heeds_breaks: true,
        starts_midway: false,
    },
    Round {
        narrow: 48,
        work: 3_000_000,
        patience: 9.0,
        wide: 128,
        leaders: 3,
        margin: 7.0,
        reviewed: 40,
        below: 0.9,
        effort: Effort::Quick,
        letters: usize::MAX,
        heeds_breaks: false,
        starts_midway: true,
    },
    Round {
        narrow: 192,
        work: 3_000_000,
        patience: 12.0,
        wide: 512,
        leaders: 3,
        margin: 10.0,
        reviewed: 96,
        below: 0.2,
        effort: Effort::Normal,
        letters: usize::MAX,
        heeds_breaks: true,
        starts_midway: false,
    },
    Round {
        narrow: 128,
        work: 12_000_000,
        patience: 12.0,
        wide: 2_048,
        leaders: 6,
        margin: 12.0,
        reviewed: 1_500,
        below: DOUBTFUL,
        effort: Effort::Normal,
        letters: SHORT_LETTERS,
        heeds_breaks: true,
        starts_midway: false,
    },
    Round {
        narrow: 1_024,
        work: 150_000_000,
        patience: 16.0,
        wide: 8_192,
        leaders: 8,
        margin: 14.0,
        reviewed: 5_000,
        below: 0.995,
        effort: Effort::Thorough,
        letters: 4 * SHORT_LETTERS,
        heeds_breaks: true,
        starts_midway: false,
    },
];
/// A wider beam is for finding the text. Once it is found, this finishes it.
const FINISH: Round = Round { wide: 24, ..ROUNDS[0] };
const THIN_ROWS: usize = 2;
/// The work in nanoseconds that one wide beam may take, at each effort.
const WIDE_WORK: [usize; 3] = [30_000_000, 30_000_000, 300_000_000];
/// The trials that screen best are shown more patience, for texts that are full of names.
const FAVOURITES: usize = 6;
/// A beam's keys are scored in full only if they may come this close to the best.
const WANTED: f64 = 5.0;
/// A text with several times fewer letters than this gets as many times the finalists.
const CROWDED_LETTERS: usize = 150;

/// A hypothesis with one kind of key, and the best that it has given.
struct Trial {
    hypothesis: Hypothesis,
    reads_key: bool,
    best: f64,
}

pub(crate) struct Deepen;

impl Attack for Deepen {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        if evidence.is_flag() { so_far.confidence(evidence) < 0.5 } else { !has_its_key(evidence, so_far) }
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let (mut trials, mut plausible) = (Vec::new(), evidence.plausible());
        let languages = keep_hopeful_languages(&mut plausible, evidence, so_far);
        for hypothesis in plausible {
            let trial = |reads_key| Trial { hypothesis: hypothesis.clone(), reads_key, best: f64::MAX };
            trials.extend((hypothesis.pairing.priority != Priority::Mirror).then(|| trial(false)));
            trials.extend(hypothesis.pairing.spells_keys().then(|| trial(true)));
        }
        if trials.is_empty() || evidence.budget.is_stopped() {
            return Vec::new();
        }
        let mut rounds = Rounds { evidence, readings: so_far.clone(), languages };
        rounds.readings.deepen(evidence.scorer());
        rounds.run(&mut trials);
        rounds.readings.into_vec()
    }
}

struct Rounds<'a> {
    evidence: &'a Evidence<'a>,
    readings: Readings,
    /// How many are in play.
    languages: usize,
}

impl Rounds<'_> {
    fn run(&mut self, trials: &mut [Trial]) {
        let (plan, effort) = (self.evidence.plan, self.evidence.plan.effort());
        // The widest beams are for the view that has the most behind it: the usual alphabet, and all the hints.
        let has_hints = plan.hints.pins_keys() || (plan.options.cribs.is_empty() && plan.options.key_pattern.is_none());
        let letters = if has_hints && plan.alphabets[0].is_usual { self.evidence.letters() } else { usize::MAX };
        for round in ROUNDS.iter().filter(|round| round.effort <= effort && letters <= round.letters) {
            if self.readings.confidence(self.evidence) > round.below {
                continue;
            }
            self.sweep(trials, round);
            let is_found = self
                .readings
                .best_rough()
                .is_some_and(|best| self.evidence.lead(best.rough) > NO_ACCIDENT && best.key.len() <= LONG_KEY);
            let finish = if is_found { &FINISH } else { round };
            self.widen(trials, finish);
            self.readings.review(finish.reviewed * self.crowding(finish), self.evidence.scorer());
            let is_done = self.readings.best().is_some_and(|best| {
                let is_whole = best.garbled() == 0;
                let is_thick = best.rows() >= THICK_ROWS;
                self.evidence.lead(best.cost) > NO_ACCIDENT && (is_thick || (is_whole && best.key.len() <= LONG_KEY))
            });
            if is_done || self.evidence.budget.is_stopped() {
                break;
            }
        }
    }

    /// The square root of the number of ciphers and languages in play.
    fn breadth(&self) -> usize {
        let Evidence { layouts, plan, .. } = self.evidence;
        (layouts.iter().map(|layout| plan.for_layout(layout).ciphers().len()).sum::<usize>() * self.languages).isqrt()
    }

    /// How many times the usual leaders and finalists to take. In a short text, chance readings crowd out the truth.
    /// The rounds that are only for short texts have allowed for that.
    fn crowding(&self, round: &Round) -> usize {
        let most = if round.letters < usize::MAX { 1 } else { CROWDED_LETTERS / self.evidence.letters() };
        self.breadth().min(most).max(1)
    }

    /// Searches the trials in order with a narrow beam, until one clearly reads the text or the round's work is done.
    fn sweep(&mut self, trials: &mut [Trial], round: &Round) {
        let probing = Probing {
            judge: Judge::Deep,
            width: round.narrow,
            kept: round.narrow.isqrt(),
            patience: Some(round.patience),
            heeds_breaks: round.heeds_breaks,
            starts_midway: round.starts_midway,
            ..Probing::GLANCE
        };
        // Longer texts, and more ciphers and languages, get more in all.
        let allowed = round.work * self.breadth() * self.evidence.letters().div_ceil(100).min(10);
        let (mut next, mut batch_size, mut spent) = (0, 2, 0);
        while next < trials.len() && spent < allowed && self.evidence.budget.reach("searching keys", next, trials.len())
        {
            let leader = self.readings.best_rough().filter(|best| self.evidence.lead(best.rough) > NO_ACCIDENT);
            let is_due = |trial: &Trial| leader.is_none_or(|leader| is_relative(&trial.hypothesis, leader));
            let batch: Vec<usize> = (next..trials.len()).filter(|&at| is_due(&trials[at])).take(batch_size).collect();
            let Some(last) = batch.last() else { break };
            (next, batch_size) = (last + 1, (next / 3).clamp(2, 64));
            spent += self.probe(trials, &batch, probing, leader.is_some());
        }
    }

    fn widen(&mut self, trials: &mut [Trial], round: &Round) {
        // The best reading may have come from a glance, or as the repeat of a longer key.
        if let Some(best) = self.readings.best_rough() {
            let is_its_own = |trial: &&mut Trial| {
                let Hypothesis { layout, pairing, period, pins } = &trial.hypothesis;
                let is_same = Arc::ptr_eq(layout, best.layout())
                    && Arc::ptr_eq(pairing, best.pairing())
                    && *pins == best.hypothesis.pins;
                is_same && *period == best.key.len()
            };
            trials
                .iter_mut()
                .filter(is_its_own)
                .take(1)
                .for_each(|trial| trial.best = trial.best.min(best.rough + 1.0));
        }
        let mut leaders: Vec<usize> = (0..trials.len()).filter(|&at| trials[at].best < f64::MAX).collect();
        leaders.order_by(|&a, &b| trials[a].best.total_cmp(&trials[b].best));
        let limit = self.readings.best_rough().map_or(f64::MAX, |best| best.rough) + round.margin;
        leaders.truncate(round.leaders * self.crowding(round));
        leaders.retain(|&at| trials[at].best < limit);
        // Of the two kinds of key, one that is plainly the wrong kind is not worth a wide beam.
        let is_outdone = |trial: &Trial| {
            let Hypothesis { pairing, period, .. } = &trial.hypothesis;
            let mut twins =
                leaders.iter().map(|&at| &trials[at]).filter(|twin| Arc::ptr_eq(&twin.hypothesis.pairing, pairing));
            twins.any(|twin| {
                twin.hypothesis.period == *period && twin.reads_key != trial.reads_key && twin.best + 3.0 < trial.best
            })
        };
        let leaders: Vec<usize> = leaders.iter().copied().filter(|&at| !is_outdone(&trials[at])).collect();
        let probing = Probing {
            judge: Judge::Deep,
            width: round.wide,
            mends_seam: true,
            heeds_breaks: round.heeds_breaks,
            starts_midway: round.starts_midway,
            kept: round.reviewed,
            ..Probing::GLANCE
        };
        self.probe(trials, &leaders, probing, false);
    }

    /// Searches the `chosen` trials, and returns the work that it took. Relatives of a text that is found are as plain
    /// to see as it was, so half the beam serves them.
    fn probe(&mut self, trials: &mut [Trial], chosen: &[usize], probing: Probing, are_relatives: bool) -> usize {
        let mut best = self.readings.best_rough().map_or(f64::MAX, |best| best.rough);
        // A key that reads as language is one more row of evidence, so half the beam serves it as well. Where
        // rows are fewest, only such a key can be found at all, and it gets more once a first round has not settled
        // the text.
        let width_of = |trial: &Trial| {
            let width = match (trial.reads_key, trial.hypothesis.rows()) {
                (false, _) if are_relatives => probing.width / 2,
                (false, _) => probing.width,
                (true, ..=THIN_ROWS) if probing.width > ROUNDS[0].narrow => 2 * probing.width,
                (true, _) => probing.width / 2,
            };
            width.min(self.evidence.plan.effort().pick(WIDE_WORK) / work(&trial.hypothesis)).max(4)
        };
        let total = chosen.iter().map(|&at| work(&trials[at].hypothesis) * width_of(&trials[at])).sum();
        let found = self.evidence.budget.share_out(chosen, total, |&at| {
            let trial = &trials[at];
            let patience = probing.patience.map(|nats| if at < FAVOURITES { 2.5 * nats } else { nats });
            let probing = Probing {
                width: width_of(trial),
                reads_key: trial.reads_key,
                bound: best + WANTED,
                patience,
                ..probing
            };
            probe(&trial.hypothesis, probing, self.evidence.scorer())
        });
        let found: Vec<Vec<Reading>> = found.into_iter().map(Option::unwrap_or_default).collect();
        for (&at, readings) in chosen.iter().zip(&found) {
            trials[at].best = readings.first().map_or(f64::MAX, |best| best.rough).min(trials[at].best);
            best = best.min(trials[at].best);
        }
        self.readings.add(found.into_iter().flatten().filter(|reading| reading.rough < best + Readings::FINALIST));
        total
    }
}

/// Whether `hypothesis` could hold the truth of which `leader` is a part.
fn is_relative(hypothesis: &Hypothesis, leader: &Reading) -> bool {
    let (ours, theirs) = (hypothesis.period, leader.key.len());
    let is_related = ours.is_multiple_of(theirs) || (theirs.is_multiple_of(ours) && 3 * ours >= theirs);
    ours == theirs || (is_related && Arc::ptr_eq(&hypothesis.pairing, leader.pairing()))
}
