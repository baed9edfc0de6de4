//! Runs the library's work on its own threads, without the GIL, while the caller's thread listens for Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use keytwist::{Monitor, Progress};
use pyo3::exceptions::PyRuntimeError;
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

    fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Monitor for Interrupt {
    fn update(&self, _: Progress) -> ControlFlow<()> {
        if self.has_come() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

type Errand = Box<dyn FnOnce(Python, &Interrupt) -> PyResult<()> + Send>;

enum Event {
    Errand(Errand),
    Ended,
}

/// Runs Python on the thread that called the library. Ctrl-C reaches only that one, and users' code expects it.
#[derive(Clone)]
pub struct Caller(Sender<Event>);

impl Caller {
    /// Waits for `task`. Its exception stops the work and is raised to the user, and then this gives nothing.
    pub fn call<T: Send + 'static>(&self, task: impl FnOnce(Python) -> PyResult<T> + Send + 'static) -> Option<T> {
        let (sender, receiver) = mpsc::channel();
        let errand = move |py: Python, interrupt: &Interrupt| {
            // Raised while the worker still waits, so that it takes the silence for a stop.
            let result = task(py).inspect_err(|_| interrupt.raise())?;
            sender.send(result).map_err(refusal)
        };
        self.0.send(Event::Errand(Box::new(errand))).ok()?;
        receiver.recv().ok()
    }
}

/// Tells the caller's thread that the job is over, even if it panicked.
struct Ending(Caller);

impl Drop for Ending {
    fn drop(&mut self) {
        _ = self.0.0.send(Event::Ended);
    }
}

/// Threads that no other call uses.
pub fn own_pool(threads: Option<i64>) -> PyResult<Arc<ThreadPool>> {
    let count = match threads {
        Some(count @ 1..=MOST_THREADS) => count as usize,
        Some(count) => return Err(refusal(format!("threads is {count}; it must be from 1 to {MOST_THREADS}"))),
        None => 0,
    };
    ThreadPoolBuilder::new().num_threads(count).build().map(Arc::new).map_err(refusal)
}

pub fn pool(threads: Option<i64>) -> PyResult<Arc<ThreadPool>> {
    if threads.is_some() {
        return own_pool(threads);
    }
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, pool)) = shared.as_ref().filter(|(owner, _)| *owner == std::process::id()) {
        return Ok(pool.clone());
    }
    // A child of `multiprocessing` inherits the pool but not its threads, so it can neither use nor drop it.
    let pool = own_pool(None)?;
    std::mem::forget(shared.replace((std::process::id(), pool.clone())));
    Ok(pool)
}

pub fn run<T: Send>(
    py: Python,
    pool: &ThreadPool,
    job: impl FnOnce(&Interrupt) -> keytwist::Result<T> + Send,
) -> PyResult<T> {
    run_calling(py, pool, |interrupt, _| job(interrupt))
}

/// As [`run`], for a job that calls Python.
pub fn run_calling<T: Send>(
    py: Python,
    pool: &ThreadPool,
    job: impl FnOnce(&Interrupt, &Caller) -> keytwist::Result<T> + Send,
) -> PyResult<T> {
    let (interrupt, mut result) = (&Interrupt::default(), Err(keytwist::Error::Stopped));
    py.detach(|| {
        let (_permit, result) = (Permit::wait_for(), &mut result);
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            scope.spawn(move |_| *result = job(interrupt, &Ending(Caller(sender)).0));
            loop {
                match receiver.recv_timeout(LISTEN_EVERY) {
                    Ok(Event::Errand(errand)) => attached(interrupt, |py| errand(py, interrupt))?,
                    Err(RecvTimeoutError::Timeout) => attached(interrupt, |py| py.check_signals())?,
                    Ok(Event::Ended) | Err(RecvTimeoutError::Disconnected) => return PyResult::Ok(()),
                }
            }
        })
    })?;
    result.map_err(library_error)
}

/// Runs `task`, and stops the work if it fails. A daemon thread may find Python gone, where `Python::attach` panics.
fn attached(interrupt: &Interrupt, task: impl FnOnce(Python) -> PyResult<()>) -> PyResult<()> {
    let gone = || Err(PyRuntimeError::new_err("Python is shutting down"));
    Python::try_attach(task).unwrap_or_else(gone).inspect_err(|_| interrupt.raise())
}

/// Does `job` for each of `items`. A fork waits only for those in hand, and the rest follow it.
pub fn each<T: Sync, R: Send>(
    py: Python,
    pool: &ThreadPool,
    items: &[T],
    job: impl Fn(&T, &Interrupt) -> R + Sync,
) -> PyResult<Vec<R>> {
    let mut results: Vec<Option<R>> = items.iter().map(|_| None).collect();
    let gives_way = !fork::is_held_off();
    while results.iter().any(Option::is_none) {
        run(py, pool, |interrupt| {
            results.par_iter_mut().zip(items).for_each(|(result, item)| {
                if result.is_none() && !interrupt.has_come() && !(gives_way && fork::is_waiting()) {
                    *result = Some(job(item, interrupt));
                }
            });
            Ok(())
        })?;
    }
    Ok(results.into_iter().flatten().collect())
}
