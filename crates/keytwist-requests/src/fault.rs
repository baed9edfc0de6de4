//! Every way that a request can fail, whatever carries it.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::wording::Wording;

/// Why a request has no answer.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// The body is not what the route takes.
    #[error("the request cannot be read: {0}")]
    Malformed(String),
    /// The text or a setting cannot be used.
    #[error(transparent)]
    Input(#[from] keytwist::Error),
    /// The answer has no form in JSON, which is keytwist's own fault.
    #[error("the answer cannot be written: {0}")]
    Unwritable(#[from] serde_json::Error),
}

impl Fault {
    /// What goes in an answer's `error`.
    pub fn message(&self, wording: Wording) -> Value {
        match self {
            Self::Input(error) => wording.message(&error.message()),
            _ => self.to_string().into(),
        }
    }
}

pub fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Fault> {
    serde_json::from_slice(body).map_err(|error| Fault::Malformed(error.to_string()))
}
