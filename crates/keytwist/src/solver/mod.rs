//! The front of the library: from a text to a report.

mod advice;
mod candidates;
mod clear_lines;
mod crack;
mod period;

use crate::message::setting::TOP;
use crate::monitor::{Monitor, Watch, unwatched};
use crate::search::layout::{layouts, sample};
use crate::search::plan::Plan;
use crate::search::survey::Survey;
use crate::{Error, Method, Options, PeriodReport, Report, Result};

/// The search reads this many letters, or this many for each letter of the longest key, if that is more.
const SAMPLE_LETTERS: usize = 3_000;
const SAMPLE_ROWS: usize = 12;
/// A crib with no position may be anywhere, so the search reads this much more.
const CRIB_SAMPLE_LETTERS: usize = 50_000;

/// Checked [`Options`], ready for any number of texts on any number of threads.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) pool. Results do not depend on its size.
pub struct Solver {
    plan: Plan,
    methods: Vec<Method>,
    top: usize,
    /// How many letters the search reads.
    sample_letters: usize,
    /// The same without cribs or a key pattern, where there are any.
    unhinted: Option<Box<Solver>>,
}

impl Solver {
    pub(crate) fn new(options: &Options) -> Result<Self> {
        if options.top == Some(0) {
            return Err(Error::Setting(format!("{TOP} is 0; ask for at least 1 candidate")));
        }
        let methods =
            Method::ALL.iter().filter(|method| options.methods.is_empty() || options.methods.contains(method));
        let plan = Plan::new(options)?;
        let cribs =
            plan.hints.cribs.iter().map(|crib| if crib.is_placed() { crib.reach() } else { CRIB_SAMPLE_LETTERS });
        let sample_letters = cribs.fold(SAMPLE_LETTERS.max(SAMPLE_ROWS * plan.periods.end()), usize::max);
        let unhinted = || {
            let bare = Options { cribs: Vec::new(), key_pattern: None, wordlist: Vec::new(), ..options.clone() };
            // It reads the same letters, so that its costs can be compared.
            Self::new(&bare).map(|solver| Box::new(Self { sample_letters, ..solver }))
        };
        let unhinted = plan.hints.pins_keys().then(unhinted).transpose()?;
        Ok(Self { plan, methods: methods.copied().collect(), top: options.top.unwrap_or(3), sample_letters, unhinted })
    }

    /// Finds the cipher, the key and the plaintext.
    pub fn crack(&self, text: &str) -> Result<Report> {
        self.crack_with(text, &unwatched)
    }

    /// As [`Self::crack`], with progress and cancellation.
    pub fn crack_with(&self, text: &str, monitor: &dyn Monitor) -> Result<Report> {
        crate::text::check_size(text.len())?;
        crack::crack(self, text, &Watch::new(monitor))
    }

    /// Finds the length of the key, by each method and from all of them.
    pub fn period(&self, text: &str) -> Result<PeriodReport> {
        self.period_with(text, &unwatched)
    }

    /// As [`Self::period`], with progress and cancellation.
    pub fn period_with(&self, text: &str, monitor: &dyn Monitor) -> Result<PeriodReport> {
        crate::text::check_size(text.len())?;
        period::period(self, text, &Watch::new(monitor))
    }

    /// The part of `text` that the search reads, with room for `extra` letters more.
    fn sample<'t>(&self, text: &'t str, extra: usize) -> &'t str {
        sample(text, &self.plan, self.sample_letters.saturating_add(extra))
    }

    fn survey<'a>(&'a self, sample: &str, watch: &'a Watch) -> Result<Survey<'a>> {
        Survey::new(sample, layouts(sample, &self.plan)?, &self.plan, watch)
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("periods", &self.plan.periods).finish_non_exhaustive()
    }
}
