//! A longer key that nearly repeats the best one. It shows as a column that reads badly under a multiple of the period.

use crate::attack::interface::Attack;
use crate::hypothesis::{Content, Family, Hypothesis};
use crate::model::PER_NAT;
use crate::score::Reading;
use crate::search::{Evidence, Probing, Readings, probe};
use crate::sorting::Sorting;

/// A wrong symbol costs at least this many nats more than the mean. A column is suspect if its symbols cost this
/// many more again, all together.
const WRONG_SYMBOL: f64 = 1.6;
const SUSPECT: f64 = 9.0;
/// How many multiples are searched.
const TRIED: usize = 2;

pub(crate) struct Multiples;

impl Attack for Multiples {
    fn serves(&self, family: Family) -> bool {
        family != Family::Files
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        so_far.clear_leader(evidence).is_some_and(|best| {
            best.pairing().rule.repeats()
                && best.has_free_key()
                && best.layout().runs_through()
                && best.layout().flags.is_empty()
        })
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let Some(best) = so_far.best() else { return Vec::new() };
        let longest = *evidence.plan.periods.end().min(&(best.layout().grid().len() / 3));
        if longest < 2 * best.key.len() {
            return Vec::new();
        }
        let (costs, steps) = (costs(best), &best.layout().letters.steps);
        let mut by_step = vec![0.0; best.layout().grid().len()];
        let usual = costs.iter().sum::<f32>() / costs.len() as f32 + WRONG_SYMBOL as f32;
        steps.iter().zip(costs).for_each(|(&step, cost)| by_step[step as usize] = cost - usual);
        best.layout().copies.iter().cloned().flatten().for_each(|copied| by_step[steps[copied] as usize] = 0.0);
        let worst_column = |period: usize| {
            let mut sums = vec![0.0; period];
            by_step.chunks(period).for_each(|row| sums.iter_mut().zip(row).for_each(|(sum, excess)| *sum += excess));
            (f64::from(sums.into_iter().fold(0.0, f32::max)), period)
        };
        let multiples = (2 * best.key.len()..=longest).step_by(best.key.len());
        let mut suspects = Vec::from_iter(multiples.map(worst_column).filter(|&(excess, _)| excess > SUSPECT));
        suspects.order_by(|a, b| b.0.total_cmp(&a.0));
        let probing = Probing { judge: so_far.judge(), mends_seam: true, ..Probing::GLANCE };
        let search = |&(_, period): &(f64, usize)| {
            probe(&Hypothesis::new(best.layout(), best.pairing(), period), probing, evidence.scorer())
        };
        suspects.iter().take(TRIED).flat_map(search).filter_map(|reading| evidence.hinted(reading)).collect()
    }
}

/// Of each symbol of the plaintext, in nats.
fn costs(reading: &Reading) -> Vec<f32> {
    let (pairing, plain) = (reading.pairing(), &reading.plain);
    let in_nats = |stored: u32| stored as f32 / PER_NAT as f32;
    if let (Content::Typed(typed), Some(passage)) = (&pairing.content, &reading.layout().typed) {
        return typed.typist().iter().flat_map(|&typist| passage.shape.costs(typist, plain)).map(in_nats).collect();
    }
    let surcharges = plain.iter().map(|&symbol| pairing.language.surcharges[usize::from(symbol)] as f32);
    reading.shallow_costs().iter().zip(surcharges).map(|(&cost, more)| in_nats(cost.into()) + more).collect()
}
