//! `encrypt` and `decrypt`, on text or bytes.

use data_encoding::BASE64;
use keytwist::{Cipher, Decoded, Message, Output, Scheme, Warning};
use serde::{Deserialize, Serialize};

use crate::fault::Fault;
use crate::input::Input;
use crate::wording::{Answer, warnings};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ask {
    pub text: Option<String>,
    pub base64: Option<String>,
    pub scheme: Scheme,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToEncrypt {
    text: Option<String>,
    base64: Option<String>,
    scheme: Scheme,
    groups: Option<usize>,
}

#[derive(Serialize)]
pub struct Applied {
    #[serde(flatten)]
    output: Output,
    /// The whole result, where `text` is only a preview of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    base64: Option<String>,
}

impl Answer for Applied {
    fn messages(&self) -> Vec<(&'static str, Vec<Message>)> {
        vec![warnings(&self.output.warnings)]
    }
}

pub fn encrypt(ToEncrypt { text, base64, scheme, groups }: ToEncrypt) -> Result<Applied, Fault> {
    let input = Input::from_fields(text, base64)?;
    if scheme.writes_bytes() && groups.is_none() {
        // A key of zero changes nothing, and gives the library's own preview.
        return Ok(read(&Scheme::new(Cipher::Xor, "\\x00"), &scheme.encrypt_bytes(input.as_bytes())?)?);
    }
    let apply = |text: &str| groups.map_or_else(|| scheme.encrypt(text), |size| scheme.encrypt_in_groups(text, size));
    Ok(on_text(input, None, |text| Ok(Applied { output: apply(text)?, base64: None }))?)
}

pub fn decrypt(Ask { text, base64, scheme }: Ask) -> Result<Applied, Fault> {
    let input = Input::from_fields(text, base64)?;
    if scheme.reads_bytes() {
        return Ok(read(&scheme, input.as_bytes())?);
    }
    Ok(on_text(input, scheme.encoding.as_deref(), |text| with_bytes(scheme.decrypt(text)?, &scheme, text.as_bytes()))?)
}

fn read(scheme: &Scheme, input: &[u8]) -> keytwist::Result<Applied> {
    with_bytes(scheme.read(input)?, scheme, input)
}

fn with_bytes(output: Output, scheme: &Scheme, input: &[u8]) -> keytwist::Result<Applied> {
    let bytes = output.warnings.contains(&Warning::NotText).then(|| scheme.decrypt_bytes(input)).transpose()?;
    Ok(Applied { output, base64: bytes.map(|bytes| BASE64.encode(&bytes)) })
}

fn on_text(
    input: Input,
    encoding: Option<&str>,
    apply: impl FnOnce(&str) -> keytwist::Result<Applied>,
) -> keytwist::Result<Applied> {
    match input {
        Input::Text(text) => apply(&text),
        Input::Bytes(bytes) => {
            let Decoded { text, warnings, .. } = keytwist::decode(&bytes, encoding)?;
            let mut applied = apply(&text)?;
            applied.output.warnings.splice(0..0, warnings);
            Ok(applied)
        }
    }
}
