//! Builds a model from prose.

mod bytes;
mod contexts;
mod trainer;
mod typed;
mod vocabulary;

pub use trainer::Trainer;
