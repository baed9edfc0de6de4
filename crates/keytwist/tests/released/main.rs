//! Every public item of release 0.1.0, with its signature, fields, variants and traits.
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
