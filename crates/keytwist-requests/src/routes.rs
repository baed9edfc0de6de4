//! The routes that answer at once: each is one call to the library.

use keytwist::{Cipher, Layer, Schedule};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::fault::{Fault, parse};
use crate::wording::{Answer, Wording, with_warnings};
use crate::{byte_views, keyed, stray_fields, views};

/// The largest request body that is accepted, in bytes: 2 MiB.
pub const MAX_BODY_BYTES: usize = 2 << 20;

/// From a request's body to its answer, as JSON.
pub type Quick = fn(&[u8], Wording) -> Result<String, Fault>;

/// Each route that takes a body and is not a [`Search`](crate::Search), with its name.
pub const QUICK_ROUTES: [(&str, Quick); 10] = [
    ("decode", decode),
    ("encrypt", |body, wording| call(keyed::encrypt, body, wording)),
    ("decrypt", |body, wording| call(keyed::decrypt, body, wording)),
    ("worksheet", |body, wording| call(views::worksheet, body, wording)),
    ("fit-key", |body, wording| call(views::fit_key, body, wording)),
    ("swap-letters", |body, wording| call(views::swap_letters, body, wording)),
    ("byte-sheet", |body, wording| call(byte_views::byte_sheet, body, wording)),
    ("fit-byte", |body, wording| call(byte_views::fit_byte, body, wording)),
    ("repeats", |body, wording| call(views::repeats, body, wording)),
    ("columns", |body, wording| call(views::columns, body, wording)),
];

/// What the page may offer.
pub fn about() -> Value {
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "ciphers": Cipher::ALL,
        "byte_ciphers": Vec::from_iter(Cipher::ALL.iter().filter(|cipher| cipher.is_over_bytes())),
        "schedules": Schedule::ALL,
        "layers": Layer::ALL,
        "alphabets": keytwist::alphabet_names(),
        "languages": keytwist::languages(),
        "max_body_bytes": MAX_BODY_BYTES,
    })
}

fn decode(file: &[u8], wording: Wording) -> Result<String, Fault> {
    let decoded = keytwist::decode(file, None)?;
    let warnings: Value = decoded.warnings.iter().map(|warning| wording.message(&warning.message())).collect();
    Ok(json!({ "text": decoded.text, "warnings": warnings }).to_string())
}

/// A route from JSON to JSON.
fn call<Ask: DeserializeOwned, Done: Answer, Failure: Into<Fault>>(
    work: fn(Ask) -> Result<Done, Failure>,
    body: &[u8],
    wording: Wording,
) -> Result<String, Fault> {
    let done = work(parse(body)?).map_err(Failure::into)?;
    Ok(with_warnings(wording.write(&done)?, stray_fields::warnings(body))?)
}
