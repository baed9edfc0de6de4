//! Refuses a design that makes no sense, and fills in what follows from one that does.

use super::settings::{Contender, KeyKind, Settings};
use super::symbols::Symbols;
use crate::cipher::{Cipher, KeyAdvance, Schedule};
use crate::error::{Error, Result};
use crate::message::setting::{DOMAINS, KEY_KIND, KEY_LENGTHS, KEYS, LENGTHS, LETTERS_PER_KEY_LETTER, METHOD, TEXTS};
use crate::period::MAX_PERIOD;
use crate::text::Accents;

/// Each domain is a solver and a figure of its own.
const MOST_DOMAINS: usize = 100;
/// A method's name must fit a figure's legend.
const LONGEST_NAME: usize = 60;

impl Settings {
    /// These settings with every list in order and without repeats, if they make sense.
    pub(super) fn checked(&self) -> Result<Self> {
        self.check_scheme()?;
        self.check_own_methods()?;
        let mut tidy = Self { domains: self.domains_in_force(), ..self.clone() };
        tidy.typed |= self.needs_typed_prose()?;
        if let Some(model) = &self.model {
            tidy.language = model.name().into();
        }
        if self.scheme.cipher == Cipher::Running {
            tidy.key_lengths = self.lengths.clone();
        }
        let is_relative = !tidy.letters_per_key_letter.is_empty();
        let lengths = if is_relative {
            tidy.lengths.clear();
            (LETTERS_PER_KEY_LETTER, &mut tidy.letters_per_key_letter, 1, usize::MAX)
        } else {
            (LENGTHS, &mut tidy.lengths, 1, usize::MAX)
        };
        let key_lengths = (KEY_LENGTHS, &mut tidy.key_lengths, 1, MAX_PERIOD);
        for (flag, list, least, most) in [lengths, key_lengths, (DOMAINS, &mut tidy.domains, 2, MAX_PERIOD)] {
            list.sort_unstable();
            list.dedup();
            let fault = match (list.first(), list.last()) {
                (None, _) => "is empty; give at least one number".into(),
                (Some(low), _) if *low < least => format!("has {low}; give numbers from {least} up"),
                (_, Some(high)) if *high > most => format!("has {high}; the limit is {most}"),
                _ => continue,
            };
            return Err(Error::Setting(format!("{flag} {fault}")));
        }
        tidy.methods.sort_unstable();
        tidy.methods.dedup();
        let (key, domain, domains) = (tidy.longest_key(), tidy.largest_domain(), tidy.domains.len());
        let seeks_in_domain = !tidy.blind && tidy.scheme.cipher != Cipher::Running;
        Err(Error::Setting(match () {
            _ if tidy.method_names().is_empty() => format!("no method takes part; name one with {METHOD}"),
            _ if tidy.texts == 0 => format!("{TEXTS} is 0; ask for at least 1"),
            _ if tidy.keys == 0 => format!("{KEYS} is 0; ask for at least 1"),
            _ if domains > MOST_DOMAINS => format!("{DOMAINS} has {domains} domains; the limit is {MOST_DOMAINS}"),
            _ if key > domain && seeks_in_domain => {
                format!("a key of {key} letters is outside the largest domain, {domain}; try {}", DOMAINS.at(key))
            }
            _ => return Ok(tidy),
        }))
    }

    fn check_scheme(&self) -> Result<()> {
        Err(Error::Setting(match self.scheme.cipher {
            _ if !self.scheme.key.is_empty() || self.scheme.key_hex.is_some() => {
                "an experiment draws its keys; leave the scheme's key empty".into()
            }
            Cipher::Gronsfeld if self.key_kind == KeyKind::Words => {
                format!("a gronsfeld key is digits, not words; use {}", KEY_KIND.at(KeyKind::Random))
            }
            Cipher::Substitution if self.longest_key() > 1 => {
                format!("substitution has one alphabet; use {}", KEY_LENGTHS.at(1))
            }
            Cipher::Running if !self.letters_per_key_letter.is_empty() => {
                format!("a running key is as long as its text; give {LENGTHS}, and not {LETTERS_PER_KEY_LETTER}")
            }
            Cipher::Running if self.method_names().iter().any(|&name| name != Contender::Crack.name()) => {
                format!("a running key has no period to find; use {}", METHOD.at(Contender::Crack))
            }
            _ => return Ok(()),
        }))
    }

    fn check_own_methods(&self) -> Result<()> {
        if self.methods.contains(&Contender::Own) {
            return Err(Error::Setting("Contender::Own is no method by itself; use Settings::add_method".into()));
        }
        let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}');
        for (at, method) in self.own_methods.iter().enumerate() {
            let name = &*method.name;
            let fault = match () {
                _ if name.trim().is_empty() => "is empty".into(),
                _ if name.contains(is_unprintable) => "has a control character".into(),
                _ if name.chars().count() > LONGEST_NAME => format!("is over {LONGEST_NAME} characters long"),
                _ if Contender::ALL.iter().any(|ours| ours.name() == name) => "is that of a built-in method".into(),
                _ if self.own_methods[..at].contains(method) => "is given twice".into(),
                _ => continue,
            };
            return Err(Error::Setting(format!("the method's name {name:?} {fault}; give it another")));
        }
        Ok(())
    }

    /// Whether some part of the scheme would have nothing to work on in a run of letters.
    pub(super) fn needs_typed_prose(&self) -> Result<bool> {
        let scheme = &self.scheme;
        let has_own_symbols = scheme.alphabet.is_some() || scheme.cipher.is_over_bytes();
        Ok(matches!(scheme.schedule, Some(Schedule::RestartLine | Schedule::RestartWord | Schedule::WordStep))
            || scheme.key_advance == KeyAdvance::All
            || scheme.accents == Some(Accents::Enciphered)
            || scheme.only.is_some()
            || (has_own_symbols && !Symbols::of(self)?.are_all_letters()))
    }
}
