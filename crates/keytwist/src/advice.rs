//! What would improve a result.

use std::fmt;

use crate::effort::Effort;
use crate::message::Message;
use crate::message::setting::{
    ALPHABET, CIPHER, CRIB, EFFORT, KEY, KEY_PATTERN, LANGUAGE, LONGEST_PERIOD, MODEL, PERIOD, WORDLIST,
};
use crate::named::named_enum;

const UNREAD_BYTES: &str =
    "but no repeating key reads what it holds; that may be a hash, compressed, or in a modern cipher";

named_enum! {
    /// A family of ciphers that an unread text may be in.
    CipherFamily, "family" {
        /// A key that repeats, under any alphabets.
        Periodic = "periodic",
        /// One alphabet throughout.
        Substitution = "substitution",
        /// Letters out of order.
        Transposition = "transposition",
        /// Playfair.
        Playfair = "playfair",
        /// Another cipher of pairs or triples, such as Hill's.
        Polygraphic = "polygraphic",
        /// One that splits letters into parts and moves those, such as Bifid or ADFGX.
        Fractionating = "fractionating",
        /// Sums of the cells of a Polybius square.
        Nihilist = "nihilist",
        /// No structure that shows: a key as long as the text, a machine, or too few letters.
        Random = "random",
    }
}

/// What an unread text looks like, or what would settle a doubtful one. In JSON it is its message.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// The letters are as frequent as in a language, but out of order.
    Transposition,
    /// One alphabet seems to stand for another throughout.
    Substitution,
    /// There is a clear period, but the columns are not shifts of the usual alphabet.
    MixedAlphabets(usize),
    /// The text is probably Base64.
    Base64,
    /// The text is probably hexadecimal.
    Hexadecimal,
    /// The text is a few letters over and over, so keys cannot be told apart.
    Repetitive,
    /// There is no sign of a period up to this one.
    NoPeriod(usize),
    /// No key of the length that was given reads the text.
    NotThisPeriod(usize),
    /// There are only this many letters for each key letter.
    FewLetters(usize),
    /// Only part of the best reading looks like language.
    PartlyReadable,
    /// Knowledge of the message or the key would decide.
    GiveHints,
    /// The text is solved, under this key, once the cribs and the key pattern are dropped.
    HintsMislead(String),
    /// The input is bytes that no key reads.
    UnreadBytes,
    /// The key seems to be prose as long as the text.
    RunningKey,
    /// The settings rule out this period, which the text shows.
    OtherPeriod(usize),
    /// The cipher that was named does not read the text.
    OtherCipher,
    /// The text is long enough to show keys up to this length, which were not all tried.
    LongerKey(usize),
    /// As [`Self::GiveHints`], where some were given. Those that are still lacking are true.
    GiveOtherHints {
        /// Part of the message.
        crib: bool,
        /// Part of the key.
        key_pattern: bool,
        /// The length of the key.
        period: bool,
    },
    /// The input is this, which no cipher of the family made.
    OtherFormat(&'static str),
    /// The key that was given reads nothing. Where the text is solved without it, this is its key.
    OtherKey(Option<String>),
    /// This effort has more to try on such a text.
    TryHarder(Effort),
    /// The text seems to be in a family that is not solved, by these signs.
    OtherFamily(CipherFamily, String),
    /// The text has too few letters to show its family.
    TooShortToName,
}

