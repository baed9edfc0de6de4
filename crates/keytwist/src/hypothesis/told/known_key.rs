//! A key as the user has it, and the key values that it may mean.

use super::crib::bytes_of;
use crate::cipher::{Cipher, shortest_repeat};
use crate::error::{Error, Result};
use crate::hypothesis::pairing::Pairing;
use crate::hypothesis::priors::{KEY_AS_NUMBERS, KEY_FROM_ONE, KEY_RESPELLED};
use crate::layer::Layer;
use crate::message::setting::KEY;
use crate::sorting::Sorting;
use crate::text::{self, unescape};

#[derive(Clone)]
pub(crate) struct KnownKey {
    pub given: String,
    /// It as it was typed, and then in other cases and without its spaces; each with its cost.
    texts: Vec<(Vec<u8>, f64)>,
    /// The lists of numbers that it may be.
    numbers: Vec<(Vec<i64>, f64)>,
}

/// Key values, and the cost in nats of taking the key to mean them.
pub(crate) type Spelling = (Vec<u8>, f64);

impl KnownKey {
    pub fn new(given: &str) -> Result<Self> {
        let typed = if given.starts_with("hex:") { bytes_of(given)? } else { unescape(given).unwrap_or(given.into()) };
        if typed.is_empty() {
            return Err(Error::Key(format!("{KEY} is empty; give at least one letter or byte")));
        }
        let mut texts = vec![(typed, 0.0)];
        if !given.starts_with("hex:") {
            let given = text::normalise(given.into());
            let forms = [given.to_string(), given.to_lowercase(), given.to_uppercase()];
            let joined = forms.clone().map(|form| form.replace(|c: char| !c.is_alphanumeric(), ""));
            let lettered = given.replace(|c: char| !c.is_alphabetic(), "");
            texts.extend(
                forms.into_iter().chain(joined).chain([lettered]).map(|form| (form.into_bytes(), KEY_RESPELLED)),
            );
            texts.extend(Layer::Hex.take_off(given.as_bytes()).ok().map(|bytes| (bytes, KEY_AS_NUMBERS)));
        }
        Ok(Self { given: given.into(), texts, numbers: numbers(given) })
    }

    /// What it may mean under `pairing`, the likeliest first, and each once.
    pub fn spellings(&self, pairing: &Pairing) -> Vec<Spelling> {
        let mut found = if pairing.alphabet.is_bytes() { self.as_bytes() } else { self.as_letters(pairing) };
        found.retain(|(key, _)| !key.is_empty());
        found.order_by(|a, b| a.1.total_cmp(&b.1));
        let mut unique = Vec::<Spelling>::new();
        for (mut key, cost) in found {
            key.truncate(if pairing.rule.repeats() { shortest_repeat(&key) } else { key.len() });
            if unique.iter().all(|(earlier, _)| *earlier != key) {
                unique.push((key, cost));
            }
        }
        unique
    }

    fn as_bytes(&self) -> Vec<Spelling> {
        let mut found = self.texts.clone();
        for (numbers, cost) in &self.numbers {
            if let [number] = numbers[..]
                && number > 255
            {
                let length = number.ilog2() as usize / 8 + 1;
                let orders = [number.to_be_bytes()[8 - length..].to_vec(), number.to_le_bytes()[..length].to_vec()];
                found.extend(orders.map(|bytes| (bytes, *cost)));
            } else {
                found.push((numbers.iter().map(|&number| number as u8).collect(), *cost));
            }
        }
        found
    }

    fn as_letters(&self, pairing: &Pairing) -> Vec<Spelling> {
        let (alphabet, size) = (&pairing.alphabet, pairing.size() as i64);
        let is_digits = pairing.setup.cipher == Cipher::Gronsfeld;
        let word = |(bytes, cost): &(Vec<u8>, f64)| {
            let places = alphabet.read_word(str::from_utf8(bytes).ok()?, "key").ok()?;
            Some((Vec::from_iter(places.into_iter().map(i64::from)), *cost))
        };
        let words = self.texts.iter().filter(|_| !is_digits).filter_map(word);
        let numbers =
            self.numbers.iter().filter(|(own, _)| !is_digits || own.iter().all(|digit| (0..10).contains(digit)));
        let value = |place: i64| pairing.rule.tableau.key_value(place.rem_euclid(size) as u8);
        let mut found = Vec::new();
        // Where A counts as 1, a letter moves the text one further, and a number names the letter before.
        for ((places, cost), from_one) in words.map(|own| (own, 1)).chain(numbers.map(|own| (own.clone(), -1))) {
            found.push((places.iter().copied().map(value).collect(), cost));
            let moved = places.iter().map(|place| value(place + from_one));
            found.extend(pairing.spells_keys().then(|| (moved.collect(), cost + KEY_FROM_ONE)));
        }
        found
    }
}

/// A list of numbers is that. One number is that, or a list of its digits.
fn numbers(given: &str) -> Vec<(Vec<i64>, f64)> {
    let items = given.split(|c: char| c.is_whitespace() || ",;[](){}".contains(c)).filter(|item| !item.is_empty());
    let number =
        |item: &str| item.strip_prefix("0x").map_or_else(|| item.parse(), |hex| i64::from_str_radix(hex, 16)).ok();
    let listed: Option<Vec<i64>> = items.map(number).collect::<Option<_>>();
    let digits: Option<Vec<i64>> = given.chars().map(|c| c.to_digit(10).map(i64::from)).collect();
    // No alphabet has the places of a number so large that one more would overflow.
    let is_sound = |own: &Vec<i64>| own.iter().all(|number| number.unsigned_abs() < i64::MAX as u64);
    listed.into_iter().chain(digits).filter(is_sound).map(|own| (own, KEY_AS_NUMBERS)).collect()
}
