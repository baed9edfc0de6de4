//! Messages that name settings as data, so that each front end can call them by its own names.

use std::fmt;

use serde::Serialize;

/// Brackets a setting inside a `String`, which is what [`Error`](crate::Error)'s variants hold. It takes no room.
const BRACKET: &str = "\u{2063}";
const OPENING: &str = "\u{2063}--";

/// An error, a warning or a piece of advice, in parts. It displays each setting as the command's flag.
///
/// ```
/// let error = keytwist::Options::new().min_period(9).max_period(3).build().unwrap_err();
/// assert_eq!(error.to_string(), "--min-period 9 is above --max-period 3; swap them");
///
/// let as_keywords = error.message().worded(|name, value| format!("{name}={}", value.unwrap_or_default()));
/// assert_eq!(as_keywords, "min_period=9 is above max_period=3; swap them");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Message(Vec<Part>);

/// A stretch of a [`Message`]. In JSON it is a string, or an object with the fields of a setting.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Part {
    /// Words that are the same everywhere.
    Text(String),
    /// Something that the user can set.
    Setting {
        /// The name of its flag, with underscores: `crib`, `max_period`.
        name: String,
        /// The value that it has, or should be given.
        value: Option<String>,
    },
}

impl Message {
    /// The parts, in order.
    pub fn parts(&self) -> &[Part] {
        &self.0
    }

    /// The message, with each setting as `word` writes it from its name and its value.
    pub fn worded(&self, word: impl Fn(&str, Option<&str>) -> String) -> String {
        let written = self.0.iter().map(|part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting { name, value } => word(name, value.as_deref()),
        });
        written.collect()
    }

    /// Reads a string into which [`Setting`]s were formatted.
    pub(crate) fn unpack(mut packed: &str) -> Self {
        let mut parts = Vec::new();
        while let Some((before, opened)) = packed.split_once(OPENING)
            && let Some((setting, after)) = opened.split_once(BRACKET)
        {
            let (flag, value) = match setting.split_once(' ') {
                Some((flag, value)) => (flag, Some(value.to_owned())),
                None => (setting, None),
            };
            parts.push(Part::Text(before.into()));
            parts.push(Part::Setting { name: flag.replace('-', "_"), value });
            packed = after;
        }
        parts.push(Part::Text(packed.into()));
        parts.retain(|part| *part != Part::Text(String::new()));
        Self(parts)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|name, value| {
            let flag = name.replace('_', "-");
            value.map_or_else(|| format!("--{flag}"), |value| format!("--{flag} {value}"))
        }))
    }
}

/// A setting, to be formatted into a message.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Setting(&'static str);

impl Setting {
    /// The setting with a value.
    pub fn at(self, value: impl fmt::Display) -> String {
        format!("{OPENING}{} {value}{BRACKET}", self.0)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{OPENING}{}{BRACKET}", self.0)
    }
}

/// Every setting that a message may name.
pub(crate) mod setting {
    use super::Setting;

    pub const ALPHABET: Setting = Setting("alphabet");
    pub const ALPHABET_KEY: Setting = Setting("alphabet-key");
    pub const BRACKETS: Setting = Setting("brackets");
    pub const CIPHER: Setting = Setting("cipher");
    pub const CIPHER_ALPHABET: Setting = Setting("cipher-alphabet");
    pub const CLEAR: Setting = Setting("clear");
    pub const CRIB: Setting = Setting("crib");
    pub const DIGITS: Setting = Setting("digits");
    pub const DOMAINS: Setting = Setting("domains");
    pub const EFFORT: Setting = Setting("effort");
    pub const ENCODING: Setting = Setting("encoding");
    pub const GROUPS: Setting = Setting("groups");
    pub const INDICATOR_UNDER: Setting = Setting("indicator-under");
    pub const INNER_LAYER: Setting = Setting("inner-layer");
    pub const INNER_TRANSPOSITION: Setting = Setting("inner-transposition");
    pub const KEY: Setting = Setting("key");
    pub const KEY_HEX: Setting = Setting("key-hex");
    pub const LAYER: Setting = Setting("layer");
    pub const KEY_KIND: Setting = Setting("key-kind");
    pub const KEY_LENGTHS: Setting = Setting("key-lengths");
    pub const KEY_PATTERN: Setting = Setting("key-pattern");
    pub const KEYS: Setting = Setting("keys");
    pub const LANGUAGE: Setting = Setting("language");
    pub const LENGTHS: Setting = Setting("lengths");
    pub const LETTERS_PER_KEY_LETTER: Setting = Setting("letters-per-key-letter");
    pub const LONGEST_PERIOD: Setting = Setting("max-period");
    pub const METHOD: Setting = Setting("method");
    pub const SHORTEST_PERIOD: Setting = Setting("min-period");
    pub const MODEL: Setting = Setting("model");
    pub const PERIOD: Setting = Setting("period");
    pub const PLAIN_ALPHABET: Setting = Setting("plain-alphabet");
    pub const PORTA_TABLE: Setting = Setting("porta-table");
    pub const PROGRESSION: Setting = Setting("progression");
    pub const RESTART_AFTER: Setting = Setting("restart-after");
    pub const SCHEDULE: Setting = Setting("schedule");
    pub const SKIP_FIRST: Setting = Setting("skip-first");
    pub const SKIP_LAST: Setting = Setting("skip-last");
    pub const TEXTS: Setting = Setting("texts");
    pub const TOP: Setting = Setting("top");
    pub const TRANSPOSITION: Setting = Setting("transposition");
    pub const UNREADABLE: Setting = Setting("unreadable");
    pub const WORDLIST: Setting = Setting("wordlist");
}
