//! A tableau under a schedule: all the arithmetic of one cipher.

use std::sync::OnceLock;

use super::succession::Succession;
use super::tableau::Tableau;
use super::tokens::Tokens;
use crate::sorting::Sorting;

pub(crate) struct Rule {
    pub tableau: Box<dyn Tableau>,
    schedule: Box<dyn Succession>,
    size: usize,
    tokens: OnceLock<Tokens>,
}

impl Rule {
    pub(in crate::cipher) fn new(tableau: Box<dyn Tableau>, schedule: Box<dyn Succession>, size: usize) -> Self {
        Self { tableau, schedule, size, tokens: OnceLock::new() }
    }

    /// The letter of each key value; or none, where values and letters are not one to one.
    pub fn key_letters(&self) -> Vec<u8> {
        let mut letters: Vec<u8> = (0..=u8::MAX).take(self.size).filter(|_| self.tableau.spells_keys()).collect();
        letters.order_by_key(|&letter| self.tableau.key_value(letter));
        letters
    }

    /// As [`Succession::repeats`].
    pub fn repeats(&self) -> bool {
        self.schedule.repeats()
    }

    /// As [`Succession::next`].
    pub fn next_key(&self, key: u8, plain: Option<u8>) -> u8 {
        self.schedule.next(&*self.tableau, key, plain)
    }

    pub(in crate::cipher) fn bound_to(self, strip: &[u16], period: usize) -> Self {
        let tokens = Tokens::along(&*self.tableau, &*self.schedule, self.size, strip, period);
        Self { tokens: tokens.into(), ..self }
    }

    pub fn tokens(&self) -> &Tokens {
        self.tokens.get_or_init(|| Tokens::new(&*self.tableau, &*self.schedule, self.size))
    }
}
