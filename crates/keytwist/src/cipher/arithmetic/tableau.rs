//! Tableaux: how one key value meets one plain symbol.

use crate::cipher::bytes::Direction;
use crate::cipher::name::{Cipher, PortaTable};

/// Symbols are places in the alphabet. A *key value* is what a key letter amounts to: Porta has one for each two.
pub(crate) trait Tableau: Send + Sync {
    fn encipher(&self, plain: u8, key: u8) -> u8;

    fn decipher(&self, cipher: u8, key: u8) -> u8;

    /// How many key values there are, in an alphabet of `size`.
    fn key_values(&self, size: usize) -> usize {
        size
    }

    fn key_value(&self, letter: u8) -> u8 {
        letter
    }

    /// Whether each key value is one letter, so that a key may read as language.
    fn spells_keys(&self) -> bool {
        true
    }
}

/// Arithmetic modulo an alphabet's size, on numbers below it.
#[derive(Clone, Copy)]
pub(in crate::cipher) struct Ring(u16);

impl Ring {
    pub fn new(size: usize) -> Self {
        Self(size as u16)
    }

    pub fn add(self, a: u8, b: u8) -> u8 {
        let sum = u16::from(a) + u16::from(b);
        (if sum >= self.0 { sum - self.0 } else { sum }) as u8
    }

    fn sub(self, a: u8, b: u8) -> u8 {
        if a >= b { a - b } else { (u16::from(a) + self.0 - u16::from(b)) as u8 }
    }
}

/// One of the ciphers over bytes.
pub(in crate::cipher) struct Bytewise(pub Cipher);

impl Tableau for Bytewise {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.change(plain, key, Direction::Encipher)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.change(cipher, key, Direction::Decipher)
    }
}

pub(in crate::cipher) struct Vigenere(pub Ring);

impl Tableau for Vigenere {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.add(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.sub(cipher, key)
    }
}

pub(in crate::cipher) struct Beaufort(pub Ring);

impl Tableau for Beaufort {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.sub(key, plain)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.encipher(cipher, key)
    }
}

pub(in crate::cipher) struct Variant(pub Ring);

impl Tableau for Variant {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.sub(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.add(cipher, key)
    }
}

pub(in crate::cipher) struct Gronsfeld(pub Ring);

impl Tableau for Gronsfeld {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.add(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.sub(cipher, key)
    }

    fn key_values(&self, size: usize) -> usize {
        size.min(10)
    }

    fn key_value(&self, digit: u8) -> u8 {
        digit % self.0.0 as u8
    }

    fn spells_keys(&self) -> bool {
        false
    }
}

pub(in crate::cipher) struct Porta {
    pub half: Ring,
    pub table: PortaTable,
}

impl Tableau for Porta {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        let half = self.half;
        let slide = if self.table == PortaTable::Aca { key } else { half.sub(0, key) };
        let middle = half.0 as u8;
        if plain < middle { middle + half.add(plain, slide) } else { half.sub(plain - middle, slide) }
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.encipher(cipher, key)
    }

    fn key_values(&self, size: usize) -> usize {
        size / 2
    }

    fn key_value(&self, letter: u8) -> u8 {
        letter / 2
    }

    fn spells_keys(&self) -> bool {
        false
    }
}

/// A key value is how far the cipher alphabet has slid along the plain one.
pub(in crate::cipher) struct Quagmire {
    ring: Ring,
    plain: Side,
    cipher: Side,
    under: u8,
}

struct Side {
    order: Vec<u8>,
    places: Vec<u8>,
}

impl Side {
    fn new(order: &[u8]) -> Self {
        let mut places = vec![0; order.len()];
        for (place, &letter) in order.iter().enumerate() {
            places[usize::from(letter)] = place as u8;
        }
        Self { order: order.to_vec(), places }
    }

    fn place(&self, letter: u8) -> u8 {
        self.places[usize::from(letter)]
    }
}

impl Quagmire {
    pub fn new(plain_order: &[u8], cipher_order: &[u8], under: u8) -> Self {
        Self {
            ring: Ring::new(plain_order.len()),
            plain: Side::new(plain_order),
            cipher: Side::new(cipher_order),
            under,
        }
    }
}

impl Tableau for Quagmire {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.cipher.order[usize::from(self.ring.add(self.plain.place(plain), key))]
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.plain.order[usize::from(self.ring.sub(self.cipher.place(cipher), key))]
    }

    fn key_value(&self, letter: u8) -> u8 {
        self.ring.sub(self.cipher.place(letter), self.plain.place(self.under))
    }
}

/// A key value picks one of some scrambled alphabets.
pub(in crate::cipher) struct Scrambled(Vec<Side>);

impl Scrambled {
    pub fn new(alphabets: &[Vec<u8>]) -> Self {
        Self(alphabets.iter().map(|order| Side::new(order)).collect())
    }
}

impl Tableau for Scrambled {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0[usize::from(key)].order[usize::from(plain)]
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0[usize::from(key)].place(cipher)
    }

    fn key_values(&self, _: usize) -> usize {
        self.0.len()
    }

    fn spells_keys(&self) -> bool {
        false
    }
}
