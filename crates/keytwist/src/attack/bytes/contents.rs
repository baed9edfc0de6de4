//! The kinds of text that a sheet may hold.

use std::sync::OnceLock;

use super::sheet::Sheet;
use crate::hypothesis::{Plan, priors};
use crate::model::{AnyTypist, Base64, Base64Tables, Model};

/// The fillings from which the cost of a sheet's known bytes is estimated.
const SAMPLES: usize = 24;

pub(super) struct Content<'a> {
    pub typist: AnyTypist<'a>,
    pub model: &'a Model,
    /// What it is, where that is not prose.
    pub name: Option<&'static str>,
    pub prior: f64,
    /// A text of this kind seldom costs more nats than this for each byte.
    dearest: f64,
    own_cost: OnceLock<f64>,
}

impl Content<'_> {
    /// What the sheet's known bytes and the case of its letters cost, whatever the key.
    pub fn shape_cost(&self, sheet: &Sheet) -> f64 {
        let is_shaped = sheet.shape.has_known_bytes() || sheet.size() < 64;
        *self.own_cost.get_or_init(|| if is_shaped { sheet.shape.own_cost(self.typist, SAMPLES) } else { 0.0 })
    }

    /// The most that `bytes` of this kind can be trusted, if they cost `cost`.
    pub fn ceiling(&self, cost: f64, bytes: f64) -> f64 {
        let spread = bytes.sqrt().recip();
        1.0 / (1.0 + ((cost / bytes - self.dearest - 3.0 * spread) / (0.04 + 0.4 * spread)).exp())
    }
}

/// The likeliest first.
pub(super) fn contents(plan: &Plan) -> Vec<Content<'_>> {
    let content = |typist, model, name, prior, dearest| Content {
        typist,
        model,
        name,
        prior,
        dearest,
        own_cost: OnceLock::new(),
    };
    let mut found = Vec::new();
    for (model, prior) in plan.models.iter() {
        found.extend(model.prose().map(|own| content(AnyTypist::Prose(own), model, None, priors::PROSE + prior, 3.0)));
    }
    if let Some(model) = &plan.flag_model {
        found.extend(model.flags().map(|own| content(AnyTypist::Flags(own), model, Some("flag"), priors::FLAG, 3.35)));
        found.extend(
            model.code().map(|own| content(AnyTypist::Prose(own), model, Some("code or data"), priors::CODE, 3.1)),
        );
    }
    found.sort_by(|a, b| a.prior.total_cmp(&b.prior));
    found
}

/// The tables for the Base64 of each kind, where it can have one.
pub(super) fn base64_tables(contents: &[Content]) -> Vec<Option<Base64Tables>> {
    let tables = |content: &Content| match content.typist {
        AnyTypist::Prose(prose) => Some(Base64Tables::new(prose)),
        _ => None,
    };
    contents.iter().map(tables).collect()
}

pub(super) fn in_base64<'a>(contents: Vec<Content<'a>>, tables: &'a [Option<Base64Tables>]) -> Vec<Content<'a>> {
    let wrap = |(content, tables): (Content<'a>, &'a Option<Base64Tables>)| match (content.typist, tables) {
        (AnyTypist::Prose(prose), Some(tables)) => Some(Content {
            typist: AnyTypist::Base64(Base64 { prose, tables }),
            dearest: 0.75 * content.dearest,
            ..content
        }),
        _ => None,
    };
    contents.into_iter().zip(tables).filter_map(wrap).collect()
}
