//! A text as one alphabet and one way of stepping the key see it.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use super::channel::{Channel, gap_cell};
use super::plan::Plan;
use crate::alphabet::Alphabet;
use crate::cipher::Stepping;
use crate::text::{self, Letters, Piece};
use crate::{Cipher, Error, KeyAdvance, Result, Slip};

const LEAST_LETTERS: usize = 4;
/// What a letter costs in nats where one alphabet leaves it clear and another enciphers it.
const CLEAR_LETTER: f64 = 5.0;

#[derive(Clone)]
pub(crate) struct Layout {
    /// Which of the plan's scripts it is in.
    pub script: usize,
    pub alphabet: Arc<Alphabet>,
    pub stepping: Stepping,
    pub letters: Letters,
    /// One cell for each step of the key.
    grid: Vec<u16>,
    pub word_ends: Option<Vec<usize>>,
    /// The letters between braces, which in a flag need not be language.
    pub braced: Vec<Range<usize>>,
    pub slips: Vec<Slip>,
    /// The cost in nats of choosing this layout.
    pub prior: f64,
}

/// The part of `text` that holds its first `most` letters, in the plan's alphabet that finds them soonest.
pub(crate) fn sample<'t>(text: &'t str, plan: &Plan, most: usize) -> &'t str {
    let mut sample = text;
    for script in plan.scripts.iter().filter(|_| text.len() > most) {
        let (mut letters, mut length) = (0, 0);
        text::walk(sample, &script.alphabet, |piece, source| {
            letters += usize::from(matches!(piece, Piece::Symbol { .. }));
            length += source.len();
            if letters < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        sample = &sample[..length];
    }
    sample
}

/// The scripts that hold most of the letters of `text`: each one's place in the plan, its letters, and its prior.
fn fitting_scripts(text: &str, plan: &Plan) -> Result<Vec<(usize, usize, f64)>> {
    let counts: Vec<usize> = plan.scripts.iter().map(|script| text::count(text, &script.alphabet)).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    if most == 0 {
        return Err(Error::NoLetters { alphabet: plan.scripts[0].alphabet.to_string() });
    }
    let needed = LEAST_LETTERS.max(*plan.periods.start());
    if most < needed {
        return Err(Error::TooFewLetters { found: most, needed });
    }
    let fitting = counts.into_iter().enumerate().filter(|&(_, count)| 3 * count > 2 * most);
    Ok(fitting.map(|(at, count)| (at, count, plan.scripts[at].prior + CLEAR_LETTER * (most - count) as f64)).collect())
}

/// The script and the stepping of the first of [`layouts`], without the cost of making them.
pub(crate) fn likeliest(text: &str, plan: &Plan) -> Result<(usize, Stepping)> {
    let noise = |&(at, count, prior): &(usize, usize, f64)| {
        prior + count as f64 * (plan.scripts[at].alphabet.len() as f64).ln()
    };
    let best = fitting_scripts(text, plan)?.into_iter().min_by(|a, b| noise(a).total_cmp(&noise(b)));
    Ok((best.map_or(0, |best| best.0), steppings(text, plan)[0].0))
}

/// Every layout of `text` that is worth trying, the likeliest first.
pub(crate) fn layouts(text: &str, plan: &Plan) -> Result<Vec<Arc<Layout>>> {
    let mut found: Vec<Layout> = Vec::new();
    for (index, count, script_prior) in fitting_scripts(text, plan)? {
        let script = &plan.scripts[index];
        let (word_ends, braced) = (text::word_ends(text, &script.alphabet), braced(text, &script.alphabet));
        for (stepping, cost) in steppings(text, plan) {
            // Where every character is a letter, all ways of stepping are one.
            if text.len() == count && found.last().is_some_and(|last| last.script == index) {
                break;
            }
            let letters = Letters::read(text, &script.alphabet, stepping);
            let is_sparse = letters.steps.last().is_some_and(|&last| last as usize > 20 * letters.steps.len());
            let mut same_script = found.iter().filter(|layout| layout.script == index).peekable();
            if same_script.peek().is_some() && (is_sparse || same_script.any(|layout| layout.letters == letters)) {
                continue;
            }
            let prior = script_prior + cost;
            let (alphabet, word_ends, braced) = (script.alphabet.clone(), word_ends.clone(), braced.clone());
            let grid = grid(&letters, alphabet.len());
            found.push(Layout {
                script: index,
                alphabet,
                stepping,
                letters,
                grid,
                word_ends,
                braced,
                slips: Vec::new(),
                prior,
            });
        }
    }
    found.sort_by(|a, b| a.noise().total_cmp(&b.noise()));
    Ok(found.into_iter().map(Arc::new).collect())
}

fn steppings(text: &str, plan: &Plan) -> Vec<(Stepping, f64)> {
    let stepping = |advance, unreadable| Stepping { advance, unreadable };
    let mut found = vec![(stepping(plan.key_advance.unwrap_or_default(), plan.unreadable), 0.0)];
    if plan.key_advance.is_none() {
        found.push((stepping(KeyAdvance::All, plan.unreadable), 1.6));
    }
    if plan.unreadable.is_none() && plan.key_advance != Some(KeyAdvance::All) && text.contains('?') {
        found.push((stepping(KeyAdvance::Letters, Some('?')), 2.5));
    }
    found
}

fn braced(text: &str, alphabet: &Alphabet) -> Vec<Range<usize>> {
    let (mut found, mut count, mut opened) = (Vec::new(), 0, None);
    text::walk(if text.contains('{') { text } else { "" }, alphabet, |piece, _| {
        match piece {
            Piece::Symbol { .. } => count += 1,
            Piece::Clear('{') => opened = Some(count),
            Piece::Clear('}') => found.extend(opened.take().map(|start| start..count)),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    found
}

fn grid(letters: &Letters, size: usize) -> Vec<u16> {
    let mut grid = vec![gap_cell(size); letters.steps.last().map_or(0, |&last| last as usize + 1)];
    letters.steps.iter().zip(&letters.symbols).for_each(|(&step, &symbol)| grid[step as usize] = symbol.into());
    grid
}

impl Layout {
    pub fn len(&self) -> usize {
        self.letters.symbols.len()
    }

    /// The cost of the text as random letters.
    pub fn noise(&self) -> f64 {
        self.prior + self.len() as f64 * (self.alphabet.len() as f64).ln()
    }

    /// Autokey has no agreed meaning where the key skips, so it is tried there only on request.
    pub fn suits(&self, channel: &Channel, plan: &Plan) -> bool {
        let skips = self.stepping.unreadable.is_some()
            || (self.stepping.advance == KeyAdvance::All && plan.key_advance.is_none());
        channel.square.cipher != Cipher::Autokey || !skips
    }

    /// The symbols as the period methods read them.
    pub fn strip(&self) -> Vec<u8> {
        self.grid.iter().map(|&cell| usize::from(cell).min(self.alphabet.len()) as u8).collect()
    }

    /// One cell for each step of the key, under `channel`'s cipher.
    pub fn cells(&self, channel: &Channel, period: usize) -> Cow<'_, [u16]> {
        if channel.rule.is_periodic() {
            return Cow::Borrowed(&self.grid);
        }
        let (mut cells, gap) = (self.grid.clone(), gap_cell(self.alphabet.len()));
        for column in 0..period.min(cells.len()) {
            let filled = &mut cells[column..].iter_mut().step_by(period).enumerate().filter(|(_, cell)| **cell != gap);
            channel.rule.column_to_cells(filled);
        }
        Cow::Owned(cells)
    }

    /// Some of the letters, as a text of their own.
    pub fn window(&self, range: Range<usize>) -> Self {
        let first_step = self.letters.steps[range.start];
        let steps = self.letters.steps[range.clone()].iter().map(|step| step - first_step).collect();
        let letters = Letters { symbols: self.letters.symbols[range].to_vec(), steps };
        let (alphabet, grid) = (self.alphabet.clone(), grid(&letters, self.alphabet.len()));
        Self { alphabet, letters, grid, word_ends: None, braced: Vec::new(), slips: Vec::new(), ..*self }
    }

    /// The same text with the key jumping at `slips`, which cost `cost`. Every jump is made forwards.
    pub fn slipped(&self, slips: Vec<Slip>, period: usize, cost: f64) -> Self {
        let mut letters = self.letters.clone();
        for slip in &slips {
            let jump = slip.shift.rem_euclid(period as i32) as u32;
            letters.steps[slip.position - 1..].iter_mut().for_each(|step| *step += jump);
        }
        Self { grid: grid(&letters, self.alphabet.len()), letters, slips, prior: self.prior + cost, ..self.clone() }
    }
}
