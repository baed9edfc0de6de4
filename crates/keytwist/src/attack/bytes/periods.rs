//! Which periods of some bytes are worth a search.

use std::ops::RangeInclusive;

use crate::budget::Budget;
use crate::hypothesis::Plan;
use crate::period::{Columns, compared_periods};

/// So many bytes are read to find the period, and to weigh the kinds of file.
pub(super) const SAMPLE_BYTES: usize = 1 << 17;
/// Unless the user sets a range, a period may be this long.
const LONGEST: usize = 1_024;
/// How many of those that coincidences favour are weighed by their columns, with their divisors.
const WEIGHED: usize = 8;

pub(crate) struct BytePeriods {
    /// All that are allowed, and that the input is long enough for.
    pub range: RangeInclusive<usize>,
    /// Those that were weighed, each with its lead in nats over random bytes, the best first.
    pub leads: Vec<(usize, f64)>,
}

impl BytePeriods {
    pub fn new(bytes: &[u8], plan: &Plan, budget: &Budget) -> Self {
        let (least, most) = (*plan.periods.start(), *plan.periods.end());
        let reach = if plan.hints.is_empty() { bytes.len() / 2 } else { bytes.len() };
        let range = least..=(if plan.caps_periods { most } else { most.max(LONGEST) }).min(reach).max(least);
        let sample = &bytes[..bytes.len().min(SAMPLE_BYTES.max(8 * least))];
        let mut periods = vec![least];
        if range.end() > range.start() {
            let ranked = compared_periods(&sample[..sample.len().min(SAMPLE_BYTES / 2)], *range.end(), 2, budget);
            // A file's own records repeat too, which favours multiples of the period.
            let favoured = ranked.into_iter().take(WEIGHED).map(|(_, period)| period);
            periods
                .extend(favoured.flat_map(|period| (least..=period).filter(move |&part| period.is_multiple_of(part))));
        }
        periods.retain(|period| range.contains(period));
        periods.sort_unstable();
        periods.dedup();
        let mut columns = Columns::new(sample, 256);
        let lead = |period: usize| (period, columns.evidence(period, budget) - plan.period_cost(period));
        let mut leads: Vec<(usize, f64)> = periods.into_iter().map(lead).collect();
        leads.sort_by(|a, b| b.1.total_cmp(&a.1));
        Self { range, leads }
    }
}
