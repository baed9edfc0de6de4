//! Watches long work: shows its progress on a terminal, and stops it on Ctrl-C or at a time limit.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once, OnceLock};
use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use keytwist::{Monitor, Progress};
use signal_hook::consts::SIGINT;
use signal_hook::{flag, low_level};

/// Work that ends sooner than this shows no progress bar.
const QUIET: Duration = Duration::from_millis(300);

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From here on the first Ctrl-C asks the work to stop, and a second ends the program.
pub fn catch_interrupts() {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        // Without the handlers Ctrl-C still ends the program, so a failure here is no reason to stop.
        let _ = flag::register_conditional_default(SIGINT, INTERRUPTED.clone())
            .and_then(|_| flag::register(SIGINT, INTERRUPTED.clone()));
    });
}

/// Dies of a Ctrl-C that was caught. A shell stops its loop only for that, and for no exit status.
pub fn pass_on_interrupt() {
    if interrupted() {
        let _ = io::stdout().flush();
        let _ = low_level::emulate_default_handler(SIGINT);
    }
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
                let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% (Ctrl-C stops)");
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
