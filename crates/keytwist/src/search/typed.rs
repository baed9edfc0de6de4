//! Searches the keys of one hypothesis whose plaintext is typed text.

use super::frequencies::Frequencies;
use super::probing::{Probing, THICK_ROWS};
use crate::hypothesis::{Hypothesis, Pairing, Typed, bytes_of};
use crate::kernel::screen::Column;
use crate::kernel::typed::TypedBeam;
use crate::score::{Judge, Reading, Scorer, is_listed};
use crate::sorting::Sorting;

/// A key value that fits its column this many nats worse than the best is not tried.
const HOPELESS: f64 = 22.0;
/// The beam that is enough for thick columns.
const THICK_WIDTH: usize = 4;
/// On so few symbols, words are tried as the key however narrow the beam.
const FEW_SYMBOLS: usize = 48;
/// How many words are priced by the whole text.
const WORDS: usize = 120;
/// Bounds the symbols that are scored in full.
const MOST_SCORED: usize = 100_000;

/// The best readings, in no order.
pub(super) fn probe(hypothesis: &Hypothesis, typed: &Typed, probing: Probing, scorer: Scorer) -> Vec<Reading> {
    let (Hypothesis { layout, pairing, .. }, budget) = (hypothesis, scorer.budget);
    let Some((typist, passage)) = typed.typist().zip(layout.typed.as_ref()) else { return Vec::new() };
    let (tables, tokens, pins) = (pairing.tables(), hypothesis.tokens(budget), hypothesis.pinned_values());
    let columns = Frequencies::default().columns(hypothesis, &layout.without_copies(tokens.clone()), budget);
    let hopeful = |(column, pin): (&Column, &Option<u8>)| {
        let limit = column.log(column.likeliest()) - HOPELESS;
        tables.all_values().filter(|&value| pin.map_or(column.log(value) > limit, |pin| pin == value)).collect()
    };
    let is_thick = hypothesis.rows() >= THICK_ROWS;
    let beam = TypedBeam {
        typist,
        shape: &passage.shape,
        steps: &layout.letters.steps,
        symbols: &Vec::from_iter(layout.letters.steps.iter().map(|&step| tables.row(tokens[step as usize]))),
        values: &Vec::from_iter(columns.iter().zip(&pins).map(hopeful)),
        width: if is_thick { THICK_WIDTH } else { probing.width },
        budget,
    };
    let mut keys = beam.run();
    if probing.mends_seam || layout.len() <= FEW_SYMBOLS {
        let words = likely_words(pairing, &columns, &pins, !is_thick, scorer);
        keys.extend(words.into_iter().map(|key| (beam.cost(&key), key)));
        keys.order();
    }
    if probing.mends_seam {
        beam.polish(&mut keys);
    }
    // Keys that are all letters may make up a long way by being words.
    let (most, mut lettered) = (probing.kept.min(MOST_SCORED / layout.len()).max(2), 0);
    let contenders = keys.into_iter().enumerate().filter(|(rank, (_, key))| {
        let typed = pairing.typed_key(key);
        let is_letters = typed.iter().all(u8::is_ascii_alphabetic);
        lettered += usize::from(is_letters);
        *rank < most
            || (is_letters && lettered <= 2 * most)
            || scorer.plan.hints.words.as_ref().is_some_and(|words| is_listed(&typed, words, budget))
    });
    contenders.map(|(_, (_, key))| scorer.read(hypothesis, &tokens, key, Judge::Shallow)).collect()
}

/// The keys of the user's list that fit the columns best, and those of the language if `any_word`.
fn likely_words(
    pairing: &Pairing,
    columns: &[Column],
    pins: &[Option<u8>],
    any_word: bool,
    scorer: Scorer,
) -> Vec<Vec<u8>> {
    let values = Vec::from_iter((0..=u8::MAX).map(|byte| pairing.typed_value(byte)));
    let (period, mut best) = (columns.len(), Vec::<(f64, Vec<u8>)>::new());
    let value = |at: usize, byte: u8| values[usize::from(byte)].filter(|&own| pins[at].is_none_or(|pin| pin == own));
    let cost = |at: usize, byte: u8| value(at, byte).map_or(f64::INFINITY, |value| -columns[at].log(value));
    let mut offer = |cost: f64, byte: &dyn Fn(usize) -> u8| {
        if cost < best.get(WORDS - 1).map_or(f64::INFINITY, |last| last.0) {
            let key = (0..period).filter_map(|at| value(at, byte(at))).collect();
            best.insert(best.partition_point(|held| held.0 <= cost), (cost, key));
            best.truncate(WORDS);
        }
    };
    let listed = scorer.plan.hints.words.iter().flat_map(|words| words.lines(scorer.budget));
    let listed = listed.filter(|line| line.len() >= period).filter_map(|line| bytes_of(line).ok());
    for word in listed.filter(|word| word.len() == period) {
        offer((0..period).map(|at| cost(at, word[at])).sum(), &|at| word[at]);
    }
    let (model, alphabet) = (&pairing.language.model, pairing.language.model.alphabet());
    if let Some(lexicon) = (any_word && alphabet.is_ascii()).then(|| model.lexicon()).flatten() {
        // Small, with a capital first, and in capitals, where the alphabet tells those apart.
        let cases = if pairing.typed_value(b'a') == pairing.typed_value(b'A') { 1 } else { 3 };
        for capitals in [0, 1, period].into_iter().take(cases) {
            let byte = |at: usize, letter: u8| alphabet.byte(letter, at >= capitals);
            let of_column = |at| Vec::from_iter((0..alphabet.len()).map(|letter| cost(at, byte(at, letter as u8))));
            let costs = Vec::from_iter((0..period).map(of_column));
            for word in lexicon.of_length(period) {
                let cost = costs.iter().zip(word).map(|(costs, &letter)| costs[usize::from(letter)]).sum();
                offer(cost, &|at| byte(at, word[at]));
            }
        }
    }
    best.into_iter().map(|(_, key)| key).collect()
}
