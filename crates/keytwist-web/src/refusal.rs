//! Every way that a request can fail, as JSON that names the cause.

use axum::Json;
use axum::extract::rejection::BytesRejection;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use keytwist_requests::{Fault, Wording};
use serde_json::{Value, json};

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the Host header does not name this machine; use the address that `keytwist serve` printed")]
    ForeignHost,
    #[error("the request comes from another site's page; use the address that `keytwist serve` printed")]
    ForeignOrigin,
    #[error("there is nothing at this address; the workbench is at /")]
    NoSuchRoute,
    #[error("this address does not take that method; the Allow header lists those that it does")]
    WrongMethod,
    #[error("the request is over the limit of 2 MiB; send a part of the text, or use the command line")]
    TooLarge,
    #[error(transparent)]
    Request(#[from] Fault),
    #[error("too many searches are running (the limit is {0}); cancel one, or try again in a moment")]
    Busy(u16),
    #[error("the work failed inside keytwist; the terminal that runs `keytwist serve` may say why")]
    Failed,
}

impl Refusal {
    pub fn to_json(&self, wording: Wording) -> Value {
        match self {
            Self::Request(fault) => json!({ "error": fault.message(wording) }),
            _ => json!({ "error": self.to_string() }),
        }
    }

    pub fn response(&self, wording: Wording) -> Response {
        let mut response = (self.status(), Json(self.to_json(wording))).into_response();
        if matches!(self, Self::Busy(_)) {
            response.headers_mut().insert(header::RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response
    }

    fn status(&self) -> StatusCode {
        match self {
            Self::ForeignHost | Self::ForeignOrigin => StatusCode::FORBIDDEN,
            Self::NoSuchRoute => StatusCode::NOT_FOUND,
            Self::WrongMethod => StatusCode::METHOD_NOT_ALLOWED,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::Request(Fault::Malformed(_)) => StatusCode::BAD_REQUEST,
            Self::Request(Fault::Input(_)) => StatusCode::UNPROCESSABLE_ENTITY,
            Self::Busy(_) => StatusCode::SERVICE_UNAVAILABLE,
            Self::Request(Fault::Unwritable(_)) | Self::Failed => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }
}

impl From<BytesRejection> for Refusal {
    fn from(rejection: BytesRejection) -> Self {
        match rejection.status() {
            StatusCode::PAYLOAD_TOO_LARGE => Self::TooLarge,
            _ => Fault::Malformed(rejection.body_text()).into(),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        self.response(Wording::Strings)
    }
}
