//! The beam search over key values, a column at a time.
//!
//! A survivor holds one n-gram state for each row of the text. The costs of all letters after a state
//! are one row of bytes, so trying every key value on a row is one load, one shuffle and one add.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u8x32, u16x32};

use super::ranking::Ranking;
use super::tables::Tables;
use crate::budget::{Budget, tally};
use crate::model::{Ngrams, PER_NAT, VECTOR};
use crate::simd;

/// More rows than this add nothing, and would overflow the 16-bit sums.
pub(crate) const MOST_ROWS: usize = 120;
/// Bounds a bias either way, for the same reason.
pub(crate) const MOST_BIAS: f64 = 1_000.0;
/// Survivors that agree in their last five key values have the same future; two of them are kept.
pub(super) const MERGED_VALUES: u32 = 5;
/// Keys further behind the best than this are not reported.
pub(super) const WORTH_REPORTING: u16 = 13 * PER_NAT as u16;
const BARRED: u16 = u16::MAX;
/// A long key is paid for this many columns at a time. Once stopped, a beam finishes its best key alone.
const PAID_COLUMNS: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Beam<'a> {
    pub tables: &'a Tables,
    pub ngrams: Ngrams<'a>,
    pub budget: &'a Budget<'a>,
    pub tokens: &'a [u16],
    /// For each column, its key value if that is known. Its length is the period.
    pub pins: &'a [Option<u8>],
    /// For each column and key value, a cost to add, which may be negative. Empty for none.
    pub biases: &'a [i16],
    /// The column to start from. The search goes round to the one before it.
    pub start: usize,
    pub width: usize,
    pub most_found: usize,
    pub patience: Option<Patience>,
    /// Whether to score the key as language too.
    pub reads_key: bool,
}

/// When to give a search up: once its best key is `behind` the cost of the letters so far as random ones.
#[derive(Clone, Copy)]
pub(crate) struct Patience {
    pub behind: f64,
    /// What a key value costs, where the beam does not count it.
    pub per_column: f64,
}

/// A slower judge than the n-grams, which sees only the keys that they keep.
pub(crate) trait Critic {
    /// Changes the `costs` of the survivors of `column`. Each of `chosen` is a survivor's parent and its key value.
    fn amend(&mut self, column: usize, chosen: &[(u32, u8)], costs: &mut [i32]);
}

/// Keys, cheapest first, with their costs in bytes.
pub(crate) type Found = Vec<(i32, Vec<u8>)>;

#[derive(Clone, Copy)]
struct Survivor {
    cost: u16,
    recent: u64,
}

