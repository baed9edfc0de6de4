//! The routes that answer at once.

use axum::body::Bytes;
use axum::extract::rejection::BytesRejection;
use axum::http::{Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use keytwist_requests::{QUICK_ROUTES, Quick, Wording};

use crate::refusal::Refusal;

pub type Upload = Result<Bytes, BytesRejection>;

pub fn routes() -> Router {
    let about = Router::new().route("/about", get(async || Json(keytwist_requests::about())));
    QUICK_ROUTES.into_iter().fold(about, |router, (name, quick)| router.route(&format!("/{name}"), route(quick)))
}

/// Works and writes the JSON away from the thread that serves connections.
fn route(quick: Quick) -> MethodRouter {
    post(async move |address: Uri, upload: Upload| {
        let wording = wording(&address);
        let work = tokio::task::spawn_blocking(move || Ok(quick(&upload?, wording)?));
        respond(wording, work.await.unwrap_or(Err(Refusal::Failed)))
    })
}

pub fn wording(address: &Uri) -> Wording {
    let wants_parts = address.query().unwrap_or_default().split('&').any(|pair| pair == "messages=parts");
    if wants_parts { Wording::Parts } else { Wording::Strings }
}

pub fn respond(wording: Wording, json: Result<String, Refusal>) -> Response {
    match json {
        Ok(json) => ([(header::CONTENT_TYPE, "application/json")], json).into_response(),
        Err(refusal) => refusal.response(wording),
    }
}
