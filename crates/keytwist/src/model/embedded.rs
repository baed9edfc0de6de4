//! The models that are compiled in, one for each language feature.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::parts::Model;
use crate::error::{Error, Result};
use crate::named::is_same_name;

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
    #[cfg(feature = "cs")]
    ("cs", keytwist_model_cs::MODEL),
    #[cfg(feature = "hu")]
    ("hu", keytwist_model_hu::MODEL),
    #[cfg(feature = "el")]
    ("el", keytwist_model_el::MODEL),
    #[cfg(feature = "tr")]
    ("tr", keytwist_model_tr::MODEL),
    #[cfg(feature = "fi")]
    ("fi", keytwist_model_fi::MODEL),
    #[cfg(feature = "da")]
    ("da", keytwist_model_da::MODEL),
    #[cfg(feature = "no")]
    ("no", keytwist_model_no::MODEL),
    #[cfg(feature = "uk")]
    ("uk", keytwist_model_uk::MODEL),
    #[cfg(feature = "ro")]
    ("ro", keytwist_model_ro::MODEL),
];

/// Each code, with the language's name in English and in itself.
const NAMES: &[[&str; 3]] = &[
    ["en", "English", "English"],
    ["de", "German", "Deutsch"],
    ["fr", "French", "français"],
    ["es", "Spanish", "español"],
    ["it", "Italian", "italiano"],
    ["pt", "Portuguese", "português"],
    ["nl", "Dutch", "Nederlands"],
    ["sv", "Swedish", "svenska"],
    ["pl", "Polish", "polski"],
    ["la", "Latin", "Latina"],
    ["ru", "Russian", "русский"],
    ["cs", "Czech", "čeština"],
    ["hu", "Hungarian", "magyar"],
    ["el", "Greek", "ελληνικά"],
    ["tr", "Turkish", "Türkçe"],
    ["fi", "Finnish", "suomi"],
    ["da", "Danish", "dansk"],
    ["no", "Norwegian", "norsk"],
    ["uk", "Ukrainian", "українська"],
    ["ro", "Romanian", "română"],
];

static OPENED: [OnceLock<Result<Model>>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];

/// The codes of the languages that are built in, such as `en`.
pub fn languages() -> Vec<&'static str> {
    FILES.iter().map(|&(code, _)| code).collect()
}

/// The English name for a code from [`languages`](crate::languages).
///
/// ```
/// assert_eq!(keytwist::language_name("sv"), Some("Swedish"));
/// ```
pub fn language_name(code: &str) -> Option<&'static str> {
    NAMES.iter().find(|[known, ..]| *known == code).map(|&[_, english, _]| english)
}

impl Model {
    /// The built-in model for one of the [`languages`](crate::languages), by its code or its English or own name.
    pub fn embedded(language: &str) -> Result<Model> {
        let names = NAMES.iter().find(|names| names.iter().any(|name| is_same_name(name, language)));
        if let Some(codes) = super::remote::codes() {
            let installed = names.and_then(|[code, ..]| super::remote::model(code));
            return installed.ok_or_else(|| Error::unknown("language", language, &codes));
        }
        let index = names
            .and_then(|[code, ..]| FILES.iter().position(|(built_in, _)| built_in == code))
            .ok_or_else(|| Error::unknown("language", language, &languages()))?;
        OPENED[index].get_or_init(|| Model::open(Cow::Borrowed(FILES[index].1))).clone()
    }
}
