//! The one way in which long work is shared out, reported and stopped.
//!
//! Work is counted in rough nanoseconds, and never timed, so that results are the same on every machine.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::monitor::{Monitor, Progress, unwatched};

/// The monitor is asked whenever this much work has been done since it last was.
const ASK_EVERY: usize = 2_000_000;
/// A pass over a long slice is charged for this many items at a time.
const STRETCH: usize = 1 << 16;
/// Below this much work, threads cost more than they save.
const PARALLEL_WORK: usize = 200_000;

pub(crate) struct Budget<'a> {
    monitor: &'a dyn Monitor,
    progress: Mutex<Progress>,
    unreported: AtomicUsize,
    stopped: AtomicBool,
}

/// For work that nobody watches, and for the little that a stopped search must still finish.
pub(crate) static UNWATCHED: Budget<'static> = Budget::new(&unwatched);

impl<'a> Budget<'a> {
    pub const fn new(monitor: &'a dyn Monitor) -> Self {
        Self {
            monitor,
            progress: Mutex::new(Progress { stage: "reading the text", done: 0, total: 1 }),
            unreported: AtomicUsize::new(0),
            stopped: AtomicBool::new(false),
        }
    }

    /// Tells the monitor how far the work has come, and says whether to go on.
    pub fn reach(&self, stage: &'static str, done: usize, total: usize) -> bool {
        let progress = Progress { stage, done, total };
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = progress;
        self.ask(progress);
        !self.is_stopped()
    }

    /// Counts `work` as done, and says whether to go on.
    pub fn spend(&self, work: usize) -> bool {
        if self.unreported.fetch_add(work, Ordering::Relaxed).saturating_add(work) >= ASK_EVERY {
            let progress = *self.progress.lock().unwrap_or_else(PoisonError::into_inner);
            self.ask(progress);
        }
        !self.is_stopped()
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Does `job` for each of `items`, on all threads if their `work` is worth it. Once stopped, it starts no more.
    pub fn share_out<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: usize,
        job: impl Fn(&T) -> R + Sync + Send,
    ) -> Vec<Option<R>> {
        let each = (work / items.len().max(1)).min(ASK_EVERY);
        let charged = |item: &T| self.spend(each).then(|| job(item));
        if work < PARALLEL_WORK || items.len() < 2 {
            items.iter().map(charged).collect()
        } else {
            items.par_iter().map(charged).collect()
        }
    }

    /// All of `items`, in stretches of whole rows that are paid for as they are taken, at `each` for an item.
    pub fn stretches<'s, T>(&'s self, items: &'s [T], row: usize, each: usize) -> impl Iterator<Item = &'s [T]> {
        items.chunks(STRETCH.next_multiple_of(row)).inspect(move |stretch| {
            if items.len() > STRETCH {
                self.spend(each * stretch.len());
            }
        })
    }

    fn ask(&self, progress: Progress) {
        self.unreported.store(0, Ordering::Relaxed);
        if !self.is_stopped() && self.monitor.update(progress).is_break() {
            self.stopped.store(true, Ordering::Relaxed);
        }
    }
}

/// Counts the steps of an inner loop for the tests, which so catch any work that is not paid for.
#[inline(always)]
pub(crate) fn tally(_steps: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _steps);
}

#[cfg(test)]
thread_local! {
    pub(crate) static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}
