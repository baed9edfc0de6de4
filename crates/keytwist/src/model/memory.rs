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
            // A huge page is all in memory once it is touched, so the table's end gets small ones.
            let huge = 4 * words / HUGE_PAGE * HUGE_PAGE;
            if huge > 0
                && let Ok(map) = memmap2::MmapMut::map_anon((4 * words).next_multiple_of(HUGE_PAGE))
                && map.advise_range(memmap2::Advice::HugePage, 0, huge).is_ok()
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
