//! A beam that lays the columns of a ciphertext side by side, with one n-gram state for each row.
//!
//! Where the last row is short, a column's start depends on how many long ones were read off before it. The beam
//! chooses that number with the column, and keeps the choices that some set of long columns allows.

use crate::budget::{Budget, tally};
use crate::model::Ngrams;
use crate::sorting::Sorting;

const WIDTH: usize = 120;
const MOST_FOUND: usize = 12;
/// So many rows from the middle are read.
const ROWS: usize = 32;

/// A column of the ciphertext: which it is, how many long ones come before it, and whether it is long.
#[derive(Clone, Copy)]
struct Laid {
    rank: usize,
    long_before: usize,
    is_long: bool,
}

#[derive(Clone)]
struct Path {
    cost: i32,
    laid: Vec<Laid>,
    states: Vec<u32>,
}

/// Blocks as the columns that they would be read off as, without a last block that is short.
pub(super) fn as_columns<T: Copy>(blocks: &[T], width: usize) -> Vec<T> {
    (0..width).flat_map(|place| blocks.chunks_exact(width).map(move |block| block[place])).collect()
}

/// The likeliest ranks of the message's columns, from left to right, where `letters` were read off `width` columns.
pub(super) fn ranks(letters: &[u8], width: usize, ngrams: Ngrams, budget: &Budget) -> Vec<Vec<usize>> {
    let (rows, long) = (letters.len() / width, letters.len() % width);
    let read = rows.min(ROWS);
    let column = |own: Laid| &letters[own.rank * rows + own.long_before + (rows - read) / 2..][..read];
    let mut beam = vec![Path { cost: 0, laid: Vec::new(), states: vec![Ngrams::START; read] }];
    for place in 0..width {
        let is_long = place < long;
        let mut steps = Vec::new();
        for (at, path) in beam.iter().enumerate() {
            let choices =
                (0..width).flat_map(|rank| (0..=long).map(move |long_before| Laid { rank, long_before, is_long }));
            for next in choices.filter(|&next| fits(&path.laid, next, width, long)) {
                // Out of context the letters cost the same in any order, so only what context saves is counted.
                let saving = |(&state, &letter): (&u32, &u8)| {
                    i32::from(ngrams.cost(state, letter)) - i32::from(ngrams.cost(Ngrams::START, letter))
                };
                steps.push((path.cost + path.states.iter().zip(column(next)).map(saving).sum::<i32>(), at, next));
            }
        }
        tally(steps.len() * read);
        if !budget.spend(8 * steps.len() * read) {
            return Vec::new();
        }
        steps.order_by_key(|step| step.0);
        let taken = steps.into_iter().take(WIDTH).map(|(cost, at, next)| {
            let states = beam[at].states.iter().zip(column(next)).map(|(&state, &letter)| ngrams.after(state, letter));
            Path { cost, laid: [&beam[at].laid[..], &[next]].concat(), states: states.collect() }
        });
        beam = taken.collect();
    }
    beam.into_iter().take(MOST_FOUND).map(|path| path.laid.iter().map(|own| own.rank).collect()).collect()
}

/// Whether the columns between `next` and its laid neighbours can hold the long ones that their starts call for.
fn fits(laid: &[Laid], next: Laid, width: usize, long: usize) -> bool {
    let end = |own: &Laid| (own.rank + 1, own.long_before + usize::from(own.is_long));
    let before = laid.iter().filter(|own| own.rank <= next.rank).map(end).max().unwrap_or((0, 0));
    let after = laid.iter().filter(|own| own.rank > next.rank).map(|own| (own.rank, own.long_before)).min();
    let holds = |from: (usize, usize), to: (usize, usize)| {
        to.0.checked_sub(from.0).zip(to.1.checked_sub(from.1)).is_some_and(|(room, wanted)| wanted <= room)
    };
    holds(before, (next.rank, next.long_before)) && holds(end(&next), after.unwrap_or((width, long)))
}
