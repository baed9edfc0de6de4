//! Sorts. The standard one is compiled anew for each use, which would be a fifth of the static site's engine, so
//! in WebAssembly they all share one sort of places.

use std::cmp::Ordering;

pub(crate) trait Sorting<T> {
    /// As `sort_by`.
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_unstable`.
    fn order(&mut self)
    where
        T: Ord;

    /// As `sort_by_cached_key`.
    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering) {
        self.sort_by(compare);
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.sort_unstable();
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        self.sort_by_cached_key(key);
    }
}

#[cfg(target_arch = "wasm32")]
impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        (0..).zip(swaps).for_each(|(at, source)| self.swap(at, source));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys = Vec::from_iter(self.iter().map(key));
        let swaps = swaps(self.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        (0..).zip(swaps).for_each(|(at, source)| self.swap(at, source));
    }
}

/// For each place in turn, the place to swap it with.
#[cfg(any(test, target_arch = "wasm32"))]
#[inline(never)]
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..count);
    sources.sort_by(|&a, &b| compare(a, b));
    // Where each item is by the time that it is wanted, and which item each place then holds.
    let (mut places, mut holders) = (Vec::from_iter(0..count), Vec::from_iter(0..count));
    for (at, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        (places[holders[at]], holders[*source]) = (*source, holders[at]);
    }
    sources
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn sorting_places_gives_what_sorting_does(mut items in proptest::collection::vec((0..9_u8, 0..99_u8), 0..60)) {
        let mut shared = items.clone();
        let swaps = swaps(items.len(), &mut |a, b| items[a].0.cmp(&items[b].0));
        (0..).zip(swaps).for_each(|(at, source)| shared.swap(at, source));
        items.sort_by_key(|item| item.0);
        proptest::prop_assert_eq!(shared, items);
    }
}
