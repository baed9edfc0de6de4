//! A text written in columns, and the twist of each.

use std::ops::ControlFlow;

use serde::Serialize;

use super::layout::Layout;
use crate::error::{Error, Result};
use crate::period::MAX_PERIOD;
use crate::sorting::Sorting;
use crate::text::Alphabet;

/// A text written in rows of one trial period.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Columns {
    /// The twist index T: the mean twist of the columns that have letters.
    pub twist: f64,
    /// How many letters of the alphabet are in each half. In an odd alphabet the middle one is in neither.
    pub half: usize,
    /// One for each key letter.
    pub columns: Vec<Column>,
}

/// The letters that one key letter enciphered, if the trial period is right.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Column {
    /// From the top to its last letter, with a space where the key letter fell on something else.
    pub text: String,
    /// How many letters it has.
    pub letters: usize,
    /// Every letter of the alphabet, rarest first.
    pub frequencies: Vec<Frequency>,
    /// The share of its letters that are in the rarer half of the alphabet, in percent.
    pub low: f64,
    /// The share that are in the commoner half.
    pub high: f64,
    /// `high` less `low`.
    pub twist: f64,
}

/// How often a letter occurs in a column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Frequency {
    /// The letter.
    pub letter: char,
    /// How many times it occurs.
    pub count: usize,
}

/// Writes `text` in `period` columns, and measures each.
///
/// ```
/// use keytwist::inspect::{Layout, columns};
///
/// let table = columns("Lxfopv ef rnhr", &Layout::default(), 5)?;
/// assert_eq!(table.columns[0].text, "LVH");
/// assert_eq!(table.twist, keytwist::twist("Lxfopv ef rnhr", 5)?);
/// # Ok::<(), keytwist::Error>(())
/// ```
pub fn columns(text: &str, layout: &Layout, period: usize) -> Result<Columns> {
    if !(1..=MAX_PERIOD).contains(&period) {
        return Err(Error::Setting(format!("columns need a period from 1 to {MAX_PERIOD}, not {period}")));
    }
    let alphabet = layout.parsed_alphabet()?;
    let mut cells: Vec<Vec<Option<u8>>> = vec![Vec::new(); period];
    layout.visit(text, &alphabet, |letter| {
        let column = &mut cells[letter.step % period];
        // A key that starts again or stands still comes back to a row that is already filled.
        column.resize(column.len().max(letter.step / period), None);
        column.push(Some(letter.symbol));
        ControlFlow::Continue(())
    })?;
    let half = alphabet.len() / 2;
    let columns: Vec<Column> = cells.iter().map(|cells| measure(cells, &alphabet, half)).collect();
    let filled = columns.iter().filter(|column| column.letters > 0).count();
    let twist = columns.iter().map(|column| column.twist).sum::<f64>() / filled as f64;
    Ok(Columns { twist, half, columns })
}

fn measure(cells: &[Option<u8>], alphabet: &Alphabet, half: usize) -> Column {
    let mut frequencies: Vec<Frequency> =
        (0..alphabet.len()).map(|index| Frequency { letter: alphabet.symbol(index as u8), count: 0 }).collect();
    for &symbol in cells.iter().flatten() {
        frequencies[usize::from(symbol)].count += 1;
    }
    frequencies.order_by_key(|frequency| frequency.count);
    let total = |part: &[Frequency]| part.iter().map(|frequency| frequency.count).sum::<usize>();
    let letters = total(&frequencies);
    let share = |part| 100.0 * total(part) as f64 / letters.max(1) as f64;
    let (low, high) = (share(&frequencies[..half]), share(&frequencies[frequencies.len() - half..]));
    let text = cells.iter().map(|cell| cell.map_or(' ', |symbol| alphabet.symbol(symbol))).collect();
    Column { text, letters, frequencies, low, high, twist: high - low }
}
