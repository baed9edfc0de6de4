//! Progress reports and cancellation.

use std::ops::ControlFlow;

/// How far a piece of work has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words for a person.
    pub stage: &'static str,
    /// Steps done in this stage.
    pub done: usize,
    /// Steps in this stage.
    pub total: usize,
}

/// Hears of progress, from any thread, and may stop the work. A stopped search returns its best so far.
/// A search asks it after every few milliseconds of work.
///
/// Any closure of the right shape is a monitor. The library reads no clock, so a time limit is one too:
///
/// ```
/// use std::{ops::ControlFlow, time::{Duration, Instant}};
///
/// let deadline = Instant::now() + Duration::from_secs(5);
/// let monitor = |_| if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let report = keytwist::Options::new().build()?.crack_with("Dmzx dv io xyv wgh dztg", &monitor)?;
/// assert_eq!(report.letters, 18);
/// # Ok::<(), keytwist::Error>(())
/// ```
pub trait Monitor: Sync {
    /// Takes note of `progress`, and says whether to go on.
    fn update(&self, progress: Progress) -> ControlFlow<()>;
}

impl<F: Fn(Progress) -> ControlFlow<()> + Sync> Monitor for F {
    fn update(&self, progress: Progress) -> ControlFlow<()> {
        self(progress)
    }
}

pub(crate) fn unwatched(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}
