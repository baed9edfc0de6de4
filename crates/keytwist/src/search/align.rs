//! Aligns a key with a text in which it falls out of step.

use crate::budget::{Budget, tally};
use crate::cipher::{Letters, Slip};
use crate::hypothesis::{Content, Pairing, priors};
use crate::model::{PER_NAT, Typist};
use crate::score::Judge;

/// Letters are paid for this many at a time.
const PAID_LETTERS: usize = 64;

/// The best path so far that has the key at one phase.
#[derive(Clone, Copy)]
struct Phase<S> {
    cost: u64,
    state: S,
    /// Its slips: the last in the shared list, if any, and then one not yet listed.
    listed: Option<usize>,
    latest: Option<Slip>,
}

/// The slips under which `key` best reads `letters`, or those of them before it is stopped. A key that never starts
/// again may start at any of its letters.
pub(crate) fn align(letters: &Letters, pairing: &Pairing, key: &[u8], judge: Judge, budget: &Budget) -> Vec<Slip> {
    let tables = pairing.tables();
    if let Content::Typed(typed) = &pairing.content {
        let Some(typist) = typed.typist() else { return Vec::new() };
        return align_by(letters, pairing, key, typist.start(), budget, |state, slot| {
            typist.step(state, tables.plain[slot])
        });
    }
    // No letter costs much more than a random one, so that a slip must make sense, not just less nonsense.
    let dearest = (((pairing.size() as f64).ln() + 1.8) * PER_NAT) as u32;
    let ngrams = judge.ngrams(&pairing.language.model, budget);
    align_by(letters, pairing, key, ngrams.start(), budget, |state, slot| {
        let cost = ngrams.cost(*state, tables.letters[slot]);
        *state = ngrams.after(*state, tables.letters[slot]);
        dearest.min(u32::from(cost) + u32::from(tables.surcharges[slot]))
    })
}

/// `cost` moves a state on by the plain symbol in one slot of the tables.
fn align_by<S: Copy>(
    letters: &Letters,
    pairing: &Pairing,
    key: &[u8],
    start: S,
    budget: &Budget,
    cost: impl Fn(&mut S, usize) -> u32,
) -> Vec<Slip> {
    let (tables, period) = (pairing.tables(), key.len());
    let shift_of = |jump: usize| if 2 * jump <= period { jump as i32 } else { jump as i32 - period as i32 };
    let prices_after = |gap: Option<usize>| {
        // What is lost at a note is counted forwards.
        let shift = |jump: usize| if gap.is_some() { jump as i32 } else { shift_of(jump) };
        let price = |shift| (priors::slip(shift, period, letters.symbols.len(), gap) * PER_NAT) as u64;
        Vec::from_iter((0..period).map(shift).map(|shift| (shift, price(shift))))
    };
    let usual_prices = prices_after(None);
    let mut phases = vec![Phase { cost: 0, state: start, listed: None, latest: None }; period];
    let (mut list, mut leader) = (Vec::<(Slip, Option<usize>)>::new(), 0);
    let mut settle = |phase: &mut Phase<S>| {
        if let Some(slip) = phase.latest.take() {
            list.push((slip, phase.listed));
            phase.listed = Some(list.len() - 1);
        }
        *phase
    };
    for (at, (&symbol, &step)) in letters.symbols.iter().zip(&letters.steps).enumerate() {
        if at % PAID_LETTERS == 0 && !budget.spend(20 * PAID_LETTERS * period) {
            break;
        }
        tally(period);
        let (source, mut from) = (settle(&mut phases[leader]), leader);
        if letters.restarts_at(at) || (at == 0 && !letters.restarts.is_empty()) {
            phases.fill(Phase { cost: u64::MAX, ..source });
            (phases[0], from) = (source, 0);
        }
        let at_gap = letters.gap_before(at).map(|lost| prices_after(Some(lost)));
        let prices = at_gap.as_ref().unwrap_or(&usual_prices);
        let (mut column, mut least) = (step as usize % period, u64::MAX);
        for (offset, phase) in phases.iter_mut().enumerate() {
            let (shift, price) = prices[if offset >= from { offset - from } else { offset + period - from }];
            if source.cost + price < phase.cost {
                *phase = Phase { cost: source.cost + price, latest: Some(Slip::new(at + 1, shift)), ..source };
            }
            phase.cost += u64::from(cost(&mut phase.state, tables.at(symbol.into(), key[column])));
            if phase.cost < least {
                (least, leader) = (phase.cost, offset);
            }
            column = if column + 1 == period { 0 } else { column + 1 };
        }
    }
    let last = settle(&mut phases[leader]).listed;
    let mut slips: Vec<Slip> = std::iter::successors(last, |&at| list[at].1).map(|at| list[at].0).collect();
    slips.reverse();
    slips
}
