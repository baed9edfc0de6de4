//! Flags whose values the library names.

use std::ffi::OsStr;
use std::marker::PhantomData;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Arg, Command, Error};

/// Parses any spelling of one of the library's named values, and lists their names in the help.
pub fn named<T: Copy>(all: &[T], name: fn(T) -> &'static str) -> Named<T> {
    Named::listing(all.iter().copied().map(name))
}

#[derive(Clone)]
pub struct Named<T>(PossibleValuesParser, PhantomData<T>);

impl<T> Named<T> {
    pub fn listing(names: impl IntoIterator<Item = &'static str>) -> Self {
        Self(PossibleValuesParser::new(names), PhantomData)
    }
}

impl<T: FromStr + Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, given: &OsStr) -> Result<T, Error> {
        // The list's own refusal names the choices, and the nearest of them.
        let refusal = || self.0.parse_ref(command, arg, given).err().unwrap_or(Error::new(ErrorKind::InvalidValue));
        given.to_string_lossy().parse().map_err(|_| refusal())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}
