//! From bytes to text, and from text to symbols. Nothing here knows of keys.

pub(crate) mod alphabet;
mod case;
mod decode;
mod labels;
mod letters;
mod manner;
mod ranges;
mod source;
mod tidy;
mod walk;
mod width;

pub(crate) use alphabet::Alphabet;
pub use decode::{Decoded, decode, wide_encoding};
pub(crate) use letters::{accented, count, symbols, word_ends};
pub use manner::{Accents, ColourCodes};
pub(crate) use manner::{Manner, has_whole_colour_codes, with_accents_of};
pub use source::MAX_TEXT_BYTES;
pub(crate) use source::{Text, check_size};
pub(crate) use tidy::{as_keyboard_has, normalise, surprises};
pub(crate) use walk::{Piece, walk};
pub(crate) use width::widen;
