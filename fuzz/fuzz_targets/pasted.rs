//! Whatever is pasted is looked through for runs and layers without a panic. The search is stopped at once.
#![no_main]

use std::ops::ControlFlow;
use std::sync::LazyLock;

use keytwist::{Options, Solver};

static SOLVER: LazyLock<Solver> = LazyLock::new(|| Options::new().language("en").max_period(2).build().unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(report) = SOLVER.crack_with(text, &|_| ControlFlow::Break(())) else { return };
    for candidate in report.candidates {
        assert!(candidate.scheme.decrypt(text).is_ok(), "{:?}", candidate.scheme);
    }
});
