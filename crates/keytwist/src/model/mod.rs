//! What a plaintext may look like: a language's letters and words, typed text, flags. Nothing here knows of ciphers.

mod embedded;
mod format;
mod language;
mod memory;
mod nats;
mod ngrams;
mod parts;
mod spelling;
mod train;
mod typed;
mod words;

pub use embedded::{language_name, languages};
pub(crate) use language::Language;
pub(crate) use nats::{PER_NAT, either, to_byte};
pub(crate) use ngrams::{Ngrams, VECTOR};
pub use parts::Model;
pub(crate) use spelling::base_letter;
pub use train::Trainer;
pub(crate) use typed::{Shape, Typist};
pub(crate) use words::{Ending, Lexicon, Node};
