//! What the searches for an order share: its prior, the orders near it, and the rail fences.

use crate::budget::{Budget, tally};
use crate::cipher::{Moving, Route, Transposition};
use crate::hypothesis::priors;
use crate::sorting::Sorting;

pub(super) const WIDEST: usize = 12;
/// With fewer rows than this, many orders spell words.
pub(super) const LEAST_ROWS: usize = 5;
const MOST_RAILS: usize = 12;
/// Orders within so many nats of the best are its rivals, and so many are kept.
const CLOSE: f64 = 12.0;
const KEPT: usize = 4;

/// A transposition, and by how many nats undoing it explains the text better, with its prior paid.
#[derive(Clone)]
pub(super) struct Order {
    pub transposition: Transposition,
    pub lead: f64,
}

pub(super) fn prior(Transposition { route, manner }: &Transposition) -> f64 {
    let choices = match route {
        Route::Rail { offset: 0, .. } => (MOST_RAILS as f64).ln(),
        Route::Rail { rails, .. } => ((MOST_RAILS * 4 * rails) as f64).ln(),
        Route::Columns(order) | Route::Blocks(order) => {
            (2..=order.len()).chain([WIDEST]).map(|count| (count as f64).ln()).sum()
        }
    };
    // Of two names for one order, a rail fence is the commoner, and a message is reversed less often than its result.
    let turns =
        priors::BACKWARDS * (f64::from(u8::from(manner.is_backwards)) + 1.1 * f64::from(u8::from(manner.is_from_end)));
    priors::TRANSPOSED + choices + turns
}

/// Each way of reversing, with `is_all` as given.
pub(super) fn manners(is_all: bool) -> [Moving; 4] {
    [0, 1, 2, 3].map(|bits| Moving { is_all, is_backwards: bits & 1 != 0, is_from_end: bits & 2 != 0 })
}

pub(super) fn rail_fences(length: usize, is_all: bool) -> Vec<Transposition> {
    let rails = 2..=MOST_RAILS.min(length / 4);
    let routes = rails.flat_map(|rails| (0..2 * rails - 2).map(move |offset| Route::Rail { rails, offset }));
    routes.flat_map(|route| manners(is_all).map(|manner| Transposition { route: route.clone(), manner })).collect()
}

/// The best few of `orders` that make different texts of `symbols`.
pub(super) fn leaders(mut orders: Vec<Order>, symbols: &[u8]) -> Vec<Order> {
    orders.order_by(|a, b| b.lead.total_cmp(&a.lead));
    let (least, mut seen) = (orders.first().map_or(0.0, |best| best.lead) - CLOSE, vec![symbols.to_vec()]);
    let is_new = |order: &Order| {
        let text = order.transposition.undone(symbols);
        let is_new = !seen.contains(&text);
        seen.push(text);
        is_new
    };
    orders.into_iter().take_while(|order| order.lead > least).filter(is_new).take(KEPT).collect()
}

/// Climbs from `start` by swapping two columns, or moving or reversing a run of them, while `lead` rises.
/// It gives the top, and the orders one move from it.
pub(super) fn climb(
    start: Transposition,
    length: usize,
    budget: &Budget,
    mut lead: impl FnMut(&Transposition) -> f64,
) -> Vec<Order> {
    let mut best = Order { lead: lead(&start), transposition: start };
    loop {
        let Some(order) = best.transposition.route.order() else { return vec![best] };
        let mut near = Vec::new();
        for order in moves(order).take_while(|_| budget.spend(20 * length)) {
            tally(length);
            let transposition =
                Transposition { route: best.transposition.route.reordered(order), ..best.transposition };
            near.push(Order { lead: lead(&transposition), transposition });
        }
        match near.iter().max_by(|a, b| a.lead.total_cmp(&b.lead)).filter(|own| own.lead > best.lead) {
            Some(better) => best = better.clone(),
            None => return [best].into_iter().chain(near).collect(),
        }
    }
}

/// The moves are those of the message's columns.
fn moves(order: &[usize]) -> impl Iterator<Item = Vec<usize>> + use<> {
    let (ranks, mut all) = (crate::cipher::in_order(order), Vec::new());
    for (first, last) in (0..ranks.len()).flat_map(|last| (0..last).map(move |first| (first, last))) {
        let mut moved = |change: &dyn Fn(&mut [usize])| {
            let mut own = ranks.clone();
            change(&mut own[first..=last]);
            all.push(own);
        };
        (1..=last - first).for_each(|by| moved(&|run| run.rotate_left(by)));
        if last - first > 1 {
            moved(&|run| run.swap(0, last - first));
        }
        if last - first > 2 {
            moved(&<[usize]>::reverse);
        }
    }
    all.into_iter().map(|ranks| crate::cipher::in_order(&ranks))
}
