//! Things a user should know about a result.

use std::fmt;

use crate::message::Message;
use crate::message::setting::{ALPHABET, BRACKETS, ENCODING, LONGEST_PERIOD, METHOD, PERIOD, UNREADABLE};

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
    /// The text shows this period, which the settings rule out.
    PeriodRuledOut(usize),
    /// No period stands out in the range that was set.
    RangeLimited,
    /// The period is above this one, which is where the paper's methods stop.
    LongPeriod(usize),
    /// The result is not text, so only its first bytes are shown, with escapes.
    NotText,
    /// The key does not read these stretches of the plaintext: each one's first and last character, from 1.
    Unread(Vec<[usize; 2]>),
    /// The text has `?` inside words, which was taken for punctuation.
    UnreadableMarks,
    /// The text has words in square brackets, which were deciphered like the rest.
    BracketedNotes,
    /// The text is under layers, and under no cipher.
    OnlyEncoded,
    /// The input has more than one thing that looks like a ciphertext, and only one was read.
    OtherCiphertexts,
    /// The key that the other inputs share does not read this one, so it was solved by itself.
    NotUnderSharedKey,
    /// No key was found that the inputs share, so each was solved by itself.
    NoSharedKey,
    /// The key that was given counts A as 1, so it is reported a letter further on.
    KeyFromOne,
    /// The message is a file whose own checksum does not hold.
    FailsChecksum,
    /// The message is binary data of no known kind, so the key rests on what is common in files.
    UnknownFile,
    /// These letters and digits are not in the alphabet, so groups leave them out.
    LeftOutOfGroups(Vec<char>),
    /// The methods disagree on the period, and none that could judge between them was run.
    MethodsDisagree,
    /// The letters were only moved, and are under no key.
    OnlyTransposed,
}

impl Warning {
    /// The message, with the settings that it names as data.
    pub fn message(&self) -> Message {
        let listed = |letters: &[char]| Vec::from_iter(letters.iter().map(char::to_string)).join(", ");
        Message::unpack(&match self {
            Self::LeftClear(letters) => {
                format!("these letters are not in the alphabet and stayed clear: {}", listed(letters))
            }
            Self::LeftOutOfGroups(letters) => {
                format!("these are not in the alphabet and were left out; spell them out: {}", listed(letters))
            }
            Self::MethodsDisagree => {
                format!("the methods disagree, and nothing has judged between them; {} does", METHOD.at("search"))
            }
            Self::ColourCodes => "the text has terminal colour codes, and their letters use up key letters; \
                                  remove them if they are not part of it"
                .into(),
            Self::Normalised => "decomposed accents or full-width letters were put in their usual form".into(),
            Self::CaseLost => format!(
                "some letters became symbols that have no case, so their case is lost; \
                 list both cases in {ALPHABET} to keep it"
            ),
            Self::EncodingGuessed(name) => format!("the text was read as {name}; if that is wrong, use {ENCODING}"),
            Self::EncodingAmbiguous(used, other) => {
                format!("the encoding is ambiguous: read as {used}, but it could be {other}; choose with {ENCODING}")
            }
            Self::AlreadyPlain => "this is plain text already".into(),
            Self::ClearLines(1) => "1 line reads as plain text and was left as it is".into(),
            Self::ClearLines(count) => format!("{count} lines read as plain text and were left as they are"),
            Self::ClearLabel => "the words before the colon read as plain text and were left as they are".into(),
            Self::NothingChanged => {
                "nothing changed: the text, or the lines chosen, have no letters of the alphabet".into()
            }
            Self::KeyNotListed => "the best key is not in the word list".into(),
            Self::PeriodRuledOut(period) => format!(
                "the text shows a period of {period}, outside the range that was set; try {}",
                PERIOD.at(period)
            ),
            Self::RangeLimited => "the period may lie outside the range that was set".into(),
            Self::LongPeriod(usual) => format!(
                "the period is above {usual}, where the paper's methods stop; raise {LONGEST_PERIOD} to compare them"
            ),
            Self::NotText => "the message is not text, so only its first bytes are shown".into(),
            Self::Unread(stretches) => {
                let listed = Vec::from_iter(stretches.iter().map(|[first, last]| format!("{first} to {last}")));
                format!(
                    "the key reads all but characters {}, or thereabouts; they may be damaged, or under another key",
                    listed.join(", ")
                )
            }
            Self::UnreadableMarks => {
                format!(
                    "a ? inside a word used no key letter; if it marks an unreadable one, add {}",
                    UNREADABLE.at('?')
                )
            }
            Self::BracketedNotes => {
                format!("words in square brackets were deciphered; if they are clear, add {}", BRACKETS.at("clear"))
            }
            Self::OnlyEncoded => "this was only encoded, and needed no key".into(),
            Self::OnlyTransposed => "the letters were only moved, and are under no key".into(),
            Self::OtherCiphertexts => {
                "the input has other encoded runs, which were left out; give each by itself".into()
            }
            Self::NotUnderSharedKey => {
                "the key of the others does not read this one, so it was solved by itself".into()
            }
            Self::NoSharedKey => "no shared key was found, so this was solved by itself".into(),
            Self::KeyFromOne => "your key counts A as 1; it is shown a letter further on, with A as 0".into(),
            Self::FailsChecksum => {
                "the file fails its own checksum: it is damaged, or a part of the key is wrong".into()
            }
            Self::UnknownFile => "no signature or checksum bears this out, so it is at best an even chance; \
                                  all of the key may be off by one byte"
                .into(),
            Self::Stopped => "stopped early; this is the best found so far".into(),
        })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl serde::Serialize for Warning {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
