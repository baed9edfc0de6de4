//! Runs the library's work on its own threads, without the GIL, while the caller's thread listens for Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use keytwist::{Monitor, Progress};
use pyo3::prelude::*;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::fork::{self, Permit};
use crate::wording::{library_error, refusal};

const LISTEN_EVERY: Duration = Duration::from_millis(50);
const MOST_THREADS: i64 = 1024;

/// The usual pool, and the process that made it.
static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

#[derive(Default)]
pub struct Interrupt(AtomicBool);

impl Interrupt {
    pub fn has_come(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Monitor for Interrupt {
    fn update(&self, _: Progress) -> ControlFlow<()> {
        if self.has_come() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

pub fn pool(threads: Option<i64>) -> PyResult<Arc<ThreadPool>> {
    let build = |count| ThreadPoolBuilder::new().num_threads(count).build().map(Arc::new).map_err(refusal);
    match threads {
        Some(count @ 1..=MOST_THREADS) => return build(count as usize),
        Some(count) => return Err(refusal(format!("threads is {count}; it must be from 1 to {MOST_THREADS}"))),
        None => {}
    }
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = shared.as_ref().filter(|(owner, _)| *owner == std::process::id()) {
        return Ok(pool.clone());
    }
    // A child of `multiprocessing` inherits the pool but not its threads, so it can neither use nor drop it.
    let pool = build(0)?;
    std::mem::forget(shared.replace((std::process::id(), pool.clone())));
    Ok(pool)
}

pub fn run<T: Send>(
    py: Python,
    pool: &ThreadPool,
    job: impl FnOnce(&Interrupt) -> keytwist::Result<T> + Send,
) -> PyResult<T> {
    let interrupt = &Interrupt::default();
    py.detach(|| {
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            let permit = Permit::wait_for();
            scope.spawn(move |_| drop((sender.send(job(interrupt)), permit)));
            loop {
                match receiver.recv_timeout(LISTEN_EVERY) {
                    Err(RecvTimeoutError::Timeout) => {}
                    ended => return ended.map_err(refusal)?.map_err(library_error),
                }
                Python::attach(|py| py.check_signals()).inspect_err(|_| interrupt.0.store(true, Ordering::Relaxed))?;
            }
        })
    })
}

/// Does `job` for each of `items`. A fork waits only for those in hand, and the rest follow it.
pub fn each<T: Sync, R: Send>(
    py: Python,
    pool: &ThreadPool,
    items: &[T],
    job: impl Fn(&T, &Interrupt) -> R + Sync,
) -> PyResult<Vec<R>> {
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    while results.iter().any(Option::is_none) {
        run(py, pool, |interrupt| {
            results.par_iter_mut().zip(items).for_each(|(result, item)| {
                if result.is_none() && !interrupt.has_come() && !fork::is_waiting() {
                    *result = Some(job(item, interrupt));
                }
            });
            Ok(())
        })?;
    }
    Ok(results.into_iter().flatten().collect())
}
