//! Runs of symbols that repeat earlier ones. A repeat is evidence once, so a copy is paid for as a copy.

use std::ops::Range;

/// Shorter runs repeat by chance, and as words do.
pub(super) const SHORTEST_COPY: usize = 12;

/// The later copies in `symbols`, in order and apart. A copy may run on into itself.
pub(crate) fn copies(symbols: &[u8]) -> Vec<Range<usize>> {
    let bits = (4 * symbols.len()).next_power_of_two().trailing_zeros().clamp(4, 20);
    // Where each eight symbols were last seen, counted from 1.
    let mut last_seen = vec![0_u32; 1 << bits];
    let (mut found, mut end) = (Vec::new(), 0);
    for (at, run) in symbols.windows(SHORTEST_COPY).enumerate() {
        let opening = run.first_chunk().copied().map_or(0, u64::from_le_bytes);
        let slot = opening.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - bits);
        let seen = std::mem::replace(&mut last_seen[slot as usize], at as u32 + 1) as usize;
        // Whether a slot is taken is too hard to predict, so that is asked last.
        let is_alike = symbols[seen.saturating_sub(1)..].first_chunk::<8>() == run.first_chunk();
        if is_alike && seen > 0 && at >= end && symbols[seen - 1..][..SHORTEST_COPY] == *run {
            end = at + symbols[at..].iter().zip(&symbols[seen - 1..]).take_while(|(a, b)| a == b).count();
            found.push(at..end);
        }
    }
    found
}

/// The least cost of `symbols` of an alphabet of `size` as a few random ones, over and over, under a short key that is
/// added. Taking from each symbol the one a period before it removes such a key, and leaves the repeats.
pub(crate) fn as_echo(symbols: &[u8], size: usize) -> f64 {
    const LONGEST_KEY: usize = 30;
    let cost = |period: usize| {
        let less = |(&before, &symbol): (&u8, &u8)| ((size + usize::from(symbol) - usize::from(before)) % size) as u8;
        let copies = copies(&Vec::from_iter(symbols.iter().zip(&symbols[period..]).map(less)));
        let fresh = symbols.len() - copies.iter().map(Range::len).sum::<usize>();
        fresh as f64 * (size as f64).ln() + copies.len() as f64 * copy_cost(symbols.len())
    };
    (1..=LONGEST_KEY.min(symbols.len())).map(cost).fold(f64::MAX, f64::min) + (LONGEST_KEY as f64).ln()
}

/// What a copy costs in a text of `length` symbols: that there is one, where it comes from, and how long it is.
pub(crate) fn copy_cost(length: usize) -> f64 {
    super::priors::COPY + (length as f64).ln()
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn a_text_that_is_said_again_is_a_copy_and_every_copy_has_a_source(text in "[a-z]{20,60}", times in 2..5_usize) {
        let said = text.repeat(times);
        let found = copies(said.as_bytes());
        proptest::prop_assert!(found.iter().map(Range::len).sum::<usize>() + 4 >= said.len() - text.len());
        for copy in found {
            proptest::prop_assert!(said.find(&said[copy.clone()]).unwrap() < copy.start);
        }
    }
}
