//! Keyless explanations of a text: what each family of cipher does to the counts of letters and of their pairs.

use super::evidence::Evidence;
use crate::advice::CipherFamily;
use crate::hypothesis::priors;
use crate::period::LETTER_WEIGHT;
use crate::sorting::Sorting;

/// The Dirichlet's weight on each letter under Playfair, and where a cipher mixes letters further.
const PAIRED: f64 = 4.0;
const MIXED: f64 = 7.0;
/// A letter's followers are taken to differ from the usual ones once about so many have been seen.
const FOLLOWERS: f64 = 20.0;
/// Two triples of a language are the same with this chance, among the first so many.
const SAME_TRIPLE: f64 = 8e-4;
const MOST_TRIPLES: usize = 200;
const LONGEST_PERIOD: usize = 12;

/// A family, its lead in nats over random letters with its prior paid, and what speaks for it.
pub(crate) struct Likeness {
    pub family: CipherFamily,
    pub lead: f64,
    /// None for the families that keytwist solves, and for random letters.
    pub signs: Option<String>,
}

/// By how many nats the second of each pair is likelier given the first. It is below 0 where they are independent.
pub(crate) fn dependence(pairs: impl Iterator<Item = [u8; 2]> + Clone, size: usize) -> f64 {
    let (mut shares, mut firsts, mut both) = (vec![0.5; size], vec![0.0; size], vec![0.0; size * size]);
    pairs.clone().for_each(|[_, second]| shares[usize::from(second)] += 1.0);
    let all: f64 = shares.iter().sum();
    let gain = |pair: [u8; 2]| {
        let [first, second] = pair.map(usize::from);
        let (share, seen) = (shares[second] / all, &mut both[first * size + second]);
        let gain = ((*seen + FOLLOWERS * share) / ((firsts[first] + FOLLOWERS) * share)).ln();
        (*seen, firsts[first]) = (*seen + 1.0, firsts[first] + 1.0);
        gain
    };
    pairs.map(gain).sum()
}

/// The likeliest first.
pub(crate) fn likenesses(evidence: &Evidence) -> Vec<Likeness> {
    let layout = &evidence.layouts[0];
    let (symbols, alphabet, size) = (&layout.letters.symbols[..], &layout.alphabet, layout.alphabet.len());
    let uneven =
        |period: usize, used: usize, weight: f64| lead_of_groups(symbols, |at| at % period, [size, used], weight);
    let pairs = |start: usize| symbols.get(start..).unwrap_or_default().as_chunks::<2>().0.iter().copied();
    let (within, between) = (dependence(pairs(0), size), dependence(pairs(1), size));
    // Where letters stand for letters, or for halves of their neighbours, pairs show out of step as well as in it.
    let in_context = 2.0 * within.min(between).max(0.0);
    let unused = Vec::from_iter((0..size).map(|symbol| symbol as u8).filter(|symbol| !symbols.contains(symbol)));
    let left_out = unused.iter().map(|&symbol| alphabet.symbol(symbol)).max_by_key(|&letter| letter == 'J');
    let square = left_out.filter(|_| alphabet.is_latin()).map(|letter| (letter, if letter == 'J' { 0.3 } else { 7.0 }));
    let is_even = symbols.len().is_multiple_of(2);

    let keyed = evidence.columns.iter().filter(|fit| fit.period > 1).map(|fit| evidence.lead(fit.cost));
    let shifted = evidence.screened.iter().filter(|own| own.hypothesis.period > 1).map(|own| evidence.lead(own.cost));
    let short = (2..=LONGEST_PERIOD).map(|period| {
        uneven(period, size, LETTER_WEIGHT) + if period == 2 { in_context } else { 0.0 }
            - evidence.plan.period_cost(period)
    });
    let one_alphabet = uneven(1, size, LETTER_WEIGHT) - priors::OTHER_CIPHER;
    let mut found = vec![
        (CipherFamily::Random, 0.0, None),
        (CipherFamily::Periodic, keyed.chain(shifted).chain(short).fold(f64::MIN, f64::max), None),
        (CipherFamily::Substitution, one_alphabet + within + between, None),
        (CipherFamily::Transposition, evidence.lead_as_shuffled().max(one_alphabet) - priors::TRANSPOSED, None),
    ];
    let mut others =
        vec![(CipherFamily::Polygraphic, repeated_triples(symbols), "triples repeat, but only in step".into())];
    if is_even {
        let signs = "an even length, and pairs that repeat only in step".into();
        others.push((
            CipherFamily::Polygraphic,
            uneven(2, size, MIXED).max(uneven(2, size, LETTER_WEIGHT)) + within,
            signs,
        ));
    }
    if let Some((letter, choice)) = square {
        if is_even && pairs(0).all(|[first, second]| first != second) {
            let undoubled = pairs(0).len() as f64 / (size - 1) as f64;
            let signs = format!("an even length, no {letter} and no doubled pair");
            others.push((CipherFamily::Playfair, uneven(2, size - 1, PAIRED) + within + undoubled - choice, signs));
        }
        let fit = |period: usize| {
            let by_columns = uneven(period, size - 1, PAIRED).max(uneven(period, size - 1, MIXED));
            by_columns.max(as_bifid(symbols, size, period))
        };
        let by_period = (1..=LONGEST_PERIOD).map(|period| fit(period) - (period as f64).ln()).fold(f64::MIN, f64::max);
        let signs = format!("no {letter}, and counts that are flatter than a language's but not flat");
        others.push((CipherFamily::Fractionating, by_period + in_context - choice, signs));
    }
    if let used @ 5..=6 = size - unused.len() {
        let signs = format!("only {used} different letters");
        others.push((CipherFamily::Fractionating, uneven(1, used, MIXED) - (used as f64) * (size as f64).ln(), signs));
    }
    found.extend(others.into_iter().map(|(family, lead, signs)| (family, lead - priors::OTHER_FAMILY, Some(signs))));
    found.order_by(|a, b| b.1.total_cmp(&a.1));
    found.into_iter().map(|(family, lead, signs)| Likeness { family, lead, signs }).collect()
}

