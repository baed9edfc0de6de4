//! How much a client may ask of the workbench.

use std::time::Duration;

/// The largest request body that is accepted, in bytes: 2 MiB.
pub const MAX_BODY_BYTES: usize = keytwist_requests::MAX_BODY_BYTES;

/// Bounds on the searches that `crack` and `period` run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// After this long a search stops, and gives its best so far. By default 30 s.
    pub search_time: Duration,
    /// How many searches may run at once. By default 4.
    pub searches: u16,
    /// How long another waits for its turn before it is refused. By default 2 s.
    pub wait: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self { search_time: Duration::from_secs(30), searches: 4, wait: Duration::from_secs(2) }
    }
}
