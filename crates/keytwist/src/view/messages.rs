//! The lines of an input, each under one layer, as messages of bytes under one key.

use super::bytes::{TYPED_ROWS, USUAL_PERIOD};
use super::case::Case;
use super::part::{Source, View};
use crate::cipher::Schedule;
use crate::error::{Error, Result};
use crate::hypothesis::{Family, priors};
use crate::layer::Layer;
use crate::text::{self, Alphabet};

const LONGEST_MESSAGE: usize = 2_000;
const MOST_MESSAGES: usize = 100_000;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let (options, usual) = (case.options(), &case.plans.unpinned);
    let is_told = options.schedule == Some(Schedule::RestartLine);
    let is_allowed = view.layers.is_empty() && options.allows_bytes() && (is_told || options.schedule.is_none());
    let written = view.unplanned_text().filter(|text| is_allowed && (is_told || text.trim().contains('\n')));
    let Some(written) = written else { return Ok(Vec::new()) };
    let layers = options.layers.clone().unwrap_or_else(|| Layer::candidates(written).into_iter().take(1).collect());
    let messages = if let [layer] = layers[..] { messages(written, layer) } else { None };
    let Some(messages) = messages else {
        let fault = "messages of bytes under one key need a layer, and two lines or more of up to 2,000 bytes";
        return if is_told && options.names_bytes() { Err(Error::Setting(fault.into())) } else { Ok(Vec::new()) };
    };
    let searched = &messages[..messages.len().min(TYPED_ROWS)];
    let pad = searched.iter().map(Vec::len).max().unwrap_or(0);
    let short = usual.periods.clone().take_while(|&period| period < pad && period <= USUAL_PERIOD);
    let periods = short.chain((!usual.caps_periods || usual.periods.contains(&pad)).then_some(pad)).collect();
    let Some(plan) = case.plan_over(usual, &Alphabet::bytes(), Family::Typed, None) else { return Ok(Vec::new()) };
    let mut plan = plan.choosing(periods, searched.iter().map(Vec::len).sum());
    plan.schedule = Some(Schedule::RestartLine);
    let symbols = case.keep_text(Vec::from_iter(messages.iter().map(|own| text::as_symbols(own))).join("\n"));
    let cost = priors::ENCODED + if is_told { 0.0 } else { priors::schedule(Schedule::RestartLine) };
    Ok(vec![view.under(&layers, Source::Messages { written, symbols }, cost).planned(case.keep_plan(plan))])
}

fn messages(written: &str, layer: Layer) -> Option<Vec<Vec<u8>>> {
    let lines = Vec::from_iter(written.lines().filter(|line| !line.trim().is_empty()).take(MOST_MESSAGES + 1));
    let message = |line: &&str| layer.take_off(line.as_bytes()).ok().filter(|bytes| bytes.len() <= LONGEST_MESSAGE);
    (2..=MOST_MESSAGES).contains(&lines.len()).then(|| lines.iter().map(message).collect())?
}
