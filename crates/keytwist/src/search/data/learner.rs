//! Chooses each key value in turn against the bytes, the pairs and the repeats that the other columns hold.

use super::echoes::echoes;
use super::masks::masked_keys;
use super::weights::weights;
use crate::budget::{Budget, tally};
use crate::hypothesis::Hypothesis;
use crate::kernel::Tables;
use crate::kernel::screen::Column;
use crate::model::stretches::{Counts, PACKED, SORTS, TEXT};
use crate::score::Sample;
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

const MOST_PASSES: usize = 5;
/// So many of a column's best values are weighed by their pairs too, in so many of its rows.
const PAIRED_VALUES: usize = 24;
const PAIRED_ROWS: usize = 96;
/// A byte that is packed with more than this chance has no pairs or repeats. So many may have repeats.
const TOO_PACKED: f32 = 0.8;
const MOST_ECHOED: usize = 6_000;
/// The log odds that a column is unlike all the others, so that they say nothing of it.
const UNLIKE: f32 = -5.0;
/// Bytes are less independent than they are taken to be, so beyond this many nats a lead grows only slowly.
const SURE: f32 = 12.0;

type Logs = [f32; BYTE_VALUES];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Plaintext {
    Text,
    File,
}

pub(crate) struct Learnt {
    pub key: Vec<u8>,
    /// For each column, the log odds of each value by the other columns alone.
    pub learnt: Vec<Column>,
    /// The same with what was known beforehand.
    pub columns: Vec<Column>,
    /// The places in the sample that are not packed.
    pub telling: Vec<usize>,
}

pub(crate) struct Learner<'a> {
    hypothesis: &'a Hypothesis,
    tables: &'a Tables,
    sample: &'a Sample,
    budget: &'a Budget<'a>,
    /// The places in the sample that each column has, but for those that something else is known of.
    rows: Vec<Vec<usize>>,
    /// What is known of each column beforehand, as the log odds of its values.
    known: Vec<Option<Logs>>,
    key: Vec<Option<u8>>,
    plain: Vec<Option<u8>>,
    weights: Vec<[f32; SORTS]>,
    counts: Counts,
}

impl<'a> Learner<'a> {
    pub fn new(hypothesis: &'a Hypothesis, sample: &'a Sample, budget: &'a Budget<'a>) -> Self {
        let (period, length) = (hypothesis.period, sample.places.len());
        let mut rows = vec![Vec::new(); period];
        sample.places.iter().enumerate().for_each(|(place, at)| rows[at % period].push(place));
        let pinned = |pin: u8| std::array::from_fn(|value| if value == usize::from(pin) { 0.0 } else { -1e6 });
        let mut as_text = [0.0; SORTS];
        as_text[TEXT] = 1.0;
        Self {
            hypothesis,
            tables: hypothesis.pairing.tables(),
            sample,
            budget,
            rows,
            known: hypothesis.pinned_values().into_iter().map(|pin| pin.map(pinned)).collect(),
            key: vec![None; period],
            plain: vec![None; length],
            weights: vec![as_text; length],
            counts: Counts::new(),
        }
    }

    /// Takes the byte at `at` in the ciphertext to have each plaintext with the log odds that `log` gives.
    pub fn know(&mut self, at: usize, log: impl Fn(u8) -> f32) {
        let Ok(place) = self.sample.places.binary_search(&at) else { return };
        let column = at % self.key.len();
        let logs = self.known[column].get_or_insert([0.0; BYTE_VALUES]);
        logs.iter_mut().zip(self.tables.row(self.sample.tokens[place])).for_each(|(sum, &byte)| *sum += log(byte));
        self.rows[column].retain(|&own| own != place);
    }

    pub fn learn(mut self, plaintext: Plaintext) -> Learnt {
        let period = self.key.len();
        self.key = self.known.iter().map(|own| own.map(|logs| Column::new(logs.to_vec()).likeliest())).collect();
        let is_anchored = self.key.iter().any(Option::is_some);
        let first = self.key.iter().position(Option::is_some).unwrap_or(0);
        let mut found = Vec::new();
        for pass in 0..MOST_PASSES {
            let before = self.key.clone();
            self.recount(plaintext);
            let mut echoed = self.echoed();
            found.clear();
            for column in (first..period).chain(0..first) {
                let learnt = self.weigh(column, std::mem::take(&mut echoed[column]));
                let is_held = pass == 0 && self.key[column].is_some();
                let all = self.with_known(column, &learnt);
                self.key[column] = Some(self.key[column].filter(|_| is_held).unwrap_or(all.likeliest()));
                self.put(column);
                found.push((Column::new(learnt), all));
            }
            if pass == 0 && !is_anchored {
                let moved = masked_keys(self.hypothesis, self.sample, &self.values(), &self.telling()).swap_remove(0);
                self.key = moved.into_iter().map(Some).collect();
            } else if pass > 0 && (self.key == before || self.budget.is_stopped()) {
                break;
            }
        }
        found.rotate_right(first);
        let (learnt, columns) = found.into_iter().unzip();
        Learnt { key: self.values(), learnt, columns, telling: self.telling() }
    }

