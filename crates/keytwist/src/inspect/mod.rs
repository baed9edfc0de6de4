//! The workings behind an answer, for showing to a student or finishing a text by hand.
//!
//! A [`Working`] is a whole worked solution.
//! [`columns`] and [`repeats`] show what the twist and Kasiski's test see. A [`Worksheet`] ties each plain
//! letter to its key letter, and [`fit_key`] finds the key that makes one of them what it should be.
//! [`swap_letters`] does that with an alphabet, and [`byte_sheet`] and [`fit_byte`] with bytes.
//!
//! Letters and key letters are counted from 1, as in cribs. Places in a string are counted in `char`s, from 0.

mod alphabets;
mod bytes;
mod columns;
mod keyed;
mod layout;
mod repeats;
mod working;
mod worksheet;

pub use alphabets::{Alphabets, swap_letters};
pub use bytes::{ByteSheet, byte_sheet, fit_byte};
pub use columns::{Column, Columns, Frequency, columns};
pub use layout::Layout;
pub use repeats::{Repeat, repeats};
pub use working::{Block, Chart, Step, Working};
pub use worksheet::{PlainLetter, Worksheet, fit_key, worksheet};
