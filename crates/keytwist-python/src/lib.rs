//! `keytwist._native`. Settings and results cross as the JSON of the command line; `python/keytwist` gives them types.

mod experiment;
mod fork;
mod json;
mod train;
mod wording;
mod work;

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use keytwist::plot::Curve;
use keytwist::{Model, Monitor, Options, Progress, Report, Scheme, Solver};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use serde_json::{Value, json};

use json::parse;
use wording::{library_error, refusal, warnings, worded};
use work::Interrupt;

/// Up to this many letters times periods, a twist is quicker than handing it to a thread.
const QUICK_TWIST: usize = 1 << 16;

/// A text, or a file as it is.
#[derive(FromPyObject)]
enum Input {
    Text(String),
    Bytes(PyBackedBytes),
}

impl Input {
    fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}

fn answer(solver: &Solver, task: &str, input: &Input, monitor: &dyn Monitor) -> keytwist::Result<Value> {
    if task == "period" {
        let report = match input {
            Input::Text(text) => solver.period_with(text, monitor),
            Input::Bytes(bytes) => solver.period_bytes_with(bytes, monitor),
        }?;
        let mut json = json!(report);
        json["warnings"] = warnings(&report.warnings).into();
        return Ok(json);
    }
    let report = match input {
        Input::Text(text) => solver.crack_with(text, monitor),
        Input::Bytes(bytes) => solver.crack_bytes_with(bytes, monitor),
    }?;
    if task == "crack" {
        return Ok(in_words(&report));
    }
    let working = solver.explain(input.as_bytes(), &report)?;
    let mut json = json!(working);
    (json["page"], json["warnings"]) = (working.page().into(), warnings(&report.warnings).into());
    Ok(json)
}

fn in_words(report: &Report) -> Value {
    let mut json = json!(report);
    json["warnings"] = warnings(&report.warnings).into();
    json["advice"] = report.advice.iter().map(|advice| worded(&advice.message())).collect();
    json
}

/// A report or an error for each text: that of `period`, `crack`, `explain` or `together`, as `task` says.
#[pyfunction]
fn analyse(
    py: Python,
    task: &str,
    texts: Vec<Input>,
    options: &str,
    model: Option<&[u8]>,
    threads: Option<i64>,
    time_limit: Option<f64>,
) -> PyResult<Vec<String>> {
    let mut options: Options = parse(options)?;
    let limit = time_limit.map(Duration::try_from_secs_f64).transpose();
    let limit = limit.map_err(|_| refusal("time_limit must be a number of seconds, such as 2.5"))?;
    let pool = work::pool(threads)?;
    let solver = work::run(py, &pool, |_| {
        options.model = model.map(|bytes| Model::from_bytes(bytes.to_vec())).transpose()?;
        options.build()
    })?;
    let watch = |started: Instant, interrupt: &Interrupt, progress: Progress| match limit {
        Some(limit) if started.elapsed() >= limit => ControlFlow::Break(()),
        _ => interrupt.update(progress),
    };
    if task == "together" {
        let (inputs, started) = (Vec::from_iter(texts.iter().map(Input::as_bytes)), Instant::now());
        let reports = work::run(py, &pool, |interrupt| {
            solver.crack_together_with(&inputs, &|now| watch(started, interrupt, now))
        })?;
        return Ok(reports.iter().map(|report| in_words(report).to_string()).collect());
    }
    let one = |text: &Input, interrupt: &Interrupt| {
        let started = Instant::now();
        let as_json = |error: keytwist::Error| json!({ "error": worded(&error.message()) });
        answer(&solver, task, text, &|now| watch(started, interrupt, now)).unwrap_or_else(as_json).to_string()
    };
    work::each(py, &pool, &texts, one)
}

/// The text that `scheme` makes of `text`, with any warnings.
#[pyfunction]
fn apply(py: Python, encrypts: bool, text: &str, scheme: &str) -> PyResult<(String, Vec<String>)> {
    let scheme: Scheme = parse(scheme)?;
    let output =
        py.detach(|| if encrypts { scheme.encrypt(text) } else { scheme.decrypt(text) }).map_err(library_error)?;
    Ok((output.text, warnings(&output.warnings)))
}

/// As [`apply`], for capitals in groups of `size`.
#[pyfunction]
fn encrypt_in_groups(py: Python, text: &str, scheme: &str, size: i64) -> PyResult<(String, Vec<String>)> {
    let scheme: Scheme = parse(scheme)?;
    let size = usize::try_from(size).map_err(|_| refusal(format!("groups is {size}; it must be positive")))?;
    let output = py.detach(|| scheme.encrypt_in_groups(text, size)).map_err(library_error)?;
    Ok((output.text, warnings(&output.warnings)))
}

/// The bytes that `scheme` makes of `data`.
#[pyfunction]
fn apply_to_bytes(py: Python, encrypts: bool, data: &[u8], scheme: &str) -> PyResult<Vec<u8>> {
    let scheme: Scheme = parse(scheme)?;
    py.detach(|| if encrypts { scheme.encrypt_bytes(data) } else { scheme.decrypt_bytes(data) }).map_err(library_error)
}

/// The message that `scheme` finds in `data`, or its preview, with any warnings.
#[pyfunction]
fn read(py: Python, data: &[u8], scheme: &str) -> PyResult<(String, Vec<String>)> {
    let scheme: Scheme = parse(scheme)?;
    let output = py.detach(|| scheme.read(data)).map_err(library_error)?;
    Ok((output.text, warnings(&output.warnings)))
}

/// The text in a file's bytes, with any warnings.
#[pyfunction]
fn decode(data: &[u8], encoding: Option<&str>) -> PyResult<(String, Vec<String>)> {
    let decoded = keytwist::decode(data, encoding).map_err(library_error)?;
    Ok((decoded.text, warnings(&decoded.warnings)))
}

/// The twist index with that many pluses.
#[pyfunction]
fn twist(py: Python, text: &str, period: i64, pluses: u8) -> PyResult<f64> {
    let period =
        usize::try_from(period).map_err(|_| refusal(format!("the period is {period}; it must be positive")))?;
    let measure = || match pluses {
        0 => keytwist::twist(text, period),
        1 => keytwist::twist_plus(text, period),
        _ => keytwist::twist_plus_plus(text, period),
    };
    if text.len().saturating_mul(period + 1) < QUICK_TWIST {
        return measure().map_err(library_error);
    }
    work::run(py, &*work::pool(None)?, |_| measure())
}

/// A method's name, its choice, and each period with its score.
type Scores = (String, usize, Vec<(usize, f64)>);

/// The methods' curves, as SVG.
#[pyfunction]
fn period_curves(letters: usize, methods: Vec<Scores>) -> PyResult<String> {
    let curve = |(name, choice, scores): Scores| Ok(Curve::new(name.parse().map_err(refusal)?, choice, scores));
    let curves = methods.into_iter().map(curve).collect::<PyResult<Vec<_>>>()?;
    keytwist::plot::period_curves(letters, &curves).map_err(library_error)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::experiment::{experiment, preset};
    #[pymodule_export]
    use super::fork::{after_fork_in_child, after_fork_in_parent, before_fork};
    #[pymodule_export]
    use super::train::train;
    #[pymodule_export]
    use super::{analyse, apply, apply_to_bytes, decode, encrypt_in_groups, period_curves, read, twist};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
