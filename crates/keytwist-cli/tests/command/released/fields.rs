//! Lists of cases, each a line with its JSON fields indented below, written as `.candidates[].key:string`.
//! A string that is a name, or has only one right value, is written as `.candidates[].cipher=xor`.

use std::collections::BTreeSet;

use serde_json::{Deserializer, Value};

pub struct Case {
    pub request: &'static str,
    fields: Vec<&'static str>,
}

pub fn cases(list: &'static str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for line in list.lines().filter(|line| !line.starts_with('#')) {
        match line.strip_prefix("  ") {
            Some(fields) => cases.last_mut().unwrap().fields.extend(fields.split(' ')),
            None => cases.push(Case { request: line, fields: Vec::new() }),
        }
    }
    cases
}

impl Case {
    /// The fields that none of the JSON values in `answer` has.
    pub fn missing_from(&self, answer: &str) -> Vec<&'static str> {
        let mut found = BTreeSet::new();
        for value in Deserializer::from_str(answer).into_iter() {
            collect(&value.unwrap(), "", &mut found);
        }
        self.fields.iter().copied().filter(|&field| !found.contains(field)).collect()
    }
}

/// Notes each field with its type, and also without it, which is how a list names one that was `null`.
fn collect(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(text) => {
            found.insert(format!("{path}={text}"));
            "string"
        }
        Value::Array(items) => {
            items.iter().for_each(|item| collect(item, &format!("{path}[]"), found));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, field)| collect(field, &format!("{path}.{name}"), found));
            "object"
        }
    };
    found.extend([path.to_owned(), format!("{path}:{kind}")]);
}

#[test]
fn a_lost_or_retyped_field_is_missed_and_a_new_one_is_not() {
    let case = &cases("request\n  .kept[].key:string .lost\n  .retyped:number")[0];
    assert_eq!(
        case.missing_from(r#"{"kept": [{"key": "A"}], "retyped": "4", "new": 1}"#),
        [".lost", ".retyped:number"]
    );
}

#[test]
fn a_changed_value_is_missed() {
    let case = &cases("request\n  .layers[]=hex .cipher=xor")[0];
    assert_eq!(case.missing_from(r#"{"layers": ["base64", "hex"], "cipher": "XOR"}"#), [".cipher=xor"]);
}
