//! All that releases 5edb43a and da2329a offered is still there. The lists were read from their builds, and allow for
//! additions.

mod fields;
mod flags;
mod json;
mod routes;

#[cfg(feature = "default")]
const _: () = assert!(cfg!(all(
    feature = "en",
    feature = "de",
    feature = "fr",
    feature = "es",
    feature = "it",
    feature = "pt",
    feature = "nl",
    feature = "sv",
    feature = "pl",
    feature = "la",
    feature = "ru",
    feature = "cs",
    feature = "hu",
    feature = "el",
    feature = "tr",
    feature = "fi",
    feature = "da",
    feature = "no",
    feature = "uk",
    feature = "ro",
)));
