//! What a plaintext may be: a language's letters, text as it is typed, or a kind of file.

use std::sync::{Arc, OnceLock};

use super::priors;
use crate::layer::Layer;
use crate::model::{AnyTypist, Capitals, Encoded, EncodedTables, FILE_KINDS, FileKind, Model, PER_NAT, Typist};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// The layers that can be judged a few symbols at a time, and so be searched under a cipher.
pub(crate) const INNER_LAYERS: [Layer; 3] = [Layer::Base64, Layer::Base32, Layer::Hex];

/// The contents that one search weighs against each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Family {
    Letters,
    Typed,
    /// Typed text under one of [`INNER_LAYERS`].
    Encoded(Layer),
    Files,
}

impl Family {
    pub fn layer(self) -> Option<Layer> {
        if let Self::Encoded(layer) = self { Some(layer) } else { None }
    }
}

/// The symbols of one of [`INNER_LAYERS`] in order, in each way that they are written.
fn spellings(layer: Layer) -> [&'static [u8]; 2] {
    match layer {
        Layer::Hex => [b"0123456789abcdef", b"0123456789ABCDEF"],
        Layer::Base32 => [b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", b"abcdefghijklmnopqrstuvwxyz234567"],
        _ => [
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_",
        ],
    }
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
    Capitals,
    Flag,
    Code,
}

impl Genre {
    /// What a report calls it.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Prose | Self::Capitals => None,
            Self::Flag => Some("flag"),
            Self::Code => Some("code or data"),
        }
    }

    /// It seldom costs more nats than this for each byte.
    pub fn dearest(self) -> f64 {
        match self {
            Self::Prose | Self::Capitals => 3.0,
            Self::Flag => 3.35,
            Self::Code => 3.4,
        }
    }

    pub fn typist(self, model: &Model) -> Option<AnyTypist<'_>> {
        match self {
            Self::Prose => model.prose().map(AnyTypist::Prose),
            Self::Capitals => model.prose().map(Capitals).map(AnyTypist::Capitals),
            Self::Flag => model.flags().map(AnyTypist::Flags),
            Self::Code => model.code().map(AnyTypist::Prose),
        }
    }

    fn prior(self) -> f64 {
        match self {
            Self::Prose => priors::PROSE,
            Self::Capitals => priors::CAPITALS,
            Self::Flag => priors::FLAG,
            Self::Code => priors::CODE,
        }
    }
}

pub(crate) struct Typed {
    pub model: Model,
    pub genre: Genre,
    /// Set where the plaintext is such a text under a layer.
    pub layer: Option<Layer>,
    tables: OnceLock<EncodedTables>,
    alone: OnceLock<Vec<Vec<f32>>>,
}

impl Typed {
    /// Nothing where its part of the model could not be fetched.
    pub fn typist(&self) -> Option<AnyTypist<'_>> {
        match (self.genre.typist(&self.model)?, self.layer) {
            (AnyTypist::Prose(prose), Some(layer)) => {
                let tables = self.tables.get_or_init(|| EncodedTables::new(prose, &spellings(layer)));
                Some(AnyTypist::Encoded(Encoded { prose, tables }))
            }
            (typist, _) => Some(typist),
        }
    }

    /// How many bytes of the message one of the plaintext holds.
    pub fn density(&self) -> f64 {
        self.layer.map_or(1.0, |layer| f64::from(spellings(layer)[0].len().ilog2()) / 8.0)
    }

    /// The cost of each byte out of context, at each place of the cycle in which those costs change.
    pub fn costs_alone(&self) -> &[Vec<f32>] {
        let cost = |place: usize, byte: u8| {
            let stored = self.typist().map(|typist| typist.step(&mut typist.midway(place), byte));
            stored.map_or((BYTE_VALUES as f64).ln(), |stored| f64::from(stored) / PER_NAT) as f32
        };
        let at_place = |place| (0..=u8::MAX).map(|byte| cost(place, byte)).collect();
        let places = || self.typist().and(self.tables.get()).map_or(1, EncodedTables::group);
        self.alone.get_or_init(|| (0..places()).map(at_place).collect())
    }
}

impl Content {
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Typed(ours), Self::Typed(theirs)) => Arc::ptr_eq(ours, theirs),
            (Self::File(ours), Self::File(theirs)) => std::ptr::eq(*ours, *theirs),
            _ => matches!((self, other), (Self::Letters, Self::Letters)),
        }
    }

    /// Those of a family other than letters, each with its prior, the likeliest first. `models` have their priors.
    pub(super) fn all(family: Family, models: &[(Model, f64)], flag_model: Option<&Model>) -> Vec<(Self, f64)> {
        if family == Family::Files {
            let prior = |kind: &FileKind| if kind.is_known() { priors::KIND_OF_FILE } else { priors::UNKNOWN_FILE };
            return FILE_KINDS.iter().map(|kind| (Self::File(kind), prior(kind))).collect();
        }
        let prose = models.iter().filter(|(model, _)| model.knows_prose());
        let mut kinds = Vec::from_iter(prose.map(|(model, prior)| (Genre::Prose, model, *prior)));
        let likeliest = kinds.iter().copied().min_by(|a, b| a.2.total_cmp(&b.2)).filter(|_| family == Family::Typed);
        kinds.extend(likeliest.map(|(_, model, prior)| (Genre::Capitals, model, prior)));
        kinds.extend(flag_model.filter(|_| family == Family::Typed).map(|model| (Genre::Flag, model, 0.0)));
        kinds.extend(flag_model.filter(|model| model.knows_code()).map(|model| (Genre::Code, model, 0.0)));
        let content = |(genre, model, prior): (Genre, &Model, f64)| {
            let typed = Typed {
                model: model.clone(),
                genre,
                layer: family.layer(),
                tables: OnceLock::new(),
                alone: OnceLock::new(),
            };
            (Self::Typed(Arc::new(typed)), prior + genre.prior())
        };
        let mut found = Vec::from_iter(kinds.into_iter().map(content));
        found.order_by(|a, b| a.1.total_cmp(&b.1));
        found
    }
}
