//! How an answer writes its messages: as strings, or under `?messages=parts` with their settings as data.

use indexmap::IndexMap;
use keytwist::inspect::{Columns, Repeat, Worksheet};
use keytwist::{Advice, Message, PeriodReport, Report, Scheme, Warning};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

/// The form of an answer's messages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    /// Each is a string.
    Strings,
    /// Each may be a list of words and settings.
    Parts,
}

impl Wording {
    pub(crate) fn message(self, message: &Message) -> Value {
        if self == Self::Parts { json!(message) } else { message.to_string().into() }
    }

    /// `answer` as JSON.
    pub(crate) fn write(self, answer: &impl Answer) -> serde_json::Result<String> {
        let json = serde_json::to_string(answer)?;
        let replacements = if self == Self::Parts { answer.messages() } else { Vec::new() };
        if replacements.is_empty() {
            return Ok(json);
        }
        // A `Value` would sort the keys, and the page draws the methods in the order that they come.
        let mut fields: IndexMap<&str, Box<RawValue>> = serde_json::from_str(&json)?;
        for (field, messages) in replacements {
            fields.insert(field, to_raw_value(&messages)?);
        }
        serde_json::to_string(&fields)
    }
}

/// The object `json`, with `first` at the head of its `warnings`.
pub fn with_warnings(json: String, first: Vec<String>) -> serde_json::Result<String> {
    if first.is_empty() {
        return Ok(json);
    }
    let fields: IndexMap<&str, &RawValue> = serde_json::from_str(&json)?;
    let own: Option<Vec<Value>> = fields.get("warnings").map(|raw| serde_json::from_str(raw.get())).transpose()?;
    let all: Value = first.into_iter().map(Value::from).chain(own.unwrap_or_default()).collect();
    with_field(&json, "warnings", &all)
}

/// The object `json`, with `field` set to `value`. The other fields keep their order.
pub fn with_field(json: &str, field: &str, value: &impl Serialize) -> serde_json::Result<String> {
    let mut fields: IndexMap<&str, Box<RawValue>> = serde_json::from_str(json)?;
    fields.insert(field, to_raw_value(value)?);
    serde_json::to_string(&fields)
}

pub trait Answer: Serialize {
    /// The fields that hold messages.
    fn messages(&self) -> Vec<(&'static str, Vec<Message>)> {
        Vec::new()
    }
}

pub fn warnings(warnings: &[Warning]) -> (&'static str, Vec<Message>) {
    ("warnings", warnings.iter().map(Warning::message).collect())
}

impl Answer for Report {
    fn messages(&self) -> Vec<(&'static str, Vec<Message>)> {
        vec![warnings(&self.warnings), ("advice", self.advice.iter().map(Advice::message).collect())]
    }
}

impl Answer for PeriodReport {
    fn messages(&self) -> Vec<(&'static str, Vec<Message>)> {
        vec![warnings(&self.warnings)]
    }
}

impl Answer for Scheme {}
impl Answer for Worksheet {}
impl Answer for Columns {}
impl Answer for Vec<Repeat> {}
