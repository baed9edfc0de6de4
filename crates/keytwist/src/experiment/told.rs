//! What the search is told of the ciphertexts.

use super::settings::Settings;
use super::symbols::Symbols;
use crate::cipher::Cipher;
use crate::error::Result;
use crate::hypothesis::Options;
use crate::layer::Layer;

/// All of the scheme that is not drawn, with the language and `domain`. A blind search has only the user's own model.
pub(super) fn options(settings: &Settings, symbols: &Symbols, domain: usize) -> Result<Options> {
    if settings.blind {
        return Ok(Options { model: settings.model.clone(), ..Options::new() });
    }
    let scheme = settings.scheme.clone();
    let has_period = !matches!(scheme.cipher, Cipher::Running | Cipher::Substitution);
    let if_any = |layers: Vec<Layer>| (!layers.is_empty()).then_some(layers);
    Ok(Options {
        cipher: Some(scheme.cipher),
        model: Some(settings.language_model()?),
        alphabet: symbols.setting(settings),
        alphabet_key: scheme.alphabet_key,
        plain_alphabet: scheme.plain_alphabet,
        cipher_alphabet: scheme.cipher_alphabet,
        indicator_under: scheme.indicator_under,
        porta_table: scheme.porta_table,
        progression: scheme.progression,
        key_advance: (!scheme.cipher.is_over_bytes()).then_some(scheme.key_advance),
        unreadable: scheme.unreadable,
        accents: scheme.accents,
        colour_codes: scheme.colour_codes,
        brackets: scheme.brackets,
        digits: scheme.digits,
        schedule: scheme.schedule,
        restart_after: scheme.restart_after,
        only: scheme.only,
        layers: if_any(scheme.layers),
        inner_layers: if_any(scheme.inner_layers),
        min_period: has_period.then(|| settings.least_period()),
        max_period: has_period.then_some(domain),
        top: Some(1),
        ..Options::new()
    })
}
