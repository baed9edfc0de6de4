//! The order of a text that was under a repeating key before its letters were moved.
//!
//! Down a column the key still repeats, with the period less what it shares with the width. Each column is turned
//! until its counts agree with the others', which gives every letter its key letter without knowing the order.

use std::sync::Arc;

use super::by_language;
use super::order::{Order, WIDEST, leaders, prior, rail_fences};
use crate::cipher::Cipher;
use crate::hypothesis::{Pairing, Priority, Sought};
use crate::period::Columns;
use crate::search::Evidence;
use crate::sorting::Sorting;

const LONGEST_KEY: usize = 20;
const LEAST_LETTERS: usize = 150;
/// Letters must agree by so many standard errors beyond chance, and by this share of the most that any grid has.
const BEYOND_CHANCE: f64 = 4.0;
const ABOUT: f64 = 0.6;
const FURTHEST: usize = 400;
const SWEEPS: usize = 3;
const FOLLOWED: usize = 2;

#[derive(Clone, Copy)]
struct Grid {
    is_blocks: bool,
    width: usize,
    period: usize,
}

impl Grid {
    /// The period of the key down a column.
    fn cycle(self) -> usize {
        (1..self.period).find(|rows| (rows * self.width).is_multiple_of(self.period)).unwrap_or(self.period)
    }

    /// The column of the letter at `place`, give or take a few at a column's ends, and its row.
    fn cell(self, place: usize, length: usize) -> (usize, usize) {
        if self.is_blocks { (place % self.width, place / self.width) } else { (place * self.width / length, place) }
    }
}

