//! Ciphers and their keys.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use keytwist::{Cipher, Error, KeyAdvance, Output, PortaTable, Result, Scheme, Slip, Warning};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements, variants};

variants! { Cipher:
    Vigenere, Beaufort, Variant, Gronsfeld, Porta, Autokey, Progressive, Quagmire1, Quagmire2, Quagmire3, Quagmire4,
}
implements! { Cipher:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Cipher] = Cipher::ALL;
const _: fn(Cipher) -> &'static str = Cipher::name;

variants! { KeyAdvance: Letters, All }
implements! { KeyAdvance:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[KeyAdvance] = KeyAdvance::ALL;
const _: fn(KeyAdvance) -> &'static str = KeyAdvance::name;

fields! { Output: text: String, warnings: Vec<Warning> }
implements! { Output: Debug, Clone, PartialEq, Eq, Serialize, Portable }

variants! { PortaTable: Aca, Reversed }
implements! { PortaTable:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[PortaTable] = PortaTable::ALL;
const _: fn(PortaTable) -> &'static str = PortaTable::name;

fields! { Scheme:
    cipher: Cipher, key: String, key_advance: KeyAdvance, alphabet: Option<String>, alphabet_key: Option<String>,
    plain_alphabet: Option<String>, cipher_alphabet: Option<String>, indicator_under: Option<char>,
    porta_table: Option<PortaTable>, progression: Option<i32>, unreadable: Option<char>, slips: Vec<Slip>,
    first_line: Option<usize>, first_column: Option<usize>, last_line: Option<usize>,
}
implements! { Scheme: Debug, Clone, Default, PartialEq, Eq, Serialize, DeserializeOwned, Portable }
fn _scheme_new(cipher: Cipher, key: impl Into<String>) -> Scheme {
    Scheme::new(cipher, key)
}
const _: fn(&Scheme, &str) -> Result<Output> = Scheme::encrypt;
const _: fn(&Scheme, &str) -> Result<Output> = Scheme::decrypt;

fields! { Slip: position: usize, shift: i32 }
implements! { Slip: Debug, Clone, Copy, PartialEq, Eq, Serialize, DeserializeOwned, Portable }
const _: fn(usize, i32) -> Slip = Slip::new;
