//! The readings whose keys differ from another's in one place.

use crate::model::PER_NAT;
use crate::score::{Judge, Reading, Scorer};

/// A changed letter is judged by its own cost and that of the next few.
const REACH: usize = 3;

/// Those that cost about `slack` more than `reading` at most.
pub(super) fn neighbours(reading: &Reading, slack: f64, scorer: Scorer) -> Vec<Reading> {
    let hypothesis = &reading.hypothesis;
    let (period, tables, language) = (hypothesis.period, reading.pairing().tables(), &reading.pairing().language);
    let (tokens, pins) = (hypothesis.tokens(scorer.budget), hypothesis.pinned_values());
    let steps = &reading.layout().letters.steps;
    let ngrams = language.model.deep(scorer.budget);
    let letters: Vec<u8> = language.spell(&reading.plain).collect();
    let states = ngrams.states_of(&letters);
    let cost_from = |at: usize, first: u8, reach: usize| {
        let (mut state, mut last) = (states[at], first);
        let mut cost = u32::from(ngrams.cost(state, first));
        for &letter in letters[at + 1..].iter().take(reach - 1) {
            state = ngrams.after(state, std::mem::replace(&mut last, letter));
            cost += u32::from(ngrams.cost(state, letter));
        }
        cost
    };
    let key: Vec<u8> = reading.key.iter().copied().cycle().take(period).collect();
    let (mut found, mut columns) = (Vec::new(), vec![Vec::new(); period]);
    steps.iter().enumerate().for_each(|(at, &step)| columns[step as usize % period].push(at));
    for (column, places) in columns.iter().enumerate().filter(|&(column, _)| pins[column].is_none()) {
        let cost = |value: u8, reach: usize| -> u32 {
            let letter_at = |at: usize| tables.letters[tables.at(tokens[steps[at] as usize], value)];
            places.iter().map(|&at| cost_from(at, letter_at(at), reach)).sum()
        };
        let limits = [1, REACH].map(|reach| (reach, cost(key[column], reach) + (slack * PER_NAT) as u32));
        for value in tables.all_values().filter(|&value| value != key[column]) {
            if limits.iter().all(|&(reach, limit)| cost(value, reach) < limit) {
                let mut changed = key.clone();
                changed[column] = value;
                found.push(scorer.read(hypothesis, &tokens, changed, Judge::Deep));
            }
        }
    }
    found
}
