//! Names a reading: of the ciphers and keys that give its plaintext, the likeliest first.

use std::sync::Arc;

use super::beam::FREE;
use super::channel::{Channel, gap_cell};
use super::cost;
use super::plan::Plan;
use super::reading::{Reading, shortest_repeat};
use super::view::View;
use crate::alphabet::keyed_order;
use crate::cipher::Square;
use crate::model::Ngrams;
use crate::{Cipher, Scheme};

/// The cost in nats of a Quagmire's key standing under an unusual letter.
const ODD_INDICATOR: f64 = 5.0;
const SPELLINGS_KEPT: usize = 256;

/// A cipher and a key that give a reading's plaintext.
pub(crate) struct Description {
    pub scheme: Scheme,
    pub channel: Arc<Channel>,
    pub key: Vec<u8>,
    cost: f64,
}

pub(crate) fn descriptions(reading: &Reading, plan: &Plan) -> Vec<Description> {
    let (own, layout) = (reading.channel(), reading.layout());
    let mut keyed = vec![(own.clone(), reading.key.clone())];
    let others = plan.scripts[layout.script].families.iter().flatten();
    let is_plain = reading.plain == layout.letters.symbols && own.square.cipher == Cipher::Vigenere;
    for channel in
        others.filter(|_| !is_plain).filter(|other| Arc::ptr_eq(&other.view, &own.view) && !Arc::ptr_eq(other, own))
    {
        // A key as long as the text explains anything, and is worth naming only for the reading's own cipher.
        if channel.rule.is_periodic() && own.rule.is_periodic() && layout.len() > reading.key.len() {
            keyed.extend(
                key_giving(reading, channel)
                    .filter(|key| meets_pattern(key, channel, plan))
                    .map(|key| (channel.clone(), key)),
            );
        }
    }
    let is_contested = keyed.len() > 1;
    let mut found: Vec<Description> =
        keyed.into_iter().map(|(channel, key)| describe(reading, channel, key, plan, is_contested)).collect();
    found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    found
}

fn meets_pattern(key: &[u8], channel: &Channel, plan: &Plan) -> bool {
    let pins = plan.hints.pattern_pins(channel, key.len());
    pins.is_some_and(|pins| pins.iter().zip(key.iter().cycle()).all(|(&pin, &value)| pin == FREE || pin == value))
}

fn key_giving(reading: &Reading, channel: &Channel) -> Option<Vec<u8>> {
    let period = reading.key.len();
    let (cells, mut key) = (reading.layout().cells(channel, period), vec![FREE; period]);
    let filled = cells.iter().enumerate().filter(|&(_, &cell)| cell != gap_cell(channel.size()));
    for ((step, &cell), &plain) in filled.zip(&reading.plain) {
        let value = channel.tables().value_giving(cell, plain)?;
        if ![FREE, value].contains(&std::mem::replace(&mut key[step % period], value)) {
            return None;
        }
    }
    key.iter_mut().filter(|value| **value == FREE).for_each(|value| *value = 0);
    key.truncate(shortest_repeat(&key));
    Some(key)
}

