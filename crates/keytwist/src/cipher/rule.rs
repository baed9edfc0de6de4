//! What a cipher must say about itself for enciphering, deciphering and the search to work with it.

use std::sync::Arc;

use super::rules::{Autokey, Beaufort, Gronsfeld, Porta, Progressive, Quagmire, Ring, Variant, Vigenere};
use super::{Cipher, PortaTable};
use crate::{Error, Result};

/// The arithmetic of one cipher. Letters are places in the alphabet; a key is a list of *values*.
pub(crate) trait Rule: Send + Sync {
    fn encipher(&self, plain: u8, key: u8) -> u8;

    fn decipher(&self, cipher: u8, key: u8) -> u8;

    /// How many key values differ in effect, in an alphabet of `size`.
    fn key_values(&self, size: usize) -> usize {
        size
    }

    /// The value of a key letter.
    fn key_value(&self, letter: u8) -> u8 {
        letter
    }

    /// Whether every row is enciphered alike. Only then may a key be shortened, or slip.
    fn is_periodic(&self) -> bool {
        true
    }

    /// The value in force in `row`, under the plain letter `above`, in a column whose key value is `key`.
    fn running_key(&self, key: u8, _row: usize, _above: Option<u8>) -> u8 {
        key
    }

    /// Rewrites a column of cipher letters as *cells*: numbers below twice the alphabet's size whose
    /// plain letters depend on the column's key value alone. Only ciphers that are not periodic need to.
    fn column_to_cells(&self, _column: &mut dyn Iterator<Item = (usize, &mut u16)>) {}

    /// The plain letter of a cell.
    fn open_cell(&self, cell: u16, key: u8) -> u8 {
        self.decipher(cell as u8, key)
    }

    /// How many different cells there are, in an alphabet of `size`.
    fn cell_kinds(&self, size: usize) -> usize {
        size
    }
}

/// A cipher with all its settings but the key.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Square {
    pub cipher: Cipher,
    pub size: usize,
    pub porta_table: PortaTable,
    pub progression: u8,
    /// For a Quagmire: the plain alphabet, the cipher alphabet and the plain letter that the key stands under.
    pub plain_order: Vec<u8>,
    pub cipher_order: Vec<u8>,
    pub under: u8,
}

impl Square {
    pub fn new(cipher: Cipher, size: usize) -> Self {
        let straight: Vec<u8> =
            if cipher.is_quagmire() { (0..size).map(|index| index as u8).collect() } else { Vec::new() };
        let (plain_order, cipher_order) = (straight.clone(), straight);
        Self { cipher, size, porta_table: PortaTable::Aca, progression: 1, plain_order, cipher_order, under: 0 }
    }

    pub fn quagmire(cipher: Cipher, plain_order: Vec<u8>, cipher_order: Vec<u8>) -> Self {
        let under = if cipher == Cipher::Quagmire1 { 0 } else { plain_order[0] };
        let straight = Self::new(cipher, plain_order.len());
        Self { plain_order, cipher_order, under, ..straight }
    }

    pub fn rule(&self) -> Result<Arc<dyn Rule>> {
        let ring = Ring::new(self.size);
        Ok(match self.cipher {
            Cipher::Vigenere => Arc::new(Vigenere(ring)),
            Cipher::Beaufort => Arc::new(Beaufort(ring)),
            Cipher::Variant => Arc::new(Variant(ring)),
            Cipher::Gronsfeld => Arc::new(Gronsfeld(ring)),
            Cipher::Porta if self.size % 2 == 1 => {
                let size = self.size;
                return Err(Error::Alphabet(format!(
                    "porta needs an even number of letters, and this alphabet has {size}"
                )));
            }
            Cipher::Porta => Arc::new(Porta { half: Ring::new(self.size / 2), table: self.porta_table }),
            Cipher::Autokey => Arc::new(Autokey(ring)),
            Cipher::Progressive => Arc::new(Progressive { ring, progression: self.progression }),
            Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire3 | Cipher::Quagmire4 => {
                Arc::new(Quagmire::new(&self.plain_order, &self.cipher_order, self.under))
            }
        })
    }
}
