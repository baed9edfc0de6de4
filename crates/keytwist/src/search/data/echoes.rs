//! What a plaintext says twice, such as a name in an archive and in its directory. Each copy then mends the other.

/// A byte is expected where so many before it, or after it, have been seen beside it.
const CONTEXT: usize = 3;
/// What is said more often than this is told by its frequency.
const MOST_COPIES: usize = 12;
/// By how many nats the other copies speak for their byte, all together.
const WORTH: f32 = 2.5;

/// For some of `places` in `plain`: a byte that another column has in the same surroundings, and its worth.
pub(super) fn echoes(plain: &[u8], places: &[usize], column: impl Fn(usize) -> usize) -> Vec<(usize, u8, f32)> {
    let sides = |&at: &usize| {
        let contexts = [plain.get(at.wrapping_sub(CONTEXT)..at), plain.get(at + 1..=at + CONTEXT)];
        (0..).zip(contexts).filter_map(move |(side, context): (u8, _)| Some(((side, context?), at)))
    };
    let is_telling = |((_, context), _): &((u8, &[u8]), usize)| context.iter().filter(|&&byte| byte != 0).count() > 1;
    let (mut seen, mut found) = (Vec::from_iter(places.iter().flat_map(sides).filter(is_telling)), Vec::new());
    seen.sort_unstable();
    for copies in seen.chunk_by(|a, b| a.0 == b.0).filter(|copies| copies.len() <= MOST_COPIES) {
        for &(_, at) in copies {
            let others = copies.iter().filter(|&&(_, other)| column(other) != column(at));
            found.extend(others.map(|&(_, other)| (at, plain[other], WORTH / (copies.len() - 1) as f32)));
        }
    }
    found
}
