//! What a request is about: a text, or a file's bytes in Base64.

use data_encoding::BASE64;

use crate::fault::Fault;

pub enum Input {
    Text(String),
    Bytes(Vec<u8>),
}

impl Input {
    pub fn from_fields(text: Option<String>, base64: Option<String>) -> Result<Self, Fault> {
        match (text, base64) {
            (Some(text), None) => Ok(Self::Text(text)),
            (None, Some(base64)) => BASE64
                .decode(base64.as_bytes())
                .map(Self::Bytes)
                .map_err(|fault| Fault::Malformed(format!("`base64` is not padded Base64: {fault}"))),
            (None, None) => Err(Fault::Malformed("missing field `text`, or `base64` for bytes".into())),
            (Some(_), Some(_)) => Err(Fault::Malformed("give `text` or `base64`, not both".into())),
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}
