//! One ciphertext, with its answer.

pub(super) struct Trial {
    /// Its place in the exported or labelled set, from 1.
    pub id: usize,
    pub passage: Option<u64>,
    /// As a search is given it.
    pub ciphertext: Vec<u8>,
    pub letters: usize,
    pub period: usize,
    pub key: Option<String>,
    /// The symbols of the plaintext.
    pub plain: Option<Vec<u8>>,
    pub letters_per_key_letter: Option<usize>,
}
