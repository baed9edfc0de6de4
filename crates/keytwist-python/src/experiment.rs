//! Experiments, in which Python functions may take part.

use std::collections::HashMap;
use std::error::Error;
use std::sync::Arc;

use keytwist::Model;
use keytwist::experiment::{Attempt, Estimate, Estimator, Preset, Question, Report, Sample, Settings};
use keytwist::plot::Figure;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyString, PyTuple};
use serde_json::json;

use crate::json::{parse, to_json};
use crate::wording::{library_error, refusal};
use crate::work::{self, Caller};

/// The settings of a preset.
#[pyfunction]
pub fn preset(name: &str) -> PyResult<String> {
    Ok(to_json(&Settings::preset(name.parse::<Preset>().map_err(refusal)?)))
}

/// A user's function, which `_own_methods.py` has wrapped to give a period and scores, either of which may be `None`.
struct Function {
    function: Arc<Py<PyAny>>,
    caller: Caller,
}

impl Estimator for Function {
    fn estimate(&self, question: &Question) -> Result<Estimate, Box<dyn Error + Send + Sync>> {
        let (function, domain) = (self.function.clone(), &question.domain);
        let arguments = (question.id, question.ciphertext.to_owned(), *domain.start(), *domain.end());
        let estimate = self.caller.call(move |py| {
            let (period, scores): (_, Option<_>) = function.call1(py, arguments)?.extract(py)?;
            Ok(scores.map_or(Estimate::Period(period), Estimate::Scores))
        });
        Ok(estimate.ok_or(keytwist::Error::Stopped)?)
    }
}

/// The names are those of `Request` in `_experiment.py`.
#[derive(FromPyObject)]
pub struct Request {
    settings: String,
    prose: Option<Vec<String>>,
    labelled: Option<String>,
    model: Option<PyBackedBytes>,
    own_methods: Vec<(String, Py<PyAny>)>,
    keep_attempts: bool,
    threads: Option<i64>,
}

/// Runs an experiment on `labelled` samples, or on `prose`, or else on passages from the built-in model.
///
/// A Ctrl-C that stops it gets the part that was done as its `study`.
#[pyfunction]
pub fn experiment(py: Python<'_>, request: Request) -> PyResult<Study<'_>> {
    let Request { settings, prose, labelled, model, own_methods, keep_attempts, threads } = request;
    let mut settings: Settings = parse(&settings)?;
    let samples: Option<Vec<Sample>> = labelled.as_deref().map(parse).transpose()?;
    (settings.keep_partial, settings.keep_attempts) = (true, keep_attempts);
    // The threads wait for a user's method, which may call keytwist in turn, so they cannot be the usual ones.
    let pool = if own_methods.is_empty() { work::pool(threads) } else { work::own_pool(threads) }?;
    let mut report = None;
    let ending = work::run_calling(py, &pool, |interrupt, caller| {
        settings.model = model.map(|bytes| Model::from_bytes(bytes.to_vec())).transpose()?;
        for (name, function) in own_methods {
            settings.add_method(&name, Function { function: function.into(), caller: caller.clone() });
        }
        report = Some(match (&samples, &prose) {
            (Some(samples), _) => keytwist::experiment::score_with(&settings, samples, interrupt),
            (None, Some(prose)) => keytwist::experiment::run_with(&settings, prose, interrupt),
            (None, None) => keytwist::experiment::run_drawn(&settings, interrupt),
        }?);
        Ok(())
    });
    match (ending, report) {
        (Ok(()), Some(report)) => study(py, &report),
        (Err(error), Some(report)) if error.is_instance_of::<PyKeyboardInterrupt>(py) => {
            error.value(py).setattr("study", study(py, &report)?)?;
            Err(error)
        }
        (ending, _) => Err(ending.err().unwrap_or_else(|| library_error(keytwist::Error::Stopped))),
    }
}

/// The fields of an `ExperimentReport` as JSON, and the rows of its attempts.
type Study<'py> = (String, Vec<Bound<'py, PyTuple>>);

fn study<'py>(py: Python<'py>, report: &Report) -> PyResult<Study<'py>> {
    let mut fields = json!(report);
    fields["csv"] = report.csv().into();
    for figure in Figure::all(&report.settings) {
        fields["figures"][figure.file_name()] = figure.svg(report).map_err(library_error)?.into();
    }
    let limits = |&domain: &usize| {
        let least = report.settings.least_period();
        report.limits(domain).into_iter().map(move |limit| format!("Periods {least} to {domain}: {limit}"))
    };
    fields["limits"] = report.settings.domains.iter().flat_map(limits).collect();
    Ok((fields.to_string(), rows(py, &report.attempts)?))
}

/// There may be millions, so they share their strings.
fn rows<'py, 'a>(py: Python<'py>, attempts: &'a [Attempt]) -> PyResult<Vec<Bound<'py, PyTuple>>> {
    let mut strings = HashMap::new();
    let mut shared = |text: &'a str| strings.entry(text).or_insert_with(|| PyString::new(py, text)).clone();
    let row = |attempt: &'a Attempt| {
        let Attempt { id, passage, letters, key_length, domain, answer, out_of_reach, .. } = *attempt;
        let (key, method) = (attempt.key.as_deref().map(&mut shared), shared(&attempt.method));
        let (outcome, ciphertext) = (shared(attempt.outcome.name()), shared(&attempt.ciphertext));
        (id, passage, letters, key_length, key, method, domain, answer, outcome, out_of_reach, ciphertext)
            .into_pyobject(py)
    };
    attempts.iter().map(row).collect()
}
