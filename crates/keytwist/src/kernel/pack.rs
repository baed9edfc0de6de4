//! The cheapest runners of one step of a race: no more than a width, and none far behind the leader.

pub(crate) struct Pack<T> {
    runners: Vec<(u32, T)>,
    width: usize,
    margin: u32,
    /// What costs this much is not wanted.
    limit: u32,
    least: u32,
}

impl<T> Pack<T> {
    pub fn new(width: usize, margin: u32) -> Self {
        Self { runners: Vec::new(), width, margin, limit: u32::MAX, least: u32::MAX }
    }

    #[inline]
    pub fn wants(&self, cost: u32) -> bool {
        cost < self.limit
    }

    #[inline]
    pub fn offer(&mut self, cost: u32, runner: T) {
        if self.wants(cost) {
            self.least = self.least.min(cost);
            self.limit = self.limit.min(cost + self.margin);
            self.runners.push((cost, runner));
            if self.runners.len() >= 2 * self.width {
                self.thin();
            }
        }
    }

    fn thin(&mut self) {
        self.runners.retain(|&(cost, _)| cost < self.limit);
        if self.runners.len() > self.width {
            self.limit = self.runners.select_nth_unstable_by_key(self.width, |&(cost, _)| cost).1.0;
            self.runners.truncate(self.width);
        }
    }

    /// Ends the step. It leaves the survivors in `runners`, and returns the cost of the leader.
    pub fn finish(&mut self, runners: &mut Vec<T>) -> u32 {
        self.thin();
        runners.clear();
        runners.extend(self.runners.drain(..).map(|(_, runner)| runner));
        self.limit = u32::MAX;
        std::mem::replace(&mut self.least, u32::MAX)
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_pack_keeps_what_a_sort_would(seed: u64, count in 1..200_u32, width in 1..20_usize, margin in 1..100_u32) {
        use rand::{SeedableRng, seq::SliceRandom};
        let mut costs: Vec<u32> = (0..count).collect();
        costs.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(seed));
        let (mut pack, mut kept) = (Pack::new(width, margin), Vec::new());
        costs.iter().for_each(|&cost| pack.offer(cost, cost));
        proptest::prop_assert_eq!(pack.finish(&mut kept), 0);
        kept.sort_unstable();
        proptest::prop_assert_eq!(kept, Vec::from_iter((0..count.min(margin)).take(width)));
    }
}
