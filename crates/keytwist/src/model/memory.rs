//! Zeroed memory for the tables of n-grams and words.
//!
//! The search reads them at random, so with small pages most of its time goes on address translation.

use std::ops::{Deref, DerefMut};

pub(super) enum Memory {
    Heap(Vec<u32>),
    #[cfg(target_os = "linux")]
    HugePages(memmap2::MmapMut),
}

impl Memory {
    pub fn zeroed(words: usize) -> Self {
        #[cfg(target_os = "linux")]
        {
            const HUGE_PAGE: usize = 2 << 20;
            let map = (4 * words >= HUGE_PAGE / 2)
                .then(|| memmap2::MmapMut::map_anon((4 * words).next_multiple_of(HUGE_PAGE)));
            if let Some(Ok(map)) =
                map.filter(|map| map.as_ref().is_ok_and(|map| map.advise(memmap2::Advice::HugePage).is_ok()))
            {
                return Self::HugePages(map);
            }
        }
        Self::Heap(vec![0; words])
    }
}

impl Deref for Memory {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        match self {
            Self::Heap(words) => words,
            #[cfg(target_os = "linux")]
            Self::HugePages(map) => bytemuck::cast_slice(map),
        }
    }
}

impl DerefMut for Memory {
    fn deref_mut(&mut self) -> &mut [u32] {
        match self {
            Self::Heap(words) => words,
            #[cfg(target_os = "linux")]
            Self::HugePages(map) => bytemuck::cast_slice_mut(map),
        }
    }
}
