//! The models that are compiled in, one for each language feature.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::parts::Model;
use crate::error::{Error, Result};

const FILES: &[(&str, &[u8])] = &[
    #[cfg(feature = "en")]
    ("en", keytwist_model_en::MODEL),
    #[cfg(feature = "de")]
    ("de", keytwist_model_de::MODEL),
    #[cfg(feature = "fr")]
    ("fr", keytwist_model_fr::MODEL),
    #[cfg(feature = "es")]
    ("es", keytwist_model_es::MODEL),
    #[cfg(feature = "it")]
    ("it", keytwist_model_it::MODEL),
    #[cfg(feature = "pt")]
    ("pt", keytwist_model_pt::MODEL),
    #[cfg(feature = "nl")]
    ("nl", keytwist_model_nl::MODEL),
    #[cfg(feature = "sv")]
    ("sv", keytwist_model_sv::MODEL),
    #[cfg(feature = "pl")]
    ("pl", keytwist_model_pl::MODEL),
    #[cfg(feature = "la")]
    ("la", keytwist_model_la::MODEL),
    #[cfg(feature = "ru")]
    ("ru", keytwist_model_ru::MODEL),
];

static OPENED: [OnceLock<Result<Model>>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];

/// The codes of the languages that are built in, such as `en`.
pub fn languages() -> Vec<&'static str> {
    FILES.iter().map(|&(code, _)| code).collect()
}

impl Model {
    /// The built-in model for a code from [`languages`].
    pub fn embedded(code: &str) -> Result<Model> {
        let index = FILES
            .iter()
            .position(|(known, _)| known.eq_ignore_ascii_case(code))
            .ok_or_else(|| Error::unknown("language", code, &languages()))?;
        OPENED[index].get_or_init(|| Model::open(Cow::Borrowed(FILES[index].1))).clone()
    }
}
