//! The readings found so far, kept on one footing so that their costs can be compared.

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::evidence::Evidence;
use super::neighbours::neighbours;
use crate::score::{Judge, Reading, Scorer, Standings};
use crate::sorting::Sorting;

/// How many readings are kept when the deep n-grams take over from the shallow ones.
const REREAD: usize = 3;
/// How many of a later attack's readings the word model sees.
const REVIEWED: usize = 16;
/// Of those, any that is this many nats behind the best is not kept.
const KEPT_WITHIN: f64 = 12.0;
/// Bounds the letters that it sees at a time.
const MOST_REVIEWED_LETTERS: usize = 200_000;
/// The winner's neighbours are looked at where its key's length times its text's is below this.
const MOST_NEIGHBOUR_WORK: usize = 10_000;
/// How many nats behind it they may seem, and may be by n-grams.
const NEIGHBOUR_SLACK: f64 = 6.0;
const NEIGHBOUR_MARGIN: f64 = 9.0;
const CLEAR_LEAD: f64 = 12.0;
/// So many garbled letters in a text that is otherwise read may be the sign of damage.
const SUSPECT_LETTERS: usize = 6;

/// Cheapest first.
#[derive(Clone, Default)]
pub(crate) struct Readings(Vec<Reading>);

impl From<Vec<Reading>> for Readings {
    fn from(found: Vec<Reading>) -> Self {
        let mut readings = Self::default();
        readings.add(found);
        readings
    }
}

impl Readings {
    /// Finalists are at most this many nats behind the best by n-grams.
    pub const FINALIST: f64 = 13.0;

    pub fn iter(&self) -> impl Iterator<Item = &Reading> {
        self.0.iter()
    }

    pub fn into_vec(self) -> Vec<Reading> {
        self.0
    }

    pub fn retain(&mut self, is_kept: impl FnMut(&Reading) -> bool) {
        self.0.retain(is_kept);
    }

    /// `change` must leave the costs as they are.
    pub fn revise(&mut self, change: impl FnMut(&mut Reading)) {
        self.0.iter_mut().for_each(change);
    }

    pub fn best(&self) -> Option<&Reading> {
        self.finalists().next()
    }

    pub fn best_rough(&self) -> Option<&Reading> {
        cheapest(&self.0)
    }

    /// The n-grams that new readings must be scored by.
    pub fn judge(&self) -> Judge {
        self.best_judge().min(Judge::Deep)
    }

    /// At least `least` contenders are kept, where there are so many.
    pub fn standings(&self, evidence: &Evidence, least: usize) -> Standings<'_> {
        Standings::new(self.finalists(), evidence.noise(), least)
    }

    /// As [`Standings::best_confidence`].
    pub fn confidence(&self, evidence: &Evidence) -> f64 {
        self.standings(evidence, 1).best_confidence()
    }

    /// The best reading, if it is so far ahead of random letters that only its relatives can beat it.
    pub fn clear_leader(&self, evidence: &Evidence) -> Option<&Reading> {
        self.best().filter(|best| evidence.lead(best.cost) > CLEAR_LEAD)
    }

    pub fn is_garbled(&self) -> bool {
        self.best().is_some_and(|best| best.garbled() >= SUSPECT_LETTERS)
    }

    /// Takes in what an attack found, and brings the old and the new before the same judge.
    pub fn admit(&mut self, found: Vec<Reading>, scorer: Scorer) {
        match found.iter().map(|reading| reading.judge).max() {
            // An attack that reviews its readings has weighed the earlier ones among them.
            Some(Judge::Words) => self.0.clear(),
            Some(Judge::Deep) => self.deepen(scorer),
            _ => {}
        }
        let is_reviewed = self.best_judge() == Judge::Words;
        if self.add(found) && is_reviewed {
            self.review(REVIEWED, scorer);
        }
    }

    /// Adds the readings that are new, and says whether there were any.
    pub fn add(&mut self, found: impl IntoIterator<Item = Reading>) -> bool {
        let before = self.0.len();
        self.0.extend(found);
        if self.0.len() > before {
            let mut seen = FxHashSet::with_capacity_and_hasher(self.0.len(), FxBuildHasher);
            let mut is_new = Vec::from_iter(self.0.iter().map(|reading| seen.insert(reading.identity()))).into_iter();
            self.0.retain(|_| is_new.next() == Some(true));
        }
        self.0.order_by(|a, b| a.cost.total_cmp(&b.cost));
        self.0.len() > before
    }

    /// Scores the leaders by the deep n-grams, if they are not yet, and forgets the rest.
    pub fn deepen(&mut self, scorer: Scorer) {
        if self.judge() == Judge::Shallow {
            // A mere guess is not worth unpacking the tables of its language.
            let is_worth = |reading: &&Reading| reading.cost < reading.layout().noise();
            let shallow = std::mem::take(&mut self.0);
            self.add(shallow.iter().take(REREAD).filter(is_worth).map(|reading| scorer.reread(reading, Judge::Deep)));
        }
    }

    /// Shows the word model the `most` best readings, and then the winner's neighbours.
    pub fn review(&mut self, most: usize, scorer: Scorer) {
        self.0.order_by(|a, b| a.rough.total_cmp(&b.rough));
        let Some(best) = self.0.first() else { return };
        let limit = best.rough + Self::FINALIST;
        let most = most.min(MOST_REVIEWED_LETTERS / best.plain.len()).max(4);
        for reading in self.0.iter_mut().take(most).take_while(|reading| reading.rough < limit) {
            scorer.review(reading);
            if scorer.budget.is_stopped() {
                break;
            }
        }
        self.0.retain(|reading| reading.judge == Judge::Words);
        self.0.order_by(|a, b| a.cost.total_cmp(&b.cost));

        let Some(best) =
            self.best().filter(|best| best.key.len() * best.plain.len() < MOST_NEIGHBOUR_WORK && best.has_free_key())
        else {
            return;
        };
        let mut near = neighbours(best, NEIGHBOUR_SLACK, scorer);
        near.retain(|neighbour| neighbour.rough < best.rough + NEIGHBOUR_MARGIN);
        near.iter_mut().for_each(|neighbour| scorer.review(neighbour));
        self.add(near);
    }

    /// These and `found`, all before the word model, down to those near the best.
    pub fn reviewed_with(&self, found: impl IntoIterator<Item = Reading>, scorer: Scorer) -> Vec<Reading> {
        let mut all = self.clone();
        all.deepen(scorer);
        all.add(found);
        let limit = all.best_rough().map_or(0.0, |best| best.rough) + KEPT_WITHIN + Self::FINALIST;
        all.retain(|reading| reading.rough < limit);
        all.0.iter_mut().for_each(|reading| scorer.review(reading));
        all.0.order_by(|a, b| a.cost.total_cmp(&b.cost));
        let limit = all.best().map_or(0.0, |best| best.cost) + KEPT_WITHIN;
        // A few rivals are kept however far behind, for the report.
        all.0.truncate(all.0.partition_point(|reading| reading.cost < limit).max(REVIEWED));
        all.0
    }

    fn best_judge(&self) -> Judge {
        self.0.iter().map(|reading| reading.judge).max().unwrap_or(Judge::Shallow)
    }

    fn finalists(&self) -> impl Iterator<Item = &Reading> {
        let judge = self.best_judge();
        self.0.iter().filter(move |reading| reading.judge == judge)
    }
}

/// By n-grams alone.
pub(super) fn cheapest(readings: &[Reading]) -> Option<&Reading> {
    readings.iter().min_by(|a, b| a.rough.total_cmp(&b.rough))
}
