//! The part of a schedule that changes the key: the value in force in a column, from one row to the next.

use super::tableau::{Ring, Tableau};
use crate::cipher::name::Schedule;

pub(crate) trait Succession: Send + Sync {
    /// The value that follows `key` down its column. `plain` is the symbol that it met, if it met one.
    fn next(&self, tableau: &dyn Tableau, key: u8, plain: Option<u8>) -> u8;

    /// Whether every row is enciphered alike. Only then may a key be shortened, or slip.
    fn repeats(&self) -> bool {
        false
    }

    /// Where the key changes with its place in the text, and not down its column: the schedule that counts so.
    fn counter(&self) -> Option<Schedule> {
        None
    }
}

pub(in crate::cipher) struct Repeating;

impl Succession for Repeating {
    fn next(&self, _: &dyn Tableau, key: u8, _: Option<u8>) -> u8 {
        key
    }

    fn repeats(&self) -> bool {
        true
    }
}

/// After the primer, the key is the plaintext.
pub(in crate::cipher) struct PlaintextAutokey;

impl Succession for PlaintextAutokey {
    fn next(&self, tableau: &dyn Tableau, key: u8, plain: Option<u8>) -> u8 {
        plain.map_or(key, |plain| tableau.key_value(plain))
    }
}

/// After the primer, the key is the ciphertext.
pub(in crate::cipher) struct CiphertextAutokey;

impl Succession for CiphertextAutokey {
    fn next(&self, tableau: &dyn Tableau, key: u8, plain: Option<u8>) -> u8 {
        plain.map_or(key, |plain| tableau.key_value(tableau.encipher(plain, key)))
    }
}

/// The key moves on by `step` each time that it repeats.
pub(in crate::cipher) struct Progressive {
    pub values: Ring,
    pub step: u8,
}

impl Succession for Progressive {
    fn next(&self, _: &dyn Tableau, key: u8, _: Option<u8>) -> u8 {
        self.values.add(key, self.step)
    }
}

pub(in crate::cipher) struct Counting(pub Schedule);

impl Succession for Counting {
    fn next(&self, _: &dyn Tableau, key: u8, _: Option<u8>) -> u8 {
        key
    }

    fn counter(&self) -> Option<Schedule> {
        Some(self.0)
    }
}
