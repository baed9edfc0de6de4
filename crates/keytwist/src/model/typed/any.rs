//! Any one of the typists, for a search that weighs them against each other.

use super::encoded::{Encoded, EncodedState};
use super::flag::{FlagState, Flags};
use super::typist::{Capitals, Prose, Typist};

#[derive(Clone, Copy)]
pub(crate) enum AnyTypist<'a> {
    Prose(Prose<'a>),
    Capitals(Capitals<'a>),
    Flags(Flags<'a>),
    Encoded(Encoded<'a>),
}

#[derive(Clone, Copy)]
pub(crate) enum AnyState {
    Prose(u32),
    Flags(FlagState),
    Encoded(EncodedState),
}

impl Typist for AnyTypist<'_> {
    type State = AnyState;

    fn start(self) -> AnyState {
        match self {
            Self::Prose(own) => AnyState::Prose(own.start()),
            Self::Capitals(own) => AnyState::Prose(own.start()),
            Self::Flags(own) => AnyState::Flags(own.start()),
            Self::Encoded(own) => AnyState::Encoded(own.start()),
        }
    }

    fn midway(self, offset: usize) -> AnyState {
        match self {
            Self::Prose(own) => AnyState::Prose(own.midway(offset)),
            Self::Capitals(own) => AnyState::Prose(own.midway(offset)),
            Self::Flags(own) => AnyState::Flags(own.midway(offset)),
            Self::Encoded(own) => AnyState::Encoded(own.midway(offset)),
        }
    }

    #[inline]
    fn step(self, state: &mut AnyState, byte: u8) -> u32 {
        match (self, state) {
            (Self::Prose(own), AnyState::Prose(state)) => own.step(state, byte),
            (Self::Capitals(own), AnyState::Prose(state)) => own.step(state, byte),
            (Self::Flags(own), AnyState::Flags(state)) => own.step(state, byte),
            (Self::Encoded(own), AnyState::Encoded(state)) => own.step(state, byte),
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