impl Advice {
    /// The message, with the settings that it names as data.
    pub fn message(&self) -> Message {
        Message::unpack(&match self {
            Self::Transposition => "this looks like a transposition: the letters are as frequent as in a language, \
                                    but out of order; only rail fences, columns and blocks are found, up to 12 wide"
                .into(),
            Self::OtherFamily(family, signs) => {
                let name = match family {
                    CipherFamily::Playfair => "Playfair",
                    CipherFamily::Polygraphic => "a cipher of pairs or triples, such as Hill's",
                    CipherFamily::Fractionating => "a fractionating cipher, such as Bifid or ADFGX",
                    CipherFamily::Nihilist => "the Nihilist cipher",
                    CipherFamily::Random => "a one-time pad, a machine cipher or random letters",
                    other => other.name(),
                };
                format!("this looks like {name} ({signs}), which keytwist does not solve")
            }
            Self::TooShortToName => "the text is too short to tell which family of cipher it is in".into(),
            Self::Substitution => format!(
                "this looks like a simple substitution: one alphabet throughout, but too short or too odd to read; \
                 or, if digits, spaces or accented letters were enciphered too, list all symbols with {ALPHABET}"
            ),
            Self::MixedAlphabets(period) => format!(
                "this looks like a periodic cipher with mixed alphabets, period {period}; \
                 for a Quagmire, more text, its {LANGUAGE} or a {WORDLIST} with its keyword would help; \
                 if a guess looks like another language, drop {LANGUAGE} or train a {MODEL}"
            ),
            Self::Base64 => format!("this looks like Base64, {UNREAD_BYTES}"),
            Self::Hexadecimal => format!("this looks like hexadecimal, {UNREAD_BYTES}"),
            Self::UnreadBytes => format!("this is binary data, {UNREAD_BYTES}"),
            Self::RunningKey => String::from(
                "this looks like a running key, a second text with no period; much of both can be read, \
                 but they trade places at any letter; the source of the key would settle it",
            ),
            Self::Repetitive => format!(
                "the text is a few letters over and over, so some key makes it any words at all; \
                 only a crib ({CRIB}) can decide"
            ),
            Self::NoPeriod(longest) => format!(
                "no period up to {longest} stands out; the key may be too long for the text, \
                 or the cipher of another family"
            ),
            Self::LongerKey(longest) => {
                format!("the text could show a longer key than was sought; try {}", LONGEST_PERIOD.at(longest))
            }
            Self::OtherCipher => {
                format!("the cipher that was named does not seem to fit; drop {CIPHER} to try them all")
            }
            Self::NotThisPeriod(period) => {
                format!("no key of {period} letters reads the text; try leaving its length open")
            }
            Self::OtherPeriod(period) => format!(
                "the text shows a period of {period}, outside the range that was set; try {}",
                PERIOD.at(period)
            ),
            Self::FewLetters(each) => {
                let letters = if *each == 1 { "letter" } else { "letters" };
                format!("the text has only about {each} {letters} for each key letter; more of it would help most")
            }
            Self::PartlyReadable => {
                format!("only part of this reads as language; the text may be damaged, or need {ALPHABET} or {MODEL}")
            }
            Self::HintsMislead(key) => {
                format!("a crib or the key pattern is probably wrong: without them the text is solved, with key {key}")
            }
            Self::OtherFormat(what) => format!("this is {what}, which no cipher of this family made"),
            Self::OtherKey(None) => {
                format!("no cipher reads the text with that {KEY}, and it is not solved without it")
            }
            Self::OtherKey(Some(key)) => {
                format!("no cipher reads the text with that {KEY}; without it the text is solved, with key {key}")
            }
            Self::TryHarder(effort) => format!("{} has more to try on this text", EFFORT.at(effort)),
            Self::GiveOtherHints { crib, key_pattern, period } => {
                let all = [
                    format!("a word of the message ({CRIB})"),
                    format!("part of the key ({KEY_PATTERN})"),
                    format!("the key's length ({PERIOD})"),
                ];
                let wanted = all
                    .into_iter()
                    .zip([crib, key_pattern, period])
                    .filter_map(|(words, &is_lacking)| is_lacking.then_some(words));
                format!("{} would help", Vec::from_iter(wanted).join(" or "))
            }
            Self::GiveHints => format!(
                "a word of the message ({CRIB}), part of the key ({KEY_PATTERN}) or its length ({PERIOD}) \
                 would help"
            ),
        })
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl serde::Serialize for Advice {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
