//! The best key of one period for one kind of file, and how far the file itself bears that kind out.

use crate::cipher::Schedule;
use crate::hypothesis::{Content, Hypothesis};
use crate::kernel::screen::Column;
use crate::model::stretches::{TEXT, USUAL};
use crate::model::{FileKind, Mark, either};
use crate::score::{Judge, Marked, Reading, Sample, unmarked_cost};
use crate::search::data::{Learner, Learnt, Plaintext, stems, trusted};
use crate::search::{Evidence, pins};
use crate::text::BYTE_VALUES;

/// However sure the other columns are of a column's value, it is any other with this chance.
const MISLED: f64 = 0.01;
/// The chance that a column has one value, though its marks disagree and nothing else shows which it is.
const MISSED_BY_CHANCE: f64 = 0.9;
/// A file's structure is consulted so many times, each time for the key values that have this chance.
const ROUNDS: usize = 4;
const SURE: f64 = 0.95;
/// A key mostly repeats a shorter one if it does so in this share of its places.
const MOSTLY: f64 = 0.35;

pub(super) struct Fit {
    pub hypothesis: Hypothesis,
    pub kind: &'static FileKind,
    pub found: Learnt,
    /// By how many nats the marks beat a header of no known kind, given the rest of the file.
    pub marks: f64,
    /// For each key value, the chance that it is right.
    certainties: Vec<f64>,
}

impl Fit {
    /// Nothing where the hints cannot hold, or the file is too short for its kind.
    pub fn new(hypothesis: Hypothesis, sample: &Sample, evidence: &Evidence) -> Option<Self> {
        Self::expecting(hypothesis, sample, Vec::new(), evidence)
    }

    /// The same again, with what the parts of the file that are surely read say of the others.
    pub fn with_its_structure(mut self, evidence: &Evidence) -> Self {
        let Some(expected) = self.kind.structure() else { return self };
        let sample = Sample::new(&self.hypothesis, evidence.whole, evidence.plan, evidence.budget);
        for _ in 0..ROUNDS {
            let (key, file) =
                (&self.found.key, evidence.whole.deciphered(&self.hypothesis, &self.found.key, evidence.budget));
            let more = expected(&file, &|at| self.found.columns[at % key.len()].chance(key[at % key.len()]) > SURE);
            let unpinned = Hypothesis { pins: None, ..self.hypothesis.clone() };
            let Some(again) = Self::expecting(unpinned, &sample, more, evidence) else { break };
            let is_same = again.found.key == self.found.key;
            self = Self { marks: self.marks, ..again };
            if is_same {
                break;
            }
        }
        self
    }

    /// With `more` marks than its kind has in every file.
    fn expecting(hypothesis: Hypothesis, sample: &Sample, more: Vec<Mark>, evidence: &Evidence) -> Option<Self> {
        let Content::File(kind) = hypothesis.pairing.content else { return None };
        let mut marked = sample.marked(kind, evidence.whole)?;
        marked.0.extend(Marked::new(more, |at| sample.token(at)).0);
        let learn = |hypothesis: &Hypothesis| {
            let mut learner = Learner::new(hypothesis, sample, evidence.budget);
            marked.0.iter().for_each(|(mark, _)| learner.know(mark.at, |byte| -mark.cost(byte) as f32));
            learner.learn(Plaintext::File)
        };
        let (mut found, mut hypothesis, hints) = (learn(&hypothesis), hypothesis, &evidence.plan.hints);
        if hints.pins_keys() {
            let placings = evidence.placings(&hypothesis.layout);
            let ways = pins::ways_among(hints, placings, &hypothesis, &found.columns, evidence.budget);
            hypothesis = hypothesis.pinned(ways.into_iter().next()?.pins);
            found = learn(&hypothesis);
        }
        let (marks, mut certainties) = weigh(&hypothesis, &marked, &found);
        // With no marks to go by, a key that mostly repeats itself has taken a file's records for its own.
        let is_free = !kind.is_known()
            && !hints.pins_keys()
            && !hypothesis.pairing.setup.feedback.is_some_and(Schedule::feeds_back);
        let stem = stems(&found.key, MOSTLY).find(|stem| is_free && evidence.periods.contains(&stem.len()));
        if let Some(stem) = stem {
            found.key = stem.into_iter().cycle().take(hypothesis.period).collect();
            certainties.clear();
        }
        Some(Self { hypothesis, kind, found, marks, certainties })
    }

