//! Ways of writing a text or bytes that hide nothing, and which of them an input looks like.

mod compressed;
mod dump;
mod letters;
mod literals;
mod looks;
mod name;
mod numbers;
mod radix;
mod runs;
mod traits;
mod wrapping;

pub use compressed::MAX_EXPANDED_BYTES;
pub use name::Layer;
pub(crate) use runs::{Run, runs};
