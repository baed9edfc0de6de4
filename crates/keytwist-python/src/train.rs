//! Training a model.

use keytwist::Trainer;
use pyo3::prelude::*;
use serde::Deserialize;

use crate::json::parse;
use crate::work;

#[derive(Deserialize)]
struct Training {
    name: String,
    alphabet: Option<String>,
    contexts: Option<usize>,
    words: Option<usize>,
    word_pairs: Option<usize>,
    typed: Option<usize>,
    keys: Vec<String>,
    flags: Vec<String>,
    code: Vec<String>,
}

/// The model's file, its symbols, and its bits for a letter of held-out text.
#[pyfunction]
pub fn train(py: Python, prose: Vec<String>, options: &str) -> PyResult<(Vec<u8>, String, f64)> {
    let Training { name, alphabet, contexts, words, word_pairs, typed, keys, flags, code } = parse(options)?;
    let mut trainer = Trainer::new(name).keys(keys).flags(flags).code(code);
    trainer = alphabet.into_iter().fold(trainer, Trainer::alphabet);
    trainer = contexts.into_iter().fold(trainer, Trainer::contexts);
    trainer = words.into_iter().fold(trainer, Trainer::words);
    trainer = word_pairs.into_iter().fold(trainer, Trainer::word_pairs);
    trainer = typed.into_iter().fold(trainer, Trainer::typed);
    work::run(py, &*work::pool(None)?, |interrupt| {
        let model = trainer.train_with(&prose, interrupt)?;
        Ok((model.as_bytes().to_vec(), model.symbols(), model.bits_per_letter()))
    })
}
