//! The vector instructions that the fast loops run with.

use fearless_simd::Level;

/// The widest that this machine has.
#[inline]
pub(crate) fn level() -> Level {
    #[cfg(test)]
    if let Some(level) = FORCED.get() {
        return level;
    }
    Level::new()
}

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Level>> = const { std::cell::Cell::new(None) };
}

/// What `work` gives at each level that this machine has, from the scalar one up.
#[cfg(test)]
pub(crate) fn at_every_level<T>(work: impl Fn() -> T) -> Vec<T> {
    let widest = Level::new();
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let vectors = [
        widest.as_sse2().map(Level::Sse2),
        widest.as_sse4_2().map(Level::Sse4_2),
        widest.as_avx2().map(Level::Avx2),
        widest.as_avx512().map(Level::Avx512),
    ];
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let vectors = [Some(widest)];
    let at_level = |level| {
        FORCED.set(Some(level));
        let found = work();
        FORCED.set(None);
        found
    };
    [Level::fallback()].into_iter().chain(vectors.into_iter().flatten()).map(at_level).collect()
}
