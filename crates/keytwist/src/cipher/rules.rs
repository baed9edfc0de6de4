//! The arithmetic of each cipher.

use super::{PortaTable, Rule};

/// Arithmetic modulo an alphabet's size, on numbers below it.
#[derive(Clone, Copy)]
pub(super) struct Ring(u8);

impl Ring {
    pub fn new(size: usize) -> Self {
        Self(size as u8)
    }

    fn add(self, a: u8, b: u8) -> u8 {
        if a + b >= self.0 { a + b - self.0 } else { a + b }
    }

    fn sub(self, a: u8, b: u8) -> u8 {
        if a >= b { a - b } else { a + self.0 - b }
    }
}

pub(super) struct Vigenere(pub Ring);

impl Rule for Vigenere {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.add(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.sub(cipher, key)
    }
}

pub(super) struct Beaufort(pub Ring);

impl Rule for Beaufort {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.sub(key, plain)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.encipher(cipher, key)
    }
}

pub(super) struct Variant(pub Ring);

impl Rule for Variant {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.sub(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.add(cipher, key)
    }
}

pub(super) struct Gronsfeld(pub Ring);

impl Rule for Gronsfeld {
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
        digit % self.0.0
    }
}

pub(super) struct Porta {
    pub half: Ring,
    pub table: PortaTable,
}

impl Rule for Porta {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        let half = self.half;
        let slide = if self.table == PortaTable::Aca { key } else { half.sub(0, key) };
        if plain < half.0 { half.0 + half.add(plain, slide) } else { half.sub(plain - half.0, slide) }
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
}

pub(super) struct Autokey(pub Ring);

impl Rule for Autokey {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.0.add(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.0.sub(cipher, key)
    }

    fn is_periodic(&self) -> bool {
        false
    }

    fn running_key(&self, key: u8, _row: usize, above: Option<u8>) -> u8 {
        above.unwrap_or(key)
    }

    /// Down a column the plain letters are A₀ − K, A₁ + K, A₂ − K…, where Aᵢ = Cᵢ − Aᵢ₋₁.
    fn column_to_cells(&self, column: &mut dyn Iterator<Item = (usize, &mut u16)>) {
        let mut alternating_sum = 0;
        for (depth, (_, cell)) in column.enumerate() {
            alternating_sum = self.0.sub(*cell as u8, alternating_sum);
            *cell = u16::from(alternating_sum) + if depth % 2 == 1 { u16::from(self.0.0) } else { 0 };
        }
    }

    fn open_cell(&self, cell: u16, key: u8) -> u8 {
        match cell.checked_sub(u16::from(self.0.0)) {
            Some(odd_row) => self.0.add(odd_row as u8, key),
            None => self.0.sub(cell as u8, key),
        }
    }

    fn cell_kinds(&self, size: usize) -> usize {
        2 * size
    }
}

pub(super) struct Progressive {
    pub ring: Ring,
    pub progression: u8,
}

impl Rule for Progressive {
    fn encipher(&self, plain: u8, key: u8) -> u8 {
        self.ring.add(plain, key)
    }

    fn decipher(&self, cipher: u8, key: u8) -> u8 {
        self.ring.sub(cipher, key)
    }

    fn is_periodic(&self) -> bool {
        false
    }

    fn running_key(&self, key: u8, row: usize, _above: Option<u8>) -> u8 {
        let size = usize::from(self.ring.0);
        self.ring.add(key, (row % size * usize::from(self.progression) % size) as u8)
    }

    fn column_to_cells(&self, column: &mut dyn Iterator<Item = (usize, &mut u16)>) {
        for (row, cell) in column {
            *cell = self.ring.sub(*cell as u8, self.running_key(0, row, None)).into();
        }
    }
}

/// A key value is how far the cipher alphabet has slid along the plain one.
pub(super) struct Quagmire {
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

impl Rule for Quagmire {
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
