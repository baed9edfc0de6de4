//! Decoding, layers and the ways to read a text.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use keytwist::{Accents, ColourCodes, Decoded, Error, Layer, Result, Warning};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements, variants};

fields! { Decoded: text: String, warnings: Vec<Warning> }
implements! { Decoded: Debug, Clone, PartialEq, Eq, Portable }

const _: usize = keytwist::MAX_TEXT_BYTES;
const _: fn(&[u8], Option<&str>) -> Result<Decoded> = keytwist::decode;
const _: fn(&[u8], Option<&str>) -> Result<Option<&'static str>> = keytwist::wide_encoding;

// Added in da2329a.

variants! { Accents: Clear, Enciphered }
implements! { Accents:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Accents] = Accents::ALL;
const _: fn(Accents) -> &'static str = Accents::name;

variants! { ColourCodes: Counted, Skipped }
implements! { ColourCodes:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[ColourCodes] = ColourCodes::ALL;
const _: fn(ColourCodes) -> &'static str = ColourCodes::name;

variants! { Layer: Hex, Base64, Base32, Numbers, Escapes, Backwards }
implements! { Layer:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Layer] = Layer::ALL;
const _: fn(Layer) -> &'static str = Layer::name;

const _: usize = keytwist::MAX_BYTES;
const _: fn() -> Vec<&'static str> = keytwist::alphabet_names;
