//! What a plaintext may be: a language's letters, text as it is typed, or a kind of file.

use std::sync::{Arc, OnceLock};

use super::priors;
use crate::model::{AnyTypist, Base64, Base64Tables, FILE_KINDS, FileKind, Model, PER_NAT, Typist};
use crate::text::BYTE_VALUES;

/// The contents that one search weighs against each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Letters,
    Typed,
    /// The Base64 of typed text.
    Base64,
    Files,
}

#[derive(Clone)]
pub(crate) enum Content {
    /// Those of the pairing's language.
    Letters,
    Typed(Arc<Typed>),
    File(&'static FileKind),
}

/// A kind of typed text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Genre {
    Prose,
    Flag,
    Code,
}

impl Genre {
    /// What a report calls it.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Prose => None,
            Self::Flag => Some("flag"),
            Self::Code => Some("code or data"),
        }
    }

    /// It seldom costs more nats than this for each byte.
    pub fn dearest(self) -> f64 {
        match self {
            Self::Prose => 3.0,
            Self::Flag => 3.35,
            Self::Code => 3.1,
        }
    }

    pub fn typist(self, model: &Model) -> Option<AnyTypist<'_>> {
        match self {
            Self::Prose => model.prose().map(AnyTypist::Prose),
            Self::Flag => model.flags().map(AnyTypist::Flags),
            Self::Code => model.code().map(AnyTypist::Prose),
        }
    }

    fn prior(self) -> f64 {
        match self {
            Self::Prose => priors::PROSE,
            Self::Flag => priors::FLAG,
            Self::Code => priors::CODE,
        }
    }
}

pub(crate) struct Typed {
    pub model: Model,
    pub genre: Genre,
    /// Set where the plaintext is the Base64 of such a text.
    base64: Option<OnceLock<Base64Tables>>,
    alone: OnceLock<Vec<Vec<f32>>>,
}

impl Typed {
    /// Nothing where its part of the model could not be fetched.
    pub fn typist(&self) -> Option<AnyTypist<'_>> {
        match (self.genre.typist(&self.model)?, &self.base64) {
            (AnyTypist::Prose(prose), Some(tables)) => {
                Some(AnyTypist::Base64(Base64 { prose, tables: tables.get_or_init(|| Base64Tables::new(prose)) }))
            }
            (typist, _) => Some(typist),
        }
    }

    pub fn is_in_base64(&self) -> bool {
        self.base64.is_some()
    }

    /// How many bytes of the message one of the plaintext holds.
    pub fn density(&self) -> f64 {
        if self.is_in_base64() { 0.75 } else { 1.0 }
    }

    /// The cost of each byte out of context, at each place of the cycle in which those costs change.
    pub fn costs_alone(&self) -> &[Vec<f32>] {
        let cost = |place: usize, byte: u8| {
            let stored = self.typist().map(|typist| typist.step(&mut typist.midway(place), byte));
            stored.map_or((BYTE_VALUES as f64).ln(), |stored| f64::from(stored) / PER_NAT) as f32
        };
        let at_place = |place| (0..=u8::MAX).map(|byte| cost(place, byte)).collect();
        self.alone.get_or_init(|| (0..if self.is_in_base64() { 4 } else { 1 }).map(at_place).collect())
    }
}

impl Content {
    /// Those of a family other than letters, each with its prior, the likeliest first. `models` have their priors.
    pub(super) fn all(family: Family, models: &[(Model, f64)], flag_model: Option<&Model>) -> Vec<(Self, f64)> {
        if family == Family::Files {
            return FILE_KINDS.iter().map(|kind| (Self::File(kind), priors::KIND_OF_FILE)).collect();
        }
        let prose = models.iter().filter(|(model, _)| model.knows_prose());
        let mut kinds = Vec::from_iter(prose.map(|(model, prior)| (Genre::Prose, model, *prior)));
        kinds.extend(flag_model.filter(|_| family == Family::Typed).map(|model| (Genre::Flag, model, 0.0)));
        kinds.extend(flag_model.filter(|model| model.knows_code()).map(|model| (Genre::Code, model, 0.0)));
        let content = |(genre, model, prior): (Genre, &Model, f64)| {
            let base64 = (family == Family::Base64).then(OnceLock::new);
            let typed = Typed { model: model.clone(), genre, base64, alone: OnceLock::new() };
            (Self::Typed(Arc::new(typed)), prior + genre.prior())
        };
        let mut found = Vec::from_iter(kinds.into_iter().map(content));
        found.sort_by(|a, b| a.1.total_cmp(&b.1));
        found
    }
}
