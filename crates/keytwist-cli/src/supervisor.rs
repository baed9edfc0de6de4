//! Watches long work: shows its progress on a terminal, and stops it on Ctrl-C or at a time limit.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use keytwist::{Monitor, Progress};

/// Work that ends sooner than this shows no progress bar.
const QUIET: Duration = Duration::from_millis(300);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From here on the first Ctrl-C asks the work to stop, and a second ends the program.
pub fn catch_interrupts() {
    // Without the handler Ctrl-C still ends the program, so a failure here is no reason to stop.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub fn use_threads(threads: Option<u16>) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new();
    match threads {
        Some(1) => pool.num_threads(1).use_current_thread().build_global()?,
        Some(count) => pool.num_threads(count.into()).build_global()?,
        None => {}
    }
    Ok(())
}

pub struct Supervisor {
    started: Instant,
    limit: Option<Duration>,
    shows_progress: bool,
    bar: OnceLock<ProgressBar>,
}

impl Supervisor {
    pub fn new(limit: Option<Duration>) -> Self {
        let mut supervisor = Self::quiet(limit);
        supervisor.shows_progress = io::stderr().is_terminal();
        supervisor
    }

    pub fn quiet(limit: Option<Duration>) -> Self {
        Self { started: Instant::now(), limit, shows_progress: false, bar: OnceLock::new() }
    }
}

impl Monitor for Supervisor {
    fn update(&self, progress: Progress) -> ControlFlow<()> {
        let elapsed = self.started.elapsed();
        if self.shows_progress && elapsed > QUIET {
            let bar = self.bar.get_or_init(|| {
                let style = ProgressStyle::with_template("{msg} {bar:24} {percent}% (Ctrl-C stops)");
                ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            });
            bar.set_length(progress.total as u64);
            bar.set_position(progress.done as u64);
            bar.set_message(progress.stage);
        }
        if interrupted() || self.limit.is_some_and(|limit| elapsed >= limit) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        self.bar.get().inspect(|bar| bar.finish_and_clear());
    }
}
