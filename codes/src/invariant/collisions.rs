//! The close pairs from two lists, as those that collide on a mask.
//!
//! Two words that differ in at most t positions agree on some mask of a covering. So for each mask
//! both lists go into buckets by their symbols there, and only words of one bucket are compared.

use alloc::vec::Vec;

use super::covering::{self, MASKED_LIMBS, Mask};
use super::packing::{Packing, Words, with_vectors};
use super::pairs::{Method, Pairs, Visitor};

/// The words of a bucket that are compared at once.
const LANES: usize = 8;

/// Pairs compared between two looks at the clock.
const PAIRS_PER_CHECK: usize = 1 << 24;

/// One list in buckets.
#[derive(Default)]
struct Buckets {
    /// The XOR of each word's limbs, by bucket. Two of them differ in no more positions than the
    /// words.
    folds: Vec<u64>,
    indices: Vec<u32>,
    /// Where each bucket ends.
    ends: Vec<u32>,
    keys: Vec<u32>,
}

impl Buckets {
    /// A counting sort by a hash of the masked symbols. `LIMBS` is that of a word, or else 3.
    #[inline(always)]
    fn sort<const LIMBS: usize>(&mut self, words: &Words, mask: Mask, bits: u32) {
        let limbs = if LIMBS > MASKED_LIMBS { words.limbs } else { LIMBS };
        let key = |word: &[u64]| {
            let second = if LIMBS == 1 { 0 } else { word[1] & mask[1] };
            let mixed = (word[0] & mask[0]).wrapping_mul(0x9e37_79b9_7f4a_7c15)
                ^ second.wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
            ((mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> (64 - bits)) as u32
        };
        self.keys.resize(words.len(), 0);
        let word = |index: usize| &words.all[index * limbs..][..limbs];
        match LIMBS {
            3.. => {
                self.keys.iter_mut().enumerate().for_each(|(index, slot)| *slot = key(word(index)))
            }
            _ => {
                for (slot, word) in self.keys.iter_mut().zip(words.all.as_chunks::<LIMBS>().0) {
                    *slot = key(word);
                }
            }
        }
        self.ends.clear();
        self.ends.resize(1 << bits, 0);
        self.folds.resize(words.len() + LANES, 0);
        self.indices.resize(words.len(), 0);
        let (ends, folds, indices) =
            (&mut self.ends[..], &mut self.folds[..], &mut self.indices[..]);
        for &key in &self.keys {
            ends[key as usize] += 1;
        }
        let mut start = 0;
        for end in ends.iter_mut() {
            start += core::mem::replace(end, start);
        }
        for (index, &key) in self.keys.iter().enumerate() {
            let place = ends[key as usize] as usize;
            ends[key as usize] += 1;
            folds[place] = word(index).iter().fold(0, |fold, limb| fold ^ limb);
            indices[place] = index as u32;
        }
    }

    #[inline(always)]
    fn ranges(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        let mut start = 0;
        self.ends.iter().map(move |&end| core::mem::replace(&mut start, end as usize)..end as usize)
    }
}

/// Whether any of some folds is within `most` positions of any of a vector of others.
#[inline(always)]
fn are_any_close<const IS_BINARY: bool>(
    packing: Packing,
    folds: &[u64],
    others: &[u64; LANES],
    most: usize,
) -> bool {
    // A count below the bound sets the sign bit of their difference.
    let mut signs = [0u64; LANES];
    for &fold in folds {
        let fold = core::hint::black_box(fold);
        for lane in 0..LANES {
            let difference = fold ^ others[lane];
            let count = if IS_BINARY { difference.count_ones() } else { packing.count(difference) };
            signs[lane] |= u64::from(count).wrapping_sub(most as u64 + 1);
        }
    }
    signs.iter().fold(0, |all, sign| all | sign) >> 63 == 1
}

impl Pairs<'_> {
    /// The first of the masks on which a pair agrees.
    fn first_mask(&self, masks: &[Mask], first: usize, second: usize) -> Option<usize> {
        let (a, b) = (&self.lists[0][first], &self.lists[1][second]);
        masks
            .iter()
            .position(|mask| mask.iter().zip(a).zip(b).all(|((mask, a), b)| (a ^ b) & mask == 0))
    }

