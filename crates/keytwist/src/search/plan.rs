//! Checked settings: every alphabet, cipher and language that a search may try, each with its prior.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::channel::{Channel, Role};
use super::hints::Hints;
use super::view::View;
use crate::alphabet::{Alphabet, LATIN, RUSSIAN, RUSSIAN_32, SPANISH};
use crate::cipher::{Keying, Sides, Square, check_extras, check_mark};
use crate::message::setting::{KEY_PATTERN, LONGEST_PERIOD, PERIOD, SHORTEST_PERIOD};
use crate::{Cipher, Error, KeyAdvance, MAX_PERIOD, Model, Options, PortaTable, Result};

const DEFAULT_MAX_PERIOD: usize = 100;
/// Short keys are commoner: a period's prior falls as 1 / (period + this).
const PERIOD_OFFSET: f64 = 8.0;

pub(crate) struct Plan {
    pub scripts: Vec<Script>,
    pub periods: RangeInclusive<usize>,
    pub key_advance: Option<KeyAdvance>,
    pub unreadable: Option<char>,
    pub hints: Hints,
    pub names_cipher: bool,
    pub names_indicator: bool,
    period_normaliser: f64,
}

/// All that is tried over one alphabet.
pub(crate) struct Script {
    pub alphabet: Arc<Alphabet>,
    /// The cost in nats of choosing this alphabet.
    pub prior: f64,
    /// The languages that can be read in it, with the cost of choosing each.
    pub views: Vec<(Arc<View>, f64)>,
    /// For each cipher, a channel for each language.
    pub families: Vec<Vec<Arc<Channel>>>,
    /// The Quagmires that have an alphabet left to find, with the cost of choosing each.
    pub open_quagmires: Vec<(Cipher, Sides, f64)>,
}

/// How often each cipher is met, as a share of all.
fn popularity(cipher: Cipher) -> f64 {
    match cipher {
        Cipher::Vigenere => 0.6,
        Cipher::Beaufort | Cipher::Autokey => 0.08,
        Cipher::Variant | Cipher::Gronsfeld | Cipher::Porta | Cipher::Progressive => 0.05,
        Cipher::Quagmire1 | Cipher::Quagmire2 | Cipher::Quagmire3 | Cipher::Quagmire4 => 0.01,
    }
}

impl Plan {
    pub fn new(options: &Options) -> Result<Self> {
        check_extras(options.cipher, options.porta_table, options.progression, options.unreadable)?;
        let hints = Hints::new(options)?;
        let periods = periods(options, &hints)?;
        let period_normaliser = periods.clone().map(|period| 1.0 / (period as f64 + PERIOD_OFFSET)).sum::<f64>().ln();
        let (key_advance, unreadable) = (options.key_advance, options.unreadable);
        let (names_cipher, names_indicator) = (options.cipher.is_some(), options.indicator_under.is_some());
        let scripts = scripts(options)?;
        Ok(Self { scripts, periods, key_advance, unreadable, hints, names_cipher, names_indicator, period_normaliser })
    }

    pub fn period_cost(&self, period: usize) -> f64 {
        ((period as f64 + PERIOD_OFFSET).ln() + self.period_normaliser).max(0.0)
    }
}

fn periods(options: &Options, hints: &Hints) -> Result<RangeInclusive<usize>> {
    let given = [(PERIOD, options.period), (SHORTEST_PERIOD, options.min_period), (LONGEST_PERIOD, options.max_period)]
        .map(|(setting, period)| (setting.to_string(), period));
    for (flag, period) in given.into_iter().chain([(format!("the length of {KEY_PATTERN}"), hints.pattern_length())]) {
        if let Some(period) = period.filter(|period| !(1..=MAX_PERIOD).contains(period)) {
            return Err(Error::Setting(format!("{flag} is {period}; it must be from 1 to the limit of 100,000")));
        }
    }
    let (least, most) = (options.min_period.unwrap_or(1), options.max_period.unwrap_or(MAX_PERIOD));
    if least > most {
        return Err(Error::Setting(format!(
            "{} is above {}; swap them",
            SHORTEST_PERIOD.at(least),
            LONGEST_PERIOD.at(most)
        )));
    }
    let (exact, source) = match (options.period, hints.pattern_length()) {
        (Some(period), Some(length)) if period != length => {
            return Err(Error::Contradiction(format!("{KEY_PATTERN} has {length} letters, but {PERIOD} is {period}")));
        }
        (Some(period), _) => (period, PERIOD.at(period)),
        (None, Some(length)) => (length, format!("{KEY_PATTERN}, with {length} letters,")),
        (None, None) => {
            let default = if least > DEFAULT_MAX_PERIOD { 2 * least } else { DEFAULT_MAX_PERIOD };
            return Ok(least..=options.max_period.unwrap_or(default.min(MAX_PERIOD)));
        }
    };
    if !(least..=most).contains(&exact) {
        let limit = if exact < least {
            format!("below {}", SHORTEST_PERIOD.at(least))
        } else {
            format!("above {}", LONGEST_PERIOD.at(most))
        };
        return Err(Error::Contradiction(format!("{source} is {limit}; drop one of them")));
    }
    Ok(exact..=exact)
}

/// The languages to try, with the cost of choosing each. Half of all puzzles are taken to be English.
fn models(options: &Options) -> Result<Vec<(Model, f64)>> {
    let named = options.language.as_deref().map(Model::embedded).transpose()?;
    let chosen: Vec<Model> = options.model.iter().cloned().chain(named).collect();
    if !chosen.is_empty() {
        let cost = (chosen.len() as f64).ln();
        return Ok(chosen.into_iter().map(|model| (model, cost)).collect());
    }
    let codes = crate::languages();
    let weight = |code: &str| if code == "en" { 10.0 } else { 1.0_f64 };
    let total: f64 = codes.iter().map(|code| weight(code)).sum();
    codes.iter().map(|code| Ok((Model::embedded(code)?, (total / weight(code)).ln()))).collect()
}

