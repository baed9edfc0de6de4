//! Decoding.

use std::fmt::Debug;

use keytwist::{Decoded, Result, Warning};

use crate::checks::{Portable, fields, implements};

fields! { Decoded: text: String, warnings: Vec<Warning> }
implements! { Decoded: Debug, Clone, PartialEq, Eq, Portable }

const _: usize = keytwist::MAX_TEXT_BYTES;
const _: fn(&[u8], Option<&str>) -> Result<Decoded> = keytwist::decode;
const _: fn(&[u8], Option<&str>) -> Result<Option<&'static str>> = keytwist::wide_encoding;
