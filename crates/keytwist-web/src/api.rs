//! The routes that answer at once: each is one call to the library.

use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use keytwist::inspect::{self, Layout};
use keytwist::{Cipher, Error, Layer, Scheme};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::limits::MAX_BODY_BYTES;
use crate::refusal::Refusal;
use crate::wording::{Answer, Wording, with_warnings};
use crate::{keyed, stray_fields};

/// These two keep an answer near the size of its request.
const MOST_COLUMNS: usize = 1_000;
const MOST_EDITABLE_LETTERS: usize = 5_000;

pub type Upload = Result<Bytes, BytesRejection>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Sheet {
    text: String,
    scheme: Scheme,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fit {
    text: String,
    scheme: Scheme,
    position: usize,
    letter: char,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Repeats {
    text: String,
    #[serde(default)]
    layout: Layout,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Columns {
    text: String,
    #[serde(default)]
    layout: Layout,
    period: usize,
}

pub fn routes() -> Router {
    Router::new()
        .route("/about", get(about))
        .route("/decode", post(decode))
        .route("/encrypt", call(keyed::encrypt))
        .route("/decrypt", call(keyed::decrypt))
        .route("/worksheet", call(worksheet))
        .route("/fit-key", call(fit_key))
        .route("/repeats", call(|ask: Repeats| inspect::repeats(&ask.text, &ask.layout)))
        .route("/columns", call(columns))
}

pub fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    serde_json::from_slice(body).map_err(|error| Refusal::Malformed(error.to_string()))
}

/// A route from JSON to JSON.
fn call<Ask: DeserializeOwned + 'static, Done: Answer + 'static, Fault: Into<Refusal> + 'static>(
    work: fn(Ask) -> Result<Done, Fault>,
) -> MethodRouter {
    post(move |wording: Wording, upload: Upload| {
        off_thread(wording, move || {
            let body = upload?;
            let json = wording.write(&work(parse(&body)?).map_err(Fault::into)?);
            json.and_then(|json| with_warnings(json, stray_fields::warnings(&body))).map_err(|_| Refusal::Failed)
        })
    })
}

/// Works and writes the JSON away from the thread that serves connections.
async fn off_thread(wording: Wording, work: impl FnOnce() -> Result<String, Refusal> + Send + 'static) -> Response {
    respond(wording, tokio::task::spawn_blocking(work).await.unwrap_or(Err(Refusal::Failed)))
}

pub fn respond(wording: Wording, json: Result<String, Refusal>) -> Response {
    match json {
        Ok(json) => ([(header::CONTENT_TYPE, "application/json")], json).into_response(),
        Err(refusal) => refusal.response(wording),
    }
}

async fn about() -> Json<Value> {
    Json(json!({
        "version": env!("CARGO_PKG_VERSION"),
        "ciphers": Cipher::ALL,
        "layers": Layer::ALL,
        "alphabets": keytwist::alphabet_names(),
        "languages": keytwist::languages(),
        "max_body_bytes": MAX_BODY_BYTES,
    }))
}

async fn decode(wording: Wording, upload: Upload) -> Response {
    off_thread(wording, move || {
        let decoded = keytwist::decode(&upload?, None)?;
        let warnings: Value = decoded.warnings.iter().map(|warning| wording.message(&warning.message())).collect();
        Ok(json!({ "text": decoded.text, "warnings": warnings }).to_string())
    })
    .await
}

fn worksheet(Sheet { text, scheme }: Sheet) -> keytwist::Result<inspect::Worksheet> {
    inspect::worksheet(&text, editable(&scheme)?, MOST_EDITABLE_LETTERS)
}

fn fit_key(Fit { text, scheme, position, letter }: Fit) -> keytwist::Result<Scheme> {
    inspect::fit_key(&text, editable(&scheme)?, position, letter)
}

fn editable(scheme: &Scheme) -> keytwist::Result<&Scheme> {
    if scheme.cipher.is_over_bytes() || !scheme.layers.is_empty() || !scheme.inner_layers.is_empty() {
        return Err(Error::Setting("editing by hand is for a cipher of letters with no layers; use decrypt".into()));
    }
    Ok(scheme)
}

fn columns(Columns { text, layout, period }: Columns) -> keytwist::Result<inspect::Columns> {
    if !(1..=MOST_COLUMNS).contains(&period) {
        return Err(Error::Setting(format!("columns are shown for periods from 1 to {MOST_COLUMNS}, not {period}")));
    }
    inspect::columns(&text, &layout, period)
}