/// An alphabet, the cost of choosing it, and the languages that are written in it.
type Writing = (Alphabet, f64, Vec<(Model, f64)>);

fn writings(options: &Options) -> Result<Vec<Writing>> {
    let models = models(options)?;
    if let Some(given) = &options.alphabet {
        return Ok(vec![(Alphabet::parse(given)?, 0.0, models)]);
    }
    let mut writings: Vec<Writing> = Vec::new();
    for (model, cost) in models {
        let own = model.alphabet().to_string();
        let spellings = match own.as_str() {
            LATIN if model.name() == "es" => vec![(LATIN, 0.0), (SPANISH, 0.7)],
            RUSSIAN_32 => vec![(RUSSIAN, 0.5), (RUSSIAN_32, 0.9)],
            other => vec![(other, 0.0)],
        };
        for (letters, prior) in spellings {
            let alphabet = Alphabet::parse(letters)?;
            match writings.iter_mut().find(|writing| writing.0 == alphabet) {
                Some(writing) => writing.2.push((model.clone(), cost)),
                None => writings.push((alphabet, prior, vec![(model.clone(), cost)])),
            }
        }
    }
    if writings.is_empty() {
        writings.push((Alphabet::latin(), 0.0, Vec::new()));
    }
    Ok(writings)
}

fn scripts(options: &Options) -> Result<Vec<Script>> {
    let keying = Keying {
        alphabet_key: options.alphabet_key.as_deref(),
        plain: options.plain_alphabet.as_deref(),
        cipher: options.cipher_alphabet.as_deref(),
        under: options.indicator_under,
    };
    let ciphers = options.cipher.as_ref().map_or(Cipher::ALL, std::slice::from_ref);
    let (mut scripts, mut first_error) = (Vec::new(), None);
    for writing in writings(options)? {
        for &cipher in ciphers {
            // A setting that rules out one cipher or alphabet is an error only if it rules out all.
            let added = keying
                .resolve(cipher, &writing.0)
                .and_then(|sides| add(&mut scripts, cipher, sides, &writing, options));
            first_error = first_error.or(added.err());
        }
    }
    first_error.filter(|_| scripts.is_empty()).map_or(Ok(scripts), Err)
}

fn add(scripts: &mut Vec<Script>, cipher: Cipher, sides: Sides, writing: &Writing, options: &Options) -> Result<()> {
    check_mark(options.unreadable, &sides.alphabet)?;
    let named = options.cipher.is_some();
    if cipher == Cipher::Autokey && options.unreadable.is_some() {
        return Ok(());
    }
    let cost = if named { 0.0 } else { -popularity(cipher).ln() };
    let settings = sides.square(cipher).map_or_else(Vec::new, |square| settings(square, options));
    let rules = settings.iter().map(|(square, ..)| square.rule()).collect::<Result<Vec<_>>>()?;
    let at = scripts.iter().position(|script| *script.alphabet == sides.alphabet).unwrap_or_else(|| {
        let view = |(model, cost): &(Model, f64)| Some((Arc::new(View::new(model, &sides.alphabet)?), *cost));
        let (alphabet, views) = (Arc::new(sides.alphabet.clone()), writing.2.iter().filter_map(view).collect());
        scripts.push(Script { alphabet, prior: writing.1, views, families: Vec::new(), open_quagmires: Vec::new() });
        scripts.len() - 1
    });
    let script = &mut scripts[at];
    if settings.is_empty() {
        script.open_quagmires.push((cipher, sides, cost));
    }
    for ((square, role, share), rule) in settings.into_iter().zip(rules) {
        let channel = |(view, language): &(Arc<View>, f64)| {
            let prior = cost + language - f64::ln(share);
            Arc::new(Channel::new(square.clone(), rule.clone(), script.alphabet.clone(), view.clone(), role, prior))
        };
        let family: Vec<_> = script.views.iter().map(channel).collect();
        script.families.extend((!family.is_empty()).then_some(family));
    }
    Ok(())
}

/// The forms of a cipher that are to be tried, each with its role and its share.
fn settings(square: Square, options: &Options) -> Vec<(Square, Role, f64)> {
    let with_table = |porta_table| Square { porta_table, ..square.clone() };
    let with_step = |step: i32| Square { progression: step.rem_euclid(square.size as i32) as u8, ..square.clone() };
    match (square.cipher, options.porta_table, options.progression) {
        (Cipher::Variant, ..) if options.cipher.is_none() => vec![(square, Role::Mirror, 1.0)],
        (Cipher::Porta, Some(table), _) => vec![(with_table(table), Role::Common, 1.0)],
        (Cipher::Porta, None, _) => {
            vec![(square.clone(), Role::Common, 1.0), (with_table(PortaTable::Reversed), Role::Alias, 0.5)]
        }
        (Cipher::Progressive, _, Some(step)) => vec![(with_step(step), Role::Common, 1.0)],
        (Cipher::Progressive, _, None) => {
            let others = (2..square.size as i32).map(|step| (with_step(step), Role::Rare, 0.3 / square.size as f64));
            std::iter::once((square.clone(), Role::Common, 0.7)).chain(others).collect()
        }
        _ => vec![(square, Role::Common, 1.0)],
    }
}
