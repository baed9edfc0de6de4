//! The order of a flag. Its letters say little, but its braces must come out in their places.

use super::order::{Order, leaders, prior, rail_fences};
use crate::cipher::{Direction, Moving, Route, Transposition};
use crate::hypothesis::Sought;
use crate::score::of_message;
use crate::search::Evidence;

const MOST_BYTES: usize = 200;
/// Every order up to this width is tried.
const WIDEST: usize = 6;

pub(super) fn orders(text: &str, sought: &Sought, evidence: &Evidence) -> Vec<Order> {
    let is_braced = text.len() <= MOST_BYTES && text.matches('{').count() == 1 && text.matches('}').count() == 1;
    let Some(model) = evidence.plan.common_model.as_ref().filter(|_| is_braced) else { return Vec::new() };
    let manner = Moving { is_all: true, ..Moving::default() };
    let moved = Vec::from_iter(manner.moved(text).map(|c| c as u8));
    let routes = (2..=WIDEST).flat_map(every_order).flat_map(|own| [Route::Columns(own.clone()), Route::Blocks(own)]);
    let all = rail_fences(moved.len(), true).into_iter().chain(routes.map(|route| Transposition { route, manner }));
    let cost = |text: &str| of_message(text.trim_end().as_bytes(), model, Some(model));
    let as_given = cost(text);
    let weighed = |transposition: Transposition| {
        let undone = transposition.apply(text, Direction::Decipher);
        let is_flag = undone.trim_end().ends_with('}') && undone.find('{') > Some(1);
        (is_flag && evidence.budget.spend(500 * text.len()))
            .then(|| Order { lead: as_given - cost(&undone) - prior(&transposition), transposition })
    };
    leaders(all.filter(|own| sought.searches(own.route.kind())).filter_map(weighed).collect(), &moved)
}

fn every_order(width: usize) -> Vec<Vec<usize>> {
    (0..width).fold(vec![Vec::new()], |orders, column| {
        let with = |order: &Vec<usize>, at: usize| [&order[..at], &[column], &order[at..]].concat();
        orders.iter().flat_map(|order| (0..=column).map(move |at| with(order, at))).collect()
    })
}
