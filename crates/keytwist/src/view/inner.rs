//! A text as the Base64, Base32 or hex of a message, with its letters or all its symbols enciphered.

use super::bytes::{TYPED_BYTES, USUAL_PERIOD};
use super::case::Case;
use super::encodings::is_wrapping;
use super::part::View;
use crate::error::Result;
use crate::hypothesis::{Family, INNER_LAYERS, InnerLayer};
use crate::text::Alphabet;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let (options, usual) = (case.options(), &case.plans.unpinned);
    let Some(text) =
        view.unplanned_text().filter(|_| view.is_unwrapped(case) && !view.is_salted_layer() && !options.names_bytes())
    else {
        return Ok(Vec::new());
    };
    let is_due = |InnerLayer { layer, .. }: &InnerLayer| match &options.inner_layers {
        Some(_) => options.searched_inner_layer() == Some(*layer),
        None => options.schedule.is_none() && layer.may_be_under_letters(text) && !is_wrapping(text, case),
    };
    let periods = || usual.periods.clone().take_while(|&period| usual.caps_periods || period <= USUAL_PERIOD).collect();
    let mut found = Vec::new();
    for InnerLayer { layer, alphabet: own, .. } in INNER_LAYERS.into_iter().filter(is_due) {
        let names = options.alphabet.as_deref().map_or(vec!["latin", own], |told| vec![told]);
        let alphabets = names.into_iter().filter_map(|name| Alphabet::parse(name).ok()).filter(Alphabet::is_ascii);
        let plans = alphabets.filter_map(|alphabet| case.plan_over(usual, &alphabet, Family::Encoded(layer), None));
        found.extend(plans.map(|plan| view.planned(case.keep_plan(plan.choosing(periods(), TYPED_BYTES)))));
    }
    Ok(found)
}
