//! The envelope of a model file. `docs/models.md` gives the layout of each section.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::text::Alphabet;

const MAGIC: &[u8; 8] = b"KTMODEL\0";
const VERSION: u32 = 2;
const BODY_START: usize = 16;
/// The bytes of a section's entry in the directory: its tag, its length and its checksum.
const LISTING: usize = 12;
/// Keeps the sums of offsets in range where only the start of a file is at hand.
const LARGEST_FILE: usize = i32::MAX as usize;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Header {
    pub name: String,
    pub alphabet: String,
    pub frequencies: Vec<f64>,
    pub typical_cost: f64,
    pub unknown_word_cost: u8,
}

/// What each section holds. Those that a file lacks are empty.
#[derive(Debug, Clone, Default)]
pub(super) struct Sections<T> {
    pub words: T,
    /// The contexts of the shallow n-grams, and the longer ones that go on from them.
    pub shallow: T,
    pub deep: T,
    pub pairs: T,
    pub prose: T,
    pub code: T,
    pub flag_prefixes: T,
    pub flag_bodies: T,
}

impl<T> Sections<T> {
    /// In the order of the file, where what an ordinary text needs comes first.
    fn tagged(&mut self) -> [(&'static [u8; 4], &mut T); 8] {
        [
            (b"word", &mut self.words),
            (b"shal", &mut self.shallow),
            (b"deep", &mut self.deep),
            (b"pair", &mut self.pairs),
            (b"pros", &mut self.prose),
            (b"code", &mut self.code),
            (b"pref", &mut self.flag_prefixes),
            (b"flag", &mut self.flag_bodies),
        ]
    }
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

pub(super) fn write(header: &Header, mut sections: Sections<Vec<u8>>) -> Result<Vec<u8>> {
    let mut header = serde_json::to_vec(header).map_err(|error| Error::Model(error.to_string()))?;
    let all = [(b"head", &mut header)].into_iter().chain(sections.tagged());
    let written: Vec<_> = all.filter(|(_, section)| !section.is_empty()).collect();
    let mut directory = (written.len() as u32).to_le_bytes().to_vec();
    for (tag, section) in &written {
        directory
            .extend([**tag, (section.len() as u32).to_le_bytes(), crc32fast::hash(section).to_le_bytes()].concat());
    }
    let mut file = [MAGIC, &VERSION.to_le_bytes()[..], &crc32fast::hash(&directory).to_le_bytes(), &directory].concat();
    written.iter().for_each(|(_, section)| file.extend(section.iter()));
    Ok(file)
}

fn number_at(bytes: &[u8], at: usize) -> Result<u32> {
    let field = bytes.get(at..).and_then(<[u8]>::first_chunk);
    field.map(|field| u32::from_le_bytes(*field)).ok_or_else(|| damaged("it is cut short"))
}

/// A stretch of a file, with its checksum where it has its own.
#[derive(Clone, Default)]
pub(super) struct Section {
    pub tag: [u8; 4],
    pub bytes: Range<usize>,
    checksum: Option<u32>,
}

impl Section {
    /// Whether `content` is this section, as far as the file can say.
    pub fn is(&self, content: &[u8]) -> bool {
        content.len() == self.bytes.len() && self.checksum.is_none_or(|sum| sum == crc32fast::hash(content))
    }
}

/// The stretch that the file's own checksum covers, and then its sections. None may end beyond `limit`.
fn directory(bytes: &[u8], limit: usize) -> Result<Vec<Section>> {
    if !bytes.starts_with(MAGIC) {
        return Err(Error::Model("it is not a keytwist model; make one with `keytwist train`".into()));
    }
    let checksum = number_at(bytes, MAGIC.len() + 4).ok();
    let within = |start: usize, length: usize| {
        let end = start.saturating_add(length);
        if end <= limit { Ok(start..end) } else { Err(damaged("it is cut short")) }
    };
    let mut found = Vec::new();
    match number_at(bytes, MAGIC.len())? {
        0 => return Err(damaged("its version is 0")),
        1 => {
            found.push(Section { tag: [0; 4], bytes: BODY_START..bytes.len(), checksum });
            let mut end = BODY_START;
            for tag in [*b"head", *b"shal", *b"word", *b"pair"] {
                let section = within(end + 4, number_at(bytes, end)? as usize)?;
                end = section.end;
                found.push(Section { tag, bytes: section, checksum: None });
            }
        }
        VERSION => {
            let listings = within(BODY_START + 4, LISTING.saturating_mul(number_at(bytes, BODY_START)? as usize))?;
            let mut end = listings.end;
            found.push(Section { tag: [0; 4], bytes: BODY_START..end, checksum });
            for at in listings.step_by(LISTING) {
                let section = within(end, number_at(bytes, at + 4)? as usize)?;
                end = section.end;
                let (tag, checksum) = (number_at(bytes, at)?.to_le_bytes(), Some(number_at(bytes, at + 8)?));
                found.push(Section { tag, bytes: section, checksum });
            }
        }
        found => return Err(Error::NewerModel { found, supported: VERSION }),
    }
    Ok(found)
}

/// Checks the signature, the version and the checksums.
pub(super) fn check(bytes: &[u8]) -> Result<()> {
    let is_sound = directory(bytes, bytes.len())?.iter().all(|section| section.is(&bytes[section.bytes.clone()]));
    if is_sound { Ok(()) } else { Err(damaged("its checksum does not match")) }
}

/// A section whose tag is not known is passed over, so that later releases can add some.
/// Unless `is_whole`, `bytes` need only go as far as the end of the header.
pub(super) fn read<T: Default + From<Section>>(bytes: &[u8], is_whole: bool) -> Result<(Header, Sections<T>)> {
    let listed = directory(bytes, if is_whole { bytes.len() } else { LARGEST_FILE })?;
    let find = |tag: &[u8; 4]| listed.iter().find(|own| own.tag == *tag).cloned().unwrap_or_default();
    let header = serde_json::from_slice(bytes.get(find(b"head").bytes).unwrap_or_default());
    let mut sections = Sections::default();
    for (tag, section) in sections.tagged() {
        *section = find(tag).into();
    }
    let (shallow, deep) = (find(b"shal").bytes, find(b"deep").bytes);
    if !deep.is_empty() && deep.start != shallow.end {
        return Err(damaged("its n-grams are out of order"));
    }
    Ok((header.map_err(|_| damaged("its header is not valid"))?, sections))
}
