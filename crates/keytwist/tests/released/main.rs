//! Every public item of releases 5edb43a and da2329a, with its signature, fields, variants and traits.
//!
//! The compiler is the test: if this does not build, neither does someone's program. Add to it, but change nothing.

mod checks;
mod ciphers;
mod experiment;
mod inspect;
mod messages;
mod models;
mod periods;
#[cfg(feature = "plot")]
mod plot;
mod solver;
mod text;

#[cfg(feature = "default")]
const _: () = assert!(cfg!(all(
    feature = "plot",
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
)));

// Added in da2329a.

#[cfg(feature = "default")]
const _: () = assert!(cfg!(all(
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
