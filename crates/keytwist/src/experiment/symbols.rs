//! What the cipher of an experiment works on.

use std::ops::ControlFlow;

use super::settings::Settings;
use crate::error::Result;
use crate::text::{self, Alphabet, Manner, Piece, base_letter};

pub(super) enum Symbols {
    /// Before any keyword changes their order.
    Letters(Box<Alphabet>),
    Bytes,
}

impl Symbols {
    pub fn of(settings: &Settings) -> Result<Self> {
        let scheme = &settings.scheme;
        if scheme.cipher.is_over_bytes() {
            return Ok(Self::Bytes);
        }
        let alphabet = match &scheme.alphabet {
            Some(given) => Alphabet::parse(given)?,
            None => settings.language_model()?.alphabet().clone(),
        };
        Ok(Self::Letters(alphabet.read_in(Manner::new(scheme.accents, scheme.colour_codes, scheme.brackets)).into()))
    }

    /// The value of a search's or a scheme's `alphabet`.
    pub fn setting(&self, settings: &Settings) -> Option<String> {
        settings.scheme.alphabet.clone().or_else(|| match self {
            Self::Letters(alphabet) => Some(alphabet.to_string()),
            Self::Bytes => None,
        })
    }

    /// What a message calls them.
    pub fn described(&self, settings: &Settings) -> String {
        match (self, &settings.scheme.alphabet) {
            (Self::Bytes, _) => "bytes".into(),
            (Self::Letters(alphabet), Some(_)) => format!("letters of the alphabet {}", alphabet.described()),
            (Self::Letters(_), None) => format!("letters of the language {}", settings.language),
        }
    }

    /// Whether a run of letters in one case can have them all.
    pub fn are_all_letters(&self) -> bool {
        let Self::Letters(alphabet) = self else { return false };
        (0..alphabet.len() as u8).map(|index| alphabet.symbol(index)).all(|c| c.is_alphabetic() && !c.is_lowercase())
    }

    /// Those that `message` has, in order.
    pub fn within(&self, message: &[u8]) -> Vec<u8> {
        match self {
            Self::Letters(alphabet) => text::symbols((&*String::from_utf8_lossy(message)).into(), alphabet),
            Self::Bytes => message.to_vec(),
        }
    }

    /// The byte of `prose` at which each of them starts.
    pub fn starts(&self, prose: &str) -> Vec<usize> {
        let Self::Letters(alphabet) = self else { return (0..prose.len()).collect() };
        let (mut starts, mut at) = (Vec::new(), 0);
        text::walk(prose.into(), alphabet, |piece, source| {
            starts.extend(matches!(piece, Piece::Symbol { .. }).then_some(at));
            at += source.len();
            ControlFlow::Continue(())
        });
        starts
    }

    /// A word without its apostrophes, or the accents that the alphabet lacks.
    pub fn of_word(&self, word: &str) -> Vec<u8> {
        match self {
            Self::Letters(alphabet) => {
                word.chars().filter_map(|c| alphabet.find(c).or_else(|| base_letter(c, alphabet))).collect()
            }
            Self::Bytes => word.replace(|c: char| !c.is_alphabetic(), "").into_bytes(),
        }
    }

    /// `symbols` as a key is written.
    pub fn spell(&self, symbols: &[u8]) -> String {
        match self {
            Self::Letters(alphabet) => alphabet.spell(symbols),
            Self::Bytes => text::escape(symbols),
        }
    }
}
