//! Things a user should know about a result, and what would improve it.

use std::fmt;

/// Something that was assumed, changed or left out. In JSON it is its message.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// These letters are not in the alphabet, so they were left as they are.
    LeftClear(Vec<char>),
    /// The text has a terminal's colour codes, whose letters count like any others.
    ColourCodes,
    /// Decomposed accents or full-width letters were written in their usual form.
    Normalised,
    /// Some letters became symbols that have no case, so deciphering cannot restore theirs.
    CaseLost,
    /// The bytes were not Unicode, and were read in this encoding.
    EncodingGuessed(&'static str),
    /// The bytes read as well in the second encoding as in the first, which was used.
    EncodingAmbiguous(&'static str, &'static str),
    /// The text is not enciphered.
    AlreadyPlain,
    /// This many lines at the start or the end read as plain text, and were left as they are.
    ClearLines(usize),
    /// The words before the first colon read as plain text, and were left as they are.
    ClearLabel,
    /// No letter of the alphabet was found to encipher or decipher.
    NothingChanged,
    /// The best key is not in the word list that was given.
    KeyNotListed,
    /// The monitor stopped the work.
    Stopped,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeftClear(letters) => {
                let listed: Vec<String> = letters.iter().map(char::to_string).collect();
                write!(f, "these letters are not in the alphabet and stayed clear: {}", listed.join(", "))
            }
            Self::ColourCodes => f.write_str("the text has terminal colour codes, and their letters use up key letters; remove them if they are not part of it"),
            Self::Normalised => f.write_str("decomposed accents or full-width letters were put in their usual form"),
            Self::CaseLost => f.write_str(
                "some letters became symbols that have no case, so their case is lost; \
                 list both cases in --alphabet to keep it",
            ),
            Self::EncodingGuessed(name) => write!(f, "the text was read as {name}; if that is wrong, use --encoding"),
            Self::EncodingAmbiguous(used, other) => {
                write!(f, "the encoding is ambiguous: read as {used}, but it could be {other}; choose with --encoding")
            }
            Self::AlreadyPlain => f.write_str("this is plain text already"),
            Self::ClearLines(1) => f.write_str("1 line reads as plain text and was left as it is"),
            Self::ClearLines(count) => write!(f, "{count} lines read as plain text and were left as they are"),
            Self::ClearLabel => f.write_str("the words before the colon read as plain text and were left as they are"),
Self::NothingChanged => f.write_str("nothing changed: the text, or the lines chosen, have no letters of the alphabet"),
Self::KeyNotListed => f.write_str("the best key is not in the word list"),
            Self::Stopped => f.write_str("stopped early; this is the best found so far"),
        }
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
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transposition => f.write_str(
                "this looks like a transposition: the letters are as frequent as in a language, but out of order; \
                 try a columnar or rail-fence solver",
            ),
            Self::Substitution => f.write_str(
                "this looks like a simple substitution: one alphabet throughout; try a cryptogram solver; \
                 or, if digits, spaces or accented letters were enciphered too, list all symbols with --alphabet",
            ),
            Self::MixedAlphabets(period) => write!(
                f,
                "this looks like a periodic cipher with mixed alphabets, period {period}; \
                 for a Quagmire, more text, its --language or a --wordlist with its keyword would help; \
                 if a guess looks like another language, drop --language or train a --model"
            ),
            Self::Base64 => f.write_str("this looks like Base64; decode it first, for example with `base64 -d`"),
            Self::Hexadecimal => {
                f.write_str("this looks like hexadecimal; decode it first, for example with `xxd -r -p`")
            }
            Self::Repetitive => f.write_str("the text is a few letters over and over, so some key makes it any words at all; only a crib (--crib) can decide"),
Self::NoPeriod(longest) => write!(
                f,
                "no period up to {longest} stands out; the key may be longer (try --max-period), \
                 or the cipher of another family"
            ),
            Self::NotThisPeriod(period) => write!(f, "no key of {period} letters reads the text; try leaving its length open"),
Self::FewLetters(each) => {
                let letters = if *each == 1 { "letter" } else { "letters" };
write!(f, "the text has only about {each} {letters} for each key letter; more of it would help most")
            }
            Self::PartlyReadable => f.write_str(
                "only part of this reads as language; the text may be damaged, or need --alphabet or --model",
            ),
            Self::HintsMislead(key) => {
                write!(
                    f,
                    "a crib or the key pattern is probably wrong: without them the text is solved, with key {key}"
                )
            }
            Self::GiveHints => f.write_str(
                "a word of the message (--crib), part of the key (--key-pattern) or its length (--period) would help",
            ),
        }
    }
}

impl serde::Serialize for Warning {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl serde::Serialize for Advice {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
