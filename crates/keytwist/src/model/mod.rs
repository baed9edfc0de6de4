//! What a plaintext may look like: a language's letters and words, typed text, flags. Nothing here knows of ciphers.

mod catalogue;
mod embedded;
mod files;
mod format;
mod language;
mod memory;
mod nats;
mod ngrams;
mod parts;
pub mod remote;
mod storage;
mod train;
mod typed;
mod words;

pub use catalogue::languages;
pub use embedded::language_name;
pub(crate) use files::{Checked, FILE_KINDS, FileKind, Mark, stretches};
pub(crate) use language::Language;
pub(crate) use nats::{PER_NAT, either, to_byte};
pub(crate) use ngrams::{Ngrams, VECTOR};
pub use parts::Model;
pub use train::Trainer;
pub(crate) use typed::{
    AnyTypist, Capitals, Encoded, EncodedTables, Shape, Typist, case_cost, learnt_costs, may_be_code,
};
pub(crate) use words::{Cursor, Ending, Lattice, Lexicon, Node, Phrases};
