//! A text as the Base64 of a message, with its letters or all its symbols enciphered.

use super::bytes::TYPED_BYTES;
use super::case::Case;
use super::messages::USUAL_PERIOD;
use super::part::View;
use crate::error::Result;
use crate::hypothesis::Family;
use crate::text::{Alphabet, Layer};

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let (options, usual) = (case.options(), &case.plans.unpinned);
    let is_due = |text: &str| match &options.inner_layers {
        Some(told) => *told == [Layer::Base64],
        None => options.schedule.is_none() && Layer::candidates(text).contains(&Layer::Base64),
    };
    if !view.is_unwrapped(case) || options.names_bytes() || !view.unplanned_text().is_some_and(is_due) {
        return Ok(Vec::new());
    }
    let names = options.alphabet.as_deref().map_or(vec!["latin", "base64-symbols"], |told| vec![told]);
    let alphabets = names.into_iter().filter_map(|name| Alphabet::parse(name).ok()).filter(Alphabet::is_ascii);
    let periods =
        Vec::from_iter(usual.periods.clone().take_while(|&period| usual.caps_periods || period <= USUAL_PERIOD));
    let plans = alphabets.filter_map(|alphabet| case.plan_over(usual, &alphabet, Family::Base64, None));
    Ok(plans.map(|plan| view.planned(case.keep_plan(plan.choosing(periods.clone(), TYPED_BYTES)))).collect())
}
