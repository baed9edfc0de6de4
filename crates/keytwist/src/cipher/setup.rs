//! A cipher with all its settings but the key, and the tableau and the schedule that its name stands for.

use std::sync::Arc;

use super::arithmetic::rule::Rule;
use super::arithmetic::succession::{
    CiphertextAutokey, Counting, PlaintextAutokey, Progressive, Repeating, Succession,
};
use super::arithmetic::tableau::{
    Beaufort, Bytewise, Gronsfeld, Porta, Quagmire, Ring, Scrambled, Tableau, Variant, Vigenere,
};
use super::name::{Cipher, PortaTable, Schedule};
use crate::error::{Error, Result};
use crate::text::BYTE_VALUES;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Setup {
    pub cipher: Cipher,
    pub size: usize,
    pub porta_table: PortaTable,
    pub progression: u8,
    /// A schedule that changes the key, where the name does not say so.
    pub feedback: Option<Schedule>,
    /// For scrambled alphabets: in each, the cipher symbol of each plain one.
    pub alphabets: Vec<Vec<u8>>,
    /// For a Quagmire: the plain alphabet, the cipher alphabet and the plain letter that the key stands under.
    pub plain_order: Vec<u8>,
    pub cipher_order: Vec<u8>,
    pub under: u8,
}

impl Setup {
    pub fn new(cipher: Cipher, size: usize) -> Self {
        let straight: Vec<u8> =
            if cipher.is_quagmire() { (0..size).map(|index| index as u8).collect() } else { Vec::new() };
        let (plain_order, cipher_order) = (straight.clone(), straight);
        Self {
            cipher,
            size,
            porta_table: PortaTable::Aca,
            progression: 1,
            feedback: None,
            alphabets: Vec::new(),
            plain_order,
            cipher_order,
            under: 0,
        }
    }

    pub fn quagmire(cipher: Cipher, plain_order: Vec<u8>, cipher_order: Vec<u8>) -> Self {
        let under = if cipher == Cipher::Quagmire1 { 0 } else { plain_order[0] };
        let straight = Self::new(cipher, plain_order.len());
        Self { plain_order, cipher_order, under, ..straight }
    }

    pub fn rule(&self) -> Result<Arc<Rule>> {
        Ok(Arc::new(Rule::new(self.tableau()?, self.schedule(), self.size)))
    }

    /// Whether its tokens are too many to list, so that its rule must be made for one text.
    pub fn needs_text(&self) -> bool {
        match self.cipher {
            Cipher::Vigenere | Cipher::Beaufort | Cipher::Variant | Cipher::Xor | Cipher::Add => false,
            Cipher::XorSparing => self.feedback.is_some(),
            _ => self.feedback == Some(Schedule::PlaintextAutokey),
        }
    }

    /// The rule with only the tokens that `strip` has under `period`.
    pub fn rule_for(&self, strip: &[u16], period: usize) -> Result<Arc<Rule>> {
        Ok(Arc::new(Rule::new(self.tableau()?, self.schedule(), self.size).bound_to(strip, period)))
    }

    fn tableau(&self) -> Result<Box<dyn Tableau>> {
        let (size, ring) = (self.size, Ring::new(self.size));
        Ok(match self.cipher {
            Cipher::Vigenere | Cipher::Autokey | Cipher::Progressive | Cipher::Running => Box::new(Vigenere(ring)),
            Cipher::Substitution | Cipher::Polyalphabetic => Box::new(Scrambled::new(&self.alphabets)),
            Cipher::Xor | Cipher::Add | Cipher::XorSparing if size != BYTE_VALUES => {
                return Err(Error::Setting(format!("{} works on bytes, so it has no letters to show", self.cipher)));
            }
            Cipher::Xor | Cipher::Add | Cipher::XorSparing => Box::new(Bytewise(self.cipher)),
            Cipher::Beaufort => Box::new(Beaufort(ring)),
            Cipher::Variant => Box::new(Variant(ring)),
            Cipher::Gronsfeld => Box::new(Gronsfeld(ring)),
            Cipher::Porta if size % 2 == 1 => {
                let fault = format!("porta needs an even number of letters, and this alphabet has {size}");
                return Err(Error::Alphabet(fault));
            }
            Cipher::Porta => Box::new(Porta { half: Ring::new(size / 2), table: self.porta_table }),
            Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire3 | Cipher::Quagmire4 => {
                Box::new(Quagmire::new(&self.plain_order, &self.cipher_order, self.under))
            }
        })
    }

    fn schedule(&self) -> Box<dyn Succession> {
        match (self.cipher, self.feedback) {
            (Cipher::Progressive, _) => Box::new(Progressive { values: Ring::new(self.size), step: self.progression }),
            (Cipher::Autokey, _) | (_, Some(Schedule::PlaintextAutokey)) => Box::new(PlaintextAutokey),
            (_, Some(Schedule::CiphertextAutokey)) => Box::new(CiphertextAutokey),
            (_, Some(schedule)) if schedule.counts() => Box::new(Counting(schedule)),
            _ => Box::new(Repeating),
        }
    }
}