    pub(super) fn by_collisions(
        self,
        strength: usize,
        mut most: usize,
        visit: Visitor<'_>,
    ) -> Option<()> {
        let columns = self.columns.min(MASKED_LIMBS * self.packing.per_limb);
        let masks = covering::masks(self.packing, columns, most, strength);
        let all_pairs = self.lists[0].len() as u64 * self.lists[1].len() as u64;
        let mut buckets = [Buckets::default(), Buckets::default()];
        for (index, &mask) in masks.iter().enumerate() {
            // A bucket costs as much as 64 pairs, and only a few hashes are needed for each value.
            let entropy = self.packing.weight(&mask) as u32 * (self.packing.alphabet().ilog2() + 1);
            let bits = ((all_pairs / 64).max(4).ilog2() / 2).min(entropy + 2);
            let pairs: u64 = with_vectors(
                #[inline(always)]
                || {
                    for (buckets, words) in buckets.iter_mut().zip(self.lists) {
                        match words.limbs {
                            1 => buckets.sort::<1>(words, mask, bits),
                            2 => buckets.sort::<2>(words, mask, bits),
                            _ => buckets.sort::<3>(words, mask, bits),
                        }
                    }
                    let ranges = buckets[0].ranges().zip(buckets[1].ranges());
                    ranges.map(|(a, b)| a.len() as u64 * b.len() as u64).sum()
                },
            );
            // Sparse words are mostly zero on a mask, which then filters too little to pay.
            let is_weak = all_pairs > 1 << 16 && pairs > all_pairs / masks.len().max(2) as u64;
            let at_first = most;
            // A pair is visited under the first mask that it agrees on.
            let mut visit_once = |first, second| {
                let is_close =
                    self.packing.distance(&self.lists[0][first], &self.lists[1][second]) <= most;
                let is_due = || {
                    let found = self.first_mask(&masks[..=index], first, second);
                    found.map_or(is_weak, |found| found == index)
                };
                if is_close && is_due() {
                    most = visit(first, second)?;
                }
                Some(most)
            };
            if is_weak {
                return self.visit(Method::Lanes, at_first, &mut visit_once);
            }
            with_vectors(
                #[inline(always)]
                || match self.packing.position_bits {
                    1 => self.compare::<true>(&buckets, at_first, &mut visit_once),
                    _ => self.compare::<false>(&buckets, at_first, &mut visit_once),
                },
            )?;
        }
        Some(())
    }

    /// Visits the pairs of each bucket whose folds are close.
    #[inline(always)]
    fn compare<const IS_BINARY: bool>(
        self,
        [shorter, longer]: &[Buckets; 2],
        mut most: usize,
        visit: Visitor<'_>,
    ) -> Option<()> {
        let mut unchecked = PAIRS_PER_CHECK;
        for (firsts, seconds) in shorter.ranges().zip(longer.ranges()) {
            let folds = &shorter.folds[firsts.clone()];
            for start in seconds.clone().step_by(LANES) {
                unchecked += LANES * folds.len();
                if unchecked > PAIRS_PER_CHECK {
                    unchecked = (!(self.should_stop)()).then_some(0)?;
                }
                let others = longer.folds[start..].first_chunk().expect("the folds are padded");
                if !are_any_close::<IS_BINARY>(self.packing, folds, others, most) {
                    continue;
                }
                for (&other, &second) in others.iter().zip(&longer.indices[start..seconds.end]) {
                    for (&fold, &first) in folds.iter().zip(&shorter.indices[firsts.clone()]) {
                        if self.packing.count(fold ^ other) as usize <= most {
                            most = visit(first as usize, second as usize)?;
                        }
                    }
                }
            }
        }
        Some(())
    }
}
