//! Trains byte n-grams: counts every frequent one, and keeps those that predict the most.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::model::nats::to_byte;
use crate::model::typed::{ENTRY, HEAD};

/// Absolute discounting, with a fixed number of imagined bytes drawn from the shorter context.
const DISCOUNT: f64 = 0.9;
const IMAGINED: f64 = 4.0;
/// A link has 24 bits for its state, and a record one byte for its count.
const MOST_ENTRIES: usize = (1 << 24) / (HEAD + ENTRY) - 256;
const ROOT: u32 = 0;
const NONE: u32 = u32::MAX;

/// Bytes to learn from, and how much each of them counts.
pub(super) struct Sample<'a> {
    pub bytes: &'a [u8],
    pub weight: f64,
}

/// An n-gram: `parent` and then `byte`. `shorter` is it without its oldest byte.
#[derive(Clone, Default)]
struct Gram {
    parent: u32,
    shorter: u32,
    byte: u8,
    count: u32,
    weight: f64,
    /// The probability of `byte` after `parent`.
    odds: f64,
}

/// The table of the `most` best n-grams of up to `longest` bytes; nothing if it is stopped.
pub(super) fn train(samples: &[Sample], longest: usize, most: usize, budget: &Budget) -> Option<Vec<u8>> {
    let mut grams = count(samples, longest, budget)?;
    let worth = smooth(&mut grams);
    // The sort is stable, so an n-gram comes before those that go on from it.
    let mut ranked: Vec<usize> = (257..grams.len()).filter(|&gram| worth[gram] > 0.0).collect();
    ranked.sort_by(|&a, &b| worth[b].total_cmp(&worth[a]));
    let mut entries = vec![Vec::new(); grams.len()];
    entries[ROOT as usize] = (1..=256).collect();
    for gram in ranked.into_iter().take(most.min(MOST_ENTRIES)) {
        entries[grams[gram].parent as usize].push(gram);
    }
    Some(pack(&grams, entries))
}

/// The empty n-gram, then each byte, then the rest from short to long.
fn count(samples: &[Sample], longest: usize, budget: &Budget) -> Option<Vec<Gram>> {
    let total: usize = samples.iter().map(|sample| sample.bytes.len()).sum();
    let least_count = (total / 5_000_000).max(2) as u32;
    let mut grams = vec![Gram::default()];
    grams.extend((0..=255).map(|byte| Gram { byte, ..Gram::default() }));
    let mut found: FxHashMap<(u32, u8), u32> = (0..=255).map(|byte| ((ROOT, byte), u32::from(byte) + 1)).collect();
    // The n-gram of the last length that starts at each byte.
    let mut starting_at: Vec<Vec<u32>> = samples.iter().map(|sample| vec![ROOT; sample.bytes.len()]).collect();
    for length in 0..longest {
        if !budget.reach("counting characters", length, longest) {
            return None;
        }
        for (sample, starts) in samples.iter().zip(&mut starting_at) {
            for (at, &byte) in budget.stretches(sample.bytes, 1, 30).flatten().skip(length).enumerate() {
                let parent = starts[at];
                if parent == NONE || (length > 0 && grams[parent as usize].count < least_count) {
                    starts[at] = NONE;
                    continue;
                }
                starts[at] = *found.entry((parent, byte)).or_insert_with(|| {
                    grams.push(Gram { parent, shorter: starts[at + 1], byte, ..Gram::default() });
                    grams.len() as u32 - 1
                });
                let gram = &mut grams[starts[at] as usize];
                gram.count += 1;
                gram.weight += sample.weight;
            }
        }
        found.clear();
    }
    Some(grams)
}

/// Sets the odds of each n-gram, and returns what each saves over its shorter one, or what goes on from it does.
fn smooth(grams: &mut [Gram]) -> Vec<f64> {
    let discounted = |gram: &Gram| gram.weight * (1.0 - DISCOUNT / f64::from(gram.count.max(1)));
    let (mut totals, mut claimed) = (vec![IMAGINED; grams.len()], vec![0.0; grams.len()]);
    for gram in &grams[1..] {
        totals[gram.parent as usize] += gram.weight;
        claimed[gram.parent as usize] += discounted(gram);
    }
    grams[ROOT as usize].odds = 1.0 / 256.0;
    let mut worth = vec![0.0; grams.len()];
    for at in 1..grams.len() {
        let (parent, inherited) = (grams[at].parent as usize, grams[grams[at].shorter as usize].odds);
        let odds = (discounted(&grams[at]) + (totals[parent] - claimed[parent]) * inherited) / totals[parent];
        grams[at].odds = odds;
        // What is seen once is one text's own, and no statistic.
        if grams[at].count > 1 {
            worth[at] = totals[parent] * (odds * (odds / inherited).ln() - odds + inherited);
        }
    }
    for at in (1..grams.len()).rev() {
        let parent = grams[at].parent as usize;
        worth[parent] = f64::max(worth[parent], worth[at]);
    }
    worth
}

/// `entries` has, for each n-gram, those that are kept of the ones that go on from it.
fn pack(grams: &[Gram], mut entries: Vec<Vec<usize>>) -> Vec<u8> {
    let states: Vec<usize> = (1..grams.len()).filter(|&gram| !entries[gram].is_empty()).collect();
    let (mut offsets, mut end) = (vec![0; grams.len()], 256 * 4);
    for &state in &states {
        // A lookup scans the entries, so the likeliest come first.
        entries[state].sort_by(|&a, &b| grams[b].odds.total_cmp(&grams[a].odds));
        entries[state].truncate(u8::MAX.into());
        offsets[state] = end;
        end += HEAD + ENTRY * entries[state].len();
    }
    let state_of = |mut gram: usize| {
        while entries[gram].is_empty() {
            gram = grams[gram].shorter as usize;
        }
        gram
    };
    let link =
        |odds: f64, gram: usize| ((offsets[state_of(gram)] as u32) << 8 | u32::from(to_byte(-odds.ln()))).to_le_bytes();
    let mut packed: Vec<u8> = (1..=256).flat_map(|gram| link(grams[gram].odds, gram)).collect();
    let mut backoffs = vec![1.0; grams.len()];
    for &state in &states {
        let shorter = state_of(grams[state].shorter as usize);
        let inherited = |byte: u8| {
            let (mut from, mut share) = (shorter, 1.0);
            loop {
                if let Some(&entry) = entries[from].iter().find(|&&entry| grams[entry].byte == byte) {
                    return share * grams[entry].odds;
                }
                (share, from) = (share * backoffs[from], state_of(grams[from].shorter as usize));
            }
        };
        let own = || entries[state].iter().map(|&entry| &grams[entry]);
        let left = 1.0 - own().map(|gram| gram.odds).sum::<f64>();
        let left_below = 1.0 - own().map(|gram| inherited(gram.byte)).sum::<f64>();
        backoffs[state] = (left / left_below.max(1e-9)).clamp(1e-9, 1.0);
        packed.extend(link(backoffs[state], shorter));
        packed.push(entries[state].len() as u8);
        packed.extend(own().map(|gram| gram.byte));
        packed.extend(entries[state].iter().flat_map(|&entry| link(grams[entry].odds, entry)));
    }
    packed
}
