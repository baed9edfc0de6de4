//! The flags that name the layers around a cipher, and under it.

use std::str::FromStr;

use anyhow::{Result, bail};
use clap::Args;
use keytwist::Layer;

use super::help::LAYERS;
use super::named::Named;

const NONE: &str = "none";

#[derive(Args)]
pub struct LayerArgs {
    /// How the ciphertext is written, outermost first; repeatable [default: found by crack and period, otherwise none]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = LayerChoice::parser())]
    #[arg(help_heading = LAYERS)]
    layer: Vec<LayerChoice>,
    /// The same for the message under the cipher
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = LayerChoice::parser())]
    #[arg(help_heading = LAYERS)]
    inner_layer: Vec<LayerChoice>,
    /// The order after the key, or with no key: rail:3, columns:ZEBRA or blocks:3,1,2, with :all if spaces move too.
    /// For crack, also a kind alone, or none
    #[arg(long, value_name = "ORDER", help_heading = LAYERS)]
    pub transposition: Option<String>,
    /// The same before the key
    #[arg(long, value_name = "ORDER", help_heading = LAYERS)]
    pub inner_transposition: Option<String>,
    /// How many bytes stand before the ciphertext [default: found by crack and period, otherwise 0]
    #[arg(long, value_name = "N", help_heading = LAYERS)]
    pub skip_first: Option<usize>,
    /// How many stand after it
    #[arg(long, value_name = "N", help_heading = LAYERS)]
    pub skip_last: Option<usize>,
}

impl LayerArgs {
    pub fn outer(&self) -> Result<Option<Vec<Layer>>> {
        told(&self.layer, "--layer")
    }

    pub fn inner(&self) -> Result<Option<Vec<Layer>>> {
        told(&self.inner_layer, "--inner-layer")
    }
}

fn told(choices: &[LayerChoice], flag: &str) -> Result<Option<Vec<Layer>>> {
    let layers: Vec<Layer> = choices.iter().filter_map(|choice| choice.0).collect();
    if !layers.is_empty() && layers.len() < choices.len() {
        bail!("{flag} {NONE} does not go with {flag} {}; drop one", layers[0]);
    }
    Ok((!choices.is_empty()).then_some(layers))
}

#[derive(Clone, Copy)]
struct LayerChoice(Option<Layer>);

impl LayerChoice {
    fn parser() -> Named<Self> {
        Named::listing(Layer::ALL.iter().map(|layer| layer.name()).chain([NONE]))
    }
}

impl FromStr for LayerChoice {
    type Err = keytwist::Error;

    fn from_str(name: &str) -> keytwist::Result<Self> {
        Ok(Self(if name.eq_ignore_ascii_case(NONE) { None } else { Some(name.parse()?) }))
    }
}
