//! Any text gets an error, or a report whose confidence is a probability.
#![no_main]

use std::ops::ControlFlow;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use keytwist::{Options, Solver};

const MOST_STEPS: usize = 12;

static SOLVERS: LazyLock<[Solver; 2]> = LazyLock::new(|| {
    [Options::new(), Options::new().crib("the")].map(|options| options.max_period(4).build().unwrap())
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let steps = AtomicUsize::new(0);
    let monitor = |_| {
        if steps.fetch_add(1, Ordering::Relaxed) < MOST_STEPS {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let solver = &SOLVERS[data.len() % 2];
    let confidence = if data.len().is_multiple_of(3) {
        solver.period_with(&text, &monitor).ok().and_then(|report| report.confidence)
    } else {
        solver.crack_with(&text, &monitor).ok().and_then(|report| Some(report.best()?.confidence))
    };
    assert!(confidence.is_none_or(|confidence| (0.0..=1.0).contains(&confidence)));
});
