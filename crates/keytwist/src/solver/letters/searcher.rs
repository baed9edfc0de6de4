//! Chooses the part of a text that is searched, and searches it.

use std::sync::Arc;

use super::alphabets::{OtherAlphabets, case_pattern, has_odd_words};
use super::attacks::Search;
use super::clear_lines::{Body, CLEARLY_PLAIN, find_body};
use super::ends;
use super::outside::{Outside, period_outside};
use crate::error::Result;
use crate::hypothesis::{Options, Plan, layouts, priors};
use crate::search::{Evidence, looks_backwards, place_slips};
use crate::text::Text;

/// The search reads this many letters, or this many for each letter of the longest key, if that is more.
const SAMPLE_LETTERS: usize = 3_000;
const SAMPLE_ROWS: usize = 12;
/// A crib with no position may be anywhere, so the search reads this much more.
const CRIB_SAMPLE_LETTERS: usize = 50_000;
/// A long period is searched with this many on each side, for the report to show it against.
const NEIGHBOURS: usize = 2;
/// A shorter text is dug into in its usual alphabet before any other is looked at.
const FEW_LETTERS: usize = 90;
/// How many other alphabets are followed up after a glance.
const RIVALS: usize = 3;
/// With this lead, a reading needs no rival alphabet dug into.
const READ: f64 = 5.0;
/// With this, a flag needs none looked at, however doubtful some of its letters are.
const FLAG_READ: f64 = 10.0;
/// A rival that a glance leaves this far behind random symbols is not dug into.
const HOPELESS: f64 = 8.0;

#[derive(Clone)]
pub(crate) struct Searcher {
    pub plan: Plan,
    /// The most candidates to report.
    pub top: usize,
    /// How many letters the search reads.
    pub sample_letters: usize,
    pub(super) tries_backwards: bool,
    pub(super) other_alphabets: Option<Arc<OtherAlphabets>>,
}

/// A search, and the part of the text that it took to be enciphered.
pub(super) struct Searched<'a> {
    pub search: Search<'a>,
    pub body: Body,
    /// Whether it read only the start of that part.
    pub is_sampled: bool,
    /// A likelier period, which the user ruled out.
    pub outside: Option<Outside>,
    /// Whether it was broken off because the text reads better from its end.
    pub looks_backwards: bool,
    /// What its alphabet costs, with what it gains by the capitals alone.
    handicap: f64,
}

impl Searched<'_> {
    /// By how many nats its best reading beats random symbols of its alphabet, that alphabet's prior paid.
    fn lead(&self) -> f64 {
        self.search.best().map_or(f64::MIN, |best| self.search.evidence.lead(best.cost) - self.handicap)
    }

    fn is_read(&self) -> bool {
        self.lead() > READ && self.search.confidence() > 0.9
    }

    fn is_clean(&self) -> bool {
        self.search.best().is_some_and(|best| best.layout().slips.is_empty() && best.garbled() == 0)
    }

    /// Whether a glance would say little in any alphabet: of a flag, or of a few letters and nothing else.
    fn is_beyond_glances(&self) -> bool {
        let evidence = &self.search.evidence;
        self.is_flag() || (evidence.letters() < FEW_LETTERS && evidence.text.trim().len() == evidence.letters())
    }

    fn needs_no_rival(&self) -> bool {
        if self.is_flag() {
            return self.lead() > FLAG_READ && case_pattern(self.search.evidence.text) > 0.0;
        }
        self.is_read() && self.is_clean() && !has_odd_words(self.search.evidence.text)
    }

    fn is_worth_digging(&self) -> bool {
        self.lead() > -HOPELESS || self.is_flag()
    }

    fn is_enciphered(&self) -> bool {
        self.search.best().is_some_and(|best| best.plain != best.layout().letters.symbols)
    }

    fn is_flag(&self) -> bool {
        self.search.evidence.layouts[0].is_mostly_flags()
    }
}

impl Searcher {
    pub fn new(plan: Plan, top: usize, options: &Options) -> Self {
        let cribs =
            plan.hints.cribs.iter().map(|crib| if crib.is_placed() { crib.reach() } else { CRIB_SAMPLE_LETTERS });
        let sample_letters = cribs.fold(SAMPLE_LETTERS.max(SAMPLE_ROWS * plan.periods.end()), usize::max);
        Self {
            plan,
            top,
            sample_letters,
            tries_backwards: options.layers.is_none() && options.inner_layers.is_none(),
            other_alphabets: OtherAlphabets::new(options).map(Arc::new),
        }
    }

