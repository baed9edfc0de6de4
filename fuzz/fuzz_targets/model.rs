//! Any bytes are refused as a model, or give one that a search can use.
#![no_main]

use keytwist::{Cipher, Model, Options};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = data.to_vec();
    // With a wrong checksum, no input would reach the sections.
    if let Some(body) = data.get(16..) {
        bytes[12..16].copy_from_slice(&crc32fast::hash(body).to_le_bytes());
    }
    let Ok(model) = Model::from_bytes(bytes) else { return };
    let symbols: Vec<char> = model.symbols().chars().collect();
    let text: String = (0..24).map(|at| symbols[at * at % symbols.len()]).collect();
    if let Ok(solver) = Options::new().model(model).cipher(Cipher::Vigenere).max_period(3).build() {
        let candidates = solver.crack(&text).map_or_else(|_| Vec::new(), |report| report.candidates);
        assert!(candidates.iter().all(|candidate| (0.0..=1.0).contains(&candidate.confidence)));
    }
});
