//! Evidence for the length of the key, by each method.
//!
//! The methods read a *strip*: one symbol for each step of the key, with the alphabet's size where a
//! step falls on something else.

mod columns;
mod friedman;
mod kasiski;
mod report;
mod twist;

pub(crate) use columns::Columns;
pub(crate) use friedman::friedman;
pub(crate) use kasiski::{WINDOW as KASISKI_WINDOW, choice as kasiski_choice, kasiski};
pub use report::{MethodResult, PeriodReport, Score};
pub(crate) use twist::twist_methods;
pub use twist::{twist, twist_plus, twist_plus_plus};

use crate::named::named_enum;

named_enum! {
    /// A way to estimate the period.
    Method, "method" {
        /// Barr and Simoson's twist index.
        Twist = "twist",
        /// Park, Kim, Cho and Yum's: the twist less the mean of those of all shorter periods.
        TwistPlus = "twist+",
        /// Millichap, Yau, Pate and Carns's: the twist less the mean of its two neighbours.
        TwistPlusPlus = "twist++",
        /// Friedman's estimate from the index of coincidence.
        Friedman = "friedman",
        /// Kasiski's test: the distances between repeated trigrams.
        Kasiski = "kasiski",
        /// The likelihood that each column has letter frequencies of its own, in any language and alphabet.
        Columns = "columns",
        /// The likelihood that each column has a language's letter frequencies, shifted.
        Shifts = "shifts",
        /// How well the best key of each period reads the text.
        Search = "search",
    }
}

/// Fills `counts` with `size + 1` counts for each column, the last being that of its gaps.
fn count_columns(strip: &[u8], size: usize, period: usize, counts: &mut Vec<u32>) {
    counts.clear();
    counts.resize(period * (size + 1), 0);
    // A slice, so that the loop need not load the vector again after each store.
    let counts = counts.as_mut_slice();
    for row in strip.chunks(period) {
        let mut column = 0;
        for &symbol in row {
            counts[column + usize::from(symbol)] += 1;
            column += size + 1;
        }
    }
}

fn letters_in(strip: &[u8], size: usize) -> usize {
    strip.iter().filter(|&&symbol| usize::from(symbol) < size).count()
}
