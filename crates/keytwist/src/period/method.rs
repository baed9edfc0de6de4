//! The names of the methods.

use crate::named::named_enum;

/// The longest period that may be asked for.
pub const MAX_PERIOD: usize = 100_000;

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

impl Method {
    pub(crate) const TWISTS: [Self; 3] = [Self::Twist, Self::TwistPlus, Self::TwistPlusPlus];
}