impl Beam<'_> {
    pub fn run(&self, critic: Option<&mut dyn Critic>) -> Found {
        let level = simd::level();
        if self.tables.lanes == VECTOR && self.ngrams.vectors() == 1 {
            dispatch!(level, simd => self.search::<_, true>(simd, critic))
        } else {
            dispatch!(level, simd => self.search::<_, false>(simd, critic))
        }
    }

    /// The tokens that the `turn`th column of the search meets, one for each row.
    pub(super) fn column(&self, turn: usize, tokens: &mut Vec<u16>) {
        let period = self.pins.len();
        let lead_in = (period - self.start) % period;
        let rows = (self.tokens.len() + lead_in).div_ceil(period).min(MOST_ROWS);
        tokens.clear();
        tokens.resize(rows, self.tables.gap());
        // Where the search starts part-way into the key, the first row has nothing in its early turns.
        let (skipped, first) = if turn < lead_in { (1, period + turn - lead_in) } else { (0, turn - lead_in) };
        let met = self.tokens.get(first..).unwrap_or_default().iter().step_by(period);
        tokens.iter_mut().skip(skipped).zip(met).for_each(|(slot, &token)| *slot = token);
        tokens.extend(self.reads_key.then_some(self.tables.key_token));
    }

    #[inline(always)]
    fn search<S: Simd, const ONE_VECTOR: bool>(&self, simd: S, mut critic: Option<&mut dyn Critic>) -> Found {
        let (period, lanes) = (self.pins.len(), if ONE_VECTOR { VECTOR } else { self.tables.lanes });
        let (vectors, all_letters) = (lanes / VECTOR, self.tables.letters.as_chunks::<VECTOR>().0);
        // The tokens of the column in hand, and the letter of each under each key value.
        let (mut column, mut letters) = (Vec::new(), Vec::<[u8; VECTOR]>::new());
        self.column(0, &mut column);
        let rows = column.len();
        let [mut survivors, mut next_survivors] = [(); 2].map(|()| Vec::with_capacity(self.width));
        let [mut states, mut next_states] = [(); 2].map(|()| Vec::with_capacity(self.width * rows));
        survivors.push(Survivor { cost: 0, recent: 0 });
        states.resize(rows, Ngrams::START);
        let (mut totals, mut base) = (Vec::with_capacity(self.width * lanes), vec![0; lanes]);
        let mut ranking = Ranking::new(self.width * lanes);
        let mut merger = Merger::new(self.width);
        // For each survivor of each turn, its parent and its key value; and where each turn's survivors start.
        let mut trail = Vec::<(u32, u8)>::with_capacity(period * self.width);
        let mut trail_starts = Vec::with_capacity(period);
        let per_letter = (self.tables.size as f64).ln();
        let (mut spent, mut letters_seen, mut width) = (0, 0, self.width);
        for turn in 0..period {
            if (turn + 1) % PAID_COLUMNS == 0 && !self.budget.spend(PAID_COLUMNS * width * (3 * rows + 40)) {
                width = 1;
            }
            tally(survivors.len() * rows);
            let at = (self.start + turn) % period;
            self.column(turn, &mut column);
            if self.reads_key && at == 0 {
                states.iter_mut().skip(rows - 1).step_by(rows).for_each(|state| *state = Ngrams::START);
            }
            letters.clear();
            column.iter().for_each(|&token| letters.extend(&all_letters[usize::from(token) * vectors..][..vectors]));
            spent += self.fill_base(&column, at, &mut base);
            totals.resize(survivors.len() * lanes, 0);
            let least = self.extend::<S, ONE_VECTOR>(simd, &letters, &base, &survivors, &states, &mut totals);
            spent += i32::from(least);
            letters_seen +=
                column.iter().filter(|&&token| token != self.tables.gap()).count() - usize::from(self.reads_key);
            let excess = f64::from(spent) / PER_NAT - letters_seen as f64 * per_letter;
            if self.patience.is_some_and(|patience| excess + (turn + 1) as f64 * patience.per_column > patience.behind)
            {
                return Vec::new();
            }

            trail_starts.push(trail.len());
            next_survivors.clear();
            // Until then, no two keys end alike.
            let merges = turn >= MERGED_VALUES as usize;
            if merges {
                merger.clear();
            }
            for &(behind, place) in ranking.rank(simd, &totals, least, width + width.div_ceil(4)) {
                let (parent, value) = (place as usize / lanes, place as usize % lanes);
                let recent = (survivors[parent].recent << 8 | value as u64) & ((1 << (8 * MERGED_VALUES)) - 1);
                if next_survivors.len() < width && (!merges || merger.admits(recent)) {
                    next_survivors.push(Survivor { cost: behind.into(), recent });
                    trail.push((parent as u32, value as u8));
                }
            }
            std::mem::swap(&mut survivors, &mut next_survivors);
            if turn + 1 == period {
                break;
            }
            next_states.resize(survivors.len() * rows, 0);
            self.advance(&trail[trail_starts[turn]..], &letters, vectors, &states, &mut next_states);
            std::mem::swap(&mut states, &mut next_states);
            if let Some(critic) = &mut critic {
                spent += amend(*critic, at, &trail[trail_starts[turn]..], &mut survivors);
            }
        }
        let key_of = |mut index: usize| {
            let mut key = vec![0; period];
            for turn in (0..period).rev() {
                let (parent, value) = trail[trail_starts[turn] + index];
                (key[turn], index) = (value, parent as usize);
            }
            key.rotate_right(self.start);
            key
        };
        let costs = survivors
            .iter()
            .map(|survivor| survivor.cost)
            .take(self.most_found)
            .take_while(|&cost| cost <= WORTH_REPORTING);
        costs.enumerate().map(|(index, cost)| (spent + i32::from(cost), key_of(index))).collect()
    }

    /// Fills `after` with the states of each of `chosen`, a parent and a key value. It has no branch to mispredict,
    /// so its cache misses overlap.
    #[inline(always)]
    fn advance(
        &self,
        chosen: &[(u32, u8)],
        letters: &[[u8; VECTOR]],
        vectors: usize,
        before: &[u32],
        after: &mut [u32],
    ) {
        let (ngrams, rows) = (self.ngrams, letters.len() / vectors);
        for (&(parent, value), after) in chosen.iter().zip(after.chunks_exact_mut(rows)) {
            let (vector, lane) = (usize::from(value) / VECTOR % vectors, usize::from(value) % VECTOR);
            let before = &before[parent as usize * rows..][..rows];
            for ((after, &before), letters) in after.iter_mut().zip(before).zip(letters.chunks_exact(vectors)) {
                *after = ngrams.after(before, letters[vector][lane]);
                ngrams.prefetch(*after);
            }
        }
    }

    /// The part of each key value's cost that no n-gram state affects. What all have in common is returned instead.
    #[inline(always)]
    fn fill_base(&self, column: &[u16], at: usize, base: &mut [u16]) -> i32 {
        base.fill(0);
        let biases = self.biases.chunks(self.tables.values).nth(at).unwrap_or_default();
        let (common, pin) = (biases.iter().copied().min().unwrap_or(0), self.pins[at]);
        base.iter_mut().zip(biases).for_each(|(sum, &bias)| *sum = bias.abs_diff(common));
        for &token in column.iter().filter(|_| self.tables.has_surcharges) {
            let surcharges = &self.tables.surcharges[self.tables.at(token, 0)..][..base.len()];
            base.iter_mut().zip(surcharges).for_each(|(sum, &surcharge)| *sum += u16::from(surcharge));
        }
        let allowed = pin.map(usize::from).map_or(0..self.tables.values, |pin| pin..pin + 1);
        base[..allowed.start].fill(BARRED);
        base[allowed.end..].fill(BARRED);
        common.into()
    }

    /// Fills `totals` with the cost of every key value after every survivor, and returns the least.
    #[inline(always)]
    fn extend<S: Simd, const ONE_VECTOR: bool>(
        &self,
        simd: S,
        letters: &[[u8; VECTOR]],
        base: &[u16],
        survivors: &[Survivor],
        states: &[u32],
        totals: &mut [u16],
    ) -> u16 {
        let vectors = if ONE_VECTOR { 1 } else { base.len() / VECTOR };
        let (ngrams, rows) = (self.ngrams, letters.len() / vectors);
        let mut least = u16x32::splat(simd, BARRED);
        let each = survivors.iter().zip(states.chunks_exact(rows)).zip(totals.chunks_exact_mut(vectors * VECTOR));
        for ((survivor, states), totals) in each {
            for vector in 0..vectors {
                let mut sum = u16x32::splat(simd, survivor.cost);
                for (&state, letters) in states.iter().zip(letters.chunks_exact(vectors)) {
                    let wanted = u8x32::load_array_ref(simd, &letters[vector]);
                    let mut costs = u8x32::load_array_ref(simd, ngrams.vector(state, 0)).swizzle_dyn_precise(wanted);
                    for part in 1..if ONE_VECTOR { 1 } else { ngrams.vectors() } {
                        let offset = u8x32::splat(simd, (part * VECTOR) as u8);
                        costs |= u8x32::load_array_ref(simd, ngrams.vector(state, part))
                            .swizzle_dyn_precise(wanted - offset);
                    }
                    let (low, high) = costs.widen();
                    sum += low.combine(high);
                }
                sum = sum.saturating_add(u16x32::from_slice(simd, &base[vector * VECTOR..][..VECTOR]));
                least = least.min(sum);
                sum.store_slice(&mut totals[vector * VECTOR..][..VECTOR]);
            }
        }
        least.reduce_min()
    }
}

