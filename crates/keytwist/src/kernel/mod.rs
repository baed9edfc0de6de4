//! The vector loops, over plain tables. Each is tested against a plain twin, and none knows of ciphers.

pub(crate) mod beam;
mod pack;
mod ranking;
pub(crate) mod screen;
mod tables;
pub(crate) mod turns;
#[cfg(test)]
mod twins;
pub(crate) mod typed;

pub(crate) use pack::Pack;
pub(crate) use tables::{Tables, fits};
