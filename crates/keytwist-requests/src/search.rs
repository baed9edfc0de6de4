//! `crack`, `period` and `explain`, which may take long, and so report to a monitor.

use keytwist::{Monitor, Options};
use serde::Deserialize;

use crate::fault::{Fault, parse};
use crate::input::Input;
use crate::wording::{Wording, with_field};

/// What a search is for.
#[derive(Debug, Clone, Copy)]
pub enum Goal {
    /// The key and the plaintext.
    Crack,
    /// The length of the key.
    Period,
    /// The way to the key.
    Explain,
}

impl Goal {
    /// Each, with the name of its route.
    pub const ROUTES: [(&str, Self); 3] =
        [("crack", Self::Crack), ("period", Self::Period), ("explain", Self::Explain)];
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Ask {
    text: Option<String>,
    base64: Option<String>,
    #[serde(default)]
    options: Options,
}

/// A request that has been read, and may wait for its turn.
pub struct Search {
    goal: Goal,
    input: Input,
    options: Options,
}

impl Search {
    /// Reads a request's body.
    pub fn parse(goal: Goal, body: &[u8]) -> Result<Self, Fault> {
        let Ask { text, base64, options } = parse(body)?;
        Ok(Self { goal, input: Input::from_fields(text, base64)?, options })
    }

    /// The report, as JSON.
    pub fn run(&self, wording: Wording, monitor: &dyn Monitor) -> Result<String, Fault> {
        let solver = self.options.build()?;
        let crack = || match &self.input {
            Input::Text(text) => solver.crack_with(text, monitor),
            Input::Bytes(bytes) => solver.crack_bytes_with(bytes, monitor),
        };
        let json = match (self.goal, &self.input) {
            (Goal::Crack, _) => wording.write(&crack()?),
            (Goal::Period, Input::Text(text)) => wording.write(&solver.period_with(text, monitor)?),
            (Goal::Period, Input::Bytes(bytes)) => wording.write(&solver.period_bytes_with(bytes, monitor)?),
            (Goal::Explain, input) => {
                let working = solver.explain(input.as_bytes(), &crack()?)?;
                with_field(&serde_json::to_string(&working)?, "page", &working.page())
            }
        };
        Ok(json?)
    }
}
