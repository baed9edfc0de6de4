//! Progress reports and cancellation.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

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

/// A monitor, and the memory of whether it has said to stop.
pub(crate) struct Watch<'a> {
    monitor: &'a dyn Monitor,
    stopped: AtomicBool,
}

impl<'a> Watch<'a> {
    pub fn new(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, stopped: AtomicBool::new(false) }
    }

    /// Reports progress, and says whether to go on.
    pub fn proceed(&self, stage: &'static str, done: usize, total: usize) -> bool {
        if !self.stopped() && self.monitor.update(Progress { stage, done, total }).is_break() {
            self.stopped.store(true, Ordering::Relaxed);
        }
        !self.stopped()
    }

    pub fn stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }
}
