//! The library's messages, with each setting named as the keyword argument that it is here.

use keytwist::{Error, Message, Warning};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pub fn worded(message: &Message) -> String {
    message.worded(|name, value| match value {
        None => format!("{name}="),
        Some(number) if number.parse::<i64>().is_ok() => format!("{name}={number}"),
        Some(list) if list.len() > 1 && list.contains(',') => format!("{name}={:?}", Vec::from_iter(list.split(','))),
        Some(text) => format!("{name}={text:?}"),
    })
}

pub fn warnings(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(|warning| worded(&warning.message())).collect()
}

pub fn library_error(error: Error) -> PyErr {
    refusal(worded(&error.message()))
}

pub fn refusal(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}
