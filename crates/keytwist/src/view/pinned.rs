//! The same view under the user's cribs and key pattern.

use super::case::Case;
use super::part::View;
use crate::search::Search;

pub(crate) fn open<'a>(view: &View<'a>, search: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let plan = search.evidence.plan;
    // A crib is of the message, and has no one place or spelling in its encoding.
    let is_due = !plan.hints.pins_keys() && plan.family().layer().is_none();
    Vec::from_iter(is_due.then(|| view.planned(view.pinned(plan, case))))
}
