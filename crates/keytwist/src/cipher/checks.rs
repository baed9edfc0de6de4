//! Refuses settings that do not go together, so that none is ignored in silence.

use super::name::{Cipher, PortaTable, Schedule};
use super::stepping::Digits;
use super::stretches::Stretch;
use crate::error::{Error, Result};
use crate::message::setting::{
    BRACKETS, CIPHER, CLEAR, DIGITS, PORTA_TABLE, PROGRESSION, RESTART_AFTER, SCHEDULE, UNREADABLE,
};
use crate::text::{Alphabet, Brackets};

pub(crate) fn check_extras(
    cipher: Option<Cipher>,
    porta_table: Option<PortaTable>,
    progression: Option<i32>,
    unreadable: Option<char>,
) -> Result<()> {
    let Some(cipher) = cipher else { return Ok(()) };
    let owned = [
        (porta_table.is_some(), PORTA_TABLE, Cipher::Porta),
        (progression.is_some(), PROGRESSION, Cipher::Progressive),
    ];
    if let Some((_, flag, owner)) = owned.into_iter().find(|&(given, _, owner)| given && owner != cipher) {
        return Err(Error::Setting(format!("{flag} is for {}, not {cipher}", CIPHER.at(owner))));
    }
    if cipher == Cipher::Autokey && unreadable.is_some() {
        return Err(Error::Setting(
            "autokey cannot pass an unreadable letter, which is part of its key; guess it".into(),
        ));
    }
    Ok(())
}

pub(crate) fn check_marks(unreadable: Option<char>, brackets: Option<Brackets>, alphabet: &Alphabet) -> Result<()> {
    if brackets == Some(Brackets::Clear) && alphabet.find('[').or(alphabet.find(']')).is_some() {
        return Err(Error::Setting(format!("brackets are in the alphabet, so they mark nothing; drop {BRACKETS}")));
    }
    match unreadable.filter(|&mark| alphabet.find(mark).is_some()) {
        Some(mark) => {
            Err(Error::Setting(format!("{} is in the alphabet; use a mark that is not", UNREADABLE.at(mark))))
        }
        None => Ok(()),
    }
}

pub(crate) fn check_digits(cipher: Option<Cipher>, digits: Option<Digits>) -> Result<()> {
    match cipher.filter(|cipher| digits == Some(Digits::Turned) && !cipher.turns_digits()) {
        Some(cipher) => Err(Error::Setting(format!("{cipher} has no rule for digits; drop {DIGITS}"))),
        None => Ok(()),
    }
}

pub(crate) fn check_schedule(
    cipher: Option<Cipher>,
    schedule: Option<Schedule>,
    restart_after: Option<char>,
) -> Result<()> {
    if restart_after.is_some() && schedule != Some(Schedule::RestartLetter) {
        return Err(Error::Setting(format!("{RESTART_AFTER} goes with {}", SCHEDULE.at(Schedule::RestartLetter))));
    }
    match cipher.zip(schedule) {
        Some((cipher, _)) if !cipher.takes_schedules() => {
            Err(Error::Setting(format!("{cipher} has a schedule of its own, so it takes no {SCHEDULE}")))
        }
        Some((cipher, schedule)) if schedule.counts() && !cipher.is_over_bytes() => Err(Error::Setting(format!(
            "{} is for bytes; add {}, or for letters use {}",
            SCHEDULE.at(schedule),
            CIPHER.at(Cipher::Xor),
            CIPHER.at(Cipher::Progressive)
        ))),
        Some((Cipher::Gronsfeld, schedule)) if schedule.feeds_back() => {
            Err(Error::Setting("letters cannot feed a key of digits; use another cipher for autokey".into()))
        }
        _ => Ok(()),
    }
}

pub(super) fn check_stretches(clear: &[Stretch]) -> Result<()> {
    match clear.iter().find(|own| own.first == 0 || own.last < own.first) {
        Some(Stretch { first, last }) => Err(Error::Setting(format!(
            "{} is no stretch of letters; count from 1, and upwards",
            CLEAR.at(format!("{first}-{last}"))
        ))),
        None => Ok(()),
    }
}
