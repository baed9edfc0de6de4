//! Records repeat as a key does, so a multiple of the key's length can take their constant parts for its own.

/// The shorter keys that `key` repeats in more than `share` of its places beyond the first time, the shortest first.
pub(crate) fn stems(key: &[u8], share: f64) -> impl Iterator<Item = Vec<u8>> {
    let stem = |length: usize| {
        let commonest = |column: usize| {
            let values = || key.iter().copied().skip(column).step_by(length);
            values().max_by_key(|&value| values().filter(|&own| own == value).count()).unwrap_or_default()
        };
        Vec::from_iter((0..length).map(commonest))
    };
    let is_repeated = move |stem: &Vec<u8>| {
        let same = key.iter().zip(stem.iter().cycle()).filter(|(a, b)| a == b).count();
        (same - stem.len()) as f64 > share * (key.len() - stem.len()) as f64
    };
    (1..key.len()).filter(|&length| key.len().is_multiple_of(length)).map(stem).filter(is_repeated)
}
