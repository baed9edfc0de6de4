//! The views of a text under a key or a period, and editing by hand.

use keytwist::inspect::{self, Layout};
use keytwist::{Error, Scheme};
use serde::Deserialize;

/// These two keep an answer near the size of its request.
const MOST_COLUMNS: usize = 1_000;
pub const MOST_EDITABLE: usize = 5_000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    text: String,
    scheme: Scheme,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fit {
    text: String,
    scheme: Scheme,
    position: usize,
    letter: char,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Repeats {
    text: String,
    #[serde(default)]
    layout: Layout,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Columns {
    text: String,
    #[serde(default)]
    layout: Layout,
    period: usize,
}

pub fn repeats(Repeats { text, layout }: Repeats) -> keytwist::Result<Vec<inspect::Repeat>> {
    inspect::repeats(&text, &layout)
}

pub fn worksheet(Sheet { text, scheme }: Sheet) -> keytwist::Result<inspect::Worksheet> {
    inspect::worksheet(&text, editable(&scheme)?, MOST_EDITABLE)
}

pub fn fit_key(Fit { text, scheme, position, letter }: Fit) -> keytwist::Result<Scheme> {
    inspect::fit_key(&text, editable(&scheme)?, position, letter)
}

pub fn swap_letters(Fit { text, scheme, position, letter }: Fit) -> keytwist::Result<Scheme> {
    inspect::swap_letters(&text, editable(&scheme)?, position, letter)
}

fn editable(scheme: &Scheme) -> keytwist::Result<&Scheme> {
    if scheme.cipher.is_over_bytes() || !scheme.layers.is_empty() || !scheme.inner_layers.is_empty() {
        return Err(Error::Setting(
            "this route edits letters by hand, with no layers; use byte-sheet or decrypt".into(),
        ));
    }
    Ok(scheme)
}

pub fn columns(Columns { text, layout, period }: Columns) -> keytwist::Result<inspect::Columns> {
    if !(1..=MOST_COLUMNS).contains(&period) {
        return Err(Error::Setting(format!("columns are shown for periods from 1 to {MOST_COLUMNS}, not {period}")));
    }
    inspect::columns(&text, &layout, period)
}
