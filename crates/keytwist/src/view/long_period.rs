//! A period outside the range that is searched.

use super::case::Case;
use super::part::View;
use crate::cipher::Cipher;
use crate::hypothesis::{Family, Plan, layouts, priors};
use crate::period::{Columns, MAX_PERIOD, ranked_periods};
use crate::search::Search;
use crate::text::Text;

/// So many letters are looked at, and at most so many steps of the key.
const LETTERS: usize = 250_000;
const STEPS: usize = 1 << 18;
/// A period cannot show in fewer rows than this.
const LEAST_ROWS: usize = 4;
/// How many of the periods that coincidences favour are weighed, inside the range and outside it.
const WEIGHED: usize = 6;
/// A long period is searched with this many on each side, for the report to show it against.
const NEIGHBOURS: usize = 2;

#[derive(Clone, Copy)]
pub(crate) struct Outside {
    pub period: usize,
    /// The probability that the period is in the range after all.
    pub doubt: f64,
}

pub(crate) fn open<'a>(view: &View<'a>, Search { evidence, .. }: &Search<'a>, case: Case<'a>) -> Vec<View<'a>> {
    let plan = evidence.plan;
    let is_due = !plan.caps_periods && !evidence.is_flag() && plan.periods == case.plans.unpinned.periods;
    let longer = is_due.then(|| outside(view, plan, case)).flatten().filter(|found| found.period > *plan.periods.end());
    let around = |Outside { period, .. }| plan.within(period - NEIGHBOURS..=period + NEIGHBOURS);
    Vec::from_iter(longer.map(|found| view.planned(case.keep_plan(around(found)))))
}

/// A likelier period than any that was searched, which the user ruled out.
pub(crate) fn ruled_out(view: &View, plan: &Plan, case: Case) -> Option<Outside> {
    let is_limited = plan.caps_periods || case.options().min_period.is_some();
    is_limited.then(|| outside(view, plan, case))?
}

/// A period that the plan leaves out, if it explains the text better than any that the plan has, and than none.
fn outside(view: &View, plan: &Plan, case: Case) -> Option<Outside> {
    let is_usual = plan.family() == Family::Letters && !view.is_guess();
    let text = Text::new(&view.text().filter(|_| is_usual)?[view.body.clone()], case.budget);
    let (range, budget) = (&plan.periods, text.budget());
    let shortest_outside = if *range.start() > 1 { 1 } else { range.end() + 1 };
    let may_have_one = plan.cipher != Some(Cipher::Running) && text.len() >= LEAST_ROWS * shortest_outside;
    if !may_have_one || !budget.reach("looking for a longer period", 0, 1) {
        return None;
    }
    let layouts = layouts::all(layouts::sample(text, plan, LETTERS), plan, budget).ok()?;
    // Leads over random letters, in nats.
    let (mut inside, mut outside) = (0.0_f64, (0.0, 0));
    for layout in layouts.iter().filter(|layout| layout.alphabet == layouts[0].alphabet) {
        let (mut strip, size) = (layout.strip(), layout.alphabet.len());
        strip.truncate(STEPS);
        let ranked = ranked_periods(&strip, size, (layout.len() / LEAST_ROWS).min(MAX_PERIOD), budget);
        let (within, without): (Vec<usize>, Vec<usize>) = ranked.into_iter().partition(|period| range.contains(period));
        let mut columns = Columns::new(&strip, size);
        let mut lead =
            |period| columns.evidence(period, budget) - plan.period_cost(period) - (layout.prior - layouts[0].prior);
        for period in within.into_iter().take(WEIGHED).chain([*range.start()]) {
            inside = inside.max(lead(period));
        }
        for period in without.into_iter().take(WEIGHED).chain((*range.start() > 1).then_some(1)) {
            let lead = lead(period) - priors::OUTSIDE_RANGE;
            if lead > outside.0 {
                outside = (lead, period);
            }
        }
    }
    let (lead, period) = outside;
    (lead > inside && !budget.is_stopped()).then(|| Outside { period, doubt: 1.0 / (1.0 + (lead - inside).exp()) })
}
