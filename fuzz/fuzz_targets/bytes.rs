//! Any file gets an error, or a report whose confidences are probabilities and whose keys of bytes can be used.
#![no_main]

use std::ops::ControlFlow;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use keytwist::{Cipher, Options, Solver};

const MOST_STEPS: usize = 12;

static SOLVERS: LazyLock<[Solver; 4]> = LazyLock::new(|| {
    let told = |cipher| Options::new().cipher(cipher);
    [Options::new(), told(Cipher::Add), told(Cipher::Xor).crib("hex:8950@2"), told(Cipher::Xor).key_pattern("hex:41??")]
        .map(|options| options.max_period(4).build().unwrap())
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, input)) = data.split_first() else { return };
    let steps = AtomicUsize::new(0);
    let monitor = |_| {
        if steps.fetch_add(1, Ordering::Relaxed) < MOST_STEPS {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let solver = &SOLVERS[usize::from(choice) % SOLVERS.len()];
    if choice >= 192 {
        let confidence = solver.period_bytes_with(input, &monitor).ok().and_then(|report| report.confidence);
        assert!(confidence.is_none_or(|confidence| (0.0..=1.0).contains(&confidence)));
        return;
    }
    let Ok(report) = solver.crack_bytes_with(input, &monitor) else { return };
    let is_as_decoded = keytwist::decode(input, None).map_or(true, |decoded| decoded.text.as_bytes() == input);
    for candidate in report.candidates {
        assert!((0.0..=1.0).contains(&candidate.confidence) && candidate.exact <= candidate.confidence);
        if candidate.scheme.cipher.is_over_bytes() && is_as_decoded {
            assert_eq!(candidate.scheme.read(input).unwrap().text, candidate.plaintext);
        }
    }
});
