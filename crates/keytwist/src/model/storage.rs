//! Where a model's sections are: in its file, or elsewhere until they are first wanted.

use std::borrow::Cow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

use super::format::Section;

/// Gives the section with a tag, or nothing if it cannot be had.
pub(super) type Fetch = Box<dyn Fn(&str) -> Option<Vec<u8>> + Send + Sync + UnwindSafe + RefUnwindSafe>;

pub(super) struct Storage {
    /// The file, or only its start if there is a way to fetch the rest.
    pub file: Cow<'static, [u8]>,
    pub fetch: Option<Fetch>,
}

/// A section of the file, and its bytes once they are fetched.
#[derive(Default)]
pub(super) struct Slot {
    section: Section,
    fetched: OnceLock<Vec<u8>>,
}

impl From<Section> for Slot {
    fn from(section: Section) -> Self {
        Self { section, fetched: OnceLock::new() }
    }
}

impl Slot {
    fn is_listed(&self) -> bool {
        !self.section.bytes.is_empty()
    }

    /// Whether the file has this section, and no fetch of it has failed. It fetches nothing.
    pub fn is_expected(&self) -> bool {
        self.is_listed() && self.fetched.get().is_none_or(|bytes| !bytes.is_empty())
    }
}

impl Storage {
    /// A section that the file lacks is empty, and so is one that could not be fetched whole.
    pub fn get<'a>(&'a self, slot: &'a Slot) -> &'a [u8] {
        let Slot { section, fetched } = slot;
        match &self.fetch {
            _ if !slot.is_listed() => &[],
            Some(fetch) => fetched.get_or_init(|| {
                let bytes = fetch(&String::from_utf8_lossy(&section.tag));
                bytes.filter(|bytes| section.is(bytes)).unwrap_or_default()
            }),
            None => &self.file[section.bytes.clone()],
        }
    }

    /// Whether a section can be read without a fetch.
    pub fn is_at_hand(&self, slot: &Slot) -> bool {
        self.fetch.is_none() || slot.fetched.get().is_some()
    }

    /// Whether the file has a section, but it could not be fetched. It tries.
    pub fn is_lost(&self, slot: &Slot) -> bool {
        slot.is_listed() && self.get(slot).is_empty()
    }

    /// Two sections that are neighbours in the file, as one.
    pub fn joined(&self, first: &Slot, second: &Slot) -> Cow<'_, [u8]> {
        if self.fetch.is_some() {
            return [self.get(first), self.get(second)].concat().into();
        }
        let bytes = &first.section.bytes;
        self.file[bytes.start..bytes.end + second.section.bytes.len()].into()
    }
}
