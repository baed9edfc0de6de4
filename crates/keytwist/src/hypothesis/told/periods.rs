//! The range of periods that the settings allow.

use std::ops::RangeInclusive;

use super::hints::Hints;
use super::options::Options;
use crate::cipher::Cipher;
use crate::error::{Error, Result};
use crate::message::setting::{CIPHER, KEY_PATTERN, LONGEST_PERIOD, PERIOD, SHORTEST_PERIOD};
use crate::period::MAX_PERIOD;

/// Where a search with no options ends, unless the text shows a longer period.
pub(crate) const DEFAULT_MAX_PERIOD: usize = 100;

pub(in crate::hypothesis) fn caps_periods(options: &Options, hints: &Hints) -> bool {
    options.period.or(options.max_period).or(hints.pattern_length()).is_some()
}

pub(in crate::hypothesis) fn periods(options: &Options, hints: &Hints) -> Result<RangeInclusive<usize>> {
    let given = [(PERIOD, options.period), (SHORTEST_PERIOD, options.min_period), (LONGEST_PERIOD, options.max_period)]
        .map(|(setting, period)| (setting.to_string(), period));
    for (flag, period) in given.into_iter().chain([(format!("the length of {KEY_PATTERN}"), hints.pattern_length())]) {
        if let Some(period) = period.filter(|period| !(1..=MAX_PERIOD).contains(period)) {
            return Err(Error::Setting(format!("{flag} is {period}; it must be from 1 to the limit of 100,000")));
        }
    }
    check_cipher(options)?;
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

/// Refuses a period that the cipher cannot have.
fn check_cipher(options: &Options) -> Result<()> {
    let Options { period, min_period, max_period, .. } = *options;
    let fault = match options.cipher {
        Some(Cipher::Running) if period.or(min_period).or(max_period).is_some() => "is as long as the text",
        Some(Cipher::Substitution) if period.max(min_period) > Some(1) => "is one alphabet",
        _ => return Ok(()),
    };
    Err(Error::Contradiction(format!(
        "the key of that cipher {fault}, so it has no period to set; drop that or {CIPHER}"
    )))
}
