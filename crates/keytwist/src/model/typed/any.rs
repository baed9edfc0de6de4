//! Any one of the typists, for a search that weighs them against each other.

use super::base64::{Base64, Base64State};
use super::flag::{FlagState, Flags};
use super::typist::{Prose, Typist};

#[derive(Clone, Copy)]
pub(crate) enum AnyTypist<'a> {
    Prose(Prose<'a>),
    Flags(Flags<'a>),
    Base64(Base64<'a>),
}

#[derive(Clone, Copy)]
pub(crate) enum AnyState {
    Prose(u32),
    Flags(FlagState),
    Base64(Base64State),
}

impl Typist for AnyTypist<'_> {
    type State = AnyState;

    fn start(self) -> AnyState {
        match self {
            Self::Prose(own) => AnyState::Prose(own.start()),
            Self::Flags(own) => AnyState::Flags(own.start()),
            Self::Base64(own) => AnyState::Base64(own.start()),
        }
    }

    fn midway(self, offset: usize) -> AnyState {
        match self {
            Self::Prose(own) => AnyState::Prose(own.midway(offset)),
            Self::Flags(own) => AnyState::Flags(own.midway(offset)),
            Self::Base64(own) => AnyState::Base64(own.midway(offset)),
        }
    }

    #[inline]
    fn step(self, state: &mut AnyState, byte: u8) -> u32 {
        match (self, state) {
            (Self::Prose(own), AnyState::Prose(state)) => own.step(state, byte),
            (Self::Flags(own), AnyState::Flags(state)) => own.step(state, byte),
            (Self::Base64(own), AnyState::Base64(state)) => own.step(state, byte),
            _ => unreachable!("a state comes from its own typist"),
        }
    }

    fn end(self, state: AnyState) -> u32 {
        match (self, state) {
            (Self::Flags(own), AnyState::Flags(state)) => own.end(state),
            _ => 0,
        }
    }
}
