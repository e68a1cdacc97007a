//! Saved sums, laid out so that one word is weighed against all of them at once.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use evariste_algebra::bulk::{NibbleWords, count_bytes};

use super::packing::{Packing, with_vectors};

/// The nibbles that stay in the first cache.
const CACHED_NIBBLES: usize = 24 << 10;

/// A nibble has up to four positions, so the distances at this many fit a byte.
const NIBBLES_PER_BYTE: usize = 63;

/// Up to this many nibbles, the distances of some thousand words take about 30 values.
const FEW_NIBBLES: usize = 24;

pub(super) struct Saved {
    packing: Packing,
    pub(super) count: usize,
    words: NibbleWords,
    /// The nibbles in which the words are not all zero, as an index and as a mask.
    places: Vec<usize>,
    mask: Vec<u64>,
    /// The positions in which two nibbles differ.
    distances: [[u8; 16]; 16],
    tables: Vec<[u8; 16]>,
    bytes: Vec<u8>,
    /// The distances, where a byte doesn't hold them.
    long: Vec<u16>,
    /// 2 if the words are binary and even, so that their distances from any word have one parity.
    step: u8,
}

impl Saved {
    /// Whether a nibble holds whole positions, and 16 bits a distance.
    pub(super) fn applies(packing: Packing, length: usize) -> bool {
        packing.position_bits <= 4 && length <= u16::MAX.into()
    }

    /// How many words of this length to save at a time.
    pub(super) fn capacity(packing: Packing, length: usize) -> usize {
        let places = (length * packing.position_bits as usize).div_ceil(4).max(4);
        (CACHED_NIBBLES / places).max(1024).next_multiple_of(NibbleWords::BLOCK)
    }

    pub(super) fn new(packing: Packing, words: &[u64], limbs: usize) -> Self {
        let count = words.len() / limbs;
        let mut mask = vec![0; limbs];
        for word in words.chunks_exact(limbs) {
            mask.iter_mut().zip(word).for_each(|(mask, limb)| *mask |= limb);
        }
        let places: Vec<usize> =
            (0..16 * limbs).filter(|&place| nibble(&mask, place) != 0).collect();
        places.iter().for_each(|place| mask[place / 16] |= 15 << (place % 16 * 4));
        let lanes = count.next_multiple_of(NibbleWords::BLOCK);
        let nibble_of = |word: usize, index: usize| nibble(&words[word * limbs..], places[index]);
        Self {
            packing,
            count,
            words: NibbleWords::new(count, places.len(), nibble_of),
            distances: from_fn(|a| from_fn(|b| packing.count((a ^ b) as u64) as u8)),
            tables: vec![[0; 16]; places.len()],
            bytes: vec![0; lanes],
            long: vec![0; if places.len() > NIBBLES_PER_BYTE { lanes } else { 0 }],
            step: 1 + u8::from(
                packing.position_bits == 1
                    && words.chunks_exact(limbs).all(|word| packing.weight(word).is_multiple_of(2)),
            ),
            places,
            mask,
        }
    }

    /// Works out the distances at the places. Returns the word's weight elsewhere, which adds to
    /// each of them, and the least of them.
    #[inline(always)]
    fn weigh(&mut self, word: &[u64]) -> [usize; 2] {
        let elsewhere =
            word.iter().zip(&self.mask).map(|(limb, mask)| self.packing.count(limb & !mask));
        let elsewhere = elsewhere.sum::<u32>() as usize;
        for (table, &place) in self.tables.iter_mut().zip(&self.places) {
            *table = self.distances[usize::from(nibble(word, place))];
        }
        if self.long.is_empty() {
            return [elsewhere, self.words.distances(0, &self.tables, &mut self.bytes).into()];
        }
        self.long.fill(0);
        for (run, tables) in self.tables.chunks(NIBBLES_PER_BYTE).enumerate() {
            self.words.distances(run * NIBBLES_PER_BYTE, tables, &mut self.bytes);
            self.long.iter_mut().zip(&self.bytes).for_each(|(sum, &byte)| *sum += u16::from(byte));
        }
        [elsewhere, self.long.iter().fold(u16::MAX, |least, &sum| least.min(sum)).into()]
    }

