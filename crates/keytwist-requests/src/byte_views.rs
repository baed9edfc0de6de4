//! Editing a cipher of bytes by hand.

use data_encoding::BASE64;
use keytwist::{Scheme, inspect};
use serde::{Deserialize, Serialize};

use crate::fault::Fault;
use crate::input::Input;
use crate::keyed::Ask;
use crate::views::MOST_EDITABLE;
use crate::wording::Answer;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fit {
    text: Option<String>,
    base64: Option<String>,
    scheme: Scheme,
    position: usize,
    byte: u8,
}

#[derive(Serialize)]
pub struct Sheet {
    scheme: Scheme,
    base64: String,
    key_places: Vec<Option<usize>>,
}

impl Answer for Sheet {}

pub fn byte_sheet(Ask { text, base64, scheme }: Ask) -> Result<Sheet, Fault> {
    let sheet = inspect::byte_sheet(&ciphertext(Input::from_fields(text, base64)?, &scheme)?, &scheme, MOST_EDITABLE)?;
    Ok(Sheet { scheme: sheet.scheme, base64: BASE64.encode(&sheet.plaintext), key_places: sheet.key_places })
}

pub fn fit_byte(Fit { text, base64, scheme, position, byte }: Fit) -> Result<Scheme, Fault> {
    Ok(inspect::fit_byte(&ciphertext(Input::from_fields(text, base64)?, &scheme)?, &scheme, position, byte)?)
}

/// As for `decrypt`, a file under a layer such as hex is text in some encoding.
fn ciphertext(input: Input, scheme: &Scheme) -> keytwist::Result<Vec<u8>> {
    Ok(match input {
        Input::Text(text) => text.into_bytes(),
        Input::Bytes(bytes) if scheme.reads_bytes() => bytes,
        Input::Bytes(bytes) => keytwist::decode(&bytes, scheme.encoding.as_deref())?.text.into_bytes(),
    })
}
