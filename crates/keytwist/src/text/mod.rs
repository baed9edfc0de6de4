//! From bytes to text, and from text to symbols. Nothing here knows of keys.

pub(crate) mod alphabet;
mod bytes;
mod case;
mod decode;
mod escapes;
mod labels;
mod letters;
mod manner;
pub(crate) mod named_alphabets;
mod notes;
mod ranges;
mod source;
mod spelling;
mod tidy;
mod walk;
mod width;

pub(crate) use alphabet::Alphabet;
pub use alphabet::alphabet_names;
pub(crate) use bytes::{BYTE_VALUES, as_symbol, as_symbols, is_capitals};
pub use decode::{Decoded, decode, wide_encoding};
pub(crate) use decode::{other_code_pages, without_mark};
pub(crate) use escapes::{escape, is_stray, text_or_preview, unescape, unescape_characters};
pub(crate) use letters::{accented, count, is_simple, symbols, word_ends};
pub use manner::{Accents, Brackets, ColourCodes};
pub(crate) use manner::{Manner, has_whole_colour_codes, with_accents_of};
pub(crate) use named_alphabets::NAMED_ALPHABETS;
pub(crate) use notes::{lost_letters, notes};
pub use source::{MAX_BYTES, MAX_TEXT_BYTES};
pub(crate) use source::{Text, check_bytes, check_size};
pub(crate) use spelling::{Respelling, base_letter, respell};
pub(crate) use tidy::{as_keyboard_has, normalise, surprises, untold_marks};
pub(crate) use walk::{Piece, walk};
pub(crate) use width::widen;
