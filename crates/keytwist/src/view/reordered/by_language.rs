//! The order in which plain letters read as a language.

use super::columns::{as_columns, ranks};
use super::order::{LEAST_ROWS, Order, WIDEST, climb, leaders, manners, prior, rail_fences};
use crate::budget::Budget;
use crate::cipher::{Moving, Route, Transposition, in_order};
use crate::hypothesis::Sought;
use crate::model::{Language, Ngrams, PER_NAT};
use crate::text::Alphabet;

/// The characters of `text` that move, as letters of the model; the others are its gap.
pub(super) fn letters(text: &str, is_all: bool, alphabet: &Alphabet, language: &Language) -> Vec<u8> {
    let gap = language.model.alphabet().len() as u8;
    let letter = |c: char| alphabet.find(c).map_or(gap, |symbol| language.letters[usize::from(symbol)]);
    Moving { is_all, ..Moving::default() }.moved(text).map(letter).collect()
}

/// What `letters` cost in this order, in nats.
pub(super) fn cost(letters: &[u8], transposition: &Transposition, ngrams: Ngrams) -> f64 {
    f64::from(ngrams.costs_of(transposition.undone(letters)).map(u32::from).sum::<u32>()) / PER_NAT
}

/// The best orders, with their leads over the same letters out of context.
pub(super) fn orders(
    letters: &[u8],
    is_all: bool,
    sought: &Sought,
    language: &Language,
    budget: &Budget,
) -> Vec<Order> {
    let ngrams = language.model.shallow();
    let shares = language.model.frequencies();
    let alone: f64 = letters.iter().filter_map(|&letter| shares.get(usize::from(letter))).map(|own| -own.ln()).sum();
    let lead = |own: &Transposition| alone - cost(letters, own, ngrams) - prior(own);
    let weighed = |transposition: Transposition| Order { lead: lead(&transposition), transposition };
    if let Sought::This(told) = sought {
        return vec![weighed(told.clone())];
    }
    let mut grids = Vec::new();
    for (width, manner) in
        (2..=WIDEST.min(letters.len() / LEAST_ROWS)).flat_map(|width| manners(is_all).map(|own| (width, own)))
    {
        let routes = [Route::Columns(Vec::new()), Route::Blocks(Vec::new())];
        grids.extend(
            routes.into_iter().filter(|route| sought.searches(route.kind())).map(|route| (route, width, manner)),
        );
    }
    // Columns from the end are other columns backwards.
    grids.retain(|(route, _, manner)| !(manner.is_from_end && matches!(route, Route::Columns(_))));
    let search = |(route, width, manner): &(Route, usize, Moving)| {
        let mut strip = letters.to_vec();
        if manner.is_backwards {
            strip.reverse();
        }
        if matches!(route, Route::Blocks(_)) {
            strip = as_columns(&strip, *width);
        }
        let named = |mut ranks: Vec<usize>| {
            if manner.is_from_end {
                ranks.reverse();
            }
            weighed(Transposition { route: route.reordered(in_order(&ranks)), manner: *manner })
        };
        Vec::from_iter(ranks(&strip, *width, ngrams, budget).into_iter().map(named))
    };
    budget.reach("putting letters in order", 0, 1);
    let mut found = Vec::from_iter(budget.share_out(&grids, usize::MAX, search).into_iter().flatten().flatten());
    let fences = if sought.searches("rail") { rail_fences(letters.len(), is_all) } else { Vec::new() };
    found.extend(fences.into_iter().take_while(|_| budget.spend(20 * letters.len())).map(weighed));
    // The beam does not see where one row runs into the next, nor the rows that it passed over.
    let starts = leaders(found.clone(), letters);
    found.extend(starts.into_iter().flat_map(|start| climb(start.transposition, letters.len(), budget, lead)));
    leaders(found, letters)
}
