//! How an answer writes its messages: as strings, or under `?messages=parts` with their settings as data.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use indexmap::IndexMap;
use keytwist::inspect::{Columns, Repeat, Worksheet};
use keytwist::{Advice, Message, PeriodReport, Report, Scheme, Warning};
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    Strings,
    Parts,
}

impl<S: Sync> FromRequestParts<S> for Wording {
    type Rejection = Infallible;

    async fn from_request_parts(request: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let wants_parts = request.uri.query().unwrap_or_default().split('&').any(|pair| pair == "messages=parts");
        Ok(if wants_parts { Self::Parts } else { Self::Strings })
    }
}

impl Wording {
    pub fn message(self, message: &Message) -> Value {
        if self == Self::Parts { json!(message) } else { message.to_string().into() }
    }

    /// `answer` as JSON.
    pub fn write(self, answer: &impl Answer) -> serde_json::Result<String> {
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
    let mut fields: IndexMap<&str, Box<RawValue>> = serde_json::from_str(&json)?;
    let own: Option<Vec<Value>> = fields.get("warnings").map(|raw| serde_json::from_str(raw.get())).transpose()?;
    let all: Value = first.into_iter().map(Value::from).chain(own.unwrap_or_default()).collect();
    fields.insert("warnings", to_raw_value(&all)?);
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
