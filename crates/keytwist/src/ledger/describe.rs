//! Names a reading: of the ciphers and keys that give its plaintext, the likeliest first.

use std::sync::Arc;

use crate::cipher::{Cipher, Digits, Direction, Scheme, Setup, shortest_repeat, written_key};
use crate::hypothesis::{Content, Hypothesis, Pairing, priors};
use crate::layer::Layer;
use crate::model::{Language, Ngrams};
use crate::report::Candidate;
use crate::score::{Reading, Scorer, of_spelling, of_typed_key};
use crate::sorting::Sorting;
use crate::text::Text;
use crate::text::alphabet::{Alphabet, keyed_order};

const SPELLINGS_KEPT: usize = 256;

/// A cipher and a key that give a reading's plaintext.
pub(super) struct Description {
    pub scheme: Scheme,
    pub pairing: Arc<Pairing>,
    /// With the manner in which the text is read.
    pub alphabet: Arc<Alphabet>,
    pub key: Vec<u8>,
    cost: f64,
}

pub(super) fn descriptions(reading: &Reading, scorer: Scorer) -> Vec<Description> {
    let (own, layout) = (reading.pairing(), reading.layout());
    let mut keyed = vec![(own.clone(), reading.key.clone())];
    let is_plain = !reading.is_enciphered() && own.setup.cipher == Cipher::Vigenere;
    // A key as long as the text explains anything, and is worth naming only for the reading's own cipher.
    if !is_plain
        && own.holds_letters()
        && own.rule.repeats()
        && own.setup.cipher.takes_schedules()
        && layout.len() > reading.key.len()
    {
        for other in scorer.plan.for_layout(layout).ciphers().iter().flatten() {
            if Arc::ptr_eq(&other.language, &own.language)
                && !Arc::ptr_eq(other, own)
                && other.rule.repeats()
                && (layout.stepping.digits == Digits::Clear || other.setup.cipher.turns_digits())
                && let Some(key) = key_giving(reading, other)
                && scorer.plan.hints.pins_met_by(other, &key).is_some()
            {
                keyed.push((other.clone(), key));
            }
        }
    }
    let is_contested = keyed.len() > 1;
    let mut found: Vec<Description> =
        keyed.into_iter().map(|(pairing, key)| describe(reading, pairing, key, scorer, is_contested)).collect();
    found.order_by(|a, b| a.cost.total_cmp(&b.cost));
    // Keys that agree on letters differ on digits.
    found.truncate(if layout.stepping.digits == Digits::Turned { 1 } else { found.len() });
    found
}

/// The key under which `pairing`, whose key repeats, gives the reading's plaintext.
fn key_giving(reading: &Reading, pairing: &Arc<Pairing>) -> Option<Vec<u8>> {
    let mut key = Hypothesis::new(reading.layout(), pairing, reading.key.len()).key_giving(&reading.plain)?;
    key.truncate(shortest_repeat(&key));
    Some(key)
}