/// `symbols` are the characters that move, with the alphabet's size for those that are not in it.
pub(super) fn orders(symbols: &[u8], is_all: bool, sought: &Sought, evidence: &Evidence) -> Vec<Order> {
    if symbols.len() < LEAST_LETTERS {
        return Vec::new();
    }
    let mut found = if sought.searches("rail") { fences(symbols, is_all, evidence) } else { Vec::new() };
    let is_shift = |own: &&Arc<Pairing>| {
        matches!(own.setup.cipher, Cipher::Vigenere | Cipher::Beaufort) || evidence.plan.cipher.is_some()
    };
    let ciphers = evidence.plan.ciphers(&evidence.layouts[0], Priority::Common);
    let pairings = Vec::from_iter(ciphers.into_iter().flatten().filter(is_shift).filter(|own| own.rule.repeats()));
    let grids = grids(symbols, sought, evidence);
    let fit = |&(grid, pairing): &(Grid, &Arc<Pairing>)| deciphered(symbols, grid, pairing, evidence);
    let best_of = |tried: &[(Grid, &'_ Arc<Pairing>)]| {
        let fits = evidence.budget.share_out(tried, usize::MAX, fit).into_iter().zip(0_usize..);
        let mut fits = Vec::from_iter(fits.filter_map(|(own, at)| Some((own?, at))));
        fits.order_by(|a, b| b.0.0.total_cmp(&a.0.0));
        fits.truncate(FOLLOWED);
        fits
    };
    // Any language's frequencies are uneven enough to choose the grid, and then the grid chooses the language.
    let likeliest = pairings.iter().filter(|own| evidence.is_likeliest(&own.language));
    let tried = Vec::from_iter(likeliest.flat_map(|&pairing| grids.iter().map(move |&grid| (grid, pairing))));
    let chosen = best_of(&tried).into_iter().map(|(_, at)| tried[at].0);
    let tried = Vec::from_iter(chosen.flat_map(|grid| pairings.iter().map(move |&pairing| (grid, pairing))));
    for ((lead, letters), at) in best_of(&tried).into_iter().filter(|own| own.0.0 > 0.0) {
        let (grid, pairing) = tried[at];
        let kind = Sought::Kind(if grid.is_blocks { "blocks" } else { "columns" });
        let orders = by_language::orders(&letters, is_all, &kind, &pairing.language, evidence.budget);
        // Some letters are still wrong, so the order is asked only to do better than the one that the text has.
        found.extend(orders.into_iter().map(|own| Order { lead: own.lead + lead, ..own }));
    }
    leaders(found, symbols)
}

/// The rail fences under which the text has a period.
fn fences(symbols: &[u8], is_all: bool, evidence: &Evidence) -> Vec<Order> {
    let (size, budget) = (evidence.layouts[0].alphabet.len(), evidence.budget);
    let in_step = |strip: &[u8]| {
        let mut columns = Columns::new(strip, size);
        (1..=LONGEST_KEY).map(|period| columns.evidence(period, budget)).fold(0.0, f64::max)
    };
    // Other characters may use up key letters, or not.
    let periodic = |strip: &[u8]| {
        let letters = Vec::from_iter(strip.iter().copied().filter(|&symbol| usize::from(symbol) < size));
        in_step(&letters).max(if letters.len() < strip.len() { in_step(strip) } else { 0.0 })
    };
    let (fences, unmoved) = (rail_fences(symbols.len(), is_all), periodic(symbols));
    let leads = budget.share_out(&fences, usize::MAX, |own| periodic(&own.undone(symbols)) - unmoved - prior(own));
    fences
        .into_iter()
        .zip(leads)
        .filter_map(|(transposition, lead)| Some(Order { transposition, lead: lead? }))
        .collect()
}

/// Those under which letters agree at the distances that share a key letter.
fn grids(symbols: &[u8], sought: &Sought, evidence: &Evidence) -> Vec<Grid> {
    let length = symbols.len();
    evidence.budget.spend(FURTHEST * length);
    let agreeing = |distance: usize| symbols.iter().zip(&symbols[distance..]).filter(|(a, b)| a == b).count() as f64;
    let agreeing = Vec::from_iter((0..FURTHEST.min(length)).map(agreeing));
    let pairs = |distance: usize| (length - distance) as f64;
    let mut counts = [0.0_f64; 256];
    symbols.iter().for_each(|&symbol| counts[usize::from(symbol)] += 1.0);
    let chance = counts.iter().map(|count| count * (count - 1.0)).sum::<f64>() / (pairs(0) * pairs(1));
    let errors = |grid: Grid| {
        let (step, reach) =
            if grid.is_blocks { (grid.cycle() * grid.width, length) } else { (grid.cycle(), length / grid.width) };
        let (mut excess, mut variance) = (0.0, f64::EPSILON);
        for distance in (step..reach.min(agreeing.len())).step_by(step) {
            let weight = if grid.is_blocks { 1.0 } else { 1.0 - distance as f64 / reach as f64 };
            excess += weight * (agreeing[distance] - chance * pairs(distance));
            variance += weight * weight * chance * pairs(distance);
        }
        excess / variance.sqrt()
    };
    let mut all = Vec::new();
    for (is_blocks, _) in [(false, "columns"), (true, "blocks")].into_iter().filter(|own| sought.searches(own.1)) {
        let periods = (*evidence.periods.start()).max(2)..=LONGEST_KEY.min(*evidence.periods.end());
        let grids = periods.flat_map(|period| (2..=WIDEST).map(move |width| Grid { is_blocks, width, period }));
        all.extend(grids.map(|grid| (errors(grid), grid)));
    }
    let least = BEYOND_CHANCE.max(ABOUT * all.iter().map(|own| own.0).fold(0.0, f64::max));
    all.into_iter().filter(|own| own.0 > least).map(|own| own.1).collect()
}

/// The letters of the model that `symbols` stand for, and the lead of their frequencies over random ones.
fn deciphered(symbols: &[u8], grid: Grid, pairing: &Pairing, evidence: &Evidence) -> (f64, Vec<u8>) {
    let (Grid { width, period, .. }, cycle, length) = (grid, grid.cycle(), symbols.len());
    let (tableau, size) = (&pairing.rule.tableau, pairing.size());
    let values = tableau.key_values(size);
    let logs = Vec::from_iter(pairing.language.shares.iter().map(|share| (share * size as f64).ln() as f32));
    let row = |symbol: usize| (0..values).map(move |value| usize::from(tableau.decipher(symbol as u8, value as u8)));
    let rows = Vec::from_iter((0..size).map(|symbol| Vec::from_iter(row(symbol).map(|plain| logs[plain]))));
    let add =
        |sums: &mut [f32], own: &[f32], sign: f32| sums.iter_mut().zip(own).for_each(|(sum, log)| *sum += sign * log);
    let mut cells = vec![vec![vec![0.0; values]; cycle]; width];
    for (place, own) in
        symbols.iter().enumerate().filter_map(|(at, &symbol)| Some((at, rows.get(usize::from(symbol))?)))
    {
        let (column, row) = grid.cell(place, length);
        add(&mut cells[column][row % cycle], own, 1.0);
    }
    evidence.budget.spend(values * (length + SWEEPS * width * period * cycle));
    let place = |row: usize, phase: usize| (row * width + phase) % period;
    let top = |sums: &[f32]| sums.iter().copied().fold(f32::MIN, f32::max);
    let (mut sums, mut phases) = (vec![vec![0.0; values]; period], vec![None; width]);
    for column in (0..width).cycle().take(SWEEPS * width) {
        let own = || cells[column].iter().enumerate();
        if let Some(phase) = phases[column] {
            own().for_each(|(row, cell)| add(&mut sums[place(row, phase)], cell, -1.0));
        }
        let gain = |phase: usize| {
            let with = |(row, cell): (usize, &Vec<f32>)| {
                let sums = &sums[place(row, phase)];
                sums.iter().zip(cell).map(|(sum, log)| sum + log).fold(f32::MIN, f32::max) - top(sums)
            };
            (own().map(with).sum::<f32>(), phase)
        };
        let phase = (0..period).map(gain).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1);
        own().for_each(|(row, cell)| add(&mut sums[place(row, phase)], cell, 1.0));
        phases[column] = Some(phase);
    }
    let key = Vec::from_iter(sums.iter().map(|own| own.iter().position(|&sum| sum == top(own)).unwrap_or(0) as u8));
    let letter = |(at, &symbol): (usize, &u8)| {
        let (column, row) = grid.cell(at, length);
        let plain = || tableau.decipher(symbol, key[place(row % cycle, phases[column].unwrap_or(0))]);
        let gap = pairing.language.model.alphabet().len() as u8;
        if usize::from(symbol) < size { pairing.language.letters[usize::from(plain())] } else { gap }
    };
    let choices = pairing.prior + period as f64 * (values as f64).ln() + width as f64 * (period as f64).ln();
    (
        f64::from(sums.iter().map(|own| top(own)).sum::<f32>()) - choices,
        symbols.iter().enumerate().map(letter).collect(),
    )
}
