//! The repeats that Kasiski's test measures.

use std::cmp::Reverse;
use std::ops::Range;

use serde::Serialize;

use super::layout::Layout;
use crate::error::Result;
use crate::period::KASISKI_WINDOW;
use crate::sorting::Sorting;

const SHORTEST: usize = 3;

/// A run of three or more letters that occurs more than once.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Repeat {
    /// The letters, as many as all the occurrences share.
    pub letters: String,
    /// The `char`s of the text that each occurrence covers, with any spaces inside it.
    pub spans: Vec<Range<usize>>,
    /// How many key letters lie from each occurrence to the next.
    pub distances: Vec<usize>,
}

/// The repeats in as much of `text` as Kasiski's test reads (10,000 key letters), longest first.
///
/// The test knows only a key that runs straight through, so the layout's schedule is not used.
///
/// ```
/// use keytwist::inspect::{Layout, repeats};
///
/// let found = repeats("Csastp kv siqut gqu csastpiuaqjb", &Layout::default())?;
/// assert_eq!(found[0].letters, "CSASTP");
/// assert_eq!(found[0].spans, [0..6, 20..26]);
/// assert_eq!(found[0].distances, [16]);
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn repeats(text: &str, layout: &Layout) -> Result<Vec<Repeat>> {
    let alphabet = layout.parsed_alphabet()?;
    let straight = Layout { schedule: None, ..layout.clone() };
    let letters = straight.leading(text, &alphabet, |letter, _| letter.step < KASISKI_WINDOW)?;
    let symbols: Vec<u8> = letters.iter().map(|letter| letter.symbol).collect();
    let trigram = |start: usize| &symbols[start..start + SHORTEST];
    let mut starts: Vec<usize> = (0..symbols.len().saturating_sub(SHORTEST - 1)).collect();
    starts.order_by_key(|&start| trigram(start));

    let mut found = Vec::new();
    for group in starts.chunk_by(|&a, &b| trigram(a) == trigram(b)).filter(|group| group.len() > 1) {
        let agree_at = |offset: isize| {
            let symbol = |start: usize| symbols.get(start.checked_add_signed(offset)?);
            symbol(group[0]).is_some() && group.iter().all(|&start| symbol(start) == symbol(group[0]))
        };
        let Some(length) = shared_length(agree_at) else { continue };
        found.push(Repeat {
            letters: alphabet.spell(&symbols[group[0]..][..length]),
            spans: group.iter().map(|&at| letters[at].chars.start..letters[at + length - 1].chars.end).collect(),
            distances: group.windows(2).map(|pair| letters[pair[1]].step - letters[pair[0]].step).collect(),
        });
    }
    found.order_by_cached_key(|repeat| (Reverse(repeat.letters.chars().count()), repeat.spans[0].start));
    Ok(found)
}

/// How far equal trigrams go on agreeing; nothing if they are the inside of a repeat that starts sooner.
fn shared_length(agree_at: impl Fn(isize) -> bool) -> Option<usize> {
    if agree_at(-1) { None } else { (SHORTEST..).find(|&offset| !agree_at(offset as isize)) }
}
