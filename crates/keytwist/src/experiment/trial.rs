//! One ciphertext, with its answer.

pub(super) struct Trial {
    /// As a search is given it.
    pub ciphertext: Vec<u8>,
    pub letters: usize,
    pub period: usize,
    /// The symbols of the plaintext.
    pub plain: Option<Vec<u8>>,
    pub letters_per_key_letter: Option<usize>,
}