    /// Whether the marks say nothing for the key: the input has them as it stands, or they come again a period later,
    /// so that the key has made them out of rows that are alike.
    pub fn has_idle_marks(&self, sample: &Sample) -> bool {
        let stands = |mark: &Mark| sample.token(mark.at).is_some_and(|token| mark.is_met_by(token as u8));
        let is_strong = |mark: &&Mark| mark.is_fixed() || mark.is_usual();
        if self.hypothesis.pairing.rule.repeats() && self.kind.head.marks().iter().filter(is_strong).all(stands) {
            return self.found.key.iter().any(|&value| value != 0);
        }
        let places =
            self.kind.head.marks().iter().filter(|mark| mark.is_fixed() && !mark.is_met_by(0)).map(|mark| mark.at);
        let pairs = places
            .flat_map(|at| [1, 2].map(|rows| sample.token(at).zip(sample.token(at + rows * self.hypothesis.period))));
        let (same, others): (Vec<_>, Vec<_>) = pairs.flatten().partition(|(one, other)| one == other);
        same.len() > 2 && 2 * same.len() > others.len()
    }

    pub fn read(&self, evidence: &Evidence) -> Reading {
        let Learnt { key, learnt, columns, .. } = &self.found;
        let chance =
            |at: usize| columns[at].chance(key[at]).max(learnt[at].chance(key[at])).max(1.0 / BYTE_VALUES as f64);
        let tokens = self.hypothesis.tokens(evidence.budget);
        let reading = evidence.scorer().read(&self.hypothesis, &tokens, key.clone(), Judge::Shallow);
        let share = (0..reading.key.len()).map(|at| chance(at).ln()).sum();
        reading.among_all_keys(share, self.certainties.clone(), self.marks)
    }
}

/// Columns that have marks show whether the columns of this file are alike, and so how far to trust the others.
fn weigh(hypothesis: &Hypothesis, marked: &Marked, found: &Learnt) -> (f64, Vec<f64>) {
    let (tables, period) = (hypothesis.pairing.tables(), found.key.len());
    // Against a binary header, and against text.
    let (mut leads, mut misled, mut tested) = ([0.0_f64; 2], 0.0, 0.0);
    let in_column = |column: usize| Vec::from_iter(marked.0.iter().filter(move |(mark, _)| mark.at % period == column));
    for (column, marks) in (0..period).map(|column| (column, in_column(column))).filter(|own| !own.1.is_empty()) {
        let learnt = Column::new(trusted(&found.learnt[column].logs).collect());
        let cost = |of_byte: fn(&Mark, u8) -> f64| {
            either(tables.all_values().map(|value| {
                let own = marks.iter().map(|(mark, token)| of_byte(mark, tables.plain[tables.at(*token, value)]));
                own.sum::<f64>() - (learnt.chance(value) + MISLED / BYTE_VALUES as f64).ln()
            }))
        };
        let as_marked = cost(Mark::cost);
        leads[0] += cost(|_, byte| unmarked_cost(byte)) - as_marked;
        leads[1] += cost(|_, byte| -f64::from(USUAL[TEXT][usize::from(byte)]).ln()) - as_marked;
        let sureness = learnt.chance(learnt.likeliest());
        if sureness > 0.9 {
            (misled, tested) = (misled + f64::from(learnt.likeliest() != found.key[column]), tested + 1.0);
        }
    }
    let certainty = |column: usize| {
        let (marks, value) = (in_column(column), found.key[column]);
        let strong = || marks.iter().filter(|(mark, _)| mark.is_fixed() || mark.is_usual());
        let is_missed = strong().any(|(mark, token)| !mark.is_met_by(tables.plain[tables.at(*token, value)]));
        let trust = match strong().count() {
            0 => 1.0 - misled / (tested + 1.0),
            _ if is_missed && found.learnt[column].chance(value) < 0.9 => MISSED_BY_CHANCE,
            _ => 1.0,
        };
        trust * found.columns[column].chance(value)
    };
    // The other columns follow whatever the first mark makes of its own.
    let lead = leads[0].min(leads[1]) - if tested > 0.0 { (BYTE_VALUES as f64).ln() } else { (period as f64).ln() };
    (lead, (0..period).map(certainty).collect())
}
