//! How hard to search one hypothesis.

use crate::score::Judge;

/// With this many symbols for each one of the key, frequencies all but settle it, and a wider beam finds nothing more.
pub(crate) const THICK_ROWS: usize = 12;

#[derive(Clone, Copy)]
pub(crate) struct Probing {
    pub judge: Judge,
    pub width: usize,
    pub reads_key: bool,
    /// Whether words steer the beam too. The key must be read, and be as long as the text.
    pub reads_words: bool,
    /// Whether to start from the middle of the key. A key that is read as language starts at its beginning.
    pub starts_midway: bool,
    /// Whether to search again from other columns, which mends the seam between rows.
    pub mends_seam: bool,
    /// Whether the beam takes the text's word breaks to be real.
    pub heeds_breaks: bool,
    /// The most readings to keep.
    pub kept: usize,
    /// Readings that are sure to cost more than this are not wanted.
    pub bound: f64,
    /// How many nats a beam may fall behind random letters before it is given up.
    pub patience: Option<f64>,
}

impl Probing {
    pub const GLANCE: Self = Self {
        judge: Judge::Shallow,
        width: 6,
        reads_key: false,
        reads_words: false,
        starts_midway: false,
        mends_seam: false,
        heeds_breaks: true,
        kept: 4,
        bound: f64::MAX,
        patience: None,
    };
}
