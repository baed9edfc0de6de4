//! Everything that can go wrong, each with its cause and what to try.

use std::fmt;

use crate::message::Message;
use crate::message::setting::ALPHABET;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request could not be carried out. The message names the cause and what to try.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text has nothing in it to work on.
    NoLetters {
        /// The alphabet that was looked for.
        alphabet: String,
    },
    /// The text is too short for what was asked.
    TooFewLetters {
        /// How many letters the text has.
        found: usize,
        /// How many it needs.
        needed: usize,
    },
    /// The text is over [`MAX_TEXT_BYTES`](crate::MAX_TEXT_BYTES).
    TooLarge,
    /// Compressed data would expand past [`MAX_EXPANDED_BYTES`](crate::MAX_EXPANDED_BYTES).
    ExpandsTooFar,
    /// The input is under more encodings than this, one inside another.
    TooManyLayers(usize),
    /// The bytes are some other kind of file than text.
    NotText(String),
    /// The bytes cannot be read in the encoding.
    Encoding(String),
    /// The key cannot be used.
    Key(String),
    /// The alphabet cannot be used.
    Alphabet(String),
    /// A setting is out of range, or does not go with another.
    Setting(String),
    /// Cribs, a key pattern or a period cannot all be true.
    Contradiction(String),
    /// A model file is damaged, or is not one.
    Model(String),
    /// A model file comes from a later release.
    NewerModel {
        /// The file's version.
        found: u32,
        /// The latest version that this release reads.
        supported: u32,
    },
    /// The [`Monitor`](crate::Monitor) stopped work that has no partial result.
    Stopped,
}

impl Error {
    /// The message, with the settings that it names as data.
    pub fn message(&self) -> Message {
        Message::unpack(&self.packed())
    }

    /// The message, to be formatted into another.
    pub(crate) fn packed(&self) -> String {
        match self {
            Self::NoLetters { alphabet } => format!(
                "the text has no letters of the alphabet {alphabet}; if it uses other symbols, list them with \
                 {ALPHABET}"
            ),
            Self::TooFewLetters { found, needed } => {
                format!("too few letters: the text has {found} and at least {needed} are needed; try a longer text")
            }
            Self::TooLarge => "the text is over the limit of 64 MiB; a part of it is enough to find the key".into(),
            Self::ExpandsTooFar => {
                "the compressed data expands past the limit of 64 MiB; unpack a part of it first".into()
            }
            Self::TooManyLayers(most) => format!("the text is under more than {most} encodings, which is the limit"),
            Self::NotText(kind) => {
                format!("this is {kind}, not plain text; copy the text out of it, or save it as a .txt file")
            }
            Self::Encoding(message)
            | Self::Key(message)
            | Self::Alphabet(message)
            | Self::Setting(message)
            | Self::Contradiction(message) => message.clone(),
            Self::Model(fault) => format!("the model file cannot be used: {fault}"),
            Self::NewerModel { found, supported } => format!(
                "the model file has format version {found}, and this keytwist reads up to {supported}; \
                 upgrade keytwist"
            ),
            Self::Stopped => "stopped before there was a result".into(),
        }
    }

    pub(crate) fn unknown(what: &str, given: &str, known: &[&str]) -> Self {
        Self::Setting(format!("unknown {what} {given:?}; choose from {}", known.join(", ")))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for Error {}
