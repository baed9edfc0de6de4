//! Tries each kind of file. Its columns do not depend on each other, so the best key needs no search.

use super::interface::Attack;
use crate::hypothesis::{Content, Family, Hypothesis, Pairing};
use crate::kernel::screen::Column;
use crate::model::FileKind;
use crate::score::{Judge, Marked, Reading};
use crate::search::{Evidence, Readings, pins};
use crate::text::BYTE_VALUES;

/// Fixed bytes that lead random ones by this many nats are no accident.
const NO_ACCIDENT: f64 = 20.0;
/// How many of the best keys are scored in full.
const SCORED: usize = 12;

type Counts = [u32; BYTE_VALUES];

pub(crate) struct FileKeys;

/// The best key of one hypothesis.
struct Fit {
    hypothesis: Hypothesis,
    key: Vec<u8>,
    certainties: Vec<f64>,
    /// By how many nats the hypothesis beats random bytes.
    lead: f64,
    marked: Marked,
}

impl Attack for FileKeys {
    fn serves(&self, family: Family) -> bool {
        family == Family::Files
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        let (evidence, layout) = (&*evidence, &evidence.layouts[0]);
        let periods = evidence.chosen_periods();
        let found = evidence.budget.share_out(&periods, 20 * periods.len() * layout.len(), |&period| {
            let mut counts = vec![[0; BYTE_VALUES]; period];
            for row in layout.letters.symbols.chunks(period) {
                row.iter().zip(&mut counts).for_each(|(&byte, counts)| counts[usize::from(byte)] += 1);
            }
            let pairings = evidence.plan.for_layout(layout).ciphers().iter().flatten();
            Vec::from_iter(pairings.filter_map(|own| fit(Hypothesis::new(layout, own, period), &counts, evidence)))
        });
        let mut fits = Vec::from_iter(found.into_iter().flatten().flatten());
        // Real files are uneven in ways that a guess at their commonest byte can fit. Fixed bytes outrank that:
        // first those that are more than the key can account for, and then those that the guess bears out.
        if fits.iter().any(|fit| fit.marked.lead > NO_ACCIDENT) {
            fits.retain(|fit| fit.marked.lead > 0.0);
        }
        if fits.iter().any(|fit| fit.marked.is_vouched && fit.lead > NO_ACCIDENT) {
            fits.retain(|fit| fit.marked.is_vouched);
        }
        fits.sort_by(|a, b| b.lead.total_cmp(&a.lead));
        let read = |Fit { hypothesis, key, certainties, .. }| {
            evidence.scorer().read(&hypothesis, layout.grid(), key, Judge::Shallow).among_all_keys(certainties)
        };
        fits.into_iter().take(SCORED).map(read).collect()
    }
}

/// Nothing where the fixed bytes of its kind, or the hints, cannot hold.
fn fit(hypothesis: Hypothesis, counts: &[Counts], evidence: &Evidence) -> Option<Fit> {
    let (Hypothesis { layout, pairing, period, .. }, whole) = (&hypothesis, evidence.whole);
    let Content::File(kind) = pairing.content else { return None };
    let (tables, marks, mut fixed) = (pairing.tables(), kind.marks(whole.len())?, vec![None; *period]);
    for mark in marks.iter().filter(|mark| mark.is_fixed) {
        let value = tables.value_giving(whole[mark.at].into(), mark.byte)?;
        (*fixed[mark.at % period].get_or_insert(value) == value).then_some(())?;
    }
    evidence.budget.spend(BYTE_VALUES * period * (10 + kind.common.len()));
    // A byte that has a mark is not weighed by its frequency too.
    let mut counts = counts.to_vec();
    marks
        .iter()
        .filter(|mark| mark.at < layout.len())
        .for_each(|mark| counts[mark.at % period][usize::from(whole[mark.at])] -= 1);
    let mut logs = Vec::from_iter(counts.iter().map(|counts| by_frequency(counts, pairing, kind)));
    for mark in &marks {
        for (log, &plain) in logs[mark.at % period].iter_mut().zip(tables.row(whole[mark.at].into())) {
            *log += ((BYTE_VALUES as f64).ln() - mark.cost(plain)) as f32;
        }
    }
    let (columns, hints) = (Vec::from_iter(logs.into_iter().map(Column::new)), &evidence.plan.hints);
    let way = pins::ways_among(hints, evidence.placings(layout), &hypothesis, &columns, evidence.budget)
        .into_iter()
        .next()?;
    let choose = |(column, pin): (&Column, &Option<u8>)| {
        pin.map_or_else(|| (column.likeliest(), column.chance(column.likeliest())), |pin| (pin, 1.0))
    };
    let (key, certainties): (Vec<u8>, _) = columns.iter().zip(&way.pins.values).map(choose).unzip();
    crate::kernel::fits(&key, &fixed).then_some(())?;
    let lead = way.evidence - pairing.prior - evidence.plan.period_cost(*period);
    let hypothesis = if hints.pins_keys() { hypothesis.pinned(way.pins) } else { hypothesis };
    Some(Fit { marked: Marked::new(&hypothesis, kind, &key, whole), hypothesis, key, certainties, lead })
}

/// The log odds of a column under each key value, against random bytes.
fn by_frequency(counts: &Counts, pairing: &Pairing, kind: &FileKind) -> Vec<f32> {
    let (other, bytes) = (kind.other_cost(), f64::from(counts.iter().sum::<u32>()));
    let mut logs = vec![(bytes * ((BYTE_VALUES as f64).ln() - other)) as f32; BYTE_VALUES];
    for &(byte, share) in kind.common {
        let saving = (other + share.ln()) as f32;
        for (value, log) in (0..=u8::MAX).zip(&mut logs) {
            *log += saving * counts[usize::from(pairing.rule.tableau.encipher(byte, value))] as f32;
        }
    }
    logs
}