    /// The part of `text` that the search reads, with room for `extra` letters more.
    pub fn sample<'t>(&self, text: Text<'t>, extra: usize) -> Text<'t> {
        layouts::sample(text, &self.plan, self.sample_letters.saturating_add(extra))
    }

    /// A search of `body` that has not begun.
    fn prepare<'a>(&'a self, plan: &'a Plan, text: Text<'a>, body: Body, extra: usize) -> Result<Searched<'a>> {
        let whole = body.of(text);
        let sample = layouts::sample(whole, plan, self.sample_letters.saturating_add(extra));
        let search = Search::new(Evidence::new(sample, plan, text.budget())?);
        let planned = plan.for_layout(&search.evidence.layouts[0]);
        let handicap = planned.prior + if planned.alphabet.has_both_cases() { case_pattern(sample) } else { 0.0 };
        let is_sampled = sample.len() < whole.len();
        Ok(Searched { search, body, is_sampled, outside: None, looks_backwards: false, handicap })
    }

    /// A search of `body` that has not begun, over the periods that its text shows.
    pub(super) fn survey<'a>(&'a self, text: Text<'a>, body: Body) -> Result<Searched<'a>> {
        let mut searched = self.prepare(&self.plan, text, body, 0)?;
        self.look_outside(&mut searched, text)?;
        Ok(searched)
    }

    /// Starts again around a longer period, if the text shows one and the user allows it; and says whether it did.
    fn look_outside<'a>(&'a self, searched: &mut Searched<'a>, text: Text<'a>) -> Result<bool> {
        searched.outside = period_outside(searched.body.of(text), &self.plan);
        let is_allowed = |outside: &Outside| !self.plan.caps_periods && outside.period > *self.plan.periods.end();
        let Some(Outside { period, .. }) = searched.outside.filter(is_allowed) else { return Ok(false) };
        *searched = self.prepare(&self.plan, text, searched.body, SAMPLE_ROWS * period)?;
        searched.search.evidence.restrict(period - NEIGHBOURS..=period + NEIGHBOURS);
        Ok(true)
    }

    fn search_body<'a>(&'a self, text: Text<'a>, body: Body, extra: usize) -> Result<Searched<'a>> {
        let mut searched = self.prepare(&self.plan, text, body, extra)?;
        let is_settled = searched.search.glance();
        if is_settled && searched.is_clean() && !has_odd_words(body.of(text)) {
            return Ok(searched);
        }
        if !is_settled && self.tries_backwards && looks_backwards(&searched.search.evidence) {
            return Ok(Searched { looks_backwards: true, ..searched });
        }
        let (is_flag, is_dug) = (searched.is_flag(), !is_settled && searched.is_beyond_glances());
        if is_dug {
            searched.search.dig();
            if searched.needs_no_rival() {
                return Ok(searched);
            }
        }
        let mut rivals = self.glance_at_other_alphabets(text, body, extra);
        rivals.retain(|(rival, _)| rival.lead() > searched.lead() || (rival.is_flag() && !searched.is_read()));
        // Braces that stand as a flag's were not enciphered, and an alphabet that has them would take the credit.
        rivals.retain(|(rival, _)| !is_flag || rival.search.evidence.layouts[0].alphabet.find('{').is_none());
        let has_winner =
            rivals.first().is_some_and(|(rival, is_settled)| *is_settled && rival.lead() > searched.lead());
        let is_open = !is_settled && !is_flag && !has_winner;
        if is_open && !(self.look_outside(&mut searched, text)? && searched.search.glance()) && !is_dug {
            searched.search.dig();
        }
        // A flag and prose are glanced at in different ways, so each kind has its own few.
        let (flags, prose): (Vec<_>, Vec<_>) = rivals.into_iter().partition(|(rival, _)| rival.is_flag());
        for (mut rival, is_settled) in prose.into_iter().take(RIVALS).chain(flags.into_iter().take(RIVALS)) {
            if !is_settled && !has_winner && !searched.is_read() && rival.is_worth_digging() {
                if rival.is_flag() { rival.search.dig_into_flag() } else { rival.search.dig() }
            }
            if rival.lead() > searched.lead().max(0.0) && rival.is_enciphered() {
                searched = rival;
            }
        }
        Ok(searched)
    }

    /// The best first, each with whether the glance settled it.
    fn glance_at_other_alphabets<'a>(&'a self, text: Text<'a>, body: Body, extra: usize) -> Vec<(Searched<'a>, bool)> {
        let plans = self.other_alphabets.iter().flat_map(|others| others.fitting(body.of(text), &self.plan));
        let mut found = Vec::new();
        for plan in plans.take_while(|_| !text.budget().is_stopped()) {
            if let Ok(mut searched) = self.prepare(plan, text, body, extra) {
                let is_settled = searched.search.glance_briefly();
                found.push((searched, is_settled));
            }
        }
        found.sort_by(|a, b| b.0.lead().total_cmp(&a.0.lead()));
        found
    }

    /// Searches `text`, and then weighs the explanations of its ends and its slips that the best reading suggests.
    pub(super) fn search<'a>(&'a self, text: Text<'a>) -> Result<Searched<'a>> {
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
        let is_enciphered = partial.is_enciphered();
        if is_enciphered && clear.lead > CLEARLY_PLAIN && lead(&partial) > CLEARLY_PLAIN {
            return Ok(partial);
        }
        let whole = run(Body::default(), clear.letters_before)?;
        let is_better = is_enciphered && lead(&partial) + clear.lead - priors::CLEAR_STRETCH > lead(&whole);
        Ok(if is_better { partial } else { whole })
    }
}
