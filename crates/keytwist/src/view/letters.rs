//! A text as letters, in the alphabet that was given or in the usual ones.

use std::borrow::Cow;

use super::backwards::reversed;
use super::case::Case;
use super::encodings::is_wrapping;
use super::part::{Source, View};
use crate::error::Result;
use crate::layer::Layer;
use crate::text::{self};
use crate::warning::Warning;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let (options, inner) = (case.options(), case.options().told_inner_layers());
    let is_allowed = view.is_unwrapped(case)
        && !view.is_salted_layer()
        && !options.names_bytes()
        && options.searched_inner_layer().is_none();
    let Some(text) = view.unplanned_text().filter(|_| is_allowed) else { return Ok(Vec::new()) };
    if is_wrapping(text, case) {
        return Ok(Vec::new());
    }
    let normalised = text::normalise(case.text(text));
    let warning = matches!(normalised, Cow::Owned(_)).then_some(Warning::Normalised);
    let text = match normalised {
        Cow::Borrowed(text) => text,
        Cow::Owned(text) => case.keep_text(text),
    };
    let mut letters = view.under(&[], Source::Text(text), 0.0).planned(&case.plans.unpinned);
    letters.warnings.extend(warning);
    Ok(vec![if inner == [Layer::Backwards] { reversed(&letters, text, 0.0, case) } else { letters }])
}
