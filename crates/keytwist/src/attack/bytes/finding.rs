//! What the search of bytes finds.

use crate::cipher::Cipher;

#[derive(Clone)]
pub(crate) struct Finding {
    pub cipher: Cipher,
    /// The shortest key that gives `plain`, as it would be typed.
    pub key: Vec<u8>,
    /// The start of the plaintext.
    pub plain: Vec<u8>,
    pub language: Option<String>,
    /// What it is, where that is not prose.
    pub content: Option<&'static str>,
    /// Its cost less that of the input as random symbols.
    pub cost: f64,
    /// The most that it can be trusted, whatever its rivals.
    pub ceiling: f64,
    /// Where its cost is that of all keys together: the chance that each key byte is the right one.
    pub certainties: Vec<f64>,
}

pub(crate) struct Findings {
    pub all: Vec<Finding>,
    /// The cost, on the same scale, of the input being in some other cipher or in none.
    pub noise: f64,
}
