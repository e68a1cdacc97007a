//! The distances from one word to many, with a word in each lane.

use alloc::vec;
use alloc::vec::Vec;

use super::select::on_tier;
use crate::arch::lanes::{Lanes, WIDEST};
use crate::arch::tier::Tier;

/// The vectors that share one load of a table.
const VECTORS: usize = 4;

/// The values that one pass over some bytes counts.
const VALUES: usize = 7;

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Plane([u8; NibbleWords::BLOCK]);

/// Words of nibbles, laid out so that one vector holds the same nibble of many words. A table of
/// 16 bytes then gives each of them its distance from a nibble of another word, in any metric.
///
/// ```
/// use evariste_algebra::bulk::NibbleWords;
///
/// let words = NibbleWords::new(2, 2, |word, place| [[0, 15], [3, 1]][word][place]);
/// let bits_apart = |a: u8| core::array::from_fn(|b| (a ^ b as u8).count_ones() as u8);
/// let mut distances = [0; NibbleWords::BLOCK];
/// words.distances(0, &[bits_apart(3), bits_apart(0)], &mut distances);
/// assert_eq!(distances[..2], [6, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct NibbleWords {
    places: usize,
    /// For each block of words, each place.
    planes: Vec<Plane>,
}

impl NibbleWords {
    /// The words are held in blocks of this many, and the last word fills up the last block.
    pub const BLOCK: usize = VECTORS * WIDEST;

    /// Whether the processor looks up a table in one instruction. Counting bits is faster if not.
    pub fn is_fast() -> bool {
        Tier::active() != Tier::Portable
    }

    /// `nibble` takes the index of a word and a place in it.
    pub fn new(count: usize, places: usize, nibble: impl Fn(usize, usize) -> u8) -> Self {
        let mut planes = vec![Plane([0; Self::BLOCK]); count.div_ceil(Self::BLOCK) * places];
        for (index, Plane(plane)) in planes.iter_mut().enumerate() {
            let (first, place) = (index / places * Self::BLOCK, index % places);
            for (word, slot) in (first..).zip(plane) {
                *slot = nibble(word.min(count - 1), place) & 15;
            }
        }
        Self { places, planes }
    }

    /// For each word, looks up its nibbles from the place `first` on, each in its own table, and
    /// writes their sum modulo 256. Returns the least sum.
    ///
    /// # Panics
    ///
    /// If there are fewer places than tables, or `sums` is longer than the blocks of words.
    pub fn distances(&self, first: usize, tables: &[[u8; 16]], sums: &mut [u8]) -> u8 {
        self.distances_on(Tier::active(), first, tables, sums)
    }

    fn distances_on(&self, tier: Tier, first: usize, tables: &[[u8; 16]], sums: &mut [u8]) -> u8 {
        on_tier!(tier, |lanes| lanes.run(
            #[inline(always)]
            || self.sum_look_ups(lanes, first, tables, sums)
        ))
    }

    #[inline(always)]
    fn sum_look_ups<L: Lanes>(
        &self,
        lanes: L,
        first: usize,
        tables: &[[u8; 16]],
        sums: &mut [u8],
    ) -> u8 {
        let mut least = lanes.splat(u8::MAX);
        for (block, sums) in sums.as_chunks_mut::<{ Self::BLOCK }>().0.iter_mut().enumerate() {
            let planes = &self.planes[block * self.places + first..][..tables.len()];
            for part in 0..WIDEST / L::WIDTH {
                let start = |vector: usize| (part * VECTORS + vector) * L::WIDTH;
                let mut totals = [lanes.zero(); VECTORS];
                for (Plane(plane), table) in planes.iter().zip(tables) {
                    for (vector, total) in totals.iter_mut().enumerate() {
                        let nibbles = lanes.load(&plane[start(vector)..]);
                        *total = lanes.add(*total, lanes.look_up(table, nibbles));
                    }
                }
                for (vector, &total) in totals.iter().enumerate() {
                    lanes.store(&mut sums[start(vector)..], total);
                    least = lanes.min(least, total);
                }
            }
        }
        let mut bytes = [u8::MAX; WIDEST];
        lanes.store(&mut bytes, least);
        bytes.iter().fold(u8::MAX, |least, &byte| least.min(byte))
    }
}

