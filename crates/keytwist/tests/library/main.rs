//! The library, through its public interface.

mod advice;
mod alphabets;
mod bytes;
mod ciphers;
mod crack;
mod damage;
mod decoding;
mod hints;
mod long_keys;
mod model_sections;
mod models;
mod names;
mod other_alphabets;
mod paper;
mod period;
mod properties;
mod quagmire;
mod schedules;
mod support;
mod surroundings;
mod trust;
mod typed;
