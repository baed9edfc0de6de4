//! What a letter's place in its word says of it. The n-grams ignore word breaks, and this cheaply makes up for that.

use super::trie::{for_each_packed, shares_by_cost};

/// The n-grams already guess at where words end, so this evidence is not all new.
const WEIGHT: f64 = 0.8;
/// No one letter, such as an initial, may weigh more than this many nats.
const MOST: f64 = 3.0;

/// For each place and letter, how much rarer the letter is there than anywhere, in nats.
pub(crate) struct Edges([Vec<f64>; 4]);

/// Inside a word, first, last, or the whole of it.
fn place(at: usize, length: usize) -> usize {
    usize::from(at == 0) + 2 * usize::from(at + 1 == length)
}

impl Edges {
    /// From the `words` of a model file, if it has any.
    pub(crate) fn new(words: &[u8], size: usize) -> Option<Self> {
        if words.is_empty() {
            return None;
        }
        let (mut shares, by_cost) = ([(); 4].map(|()| vec![1e-6; size]), shares_by_cost());
        for_each_packed(words, |word, cost| {
            for (at, &letter) in word.iter().enumerate() {
                shares[place(at, word.len())][usize::from(letter)] += by_cost[usize::from(cost)];
            }
        });
        let anywhere: Vec<f64> = (0..size).map(|letter| shares.iter().map(|row| row[letter]).sum()).collect();
        let all: f64 = anywhere.iter().sum();
        Some(Self(shares.map(|row| {
            let expected = row.iter().sum::<f64>() / all;
            row.iter()
                .zip(&anywhere)
                .map(|(here, any)| WEIGHT * (expected * any / here).ln().clamp(-MOST, MOST))
                .collect()
        })))
    }

    /// The costs at each letter of a text whose words end at `ends`, but for the last, whose word may be cut off.
    pub fn along<'a>(&'a self, ends: &'a [usize]) -> impl Iterator<Item = &'a [f64]> {
        let lengths = ends.iter().scan(0, |start, &end| Some(end - std::mem::replace(start, end)));
        let places = lengths.flat_map(|length| (0..length).map(move |at| place(at, length)));
        places.map(|place| self.0[place].as_slice()).take(ends.last().map_or(0, |last| last.saturating_sub(1)))
    }
}

#[cfg(test)]
#[test]
fn true_breaks_count_for_a_text_and_false_ones_against_it() {
    let words =
        "the ferry left the harbour an hour before dawn and by the time the sun was up i could not see".split(' ');
    let ends: Vec<usize> =
        words.clone().scan(0, |end, word| Some(std::mem::replace(end, *end + word.len()) + word.len())).collect();
    let model = crate::Model::embedded("en").unwrap();
    let cost = |skipped: usize| -> f64 {
        let letters = words.clone().flat_map(str::bytes).skip(skipped);
        model.edges().unwrap().along(&ends).zip(letters).map(|(costs, letter)| costs[usize::from(letter - b'a')]).sum()
    };
    assert!(cost(0) < -10.0 && cost(1) > 10.0, "{} and {}", cost(0), cost(1));
}
