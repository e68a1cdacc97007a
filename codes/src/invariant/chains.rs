//! A hash table for short-lived sums, whose keys may repeat.

use alloc::vec;
use alloc::vec::Vec;

const NONE: u32 = u32::MAX;

/// Pairs of indices by their keys.
pub(super) struct Chains {
    heads: Vec<u32>,
    entries: Vec<(u64, u32, [u32; 2])>,
}

impl Chains {
    pub(super) fn new(expected: usize) -> Self {
        Self { heads: vec![NONE; (2 * expected).next_power_of_two().max(2)], entries: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.heads.fill(NONE);
        self.entries.clear();
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.heads.len().trailing_zeros()))
            as usize
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, key: u64, value: [u32; 2]) {
        let slot = self.slot(key);
        self.entries.push((key, self.heads[slot], value));
        self.heads[slot] = self.entries.len() as u32 - 1;
    }

    #[inline(always)]
    pub(super) fn get(&self, key: u64) -> impl Iterator<Item = [u32; 2]> {
        let mut next = self.heads[self.slot(key)];
        core::iter::from_fn(move || {
            while let Some(&(other, after, value)) = self.entries.get(next as usize) {
                next = after;
                if other == key {
                    return Some(value);
                }
            }
            None
        })
    }
}
