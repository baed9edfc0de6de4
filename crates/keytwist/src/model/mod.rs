//! What a plaintext may look like: a language's letters and words, typed text, flags. Nothing here knows of ciphers.

mod embedded;
mod files;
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
pub(crate) use files::{FILE_KINDS, FileKind, Mark};
pub(crate) use language::Language;
pub(crate) use nats::{PER_NAT, either, to_byte};
pub(crate) use ngrams::{Ngrams, VECTOR};
pub use parts::Model;
pub(crate) use spelling::base_letter;
pub use train::Trainer;
pub(crate) use typed::{AnyTypist, Base64, Base64Tables, Shape, Typist};
pub(crate) use words::{Ending, Lexicon, Node};