    fn values(&self) -> Vec<u8> {
        self.key.iter().map(|value| value.unwrap_or_default()).collect()
    }

    fn telling(&self) -> Vec<usize> {
        (0..self.plain.len()).filter(|&place| self.weights[place][PACKED] < TOO_PACKED).collect()
    }

    fn byte(&self, place: usize, value: u8) -> u8 {
        self.tables.plain[self.tables.at(self.sample.tokens[place], value)]
    }

    /// Deciphers the sample afresh, finds its stretches, and counts what they hold.
    fn recount(&mut self, plaintext: Plaintext) {
        let (period, places) = (self.key.len(), &self.sample.places);
        let plain =
            Vec::from_iter((0..places.len()).map(|place| Some(self.byte(place, self.key[places[place] % period]?))));
        self.budget.spend(60 * plain.len());
        if plaintext == Plaintext::File {
            // The counts are stale where the whole key has just been moved.
            let is_stale = plain.iter().zip(&self.plain).filter(|(new, old)| new != old).count() > plain.len() / 2;
            let usual = is_stale.then(Counts::new);
            self.weights = weights(self.sample, &plain, period, usual.as_ref().unwrap_or(&self.counts));
        }
        (self.counts, self.plain) = (Counts::new(), vec![None; plain.len()]);
        for (place, byte) in plain.into_iter().enumerate() {
            self.plain[place] = byte;
            self.count(place, 1.0);
        }
    }

    /// Counts the byte at `place`, with the pairs that it makes; or takes them back, if `sign` is negative.
    fn count(&mut self, place: usize, sign: f32) {
        let Some(byte) = self.plain[place] else { return };
        self.counts.count(byte, self.weights[place].map(|share| sign * share));
        let [before, after] = self.beside(place);
        before.into_iter().for_each(|(before, share)| self.counts.count_pair(before, byte, sign * share));
        after.into_iter().for_each(|(after, share)| self.counts.count_pair(byte, after, sign * share));
    }

    /// The bytes on either side that are known, each with the chance that neither it nor this one is packed.
    fn beside(&self, place: usize) -> [Option<(u8, f32)>; 2] {
        [place.wrapping_sub(1), place + 1].map(|other| {
            let byte = (*self.plain.get(other)?)?;
            let packed = self.weights[place][PACKED].max(self.weights[other][PACKED]);
            (packed < TOO_PACKED).then_some((byte, 1.0 - packed))
        })
    }

    fn put(&mut self, column: usize) {
        for row in 0..self.rows[column].len() {
            let place = self.rows[column][row];
            self.plain[place] = self.key[column].map(|value| self.byte(place, value));
            self.count(place, 1.0);
        }
    }

    /// For each column, what the plaintext's repeats say of its values.
    fn echoed(&self) -> Vec<Vec<(u8, f32)>> {
        let mut found = vec![Vec::new(); self.key.len()];
        let Some(plain) = self.plain.iter().copied().collect::<Option<Vec<u8>>>() else { return found };
        let (mut places, column) = (self.telling(), |place: usize| self.sample.places[place] % self.key.len());
        // Headers and directories stand at the ends.
        if places.len() > MOST_ECHOED {
            places.drain(MOST_ECHOED / 2..places.len() - MOST_ECHOED / 2);
        }
        self.budget.spend(400 * places.len());
        for (place, byte, worth) in echoes(&plain, &places, column) {
            found[column(place)]
                .extend(self.tables.value_giving(self.sample.tokens[place], byte).map(|own| (own, worth)));
        }
        found
    }

    /// Takes a column out of the counts, and gives the log odds of each of its values against random bytes.
    fn weigh(&mut self, column: usize, echoed: Vec<(u8, f32)>) -> Vec<f32> {
        let mut seen = Vec::<(u16, [f32; SORTS])>::new();
        let mut slots = [usize::MAX; BYTE_VALUES];
        for row in 0..self.rows[column].len() {
            let place = self.rows[column][row];
            self.count(place, -1.0);
            self.plain[place] = None;
            let (token, slot) =
                (self.sample.tokens[place], &mut slots[usize::from(self.sample.tokens[place]) % BYTE_VALUES]);
            if seen.get(*slot).is_none_or(|own| own.0 != token) {
                *slot = seen.len();
                seen.push((token, [0.0; SORTS]));
            }
            seen[*slot].1.iter_mut().zip(self.weights[place]).for_each(|(sum, share)| *sum += share);
        }
        tally(4 * seen.len());
        self.budget.spend(40 * self.rows[column].len() + 400 * seen.len() + 100 * PAIRED_VALUES * PAIRED_ROWS);
        let chances: [Logs; SORTS] =
            std::array::from_fn(|sort| std::array::from_fn(|byte| self.counts.chance(sort, byte as u8)));
        let of_sorts = chances.map(|own| own.map(|chance| (chance * BYTE_VALUES as f32).ln()));
        let mut logs = vec![0.0; BYTE_VALUES];
        for (token, shares) in seen {
            let of_bytes: Logs =
                std::array::from_fn(|byte| (0..SORTS).map(|sort| shares[sort] * of_sorts[sort][byte]).sum());
            logs.iter_mut().zip(self.tables.row(token)).for_each(|(sum, &byte)| *sum += of_bytes[usize::from(byte)]);
        }
        echoed.into_iter().for_each(|(value, worth)| logs[usize::from(value)] += worth);
        self.add_pairs(column, &chances, &mut logs);
        logs
    }

