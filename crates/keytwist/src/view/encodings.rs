//! Takes off the layers that the user named, or one that the input looks like.

use super::case::Case;
use super::part::{Source, View};
use crate::error::{Error, Result};
use crate::hypothesis::priors;
use crate::layer::{Layer, MAX_EXPANDED_BYTES};
use crate::text::is_stray;

/// No more encodings than this are taken off, one inside another.
const MOST_LAYERS: usize = 64;
/// A text that is longer than this is not turned, to see if that shows an encoding.
const MOST_TURNED: usize = 1 << 16;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    if view.plan.is_some() || !view.is_whole() {
        return Ok(Vec::new());
    }
    if let Some(told) = &case.options().layers {
        let take_off = || told.iter().try_fold(view.source.bytes().to_vec(), |bytes, layer| layer.take_off(&bytes));
        return if view.is_unwrapped(case) {
            Ok(Vec::new())
        } else {
            Ok(vec![under(view, told, take_off()?, 0.0, case)?])
        };
    }
    let layers = match view.source {
        Source::Text(text) => Layer::candidates(text),
        source => Vec::from_iter(Layer::candidates_of_bytes(source.bytes())),
    };
    let mut opened = Vec::new();
    for layer in layers {
        match layer.take_off(view.source.bytes()) {
            Err(Error::ExpandsTooFar) => return Err(Error::ExpandsTooFar),
            Ok(bytes) if bytes != view.source.bytes() => opened.push((layer, bytes)),
            _ => {}
        }
    }
    if opened.iter().any(|(layer, bytes)| is_telling(*layer, bytes)) {
        opened.retain(|(layer, bytes)| as_text(bytes).is_some() || layer.is_sparse() || is_telling(*layer, bytes));
    }
    if !opened.is_empty() && view.layers.len() >= MOST_LAYERS {
        return Err(Error::TooManyLayers(MOST_LAYERS));
    }
    for (_, bytes) in opened.iter().filter(|(layer, _)| layer.traits().expands) {
        case.store.expanded.update(|before| before + bytes.len());
    }
    if case.store.expanded.get() > MAX_EXPANDED_BYTES {
        return Err(Error::ExpandsTooFar);
    }
    Ok(opened
        .into_iter()
        .filter_map(|(layer, bytes)| under(view, &[layer], bytes, priors::ENCODED, case).ok())
        .collect())
}

/// An encoding under ROT13, under ROT47 or backwards. Where it looks the same either way, that is held in reserve.
pub(crate) fn turned<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let is_allowed =
        case.options().layers.is_none() && !view.is_salted && !view.layers.last().is_some_and(|last| last.is_turn());
    let is_due = |text: &&str| is_allowed && text.len() <= MOST_TURNED && !is_prose(text) && !is_wrapping(text, case);
    let Some(text) = view.unplanned_text().filter(is_due) else { return Ok(Vec::new()) };
    let (own, mut found) = (dense_layers(text), Vec::new());
    for turn in [Layer::Rot13, Layer::Rot47, Layer::Backwards] {
        let Ok(turned) = String::from_utf8(turn.turn(text.as_bytes())) else { continue };
        let is_common = |layer: &Layer| layer.traits().is_common;
        let Some(layer) = dense_layers(&turned).into_iter().find(is_common).filter(|_| turned != text) else {
            continue;
        };
        let Ok(bytes) = layer.take_off(turned.as_bytes()) else { continue };
        // A key of one letter reads ROT13 over a message too, and is what people call it.
        let is_reserve = own.contains(&layer) && (turn == Layer::Rot13 || !is_telling(layer, &bytes));
        let opened = under(view, &[turn, layer], bytes, priors::TURNED + priors::ENCODED, case);
        found.extend(opened.ok().map(|own| own.in_reserve(is_reserve)));
    }
    Ok(found)
}

fn is_prose(text: &str) -> bool {
    text.bytes().take(64).all(|byte| byte.is_ascii_alphabetic() || b" ,.".contains(&byte))
        && !text.trim_end().ends_with('=')
}

fn dense_layers(text: &str) -> Vec<Layer> {
    Layer::candidates(text).into_iter().filter(|layer| !layer.is_sparse()).collect()
}

fn under<'a>(view: &View<'a>, layers: &[Layer], bytes: Vec<u8>, cost: f64, case: Case<'a>) -> Result<View<'a>> {
    let bytes = case.keep_bytes(bytes);
    let is_archive = || Layer::candidates_of_bytes(bytes).is_some() && case.options().layers.is_none();
    match as_text(bytes) {
        Some(text) => Ok(view.under(layers, Source::Text(text), cost)),
        None if case.options().allows_bytes() || is_archive() => Ok(view.under(layers, Source::Bytes(bytes), cost)),
        None => Err(Error::NotText("binary data under its layers".into())),
    }
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|text| !text.contains(is_stray))
}

/// Whether `layer` gave `bytes` that chance would not have: a text, or the start of an archive.
fn is_telling(layer: Layer, bytes: &[u8]) -> bool {
    const LEAST_BYTES: usize = 12;
    let is_archive = bytes.starts_with(b"\x1F\x8B\x08");
    let is_text = || !layer.traits().gives_text_by_chance && as_text(bytes).is_some();
    !layer.is_sparse() && bytes.len() >= LEAST_BYTES && (is_archive || is_text())
}

/// Whether `text` is only a way of writing something else, so that no cipher has been applied to it as it stands.
pub(super) fn is_wrapping(text: &str, case: Case) -> bool {
    let wraps = |layer: Layer| {
        let is_own = layer.traits().is_unmistakable && case.options().allows_bytes();
        layer.take_off(text.as_bytes()).is_ok_and(|bytes| is_own || is_telling(layer, &bytes))
    };
    case.options().layers.is_none() && dense_layers(text).into_iter().any(wraps)
}