/// Has `critic` change the costs of `survivors`. What all then have in common is returned instead.
fn amend(critic: &mut dyn Critic, column: usize, chosen: &[(u32, u8)], survivors: &mut [Survivor]) -> i32 {
    let mut costs = Vec::from_iter(survivors.iter().map(|survivor| i32::from(survivor.cost)));
    critic.amend(column, chosen, &mut costs);
    let least = costs.iter().copied().min().unwrap_or(0);
    for (survivor, cost) in survivors.iter_mut().zip(costs) {
        survivor.cost = (cost - least).min(MOST_BIAS as i32) as u16;
    }
    least
}

/// Counts the survivors that end alike, in a table that is cheap to clear for each column.
struct Merger(Vec<u64>);

impl Merger {
    const ONCE: u64 = 1 << 62;
    const TWICE: u64 = 1 << 63;

    fn new(width: usize) -> Self {
        Self(vec![0; (4 * width).next_power_of_two()])
    }

    fn clear(&mut self) {
        self.0.fill(0);
    }

    #[inline(always)]
    fn admits(&mut self, recent: u64) -> bool {
        let mut at = (recent.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
        loop {
            at = (at + 1) & (self.0.len() - 1);
            match self.0[at] {
                0 => self.0[at] = recent | Self::ONCE,
                slot if slot == recent | Self::ONCE => self.0[at] = recent | Self::TWICE,
                slot if slot == recent | Self::TWICE => return false,
                _ => continue,
            }
            return true;
        }
    }
}
