//! Keeps `os.fork` and the library's work apart.
//!
//! A model is unpacked under a lock when it is first used. A child forked just then would inherit the lock without
//! the thread that holds it. So a fork waits for the work in hand, and new work waits for the fork. The counts are
//! polled, since a lock around them would be inherited too.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::thread::sleep;
use std::time::Duration;

use pyo3::prelude::*;

const LOOK_EVERY: Duration = Duration::from_millis(1);

static FORKS: AtomicUsize = AtomicUsize::new(0);
static PERMITS: AtomicUsize = AtomicUsize::new(0);

/// No fork happens while one of these is held.
pub struct Permit(());

impl Permit {
    pub fn wait_for() -> Self {
        loop {
            PERMITS.fetch_add(1, SeqCst);
            let permit = Self(());
            if !is_waiting() {
                return permit;
            }
            drop(permit);
            while is_waiting() {
                sleep(LOOK_EVERY);
            }
        }
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        PERMITS.fetch_sub(1, SeqCst);
    }
}

pub fn is_waiting() -> bool {
    FORKS.load(SeqCst) > 0
}

#[pyfunction]
pub fn before_fork(py: Python) {
    FORKS.fetch_add(1, SeqCst);
    while PERMITS.load(SeqCst) > 0 {
        py.detach(|| sleep(LOOK_EVERY));
    }
}

#[pyfunction]
pub fn after_fork_in_parent() {
    // The module may have been imported after this fork began, and then did not count it.
    let _ = FORKS.fetch_update(SeqCst, SeqCst, |forks| forks.checked_sub(1));
}

#[pyfunction]
pub fn after_fork_in_child() {
    FORKS.store(0, SeqCst);
    PERMITS.store(0, SeqCst);
}