fn describe(reading: &Reading, channel: Arc<Channel>, key: Vec<u8>, plan: &Plan, is_contested: bool) -> Description {
    let (layout, alphabet, view, square) = (reading.layout(), &channel.alphabet, &channel.view, &channel.square);
    let random = key.len() as f64 * (channel.tables().values as f64).ln();
    let cost_of = |letters: &[u8]| {
        let written = alphabet.spell(letters);
        let as_told = plan
            .hints
            .pattern
            .iter()
            .flatten()
            .zip(letters)
            .all(|(&c, &letter)| c == '?' || alphabet.find(c) == Some(letter));
        let cost = cost::of_spelling(view, letters, random);
        (if plan.hints.lists(&written) { 0.0 } else { cost }) + if as_told { 0.0 } else { 1e3 }
    };
    let mut scheme = Scheme::new(square.cipher, "");
    let cost;
    (scheme.key, cost) = match square.cipher {
        Cipher::Gronsfeld => (key.iter().map(|&digit| char::from(b'0' + digit)).collect(), random + 1.0),
        Cipher::Porta => {
            scheme.porta_table = Some(square.porta_table);
            let mut spellings = porta_spellings(&key, view);
            spellings.extend(plan.hints.words.iter().filter_map(|word| alphabet.read_word(word, "key").ok()));
            spellings.retain(|letters| letters.iter().map(|letter| letter / 2).eq(key.iter().copied()));
            let (letters, cost) = cheapest(spellings.into_iter().map(|letters| (letters.clone(), cost_of(&letters))));
            (alphabet.spell(&letters), cost)
        }
        cipher if cipher.is_quagmire() => {
            let is_fixed = plan.names_indicator || plan.hints.pattern.is_some();
            let unders = (0..square.size as u8).filter(|&under| !is_fixed || under == square.under);
            let ((under, letters), cost) = cheapest(unders.map(|under| {
                let letters = quagmire_key(square, &key, under);
                let oddness = if under == square.under {
                    0.0
                } else if under == 0 {
                    0.1
                } else {
                    ODD_INDICATOR
                };
                ((under, letters.clone()), cost_of(&letters) + oddness)
            }));
            scheme.plain_alphabet = Some(alphabet.spell(&square.plain_order));
            scheme.cipher_alphabet = Some(alphabet.spell(&square.cipher_order));
            scheme.indicator_under = Some(alphabet.symbol(under));
            (alphabet.spell(&letters), cost)
        }
        _ => {
            scheme.progression = (square.cipher == Cipher::Progressive).then_some(square.progression.into());
            let letters = channel.key_letters(&key);
            (alphabet.spell(&letters), if is_contested { cost_of(&letters) } else { 0.0 })
        }
    };
    scheme.alphabet = (!alphabet.is_latin()).then(|| alphabet.to_string());
    (scheme.key_advance, scheme.unreadable) = (layout.stepping.advance, layout.stepping.unreadable);
    scheme.slips = layout.slips.clone();
    // A Caesar shift is named as Vigenère, whatever its letter.
    let cost = if key.len() == 1 { channel.prior } else { channel.prior + cost };
    Description { scheme, channel: channel.clone(), key, cost }
}

fn cheapest<T: Default>(options: impl Iterator<Item = (T, f64)>) -> (T, f64) {
    options.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}

fn quagmire_key(square: &Square, key: &[u8], under: u8) -> Vec<u8> {
    let place = square.plain_order.iter().position(|&letter| letter == under).unwrap_or(0);
    key.iter().map(|&value| square.cipher_order[(usize::from(value) + place) % square.size]).collect()
}

/// Each Porta key value is either of two letters: the choices that read most like language.
fn porta_spellings(key: &[u8], view: &View) -> Vec<Vec<u8>> {
    let ngrams = view.model.shallow();
    let mut spellings = vec![(0_u32, Ngrams::START, Vec::new())];
    for &value in key {
        let longer = spellings.iter().flat_map(|(cost, state, letters)| {
            [2 * value, 2 * value + 1].map(|symbol| {
                let letter = view.letters[usize::from(symbol)];
                (
                    cost + u32::from(ngrams.cost(*state, letter)),
                    ngrams.after(*state, letter),
                    [letters, &[symbol][..]].concat(),
                )
            })
        });
        spellings = longer.collect();
        spellings.sort_by_key(|spelling| spelling.0);
        spellings.truncate(if key.len() > 40 { 4 } else { SPELLINGS_KEPT });
    }
    spellings.into_iter().map(|spelling| spelling.2).collect()
}

impl Description {
    /// The keywords of a Quagmire's plain and cipher alphabets, where each is keyed and has a short one.
    pub fn keywords(&self) -> [Option<String>; 2] {
        let square = &self.channel.square;
        let keyword = |side: usize, order: &[u8]| {
            let shortest = (0..=order.len() * 2 / 3)
                .map(|length| &order[..length])
                .find(|head| keyed_order(head, order.len()) == order);
            let keyword = self.channel.keywords[side].as_deref().or(shortest)?;
            (!keyword.is_empty()).then(|| self.channel.alphabet.spell(keyword))
        };
        [keyword(0, &square.plain_order), keyword(1, &square.cipher_order)]
    }
}
