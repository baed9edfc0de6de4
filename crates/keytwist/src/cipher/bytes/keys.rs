//! A key of bytes, as people write it.

use data_encoding::HEXLOWER;

use crate::error::{Error, Result};
use crate::layer::Layer;
use crate::message::setting::KEY_HEX;
use crate::text::{escape, unescape};

/// A key of bytes as text and as hex.
pub(crate) fn written_key(key: &[u8]) -> (String, String) {
    let text = str::from_utf8(key).ok().filter(|text| !text.contains(|c: char| c.is_control() || c == '\\'));
    (text.map_or_else(|| escape(key), str::to_owned), HEXLOWER.encode(key))
}

/// The bytes of a key that is given as text, as hex, or as both.
pub(crate) fn read_key(text: &str, hex: Option<&str>) -> Result<Vec<u8>> {
    let from_text = unescape(text).ok_or_else(|| {
        Error::Key(format!(
            "the key {text:?} has a backslash that starts no escape; write \\\\ for one, or use {KEY_HEX}"
        ))
    })?;
    let not_hex = |_| Error::Key(format!("{KEY_HEX} takes two hexadecimal digits for each byte, such as 6b3f"));
    let key = hex.map_or(Ok(from_text.clone()), |hex| Layer::Hex.take_off(hex.as_bytes()).map_err(not_hex))?;
    if key.is_empty() {
        return Err(Error::Key("the key is empty; give at least one byte".into()));
    }
    if !from_text.is_empty() && from_text != key {
        return Err(Error::Key(format!("the key and {KEY_HEX} differ; give only one of them")));
    }
    Ok(key)
}
