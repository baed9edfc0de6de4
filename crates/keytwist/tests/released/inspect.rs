//! `keytwist::inspect`.

use std::fmt::Debug;
use std::ops::Range;

use keytwist::inspect::{Column, Columns, Frequency, Layout, PlainLetter, Repeat, Worksheet};
use keytwist::{Accents, ColourCodes, KeyAdvance, Only, PeriodReport, Result, Schedule, Scheme, Stretch};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::checks::{Portable, fields, implements};

fields! { Column: text: String, letters: usize, frequencies: Vec<Frequency>, low: f64, high: f64, twist: f64 }
implements! { Column: Debug, Clone, PartialEq, Serialize, Portable }

fields! { Columns: twist: f64, half: usize, columns: Vec<Column> }
implements! { Columns: Debug, Clone, PartialEq, Serialize, Portable }

fields! { Frequency: letter: char, count: usize }
implements! { Frequency: Debug, Clone, Copy, PartialEq, Eq, Serialize, Portable }

fields! { Layout:
    alphabet: Option<String>, key_advance: KeyAdvance, unreadable: Option<char>, first_line: Option<usize>,
    first_column: Option<usize>, last_line: Option<usize>,
}
implements! { Layout:
    Debug, Clone, Default, PartialEq, Eq, DeserializeOwned, From<&'static PeriodReport>, From<&'static Scheme>,
    Portable,
}

fields! { Repeat: letters: String, spans: Vec<Range<usize>>, distances: Vec<usize> }
implements! { Repeat: Debug, Clone, PartialEq, Eq, Serialize, Portable }

fields! { PlainLetter: at: usize, key_place: usize }
implements! { PlainLetter: Debug, Clone, Copy, PartialEq, Eq, Serialize, Portable }

fields! { Worksheet: scheme: Scheme, plaintext: String, letters: Vec<PlainLetter> }
implements! { Worksheet: Debug, Clone, PartialEq, Eq, Serialize, Portable }

const _: fn(&str, &Layout, usize) -> Result<Columns> = keytwist::inspect::columns;
const _: fn(&str, &Layout) -> Result<Vec<Repeat>> = keytwist::inspect::repeats;
const _: fn(&str, &Scheme, usize, char) -> Result<Scheme> = keytwist::inspect::fit_key;
const _: fn(&str, &Scheme, usize) -> Result<Worksheet> = keytwist::inspect::worksheet;

// Added in da2329a.

fields! { Layout:
    accents: Option<Accents>, colour_codes: Option<ColourCodes>, schedule: Option<Schedule>, only: Option<Only>,
    clear: Vec<Stretch>,
}
