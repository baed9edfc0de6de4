//! Which transpositions the user allows.

use super::options::Options;
use crate::cipher::{Route, Transposition};
use crate::error::{Error, Result};
use crate::message::setting::{INNER_TRANSPOSITION, TRANSPOSITION};

/// What may stand on one side of the key.
#[derive(Clone, PartialEq)]
pub(crate) enum Sought {
    Any,
    Nothing,
    Kind(&'static str),
    This(Transposition),
}

impl Sought {
    /// Around the key, and under it. One that is named rules the other out, and `none` around it rules out both.
    pub fn on_each_side(options: &Options) -> Result<[Self; 2]> {
        let [outer, inner] =
            [&options.transposition, &options.inner_transposition].map(|own| Self::read(own.as_deref()));
        match (outer?, inner?) {
            (outer, inner) if outer.is_named() && inner.is_named() => {
                Err(Error::Setting(format!("a search takes {TRANSPOSITION} or {INNER_TRANSPOSITION}, but not both")))
            }
            (_, inner) if inner.is_named() => Ok([Self::Nothing, inner]),
            (Self::Any, inner) => Ok([Self::Any, inner]),
            (outer, _) => Ok([outer, Self::Nothing]),
        }
    }

    fn read(given: Option<&str>) -> Result<Self> {
        let Some(given) = given.map(str::trim) else { return Ok(Self::Any) };
        match Route::KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(given)) {
            _ if given.eq_ignore_ascii_case("none") => Ok(Self::Nothing),
            Some(kind) => Ok(Self::Kind(kind)),
            None => given.parse().map(Self::This),
        }
    }

    pub fn is_named(&self) -> bool {
        matches!(self, Self::Kind(_) | Self::This(_))
    }

    /// Whether the orders of this kind are to be searched.
    pub fn searches(&self, kind: &str) -> bool {
        matches!(self, Self::Any) || matches!(self, Self::Kind(own) if *own == kind)
    }
}
