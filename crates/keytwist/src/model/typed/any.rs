//! Any one of the typists, for a search that weighs them against each other.

use super::encoded::{Encoded, EncodedState};
use super::flag::{FlagState, Flags};
use super::typist::{Capitals, Prose, Typist};

macro_rules! any_typist {
    ($($name:ident($typist:ty, $state:ty),)+) => {
        #[derive(Clone, Copy)]
        pub(crate) enum AnyTypist<'a> {
            $($name($typist),)+
        }

        #[derive(Clone, Copy)]
        pub(crate) enum AnyState {
            $($name($state),)+
        }

        impl Typist for AnyTypist<'_> {
            type State = AnyState;

            fn start(self) -> AnyState {
                match self {
                    $(Self::$name(own) => AnyState::$name(own.start()),)+
                }
            }

            fn midway(self, offset: usize) -> AnyState {
                match self {
                    $(Self::$name(own) => AnyState::$name(own.midway(offset)),)+
                }
            }

            #[inline]
            fn step(self, state: &mut AnyState, byte: u8) -> u32 {
                match (self, state) {
                    $((Self::$name(own), AnyState::$name(state)) => own.step(state, byte),)+
                    _ => unreachable!("a state comes from its own typist"),
                }
            }

            fn end(self, state: AnyState) -> u32 {
                match (self, state) {
                    $((Self::$name(own), AnyState::$name(state)) => own.end(state),)+
                    _ => unreachable!("a state comes from its own typist"),
                }
            }
        }
    };
}

any_typist! {
    Prose(Prose<'a>, u32),
    Capitals(Capitals<'a>, u32),
    Flags(Flags<'a>, FlagState),
    Encoded(Encoded<'a>, EncodedState),
}
