//! Has a file's checksums settle the key values that nothing else shows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::fit::Fit;
use crate::budget::tally;
use crate::kernel::screen::Column;
use crate::model::Checked;
use crate::search::Evidence;
use crate::sorting::Sorting;

/// At each effort, keys are tried until so many bytes have been checked. Each try counts as at least `LEAST_TRY`.
const MOST_CHECKED: [usize; 3] = [10 << 20, 150 << 20, 2_000 << 20];
const LEAST_TRY: usize = 2_000;
/// A file whose marks are too few to name it gets only one in so many of those tries.
const ON_SUSPICION: usize = 12;
/// Keys this many nats behind the best are not tried. Costs are kept in hundredths.
const HOPELESS: f32 = 13.0;

/// The likeliest key under which the checksums of `fit` hold, if one is found in time.
pub(super) fn settled(fit: &Fit, is_vouched: bool, evidence: &Evidence) -> Option<Vec<u8>> {
    let (check, key) = (fit.kind.check()?, &fit.found.key);
    let rivals = |(column, own): (usize, &Column)| {
        let behind = |value: u8| (own.log(key[column]) - own.log(value)).max(0.0) as f32;
        let others = (0..=u8::MAX).filter(|&value| value != key[column] && behind(value) < HOPELESS);
        let mut others = Vec::from_iter(others.map(|value| ((100.0 * behind(value)) as u32, value)));
        others.order();
        (!others.is_empty()).then_some((column, others))
    };
    let mut open = Vec::from_iter(fit.found.columns.iter().enumerate().filter_map(rivals));
    open.order_by_key(|(_, others)| others[0].0);
    let tries = evidence.plan.effort().pick(MOST_CHECKED) / evidence.whole.bytes.len().max(LEAST_TRY);
    let tries = if is_vouched { tries } else { tries / ON_SUSPICION };
    // Where so many keys are as likely as this one, trying a few is no use.
    let share: f64 = fit.found.columns.iter().zip(key).map(|(column, &value)| column.chance(value)).product();
    let tries = if share * tries as f64 > 0.3 { tries } else { 1 };
    // Each key is a list of changes, by their places in `open` and in its lists, and is reached in one way only.
    let mut queue = BinaryHeap::from([Reverse((0, Vec::<(usize, usize)>::new()))]);
    for _ in 0..tries {
        let Reverse((_, changes)) = queue.pop()?;
        let mut tried = key.clone();
        changes.iter().for_each(|&(place, rank)| tried[open[place].0] = open[place].1[rank].1);
        let file = evidence.whole.deciphered(&fit.hypothesis, &tried, evidence.budget);
        tally(1);
        if check(&file) != Checked::Fails {
            return Some(tried);
        }
        evidence.budget.spend(5 * file.len().max(LEAST_TRY)).then_some(())?;
        let (next, kept) = (changes.last().map_or(0, |last| last.0 + 1), &changes[..changes.len().saturating_sub(1)]);
        let further = changes.last().map(|&(place, rank)| (kept, (place, rank + 1)));
        let moved = changes.last().filter(|last| last.1 == 0).map(|_| (kept, (next, 0)));
        for (earlier, last) in [further, moved, Some((&changes[..], (next, 0)))].into_iter().flatten() {
            let all = [earlier, &[last]].concat();
            let cost: Option<u32> = all.iter().map(|&(place, rank)| Some(open.get(place)?.1.get(rank)?.0)).sum();
            queue.extend(cost.map(|cost| Reverse((cost, all))));
        }
    }
    None
}