fn describe(reading: &Reading, pairing: Arc<Pairing>, key: Vec<u8>, scorer: Scorer, is_contested: bool) -> Description {
    let Scorer { plan, budget, .. } = scorer;
    let layout = reading.layout();
    let Pairing { alphabet, language, setup, .. } = &*pairing;
    let random = pairing.random_key(key.len());
    let cost_of = |letters: &[u8]| {
        let written = alphabet.spell(letters);
        let as_told = plan
            .hints
            .pattern
            .iter()
            .flatten()
            .zip(letters)
            .all(|(&c, &letter)| c == '?' || alphabet.find(c) == Some(letter));
        let cost = of_spelling(language, letters, random);
        let is_given = plan
            .hints
            .key
            .as_ref()
            .is_some_and(|key| alphabet.read_word(&key.given, "key").is_ok_and(|own| own == letters));
        (if is_given || plan.hints.words.as_ref().is_some_and(|words| words.contains(&written, budget)) {
            0.0
        } else {
            cost
        }) + if as_told { 0.0 } else { 1e3 }
    };
    let mut scheme = Scheme::new(setup.cipher, "");
    let cost;
    (scheme.key, cost) = match setup.cipher {
        cipher if cipher.is_over_bytes() => {
            let (text, hex) = written_key(&key);
            scheme.key_hex = Some(hex);
            (text, 0.0)
        }
        cipher if cipher.is_scrambled() => {
            (Vec::from_iter(setup.alphabets.iter().map(|order| alphabet.spell(order))).join(" "), 0.0)
        }
        Cipher::Gronsfeld => {
            (key.iter().map(|&digit| char::from(b'0' + digit)).collect(), random + priors::KEY_AS_DIGITS)
        }
        Cipher::Porta => {
            scheme.porta_table = Some(setup.porta_table);
            let mut spellings = porta_spellings(&key, language);
            let listed = plan.hints.words.iter().flat_map(|words| words.of_length(key.len(), budget));
            let spells_key =
                |word: &&str| word.chars().zip(&key).all(|(c, &value)| pairing.key_value(c) == Some(value));
            spellings.extend(listed.filter(spells_key).filter_map(|word| alphabet.read_word(word, "key").ok()));
            let given = plan
                .hints
                .key
                .iter()
                .map(|key| key.given.replace(' ', ""))
                .filter(|own| own.chars().count() == key.len());
            spellings.extend(
                given.filter(|own| spells_key(&own.as_str())).filter_map(|own| alphabet.read_word(&own, "key").ok()),
            );
            let (letters, cost) = cheapest(spellings.into_iter().map(|letters| (letters.clone(), cost_of(&letters))));
            (alphabet.spell(&letters), cost)
        }
        cipher if cipher.is_quagmire() => {
            let is_fixed =
                plan.options.indicator_under.is_some() || plan.hints.pattern.is_some() || plan.hints.key.is_some();
            let unders = (0..setup.size as u8).filter(|&under| !is_fixed || under == setup.under);
            let ((under, letters), cost) = cheapest(unders.map(|under| {
                let letters = quagmire_key(setup, &key, under);
                let oddness = if under == setup.under {
                    0.0
                } else if under == 0 {
                    priors::INDICATOR_UNDER_A
                } else {
                    priors::ODD_INDICATOR
                };
                ((under, letters.clone()), cost_of(&letters) + oddness)
            }));
            scheme.plain_alphabet = Some(alphabet.spell(&setup.plain_order));
            scheme.cipher_alphabet = Some(alphabet.spell(&setup.cipher_order));
            scheme.indicator_under = Some(alphabet.symbol(under));
            (alphabet.spell(&letters), cost)
        }
        _ => {
            scheme.progression = (setup.cipher == Cipher::Progressive).then_some(setup.progression.into());
            let letters = pairing.key_letters(&key);
            (alphabet.spell(&letters), if is_contested { cost_of(&letters) } else { 0.0 })
        }
    };
    scheme.alphabet = (!alphabet.is_latin() && !alphabet.is_bytes()).then(|| alphabet.to_string());
    if let Content::Typed(typed) = &pairing.content {
        scheme.inner_layers.extend(typed.layer);
    }
    (scheme.key_advance, scheme.unreadable) = (layout.stepping.advance, layout.stepping.unreadable);
    (scheme.accents, scheme.colour_codes, scheme.brackets) = layout.alphabet.manner.settings();
    scheme.digits = Some(layout.stepping.digits).filter(|&digits| digits != Digits::Clear);
    scheme.only = layout.clear.only;
    scheme.clear = if scheme.only.is_some() { Vec::new() } else { layout.clear.stretches.clone() };
    scheme.schedule = setup.feedback.or((!layout.runs_through()).then_some(layout.stepping.schedule));
    scheme.restart_after = layout.stepping.restart_after.map(|symbol| alphabet.symbol(symbol));
    scheme.slips = layout.slips.clone();
    // A Caesar shift is named as Vigenère, whatever its letter.
    let cost = if key.len() == 1 { pairing.prior } else { pairing.prior + cost };
    Description { scheme, pairing: pairing.clone(), alphabet: layout.alphabet.clone(), key, cost }
}

