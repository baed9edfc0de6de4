//! One ciphertext, with its answer.

pub(super) struct Trial {
    pub cipher: Vec<u8>,
    pub period: usize,
    pub plain: Option<Vec<u8>>,
    pub letters_per_key_letter: Option<usize>,
}
