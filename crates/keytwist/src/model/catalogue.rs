//! Which languages there are: those compiled in, unless others were installed in their place.

use super::{embedded, remote};

/// The codes of the languages that are built in, such as `en`.
pub fn languages() -> Vec<&'static str> {
    remote::codes().unwrap_or_else(embedded::languages)
}