fn cheapest<T: Default>(options: impl Iterator<Item = (T, f64)>) -> (T, f64) {
    options.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}

fn quagmire_key(setup: &Setup, key: &[u8], under: u8) -> Vec<u8> {
    let place = setup.plain_order.iter().position(|&letter| letter == under).unwrap_or(0);
    key.iter().map(|&value| setup.cipher_order[(usize::from(value) + place) % setup.size]).collect()
}

/// Each Porta key value is either of two letters: the choices that read most like language.
fn porta_spellings(key: &[u8], language: &Language) -> Vec<Vec<u8>> {
    let ngrams = language.model.shallow();
    let mut spellings = vec![(0_u32, Ngrams::START, Vec::new())];
    for &value in key {
        let longer = spellings.iter().flat_map(|(cost, state, letters)| {
            [2 * value, 2 * value + 1].map(|symbol| {
                let letter = language.letters[usize::from(symbol)];
                (
                    cost + u32::from(ngrams.cost(*state, letter)),
                    ngrams.after(*state, letter),
                    [letters, &[symbol][..]].concat(),
                )
            })
        });
        spellings = longer.collect();
        spellings.order_by_key(|&(cost, ..)| cost);
        spellings.truncate(if key.len() > 40 { 4 } else { SPELLINGS_KEPT });
    }
    spellings.into_iter().map(|(.., letters)| letters).collect()
}

/// A message that was reversed before it was enciphered reads the same under the key reversed, and turned. Makes
/// `candidate`, which reads the `reversed` text, say so if that key is likelier or the user said so.
pub(super) fn turn_if_likelier(candidate: &mut Candidate, reading: &Reading, reversed: &str, is_told: bool) -> bool {
    let mut turned = Scheme { inner_layers: vec![Layer::Backwards], ..candidate.scheme.clone() };
    let late: i32 = turned.slips.extract_if(.., |slip| slip.position == 1).map(|slip| slip.shift).sum();
    let steps = turned.key_advance.steps(reversed.into(), &reading.layout().alphabet);
    let key: Vec<char> = turned.key.chars().collect();
    let place = |at: usize| (steps as i64 - 1 - at as i64 + i64::from(late)).rem_euclid(key.len() as i64) as usize;
    turned.key = (0..key.len()).map(|at| key[place(at)]).collect();
    let language = Language::new(&reading.pairing().language.model, &Alphabet::latin());
    let cost = |key: &str| of_typed_key(language.as_ref(), key.as_bytes(), key.len() as f64 * 26_f64.ln());
    let is_likelier = is_told || late != 0 || cost(&turned.key) < cost(&candidate.scheme.key);
    let gives_it = || {
        turned
            .decrypt_bytes(&Layer::Backwards.turn(reversed.as_bytes()))
            .is_ok_and(|own| own == candidate.plaintext.as_bytes())
    };
    let is_turned = is_likelier && gives_it();
    if is_turned {
        candidate.doubtful =
            (0..key.len()).filter(|&at| candidate.doubtful.contains(&(place(at) + 1))).map(|at| at + 1).collect();
        candidate.scheme = turned;
        candidate.equivalents.clear();
    }
    is_turned
}

impl Description {
    pub fn decipher(&self, text: Text) -> String {
        self.scheme.rewrite(text, &self.alphabet, &self.pairing.rule, &self.key, Direction::Decipher).text
    }

    /// The keywords of a Quagmire's plain and cipher alphabets, where each is keyed and has a short one.
    pub fn keywords(&self) -> [Option<String>; 2] {
        let setup = &self.pairing.setup;
        let keyword = |side: usize, order: &[u8]| {
            let shortest = (0..=order.len() * 2 / 3)
                .map(|length| &order[..length])
                .find(|head| keyed_order(head, order.len()) == order);
            let keyword = self.pairing.keywords[side].as_deref().or(shortest)?;
            (!keyword.is_empty()).then(|| self.pairing.alphabet.spell(keyword))
        };
        [keyword(0, &setup.plain_order), keyword(1, &setup.cipher_order)]
    }
}
