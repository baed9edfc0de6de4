//! The order of a text under a substitution. Its letters are unknown, but in the right order their pairs repeat.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::order::{Order, WIDEST, climb, prior, rail_fences};
use crate::cipher::{Moving, Route, Transposition};
use crate::hypothesis::Sought;
use crate::search::{Evidence, dependence};

const LETTERS: std::ops::RangeInclusive<usize> = 150..=3_000;
const LEAST_ROWS: usize = 20;
const STARTS: u64 = 4;

/// The best order and the same from the end, since repeats read alike both ways.
pub(super) fn orders(symbols: &[u8], sought: &Sought, evidence: &Evidence) -> Vec<Order> {
    let (size, budget) = (evidence.layouts[0].alphabet.len() + 1, evidence.budget);
    let in_pairs = |strip: &[u8]| dependence(strip.windows(2).map(|pair| [pair[0], pair[1]]), size);
    if !LETTERS.contains(&symbols.len()) || in_pairs(symbols) > 0.0 {
        return Vec::new();
    }
    let repeats = |own: &Transposition| {
        let (mut counts, mut repeats) = (vec![0_u16; size * size], 0);
        for pair in own.undone(symbols).windows(2) {
            let count = &mut counts[usize::from(pair[0]) * size + usize::from(pair[1])];
            repeats += u32::from(*count);
            *count += 1;
        }
        f64::from(repeats)
    };
    let mut starts = if sought.searches("rail") { rail_fences(symbols.len(), false) } else { Vec::new() };
    for (width, seed) in
        (2..=WIDEST.min(symbols.len() / LEAST_ROWS)).flat_map(|width| (0..STARTS).map(move |seed| (width, seed)))
    {
        let mut order = Vec::from_iter(0..width);
        order.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
        let routes = [Route::Columns(order.clone()), Route::Blocks(order)];
        let routes = routes.into_iter().filter(|route| sought.searches(route.kind()));
        starts.extend(routes.map(|route| Transposition { route, manner: Moving::default() }));
    }
    let top = |start: &Transposition| {
        let transposition = climb(start.clone(), symbols.len(), budget, repeats).swap_remove(0).transposition;
        Order { lead: in_pairs(&transposition.undone(symbols)) - prior(&transposition), transposition }
    };
    budget.reach("putting letters in order", 0, 1);
    let tops = budget.share_out(&starts, usize::MAX, top).into_iter().flatten();
    let Some(best) = tops.max_by(|a, b| a.lead.total_cmp(&b.lead)) else { return Vec::new() };
    let mut turned = best.clone();
    turned.transposition.manner.is_from_end ^= true;
    vec![best, turned]
}