/// The lead of `symbols` in the groups that `group_of` gives their places, where each group has frequencies of its own.
/// Of the `size` letters, only so many are `used`.
fn lead_of_groups(symbols: &[u8], group_of: impl Fn(usize) -> usize, [size, used]: [usize; 2], weight: f64) -> f64 {
    let (mut counts, mut totals) = (vec![0.0; LONGEST_PERIOD * size], [0.0; LONGEST_PERIOD]);
    let gain = |(at, &symbol): (usize, &u8)| {
        let (count, total) = (&mut counts[group_of(at) * size + usize::from(symbol)], &mut totals[group_of(at)]);
        let chance = (*count + weight) / (*total + used as f64 * weight);
        (*count, *total) = (*count + 1.0, *total + 1.0);
        (size as f64 * chance).ln()
    };
    symbols.iter().enumerate().map(gain).sum()
}

/// Bifid makes the first half of a block from the rows of its letters, and the second from their columns. So each half
/// has its own frequencies, and letters that are half a block apart come from the same plain ones.
fn as_bifid(symbols: &[u8], size: usize, period: usize) -> f64 {
    let half_of = |at: usize| ((2 * (at % period) + 1).cmp(&period) as isize + 1) as usize;
    let by_halves = [PAIRED, MIXED].map(|weight| lead_of_groups(symbols, half_of, [size, size - 1], weight));
    let apart = symbols.chunks_exact(period).flat_map(|block| block.iter().zip(&block[period.div_ceil(2)..]));
    by_halves[0].max(by_halves[1]) + dependence(apart.map(|(&first, &second)| [first, second]), size).max(0.0)
}

/// The lead of triples that are enciphered as wholes, from how many repeat an earlier one.
fn repeated_triples(symbols: &[u8]) -> f64 {
    let (triples, rest) = symbols.as_chunks::<3>();
    let mut triples = triples[..triples.len().min(MOST_TRIPLES)].to_vec();
    let (count, is_whole) = (triples.len(), rest.is_empty());
    triples.order();
    triples.dedup();
    let pairs = (count * count) as f64 / 2.0;
    let (chance, language) = (pairs * 0.04_f64.powi(3), pairs * SAME_TRIPLE);
    let lead = (count - triples.len()) as f64 * (SAME_TRIPLE / 0.04_f64.powi(3)).ln() - (language - chance);
    if is_whole { lead } else { f64::MIN }
}
