//! Takes off the layers that the user named, or one that the text looks like.

use super::case::Case;
use super::part::{Source, View};
use crate::error::{Error, Result};
use crate::hypothesis::priors;
use crate::text::{Layer, is_stray};

/// No more encodings than this are sought, one inside another.
const MOST_LAYERS: usize = 4;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let Some(text) = view.unplanned_text() else { return Ok(Vec::new()) };
    let take_off = |layers: &[Layer], cost: f64| {
        let bytes =
            case.keep_bytes(layers.iter().try_fold(text.as_bytes().to_vec(), |bytes, layer| layer.take_off(&bytes))?);
        match str::from_utf8(bytes).ok().filter(|text| !text.contains(is_stray)) {
            Some(text) => Ok(view.under(layers, Source::Text(text), cost)),
            None if case.options().allows_bytes() => Ok(view.under(layers, Source::Bytes(bytes), cost)),
            None => Err(Error::NotText("binary data under its layers".into())),
        }
    };
    match &case.options().layers {
        Some(told) if !view.is_unwrapped(case) => Ok(vec![take_off(told, 0.0)?]),
        None if view.layers.len() < MOST_LAYERS && case.options().told_inner_layers().is_empty() => {
            Ok(Layer::candidates(text)
                .into_iter()
                .filter_map(|layer| take_off(&[layer], priors::ENCODED).ok())
                .collect())
        }
        _ => Ok(Vec::new()),
    }
}

/// Whether `text` is only the digits of some bytes, so that no cipher has been applied to it as it stands.
pub(super) fn is_numeric(text: &str) -> bool {
    let is_own =
        |layer: &Layer| matches!(layer, Layer::Hex | Layer::Numbers) && layer.take_off(text.as_bytes()).is_ok();
    Layer::candidates(text).iter().any(is_own)
}
