//! Chooses the part of a text that is searched, and searches it.

use super::attacks::Search;
use super::clear_lines::{Body, CLEARLY_PLAIN, find_body};
use super::ends;
use super::outside::{Outside, period_outside};
use crate::error::Result;
use crate::hypothesis::{Plan, layouts, priors};
use crate::search::{Evidence, place_slips};
use crate::text::Text;

/// The search reads this many letters, or this many for each letter of the longest key, if that is more.
const SAMPLE_LETTERS: usize = 3_000;
const SAMPLE_ROWS: usize = 12;
/// A crib with no position may be anywhere, so the search reads this much more.
const CRIB_SAMPLE_LETTERS: usize = 50_000;
/// A long period is searched with this many on each side, for the report to show it against.
const NEIGHBOURS: usize = 2;

#[derive(Clone)]
pub(super) struct Searcher {
    pub plan: Plan,
    /// The most candidates to report.
    pub top: usize,
    /// How many letters the search reads.
    pub sample_letters: usize,
}

/// A search, and the part of the text that it took to be enciphered.
pub(super) struct Searched<'a> {
    pub search: Search<'a>,
    pub body: Body,
    /// Whether it read only the start of that part.
    pub is_sampled: bool,
    /// A likelier period, which the user ruled out.
    pub outside: Option<Outside>,
}

impl Searcher {
    pub fn new(plan: Plan, top: usize) -> Self {
        let cribs =
            plan.hints.cribs.iter().map(|crib| if crib.is_placed() { crib.reach() } else { CRIB_SAMPLE_LETTERS });
        let sample_letters = cribs.fold(SAMPLE_LETTERS.max(SAMPLE_ROWS * plan.periods.end()), usize::max);
        Self { plan, top, sample_letters }
    }

    /// The part of `text` that the search reads, with room for `extra` letters more.
    pub fn sample<'t>(&self, text: Text<'t>, extra: usize) -> Text<'t> {
        layouts::sample(text, &self.plan, self.sample_letters.saturating_add(extra))
    }

    /// A search of `body` that has not begun.
    fn prepare<'a>(&'a self, text: Text<'a>, body: Body, extra: usize) -> Result<Searched<'a>> {
        let whole = body.of(text);
        let sample = self.sample(whole, extra);
        let search = Search::new(Evidence::new(sample, &self.plan, text.budget())?);
        Ok(Searched { search, body, is_sampled: sample.len() < whole.len(), outside: None })
    }

    /// A search of `body` that has not begun, over the periods that its text shows.
    pub fn survey<'a>(&'a self, text: Text<'a>, body: Body) -> Result<Searched<'a>> {
        let mut searched = self.prepare(text, body, 0)?;
        self.look_outside(&mut searched, text)?;
        Ok(searched)
    }

    /// Starts again around a longer period, if the text shows one and the user allows it; and says whether it did.
    fn look_outside<'a>(&'a self, searched: &mut Searched<'a>, text: Text<'a>) -> Result<bool> {
        searched.outside = period_outside(searched.body.of(text), &self.plan);
        let is_allowed = |outside: &Outside| !self.plan.caps_periods && outside.period > *self.plan.periods.end();
        let Some(Outside { period, .. }) = searched.outside.filter(is_allowed) else { return Ok(false) };
        *searched = self.prepare(text, searched.body, SAMPLE_ROWS * period)?;
        searched.search.evidence.restrict(period - NEIGHBOURS..=period + NEIGHBOURS);
        Ok(true)
    }

    fn search_body<'a>(&'a self, text: Text<'a>, body: Body, extra: usize) -> Result<Searched<'a>> {
        let mut searched = self.prepare(text, body, extra)?;
        let is_settled =
            searched.search.glance() || (self.look_outside(&mut searched, text)? && searched.search.glance());
        if !is_settled {
            searched.search.dig();
        }
        Ok(searched)
    }

    /// Searches `text`, and then weighs the explanations of its ends and its slips that the best reading suggests.
    pub fn search<'a>(&'a self, text: Text<'a>) -> Result<Searched<'a>> {
        let mut searched = self.search_around_clear_lines(text)?;
        if let Some(body) = ends::clear_ends(&searched.search, searched.body, text)
            && let Ok(trimmed) = self.search_body(text, body, 0)
            && trimmed.search.confidence() > 0.5
        {
            searched = trimmed;
        }
        let Search { evidence, readings } = &mut searched.search;
        place_slips(evidence, readings);
        Ok(searched)
    }

    /// Searches `text` with and without the lines that look clear, and keeps whichever explains it better.
    fn search_around_clear_lines<'a>(&'a self, text: Text<'a>) -> Result<Searched<'a>> {
        let run = |body: Body, extra: usize| self.search_body(text, body, extra);
        let lead = |Searched { search, .. }: &Searched| {
            let best = search.best().map_or(f64::MAX, |best| best.cost);
            search.evidence.lead(best.min(search.evidence.noise()))
        };
        let clear = find_body(text, &self.plan);
        let partial = if clear.body.is_whole() { None } else { run(clear.body, 0).ok() };
        let Some(partial) = partial else { return run(Body::default(), 0) };
        let is_enciphered = partial.search.best().is_some_and(|best| best.plain != best.layout().letters.symbols);
        if is_enciphered && clear.lead > CLEARLY_PLAIN && lead(&partial) > CLEARLY_PLAIN {
            return Ok(partial);
        }
        let whole = run(Body::default(), clear.letters_before)?;
        let is_better = is_enciphered && lead(&partial) + clear.lead - priors::CLEAR_STRETCH > lead(&whole);
        Ok(if is_better { partial } else { whole })
    }
}
