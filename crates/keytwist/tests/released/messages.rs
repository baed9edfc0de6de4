//! Errors, warnings and advice.

use std::fmt::{Debug, Display};

use keytwist::{Advice, Error, Message, Part, Result, Warning};
use serde::Serialize;

use crate::checks::{Portable, implements, variants};

variants! { Error: TooLarge, Stopped }
const _: fn(String) -> Error = |alphabet| Error::NoLetters { alphabet };
const _: fn(usize, usize) -> Error = |found, needed| Error::TooFewLetters { found, needed };
const _: fn(String) -> Error = Error::NotText;
const _: fn(String) -> Error = Error::Encoding;
const _: fn(String) -> Error = Error::Key;
const _: fn(String) -> Error = Error::Alphabet;
const _: fn(String) -> Error = Error::Setting;
const _: fn(String) -> Error = Error::Contradiction;
const _: fn(String) -> Error = Error::Model;
const _: fn(u32, u32) -> Error = |found, supported| Error::NewerModel { found, supported };
implements! { Error: Debug, Clone, PartialEq, Eq, std::error::Error, Display, Portable }

variants! { Advice: Transposition, Substitution, Base64, Hexadecimal, Repetitive, PartlyReadable, GiveHints }
const _: fn(usize) -> Advice = Advice::MixedAlphabets;
const _: fn(usize) -> Advice = Advice::NoPeriod;
const _: fn(usize) -> Advice = Advice::NotThisPeriod;
const _: fn(usize) -> Advice = Advice::FewLetters;
const _: fn(String) -> Advice = Advice::HintsMislead;
implements! { Advice: Debug, Clone, PartialEq, Eq, Display, Serialize, Portable }

variants! { Warning:
    ColourCodes, Normalised, CaseLost, AlreadyPlain, ClearLabel, NothingChanged, KeyNotListed, Stopped,
}
const _: fn(Vec<char>) -> Warning = Warning::LeftClear;
const _: fn(&'static str) -> Warning = Warning::EncodingGuessed;
const _: fn(&'static str, &'static str) -> Warning = Warning::EncodingAmbiguous;
const _: fn(usize) -> Warning = Warning::ClearLines;
implements! { Warning: Debug, Clone, PartialEq, Eq, Display, Serialize, Portable }

const _: fn(Result<u8>) -> std::result::Result<u8, Error> = |result| result;

// Added in da2329a.

const _: fn(&Error) -> Message = Error::message;

variants! { Advice: UnreadBytes, RunningKey, OtherCipher }
const _: fn(usize) -> Advice = Advice::OtherPeriod;
const _: fn(usize) -> Advice = Advice::LongerKey;
const _: fn(&Advice) -> Message = Advice::message;

variants! { Warning: RangeLimited, NotText }
const _: fn(usize) -> Warning = Warning::PeriodRuledOut;
const _: fn(usize) -> Warning = Warning::LongPeriod;
const _: fn(&Warning) -> Message = Warning::message;

implements! { Message: Debug, Clone, PartialEq, Eq, Display, Serialize, Portable }
const _: fn(&Message) -> &[Part] = Message::parts;
fn _message_worded(this: &Message, word: impl Fn(&str, Option<&str>) -> String) -> String {
    Message::worded(this, word)
}

const _: fn(String) -> Part = Part::Text;
const _: fn(String, Option<String>) -> Part = |name, value| Part::Setting { name, value };
implements! { Part: Debug, Clone, PartialEq, Eq, Serialize, Portable }
