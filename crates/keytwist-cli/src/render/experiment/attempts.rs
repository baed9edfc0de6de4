//! What each method said of each ciphertext, as CSV.

use std::io::{self, Write};

use keytwist::experiment::Attempt;

use crate::render::place::cell;

/// The ciphertexts are left to `--export`, since each would be repeated for every method and domain.
pub fn write_csv(attempts: &[Attempt], mut out: impl Write) -> io::Result<()> {
    writeln!(out, "id,passage,letters,key_length,key,method,domain,answer,outcome,out_of_reach")?;
    for attempt in attempts {
        let Attempt { id, letters, key_length, domain, outcome, out_of_reach, .. } = attempt;
        let (key, method) = (or_empty(attempt.key.as_deref().map(cell)), cell(&attempt.method));
        let (passage, answer) = (or_empty(attempt.passage), or_empty(attempt.answer));
        writeln!(
            out,
            "{id},{passage},{letters},{key_length},{key},{method},{domain},{answer},{outcome},{out_of_reach}"
        )?;
    }
    out.flush()
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map_or_else(String::new, |value| value.to_string())
}
