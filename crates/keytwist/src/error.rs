//! Everything that can go wrong, each with its cause and what to try.

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request could not be carried out. The message names the cause and what to try.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text has nothing in it to work on.
    #[error("the text has no letters of the alphabet {alphabet}; if it uses other symbols, list them with --alphabet")]
    NoLetters {
        /// The alphabet that was looked for.
        alphabet: String,
    },
    /// The text is too short for what was asked.
    #[error("too few letters: the text has {found} and at least {needed} are needed; try a longer text")]
    TooFewLetters {
        /// How many letters the text has.
        found: usize,
        /// How many it needs.
        needed: usize,
    },
    /// The text is over [`MAX_TEXT_BYTES`](crate::MAX_TEXT_BYTES).
    #[error("the text is over the limit of 64 MiB; a part of it is enough to find the key")]
    TooLarge,
    /// The bytes are some other kind of file than text.
    #[error("this is {0}, not plain text; copy the text out of it, or save it as a .txt file")]
    NotText(String),
    /// The bytes cannot be read in the encoding.
    #[error("{0}; name the right encoding with --encoding")]
    Encoding(String),
    /// The key cannot be used.
    #[error("{0}")]
    Key(String),
    /// The alphabet cannot be used.
    #[error("{0}")]
    Alphabet(String),
    /// A setting is out of range, or does not go with another.
    #[error("{0}")]
    Setting(String),
    /// Cribs, a key pattern or a period cannot all be true.
    #[error("{0}")]
    Contradiction(String),
    /// A model file is damaged, or is not one.
    #[error("the model file cannot be used: {0}")]
    Model(String),
    /// A model file comes from a later release.
    #[error("the model file has format version {found}, and this keytwist reads up to {supported}; upgrade keytwist")]
    NewerModel {
        /// The file's version.
        found: u32,
        /// The latest version that this release reads.
        supported: u32,
    },
    /// The [`Monitor`](crate::Monitor) stopped work that has no partial result.
    #[error("stopped before there was a result")]
    Stopped,
}

impl Error {
    pub(crate) fn unknown(what: &str, given: &str, known: &[&str]) -> Self {
        Self::Setting(format!("unknown {what} {given:?}; choose from {}", known.join(", ")))
    }
}
