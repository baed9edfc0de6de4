//! The beam over key values for a text as it is typed, whose models are too large for rows of vectors.

use crate::budget::Budget;
use crate::model::{PER_NAT, Shape, Typist};
use crate::sorting::Sorting;

/// Survivors, and values of one column, this far behind the best are dropped.
const MARGIN: u32 = 16 * PER_NAT as u32;
/// Keys that differ from the best in one value are kept if they come this close to it.
const NEAR: u32 = 9 * PER_NAT as u32;
/// A changed symbol is judged by its own cost and that of the next few.
const REACH: usize = 6;
/// The work of one step of a model.
const STEP_WORK: usize = 60;

pub(crate) struct TypedBeam<'a, T> {
    pub typist: T,
    pub shape: &'a Shape,
    /// The step of the key at each blank.
    pub steps: &'a [u32],
    /// For each blank, its symbol under each key value.
    pub symbols: &'a [&'a [u8]],
    /// For each column, the values that it may have.
    pub values: &'a [Vec<u8>],
    pub width: usize,
    pub budget: &'a Budget<'a>,
}

/// A key with the cost of the text under it.
pub(crate) type Priced = (u32, Vec<u8>);

struct Survivor<S> {
    cost: u32,
    key: Vec<u8>,
    /// One for each row.
    states: Vec<S>,
}

impl<T: Typist> TypedBeam<'_, T> {
    /// The best keys by the cost of the whole text, cheapest first.
    pub fn run(&self) -> Vec<Priced> {
        let mut keys: Vec<Priced> = self.by_columns().into_iter().map(|key| (self.cost(&key), key)).collect();
        keys.order();
        keys
    }

    /// Changes the first of `keys` a value at a time for as long as that helps, and adds those that come close.
    pub fn polish(&self, keys: &mut Vec<Priced>) {
        let columns = self.columns();
        while let Some((best, key)) = keys.first().cloned() {
            let mut state = self.shape.start(self.typist);
            let mut states = Vec::with_capacity(self.steps.len());
            for blank in 0..self.steps.len() {
                states.push(state);
                self.fill(&mut state, blank, &key);
            }
            let (mut changed, mut improved) = (key.clone(), key.clone());
            for (column, blanks) in columns.iter().enumerate() {
                let nearby = |key: &[u8], limit: u32| {
                    let mut cost = 0;
                    for &blank in blanks {
                        let mut state = states[blank];
                        for later in (blank..self.steps.len()).take(REACH.min(key.len())) {
                            cost += self.fill(&mut state, later, key);
                            if cost > limit {
                                return None;
                            }
                        }
                    }
                    Some(cost)
                };
                let mut least = nearby(&key, u32::MAX).unwrap_or(0);
                let limit = least + NEAR;
                for &value in self.values[column].iter().filter(|&&value| value != key[column]) {
                    changed[column] = value;
                    let Some(cost) = nearby(&changed, limit) else { continue };
                    keys.push((self.cost(&changed), changed.clone()));
                    if cost < least {
                        (least, improved[column]) = (cost, value);
                    }
                }
                changed[column] = key[column];
                self.budget.spend(STEP_WORK * blanks.len() * self.values[column].len());
            }
            keys.push((self.cost(&improved), improved));
            keys.order();
            keys.dedup();
            if keys[0].0 == best || self.budget.is_stopped() {
                break;
            }
        }
    }

    pub fn cost(&self, key: &[u8]) -> u32 {
        self.budget.spend(STEP_WORK * self.steps.len());
        let mut state = self.shape.start(self.typist);
        let text: u32 = (0..self.steps.len()).map(|blank| self.fill(&mut state, blank, key)).sum();
        text + self.typist.end(state)
    }

    #[inline]
    fn fill(&self, state: &mut T::State, blank: usize, key: &[u8]) -> u32 {
        let value = key[self.steps[blank] as usize % key.len()];
        self.shape.fill(self.typist, state, blank, self.symbols[blank][usize::from(value)])
    }

    /// The blanks of each column.
    fn columns(&self) -> Vec<Vec<usize>> {
        let mut columns = vec![Vec::new(); self.values.len()];
        self.steps.iter().enumerate().for_each(|(blank, &step)| columns[step as usize % self.values.len()].push(blank));
        columns
    }

    /// The keys that read each row best by itself.
    fn by_columns(&self) -> Vec<Vec<u8>> {
        let row_of = |blank: usize| self.steps[blank] as usize / self.values.len();
        let mut states = vec![self.typist.midway(0); row_of(self.steps.len() - 1) + 1];
        for blank in (1..self.steps.len()).filter(|&blank| row_of(blank) != row_of(blank - 1)) {
            states[row_of(blank)] = self.shape.resume(self.typist, blank);
        }
        states[row_of(0)] = self.shape.start(self.typist);
        let mut survivors = vec![Survivor { cost: 0, key: Vec::new(), states }];
        for (blanks, values) in self.columns().iter().zip(self.values) {
            let fill = |state: &mut T::State, blank: usize, value: u8| {
                self.shape.fill(self.typist, state, blank, self.symbols[blank][usize::from(value)])
            };
            let go_on = self.budget.spend(STEP_WORK * survivors.len() * values.len() * blanks.len());
            let width = if go_on { self.width } else { 1 };
            let (mut ranked, mut limit) = (Vec::<(u32, usize, u8)>::new(), u32::MAX);
            for (parent, survivor) in survivors.iter().enumerate() {
                for &value in values {
                    let within = blanks.iter().try_fold(survivor.cost, |cost, &blank| {
                        let mut state = survivor.states[row_of(blank)];
                        Some(cost + fill(&mut state, blank, value)).filter(|&cost| cost < limit)
                    });
                    if let Some(cost) = within {
                        ranked.insert(ranked.partition_point(|held| held.0 <= cost), (cost, parent, value));
                        ranked.truncate(width);
                        limit = ranked.get(width - 1).map_or(u32::MAX, |last| last.0).min(ranked[0].0 + MARGIN);
                    }
                }
            }
            let grow = |&(cost, parent, value): &(u32, usize, u8)| {
                let mut states = survivors[parent].states.clone();
                for &blank in blanks {
                    fill(&mut states[row_of(blank)], blank, value);
                }
                Survivor { cost, key: [&survivors[parent].key[..], &[value]].concat(), states }
            };
            survivors = ranked.iter().take_while(|held| held.0 <= limit).map(grow).collect();
        }
        survivors.into_iter().map(|survivor| survivor.key).collect()
    }
}