    /// Adds what the pairs say of the best values. The others fare as the worst of those.
    fn add_pairs(&self, column: usize, chances: &[Logs; SORTS], logs: &mut [f32]) {
        let rows =
            Vec::from_iter(self.rows[column].iter().copied().filter(|&own| self.weights[own][PACKED] < TOO_PACKED));
        let stride = rows.len().div_ceil(PAIRED_ROWS).max(1);
        let mut best = Vec::from_iter(0..=u8::MAX);
        best.order_by(|&a, &b| logs[usize::from(b)].total_cmp(&logs[usize::from(a)]));
        let mut gains = [0.0; PAIRED_VALUES];
        for &place in rows.iter().step_by(stride) {
            let (shares, [before, after]) = (self.weights[place], self.beside(place));
            let unpacked =
                |byte: u8| (1..SORTS).map(|sort| shares[sort] * chances[sort][usize::from(byte)]).sum::<f32>();
            let gain = |first: u8, second: u8, share: f32| {
                let alone = unpacked(second) / (1.0 - shares[PACKED]);
                share * (self.counts.chance_after(first, second, alone) / alone).ln()
            };
            for (sum, &value) in gains.iter_mut().zip(&best) {
                let byte = self.byte(place, value);
                *sum += before.map_or(0.0, |(before, share)| gain(before, byte, share))
                    + after.map_or(0.0, |(after, share)| gain(byte, after, share));
            }
        }
        let worst = gains.into_iter().fold(0.0, f32::min);
        for (rank, value) in best.into_iter().enumerate() {
            logs[usize::from(value)] += stride as f32 * gains.get(rank).unwrap_or(&worst);
        }
    }

    /// What was `learnt` of a column, as far as it can be trusted, with what is known of it and of keys.
    fn with_known(&self, column: usize, learnt: &[f32]) -> Column {
        let (of_keys, known) = (self.like_the_others(column), self.known[column].unwrap_or([0.0; BYTE_VALUES]));
        Column::new(
            trusted(learnt).zip(known).zip(of_keys).map(|((own, known), of_keys)| own + known + of_keys).collect(),
        )
    }

    /// The log odds of each value, where the others may show that the key is a word or a number.
    fn like_the_others(&self, column: usize) -> Logs {
        /// Small letters, capitals, digits, signs and the rest.
        const SIZES: [f32; 5] = [26.0, 26.0, 10.0, 33.0, 161.0];
        /// The weight of a key that is random, in values seen.
        const RANDOM: f32 = 5.0;
        let class = |value: u8| {
            let tests = [u8::is_ascii_lowercase, u8::is_ascii_uppercase, u8::is_ascii_digit];
            let other = if matches!(value, b' '..=b'~') { 3 } else { 4 };
            tests.iter().position(|is_so| is_so(&value)).unwrap_or(other)
        };
        let mut seen = SIZES.map(|size| RANDOM * size / BYTE_VALUES as f32);
        let others = self.key.iter().enumerate().filter(|&(at, _)| at != column).filter_map(|(_, value)| *value);
        others.for_each(|value| seen[class(value)] += 1.0);
        let all: f32 = seen.iter().sum();
        let logs: [f32; 5] = std::array::from_fn(|at| (seen[at] / all / SIZES[at] * BYTE_VALUES as f32).ln());
        std::array::from_fn(|value| logs[class(value as u8)])
    }
}

/// `logs`, against the best of them, and with no more trust than a model that was learnt from the file deserves.
pub(crate) fn trusted(logs: &[f32]) -> impl Iterator<Item = f32> {
    /// What is left of the odds of a column that is unlike the others, so that its best value is still chosen.
    const FAINT: f32 = 0.01;
    let best = logs.iter().copied().fold(f32::MIN, f32::max);
    let floored = |log: f32| log.max(UNLIKE) + (-(log - UNLIKE).abs()).exp().ln_1p();
    logs.iter().map(move |&log| {
        let behind = floored(best) - floored(log) + FAINT * (best - log).ln_1p();
        -if behind > SURE { SURE + 2.0 * (behind / SURE).ln() } else { behind }
    })
}
