//! The checked settings that users hold.

use super::crack::crack;
use super::period::period;
use super::report::Report;
use super::searcher::Searcher;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::hypothesis::{Options, Plan};
use crate::message::setting::TOP;
use crate::monitor::{Monitor, unwatched};
use crate::period::{Method, PeriodReport};
use crate::text::{Text, check_size};

/// Checked [`Options`], ready for any number of texts on any number of threads.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) pool. Results do not depend on its size.
pub struct Solver {
    searcher: Searcher,
    /// The same without cribs or a key pattern, where there are any.
    unhinted: Option<Searcher>,
    methods: Vec<Method>,
}

impl Options {
    /// Checks the settings, and makes a solver that can be used on any number of texts.
    pub fn build(&self) -> Result<Solver> {
        if self.top == Some(0) {
            return Err(Error::Setting(format!("{TOP} is 0; ask for at least 1 candidate")));
        }
        let (plan, top) = (Plan::new(self)?, self.top.unwrap_or(3));
        let unhinted = plan.hints.pins_keys().then(|| plan.unpinned(self)).transpose()?;
        let is_wanted = |method: &Method| self.methods.is_empty() || self.methods.contains(method);
        Ok(Solver {
            searcher: Searcher::new(plan, top),
            unhinted: unhinted.map(|plan| Searcher::new(plan, top)),
            methods: Method::ALL.iter().copied().filter(is_wanted).collect(),
        })
    }
}

impl Solver {
    /// Finds the cipher, the key and the plaintext.
    pub fn crack(&self, text: &str) -> Result<Report> {
        self.crack_with(text, &unwatched)
    }

    /// As [`Self::crack`], with progress and cancellation.
    pub fn crack_with(&self, text: &str, monitor: &dyn Monitor) -> Result<Report> {
        check_size(text.len())?;
        let budget = Budget::new(monitor);
        crack(&self.searcher, self.unhinted.as_ref(), Text::new(text, &budget))
    }

    /// Finds the length of the key, by each method and from all of them.
    pub fn period(&self, text: &str) -> Result<PeriodReport> {
        self.period_with(text, &unwatched)
    }

    /// As [`Self::period`], with progress and cancellation.
    pub fn period_with(&self, text: &str, monitor: &dyn Monitor) -> Result<PeriodReport> {
        check_size(text.len())?;
        let budget = Budget::new(monitor);
        period(&self.searcher, &self.methods, Text::new(text, &budget))
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("periods", &self.searcher.plan.periods).finish_non_exhaustive()
    }
}
