//! The site's languages, and what could not be downloaded of them.

use std::error::Error;
use std::io::Read;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use flate2::bufread::MultiGzDecoder;
use keytwist::{Model, remote};
use serde::Deserialize;

use crate::host;

/// The section without which a language cannot be read at all.
const VITAL_SECTION: &str = "shal";
/// A search is planned around these before it reads them. Any other may be missing when it is reached.
const PLANNED_SECTIONS: [&str; 3] = [VITAL_SECTION, "pref", "flag"];

#[derive(Deserialize)]
struct Listing {
    code: String,
    /// The model's file, as far as the end of its header.
    start: Vec<u8>,
}

/// What has failed to download since a model was opened.
#[derive(Default)]
struct Losses {
    any: AtomicBool,
    vital: AtomicBool,
    planned: AtomicUsize,
}

struct Language {
    code: &'static str,
    model: Model,
    losses: Arc<Losses>,
}

impl Language {
    fn open(code: &'static str, start: Vec<u8>) -> keytwist::Result<Self> {
        let losses = Arc::<Losses>::default();
        let noted = Arc::clone(&losses);
        let model = remote::open(start, move |tag| {
            let section = download(&format!("{code}/{tag}"));
            if section.is_none() {
                noted.any.store(true, Relaxed);
                noted.vital.fetch_or(tag == VITAL_SECTION, Relaxed);
                noted.planned.fetch_add(PLANNED_SECTIONS.contains(&tag).into(), Relaxed);
            }
            section
        })?;
        Ok(Self { code, model, losses })
    }
}

fn download(name: &str) -> Option<Vec<u8>> {
    let (gzipped, mut section) = (host::fetch_section(name)?, Vec::new());
    if MultiGzDecoder::new(&gzipped[..]).read_to_end(&mut section).is_err() {
        host::reject_section(name);
        return None;
    }
    Some(section)
}

pub struct Languages(Vec<Language>);

impl Languages {
    pub const NONE: Self = Self(Vec::new());

    /// From a list of [`Listing`]s in JSON.
    pub fn new(json: &[u8]) -> Result<Self, Box<dyn Error>> {
        let listed: Vec<Listing> = serde_json::from_slice(json)?;
        let opened = listed.into_iter().map(|Listing { code, start }| Language::open(code.leak(), start));
        Ok(Self(opened.collect::<keytwist::Result<_>>()?))
    }

    /// Opens afresh each model that lacks a section, so that the download is tried again.
    pub fn forget_losses(&mut self) -> keytwist::Result<()> {
        for language in self.0.iter_mut().filter(|language| language.losses.any.load(Relaxed)) {
            *language = Language::open(language.code, language.model.as_bytes().to_vec())?;
        }
        Ok(())
    }

    /// Gives the library all but the [`lost`](Self::lost).
    pub fn install(&self) {
        remote::install(self.usable().map(|language| (language.code, language.model.clone())).collect());
    }

    /// How many of the sections that a search is planned around have failed.
    pub fn upsets(&self) -> usize {
        self.0.iter().map(|language| language.losses.planned.load(Relaxed)).sum()
    }

    pub fn are_all_lost(&self) -> bool {
        self.usable().next().is_none()
    }

    /// The codes of those that cannot be used at all.
    pub fn lost(&self) -> Vec<&'static str> {
        self.0.iter().filter(|language| language.losses.vital.load(Relaxed)).map(|language| language.code).collect()
    }

    /// The codes of those that are used without some part of their model.
    pub fn weakened(&self) -> Vec<&'static str> {
        self.usable().filter(|language| language.losses.any.load(Relaxed)).map(|language| language.code).collect()
    }

    fn usable(&self) -> impl Iterator<Item = &Language> {
        self.0.iter().filter(|language| !language.losses.vital.load(Relaxed))
    }
}
