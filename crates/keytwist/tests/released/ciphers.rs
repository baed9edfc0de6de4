//! Ciphers and their keys.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use keytwist::{
    Accents, Cipher, ColourCodes, Error, KeyAdvance, Layer, Only, Output, PortaTable, Result, Schedule, Scheme, Slip,
    Stretch, Warning,
};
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

// Added in da2329a.

variants! { Cipher: Xor, Add, Running, Substitution, Polyalphabetic }
const _: fn(Cipher) -> bool = Cipher::is_over_bytes;

variants! { Only: Small, Capitals }
implements! { Only:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Only] = Only::ALL;
const _: fn(Only) -> &'static str = Only::name;

variants! { Schedule:
    Repeating, PlaintextAutokey, CiphertextAutokey, RestartLine, RestartWord, RestartLetter, WordStep,
}
implements! { Schedule:
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Display, FromStr<Err = Error>, Serialize,
    DeserializeOwned, Portable,
}
const _: &[Schedule] = Schedule::ALL;
const _: fn(Schedule) -> &'static str = Schedule::name;

fields! { Scheme:
    key_hex: Option<String>, layers: Vec<Layer>, inner_layers: Vec<Layer>, accents: Option<Accents>,
    colour_codes: Option<ColourCodes>, schedule: Option<Schedule>, restart_after: Option<char>, only: Option<Only>,
    clear: Vec<Stretch>,
}
const _: fn(&Scheme, &[u8]) -> Result<Vec<u8>> = Scheme::encrypt_bytes;
const _: fn(&Scheme, &[u8]) -> Result<Vec<u8>> = Scheme::decrypt_bytes;
const _: fn(&Scheme, &[u8]) -> Result<Output> = Scheme::read;

fields! { Stretch: first: usize, last: usize }
implements! { Stretch: Debug, Clone, Copy, PartialEq, Eq, Serialize, DeserializeOwned, Portable }
const _: fn(usize, usize) -> Stretch = Stretch::new;