    #[inline(always)]
    fn distance(&self, index: usize) -> usize {
        self.long.get(index).map_or(self.bytes[index].into(), |&sum| sum.into())
    }

    /// Visits the index of each saved word within `most` positions of this one, as `Pairs::visit`
    /// does.
    pub(super) fn visit(
        &mut self,
        word: &[u64],
        mut most: usize,
        visit: &mut dyn FnMut(usize) -> Option<usize>,
    ) -> Option<usize> {
        let [elsewhere, least] = with_vectors(
            #[inline(always)]
            || self.weigh(word),
        );
        if elsewhere + least <= most {
            for index in 0..self.count {
                if elsewhere + self.distance(index) <= most {
                    most = visit(index)?;
                }
            }
        }
        Some(most)
    }

    /// Counts the distances of the saved words from this one.
    pub(super) fn count(&mut self, word: &[u64], histogram: &mut Histogram) {
        let [elsewhere, least] = with_vectors(
            #[inline(always)]
            || self.weigh(word),
        );
        if self.places.len() <= FEW_NIBBLES && self.count >= 1024 {
            return count_bytes(
                &self.bytes[..self.count],
                [least as u8, self.step],
                &mut histogram.in_lanes[elsewhere..],
            );
        }
        let mut paired = 0;
        if let Some(pairs) = histogram.pairs.as_mut().filter(|_| self.long.is_empty()) {
            // No weight passes 255, so none carries into the next.
            let eights = self.bytes[..self.count].as_chunks::<8>().0;
            for &eight in eights {
                let weights = u64::from_le_bytes(eight) + elsewhere as u64 * 0x0101_0101_0101_0101;
                for shift in [0, 16, 32, 48] {
                    pairs[usize::from((weights >> shift) as u16)] += 1;
                }
            }
            paired = 8 * eights.len();
        }
        (paired..self.count)
            .for_each(|index| histogram.add(index, elsewhere + self.distance(index)));
    }
}

#[inline(always)]
fn nibble(word: &[u64], place: usize) -> u8 {
    (word[place / 16] >> (place % 16 * 4)) as u8 & 15
}

/// The counts of weights in one task, which has fewer than 2^32 words.
pub(super) struct Histogram {
    in_lanes: Vec<u64>,
    /// Four counters for each weight, so that equal weights in a row don't wait for each other.
    singles: Vec<[u32; 4]>,
    /// A counter for each two weights in a row, which halves the writes.
    pairs: Option<alloc::boxed::Box<[u32; 1 << 16]>>,
}

impl Histogram {
    pub(super) fn new(length: usize, words: u64) -> Self {
        let pays = length <= u8::MAX.into() && words >= 1 << 15;
        let pairs = pays.then(|| vec![0; 1 << 16].try_into().expect("it has that length"));
        Self { in_lanes: vec![0; length + 1], singles: vec![[0; 4]; length + 1], pairs }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, index: usize, weight: usize) {
        self.singles[weight][index % 4] += 1;
    }

    pub(super) fn counts(self) -> Vec<u64> {
        let mut counts = self.in_lanes;
        for (count, parts) in counts.iter_mut().zip(self.singles) {
            *count += parts.into_iter().map(u64::from).sum::<u64>();
        }
        let weights = counts.len();
        for (first, row) in
            self.pairs.iter().flat_map(|pairs| pairs.chunks(256)).take(weights).enumerate()
        {
            for (second, &count) in row[..weights].iter().enumerate() {
                counts[first] += u64::from(count);
                counts[second] += u64::from(count);
            }
        }
        counts
    }
}
