//! What a plaintext may be: a language's letters, text as it is typed, or a kind of file.

use std::sync::{Arc, OnceLock};

use super::genre::{Genre, Models};
use super::priors;
use crate::layer::Layer;
use crate::model::{AnyTypist, Encoded, EncodedTables, FILE_KINDS, FileKind, Model, PER_NAT, Typist};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// A layer that can be judged a few symbols at a time, and so be searched under a cipher.
pub(crate) struct InnerLayer {
    pub layer: Layer,
    /// The alphabet of a cipher over all its symbols, by name or in ranges.
    pub alphabet: &'static str,
    /// Its symbols in order, in each way that they are written.
    spellings: [&'static [u8]; 2],
}

pub(crate) const INNER_LAYERS: [InnerLayer; 3] = [
    InnerLayer {
        layer: Layer::Base64,
        alphabet: "base64-symbols",
        spellings: [
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
            b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_",
        ],
    },
    InnerLayer {
        layer: Layer::Base32,
        alphabet: "A-Z2-7",
        spellings: [b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", b"abcdefghijklmnopqrstuvwxyz234567"],
    },
    InnerLayer { layer: Layer::Hex, alphabet: "latin", spellings: [b"0123456789abcdef", b"0123456789ABCDEF"] },
];

impl InnerLayer {
    pub fn of(layer: Layer) -> Option<Self> {
        INNER_LAYERS.into_iter().find(|own| own.layer == layer)
    }
}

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

#[derive(Clone)]
pub(crate) enum Content {
    /// Those of the pairing's language.
    Letters,
    Typed(Arc<Typed>),
    File(&'static FileKind),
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
        match (self.genre.typist(&self.model)?, self.layer.and_then(InnerLayer::of)) {
            (AnyTypist::Prose(prose), Some(inner)) => {
                let tables = self.tables.get_or_init(|| EncodedTables::new(prose, &inner.spellings));
                Some(AnyTypist::Encoded(Encoded { prose, tables }))
            }
            (typist, _) => Some(typist),
        }
    }

    /// How many bytes of the message one of the plaintext holds.
    pub fn density(&self) -> f64 {
        self.layer.and_then(InnerLayer::of).map_or(1.0, |inner| f64::from(inner.spellings[0].len().ilog2()) / 8.0)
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
    pub(super) fn all(family: Family, models: &[(Model, f64)], common_model: Option<&Model>) -> Vec<(Self, f64)> {
        if family == Family::Files {
            let prior = |kind: &FileKind| if kind.is_known() { priors::KIND_OF_FILE } else { priors::UNKNOWN_FILE };
            return FILE_KINDS.iter().map(|kind| (Self::File(kind), prior(kind))).collect();
        }
        let mut kinds = Vec::new();
        for genre in Genre::ALL.into_iter().filter(|genre| family == Family::Typed || genre.traits().is_encoded) {
            let is_known = genre.traits().is_known;
            let known = models.iter().filter(|(model, _)| is_known(model)).map(|(model, prior)| (genre, model, *prior));
            match genre.traits().models {
                Models::EachLanguage => kinds.extend(known),
                Models::LikeliestLanguage => kinds.extend(known.min_by(|a, b| a.2.total_cmp(&b.2))),
                Models::Common => {
                    kinds.extend(common_model.filter(|own| is_known(own)).map(|model| (genre, model, 0.0)))
                }
            }
        }
        let content = |(genre, model, prior): (Genre, &Model, f64)| {
            let typed = Typed {
                model: model.clone(),
                genre,
                layer: family.layer(),
                tables: OnceLock::new(),
                alone: OnceLock::new(),
            };
            (Self::Typed(Arc::new(typed)), prior + genre.traits().prior)
        };
        let mut found = Vec::from_iter(kinds.into_iter().map(content));
        found.order_by(|a, b| a.1.total_cmp(&b.1));
        found
    }
}
