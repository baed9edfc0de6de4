//! Which parts of a large file are searched. The evidence is often in a header, a trailer or a table.

use std::ops::Range;

use crate::budget::Budget;
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// So many bytes are searched, in pieces of this size. An eighth of them are at each end.
pub(super) const FILE_BYTES: usize = 1 << 17;
const PIECE: usize = 1 << 11;
/// So many pieces are looked at, to choose among.
const MOST_SEEN: usize = 4_096;

/// In order and apart. Half of those in the middle are spread evenly, and the others are the most uneven.
pub(super) fn pieces(bytes: &[u8], budget: &Budget) -> Vec<Range<usize>> {
    let (end, all) = (FILE_BYTES / 8, 0..bytes.len());
    if bytes.len() <= FILE_BYTES {
        return vec![all];
    }
    let (count, wanted) = ((bytes.len() - 2 * end) / PIECE, (FILE_BYTES - 2 * end) / PIECE);
    let starts = |how_many: usize| {
        (0..how_many).map(move |at| end + (at as u64 * count as u64 / how_many as u64) as usize * PIECE)
    };
    let mut chosen = Vec::from_iter(starts(wanted / 2));
    let mut seen = Vec::from_iter(starts(count.min(MOST_SEEN)).filter(|start| !chosen.contains(start)));
    budget.spend(seen.len() * PIECE);
    seen.order_by_cached_key(|&start| std::cmp::Reverse(unevenness(&bytes[start..][..PIECE])));
    chosen.extend(seen.into_iter().take(wanted / 2));
    chosen.order();
    let middle = chosen.into_iter().map(|start| start..start + PIECE);
    std::iter::once(0..end).chain(middle).chain(std::iter::once(bytes.len() - end..bytes.len())).collect()
}

/// The start of the stretch of `length` that is most uneven, among a few from all through `bytes`.
pub(super) fn most_uneven(bytes: &[u8], length: usize) -> usize {
    const SEEN: usize = 32;
    let starts = (0..bytes.len().saturating_sub(length) + 1).step_by(length.max(bytes.len() / SEEN));
    starts.rev().max_by_key(|&start| unevenness(&bytes[start..bytes.len().min(start + length)])).unwrap_or(0)
}

fn unevenness(bytes: &[u8]) -> u64 {
    let mut counts = [0_u64; BYTE_VALUES];
    bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    counts.into_iter().map(|count| count * count).sum()
}
