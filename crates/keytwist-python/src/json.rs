//! Settings from JSON, and results to it.

use pyo3::PyResult;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::wording::refusal;

pub fn parse<T: DeserializeOwned>(json: &str) -> PyResult<T> {
    // By way of a value, so that a message names the option and not a place in JSON that the user never saw.
    serde_path_to_error::deserialize(serde_json::from_str::<Value>(json).map_err(refusal)?).map_err(refusal)
}

pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the library's reports are valid JSON")
}
