//! The library, through its public interface.

mod ciphers;
mod crack;
mod damage;
mod decoding;
mod hints;
mod long_keys;
mod models;
mod paper;
mod period;
mod quagmire;
mod support;
mod surroundings;
