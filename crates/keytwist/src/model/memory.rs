//! Zeroed memory for the tables of n-grams and words.
//!
//! All of a table is written at once, so Linux is asked for all of its pages in one call. Huge pages would save a long
//! search up to a tenth of its time, but a virtual machine that has been idle takes longer to supply them than most
//! searches last.

use std::ops::{Deref, DerefMut};

pub(super) enum Memory {
    Heap(Vec<u32>),
    #[cfg(target_os = "linux")]
    Pages(memmap2::MmapMut),
}

impl Memory {
    pub fn zeroed(words: usize) -> Self {
        #[cfg(target_os = "linux")]
        if let Ok(map) = memmap2::MmapOptions::new().len(4 * words).populate().map_anon() {
            return Self::Pages(map);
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
            Self::Pages(map) => bytemuck::cast_slice(map),
        }
    }
}

impl DerefMut for Memory {
    fn deref_mut(&mut self) -> &mut [u32] {
        match self {
            Self::Heap(words) => words,
            #[cfg(target_os = "linux")]
            Self::Pages(map) => bytemuck::cast_slice_mut(map),
        }
    }
}
