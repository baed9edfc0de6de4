//! Keeps other sites out, and holds the page to its own files.

use axum::extract::Request;
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::refusal::Refusal;

/// Trusted Types with no policy make the browser refuse to parse any string as markup.
const CONTENT_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

const HEADERS: [(&str, &str); 5] = [
    ("content-security-policy", CONTENT_POLICY),
    ("x-content-type-options", "nosniff"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub async fn guard(request: Request, next: Next) -> Response {
    let mut response = match check(request.headers()) {
        Ok(()) => next.run(request).await,
        Err(refusal) => refusal.into_response(),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// The Host check defeats DNS rebinding. It takes any port, so that a forwarded one works.
fn check(headers: &HeaderMap) -> Result<(), Refusal> {
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).filter(|host| is_loopback(host));
    let own_origin = format!("http://{}", host.ok_or(Refusal::ForeignHost)?);
    let is_own = headers.get_all(header::ORIGIN).iter().all(|origin| *origin == own_origin);
    if is_own { Ok(()) } else { Err(Refusal::ForeignOrigin) }
}

fn is_loopback(host: &str) -> bool {
    let is_named = |given: Authority| {
        ["127.0.0.1", "localhost", "[::1]"].iter().any(|name| given.host().eq_ignore_ascii_case(name))
    };
    !host.contains('@') && host.parse().is_ok_and(is_named)
}
