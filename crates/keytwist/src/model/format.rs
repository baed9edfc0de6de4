//! The envelope of a model file. `docs/models.md` gives the layout of each section.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::text::Alphabet;

const MAGIC: &[u8; 8] = b"KTMODEL\0";
const VERSION: u32 = 1;
const BODY_START: usize = 16;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Header {
    pub name: String,
    pub alphabet: String,
    pub frequencies: Vec<f64>,
    pub typical_cost: f64,
    pub unknown_word_cost: u8,
}

#[derive(Debug, Clone)]
pub(super) struct Sections {
    pub contexts: Range<usize>,
    pub words: Range<usize>,
    pub pairs: Range<usize>,
}

pub(super) fn damaged(what: &str) -> Error {
    Error::Model(format!("it is damaged ({what}); copy or train it again"))
}

impl Header {
    pub fn checked_alphabet(&self) -> Result<Alphabet> {
        let alphabet = Alphabet::parse(&self.alphabet).map_err(|_| damaged("its alphabet is not valid"))?;
        let sound = self.frequencies.len() == alphabet.len()
            && self.frequencies.iter().all(|share| (1e-12..=1.0).contains(share))
            && (0.0..=22.0).contains(&self.typical_cost);
        if sound { Ok(alphabet) } else { Err(damaged("its letter statistics are out of range")) }
    }
}

pub(super) fn write(header: &Header, contexts: &[u8], words: &[u8], pairs: &[u8]) -> Result<Vec<u8>> {
    let header = serde_json::to_vec(header).map_err(|error| Error::Model(error.to_string()))?;
    let mut body = Vec::new();
    for section in [&header, contexts, words, pairs] {
        body.extend((section.len() as u32).to_le_bytes());
        body.extend(section);
    }
    Ok([MAGIC, &VERSION.to_le_bytes()[..], &crc32fast::hash(&body).to_le_bytes(), &body].concat())
}

fn number_at(bytes: &[u8], at: usize) -> Result<u32> {
    let field = bytes.get(at..).and_then(<[u8]>::first_chunk);
    field.map(|field| u32::from_le_bytes(*field)).ok_or_else(|| damaged("it is cut short"))
}

/// Checks the signature, the version and the checksum.
pub(super) fn check(bytes: &[u8]) -> Result<()> {
    if !bytes.starts_with(MAGIC) {
        return Err(Error::Model("it is not a keytwist model; make one with `keytwist train`".into()));
    }
    match number_at(bytes, MAGIC.len())? {
        VERSION => {}
        0 => return Err(damaged("its version is 0")),
        found => return Err(Error::NewerModel { found, supported: VERSION }),
    }
    if number_at(bytes, MAGIC.len() + 4)? != crc32fast::hash(&bytes[BODY_START..]) {
        return Err(damaged("its checksum does not match"));
    }
    Ok(())
}

pub(super) fn read(bytes: &[u8]) -> Result<(Header, Sections)> {
    let mut at = BODY_START;
    let mut section = || {
        let start = at + 4;
        at = start.saturating_add(number_at(bytes, at)? as usize);
        if at <= bytes.len() { Ok(start..at) } else { Err(damaged("it is cut short")) }
    };
    let header = serde_json::from_slice(&bytes[section()?]).map_err(|_| damaged("its header is not valid"))?;
    Ok((header, Sections { contexts: section()?, words: section()?, pairs: section()? }))
}
