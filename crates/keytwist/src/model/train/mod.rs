//! Builds a model from prose.

mod contexts;
mod trainer;
mod vocabulary;

pub use trainer::Trainer;