/// Adds the number of bytes of each value to its count. It compares every vector with each value
/// from `least` up, in steps, so it suits bytes that lie close together, as the distances of short
/// words do.
///
/// # Panics
///
/// If a byte is no such value, or has no count.
pub fn count_bytes(bytes: &[u8], [least, step]: [u8; 2], counts: &mut [u64]) {
    count_bytes_on(Tier::active(), bytes, [least, step], counts);
}

fn count_bytes_on(tier: Tier, bytes: &[u8], values: [u8; 2], counts: &mut [u64]) {
    on_tier!(tier, |lanes| lanes.run(
        #[inline(always)]
        || count_in_lanes(lanes, bytes, values.map(usize::from), counts)
    ));
}

#[inline(always)]
fn count_in_lanes<L: Lanes>(lanes: L, bytes: &[u8], [least, step]: [usize; 2], counts: &mut [u64]) {
    let (vectors, rest) = bytes.split_at(bytes.len() - bytes.len() % L::WIDTH);
    for &byte in rest {
        counts[usize::from(byte)] += 1;
    }
    // A lane counts to 255.
    for vectors in vectors.chunks(255 * L::WIDTH) {
        let (mut first, mut left) = (least, vectors.len());
        while left > 0 {
            assert!(first < 256 && step > 0, "a byte is not among the values");
            let mut tallies = [[lanes.zero(); 2]; VALUES];
            for (index, [splat, _]) in tallies.iter_mut().enumerate() {
                *splat = lanes.splat((first + index * step) as u8);
            }
            for vector in vectors.chunks_exact(L::WIDTH) {
                let vector = lanes.load(vector);
                for [splat, tally] in &mut tallies {
                    *tally = lanes.count_equal(*tally, vector, *splat);
                }
            }
            for (index, [_, tally]) in tallies.into_iter().enumerate() {
                let mut each = [0; WIDEST];
                lanes.store(&mut each, tally);
                let count = each[..L::WIDTH].iter().fold(0, |sum, &count| sum + u16::from(count));
                if count > 0 {
                    counts[first + index * step] += u64::from(count);
                    left -= usize::from(count);
                }
            }
            first += VALUES * step;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    #[test]
    fn every_tier_sums_the_entries_of_the_tables() {
        let mut random = SplitMix64::new(1);
        let words: Vec<u64> = (0..700).map(|_| random.next_u64()).collect();
        let nibble = |word: usize, place: usize| (words[word.min(699)] >> (4 * place)) as u8 & 15;
        let tables = [[0; 16]; 11].map(|table| table.map(|_: u8| random.up_to(20) as u8));
        let of_word = |word| (0..11).map(|i| tables[i][nibble(word, 3 + i) as usize]).sum();
        let expected: Vec<u8> = (0..768).map(of_word).collect();
        for tier in Tier::supported().chain([Tier::Model]) {
            let mut sums = [0; 768];
            let least = NibbleWords::new(700, 16, nibble).distances_on(tier, 3, &tables, &mut sums);
            assert_eq!((&sums[..], Some(&least)), (&expected[..], expected.iter().min()));
            let (many, mut counts) = ([&sums.repeat(30), &sums[..5]].concat(), [0; 256]);
            count_bytes_on(tier, &many, [least, 1], &mut counts);
            let count = |value| many.iter().filter(|&&byte| usize::from(byte) == value).count();
            assert_eq!(counts, core::array::from_fn(|value| count(value) as u64));
            let (odd, mut counts): (Vec<u8>, _) =
                (many.iter().map(|byte| byte | 1).collect(), [0; 256]);
            count_bytes_on(tier, &odd, [least | 1, 2], &mut counts);
            assert_eq!(
                counts,
                core::array::from_fn(|value| (value % 2 * (count(value) + count(value ^ 1))) as u64)
            );
        }
    }
}
