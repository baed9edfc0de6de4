//! Ranges in an alphabet, as in `A-Za-z0-9`.

use crate::error::{Error, Result};

/// The symbols that `listed` stands for. With one hyphen it is a list as it is, so only two or more make ranges.
pub(super) fn expand(listed: &[char]) -> Result<impl Iterator<Item = char> + use<>> {
    let has_ranges = listed.iter().filter(|&&c| c == '-').count() > 1;
    let (mut ranges, mut rest) = (Vec::new(), listed);
    loop {
        rest = match rest {
            [first, '-', last, rest @ ..] if has_ranges => {
                if first >= last {
                    return Err(Error::Alphabet(format!(
                        "the alphabet's range {first}-{last} does not rise; turn it round, \
                         or put the hyphen last if it is a symbol"
                    )));
                }
                ranges.push(*first..=*last);
                rest
            }
            [only, rest @ ..] => {
                ranges.push(*only..=*only);
                rest
            }
            [] => return Ok(ranges.into_iter().flatten()),
        };
    }
}

/// What to say of an alphabet that has fallen short, if a range seems to have been meant.
pub(super) fn lone_range_note(listed: &[char]) -> Option<String> {
    let is_range = |three: &&[char]| {
        let (first, last) = (three[0], three[2]);
        three[1] == '-' && first.is_alphanumeric() && last.is_alphanumeric() && first as u32 + 2 < last as u32
    };
    let three = listed.windows(3).find(is_range).filter(|three| {
        let between = three[0]..three[2];
        !listed.iter().any(|&c| c != three[0] && between.contains(&c))
    })?;
    let (first, last) = (three[0], three[2]);
    let mut inner = (first..last).skip(1);
    let (second, third) = (inner.next()?, inner.next()?);
    Some(format!("a lone {first}-{last} is three symbols; for the range, write {first}-{second}{third}-{last}"))
}
