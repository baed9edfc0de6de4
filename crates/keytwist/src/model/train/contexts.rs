//! Trains the letter n-grams: counts every frequent context, and keeps those that predict the most.

use crate::model::nats::to_byte;
use crate::model::ngrams::HAS_CHILD;

const LONGEST_CONTEXT: usize = 7;
/// Absolute discounting, with a fixed number of imagined letters drawn from the shorter context.
const DISCOUNT: f64 = 0.9;
const IMAGINED: f64 = 6.0;
/// Bounds the memory that counting takes.
const MOST_COUNTS: usize = 1 << 26;
const NONE: u32 = u32::MAX;

/// Contexts, shortest first. Each is `parent` and one more letter; `shorter` is it without its oldest letter.
struct Tree {
    size: usize,
    parent: Vec<u32>,
    shorter: Vec<u32>,
    counts: Vec<u32>,
    children: Vec<u32>,
}

/// The packed n-grams of `letters`, with at most `budget` contexts.
pub(super) fn train(
    letters: &[u8],
    size: usize,
    budget: usize,
    proceed: impl Fn(usize, usize) -> bool,
) -> Option<Vec<u8>> {
    let tree = Tree::count(letters, size, proceed)?;
    let (odds, backoffs) = tree.smooth();
    let kept = tree.most_useful(&odds, budget);
    let mut packed = Vec::new();
    for context in (0..tree.parent.len()).filter(|&context| kept[context]) {
        let backoff = to_byte(-backoffs[context].ln());
        let count_at = packed.len() + 1;
        packed.extend([backoff, 0]);
        for letter in 0..size {
            let at = context * size + letter;
            let has_child = tree.children[at] != NONE && kept[tree.children[at] as usize];
            let cost = to_byte(-f64::from(odds[at]).ln());
            let inherited = to_byte(-tree.shorter_odds(&odds, context, letter).ln()).saturating_add(backoff);
            if has_child || (tree.counts[at] > 0 && cost.abs_diff(inherited) > 2) {
                packed.extend([letter as u8 | if has_child { HAS_CHILD } else { 0 }, cost]);
                packed[count_at] += 1;
            }
        }
    }
    Some(packed)
}

impl Tree {
    fn count(letters: &[u8], size: usize, proceed: impl Fn(usize, usize) -> bool) -> Option<Self> {
        let least_count = (letters.len() / 4_000_000).max(4) as u32;
        let mut tree = Self { size, parent: vec![0], shorter: vec![0], counts: Vec::new(), children: Vec::new() };
        // The context of the current length that starts at each letter.
        let mut starting_at = vec![0_u32; letters.len()];
        for length in 0..=LONGEST_CONTEXT {
            if !proceed(length, LONGEST_CONTEXT + 1) {
                return None;
            }
            let level = tree.counts.len() / size..tree.parent.len();
            tree.counts.resize(level.end * size, 0);
            tree.children.resize(level.end * size, NONE);
            let following = letters.get(length..).unwrap_or_default();
            for (&context, &letter) in starting_at.iter().zip(following).filter(|&(&context, _)| context != NONE) {
                tree.counts[context as usize * size + usize::from(letter)] += 1;
            }
            let slots = level.start * size..level.end * size;
            let frequent: Vec<usize> = slots.filter(|&at| tree.counts[at] >= least_count).collect();
            if length == LONGEST_CONTEXT || (level.end + frequent.len()) * size > MOST_COUNTS {
                break;
            }
            for at in frequent {
                let (context, letter) = (at / size, at % size);
                tree.children[at] = tree.parent.len() as u32;
                tree.parent.push(context as u32);
                let shorter =
                    if context == 0 { 0 } else { tree.children[tree.shorter[context] as usize * size + letter] };
                tree.shorter.push(shorter);
            }
            for (context, &letter) in starting_at.iter_mut().zip(following).filter(|(context, _)| **context != NONE) {
                *context = tree.children[*context as usize * size + usize::from(letter)];
            }
        }
        Some(tree)
    }

    fn shorter_odds(&self, odds: &[f32], context: usize, letter: usize) -> f64 {
        if context == 0 {
            1.0 / self.size as f64
        } else {
            odds[self.shorter[context] as usize * self.size + letter].into()
        }
    }

    /// Each letter's probability in each context, and the share of it that comes from the shorter context.
    fn smooth(&self) -> (Vec<f32>, Vec<f64>) {
        let (mut odds, mut backoffs) = (Vec::with_capacity(self.counts.len()), Vec::new());
        for (context, counts) in self.counts.chunks_exact(self.size).enumerate() {
            let total = counts.iter().map(|&count| f64::from(count)).sum::<f64>() + IMAGINED;
            let backoff = (DISCOUNT * counts.iter().filter(|&&count| count > 0).count() as f64 + IMAGINED) / total;
            for (letter, &count) in counts.iter().enumerate() {
                let own = (f64::from(count) - DISCOUNT).max(0.0) / total;
                odds.push((own + backoff * self.shorter_odds(&odds, context, letter)) as f32);
            }
            backoffs.push(backoff);
        }
        (odds, backoffs)
    }

    /// Marks the `budget` contexts that save the most over their shorter ones, with all that they rest on.
    fn most_useful(&self, odds: &[f32], budget: usize) -> Vec<bool> {
        let saving = |context: usize| -> f64 {
            let term = |letter| {
                let at = context * self.size + letter;
                let count = (f64::from(self.counts[at]) - DISCOUNT).max(0.0);
                count * (f64::from(odds[at]) / self.shorter_odds(odds, context, letter)).ln()
            };
            (0..self.size).map(term).sum()
        };
        let mut worth: Vec<f64> = (0..self.parent.len()).map(saving).collect();
        for context in (1..worth.len()).rev() {
            for support in [self.parent[context], self.shorter[context]] {
                worth[support as usize] = worth[support as usize].max(worth[context]);
            }
        }
        // The sort is stable, so a support precedes what rests on it.
        let mut ranked: Vec<usize> = (0..worth.len()).collect();
        ranked.sort_by(|&a, &b| worth[b].total_cmp(&worth[a]));
        let mut kept = vec![false; worth.len()];
        ranked.iter().take(budget.max(1)).for_each(|&context| kept[context] = true);
        kept
    }
}
