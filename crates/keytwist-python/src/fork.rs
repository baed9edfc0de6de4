//! Keeps `os.fork` and the library's work apart.
//!
//! A model is unpacked under a lock when it is first used. A child forked just then would inherit the lock without
//! the thread that holds it. So a fork waits for the work in hand, and new work waits for the fork. The counts are
//! polled, since a lock around them would be inherited too.

use std::cell::Cell;
use std::marker::PhantomData;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::thread::sleep;
use std::time::Duration;

use pyo3::prelude::*;

const LOOK_EVERY: Duration = Duration::from_millis(1);

static FORKS: AtomicUsize = AtomicUsize::new(0);
static PERMITS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// This thread's share of the permits. It runs Python while it has one only to call a user's method.
    static HELD: Cell<usize> = const { Cell::new(0) };
}

/// No other thread forks while one of these is held. It stays on the thread that took it.
pub struct Permit(PhantomData<*const ()>);

impl Permit {
    pub fn wait_for() -> Self {
        loop {
            PERMITS.fetch_add(1, SeqCst);
            HELD.set(HELD.get() + 1);
            let permit = Self(PhantomData);
            // A fork is waiting for this thread's first permit, so a second must not wait for the fork.
            if HELD.get() > 1 || !is_waiting() {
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
        HELD.set(HELD.get() - 1);
        PERMITS.fetch_sub(1, SeqCst);
    }
}

pub fn is_waiting() -> bool {
    FORKS.load(SeqCst) > 0
}

/// Whether a fork by another thread has to wait for this one anyway.
pub fn is_held_off() -> bool {
    HELD.get() > 0
}

#[pyfunction]
pub fn before_fork(py: Python) {
    FORKS.fetch_add(1, SeqCst);
    // A user's method that forks cannot wait for the experiment that called it.
    PERMITS.fetch_sub(HELD.get(), SeqCst);
    while PERMITS.load(SeqCst) > 0 {
        py.detach(|| sleep(LOOK_EVERY));
    }
    PERMITS.fetch_add(HELD.get(), SeqCst);
}

#[pyfunction]
pub fn after_fork_in_parent() {
    // The module may have been imported after this fork began, and then did not count it.
    let _ = FORKS.fetch_update(SeqCst, SeqCst, |forks| forks.checked_sub(1));
}

#[pyfunction]
pub fn after_fork_in_child() {
    FORKS.store(0, SeqCst);
    PERMITS.store(HELD.get(), SeqCst);
}
