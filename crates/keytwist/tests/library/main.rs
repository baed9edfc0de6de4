//! The library, through its public interface.

mod ciphers;
mod crack;
mod damage;
mod decoding;
mod hints;
mod models;
mod paper;
mod period;
mod quagmire;
mod support;
