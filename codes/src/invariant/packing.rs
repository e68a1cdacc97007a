//! Words packed into limbs of 64 bits, so that a few instructions add or weigh many symbols.
//!
//! An element's number adds digit by digit in base p, so each digit has a few bits to itself. A
//! *position* holds one *entry*, or two under the symplectic weight, and never straddles limbs.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use evariste_algebra::bulk::{LoopWork, vectorised};

#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub(super) p: u64,
    pub(super) degree: u32,
    /// The entries of a position.
    pub(super) parts: usize,
    pub(super) digit_bits: u32,
    pub(super) position_bits: u32,
    /// The positions of a limb.
    pub(super) per_limb: usize,
    /// The lowest bit of each digit, and of each entry.
    digit_ones: u64,
    pub(super) entry_ones: u64,
    /// The highest bit of each position, and its other bits.
    tops: u64,
    lows: u64,
}

/// Where an entry lies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) limb: usize,
    pub(super) shift: u32,
}

impl Packing {
    /// `None` if a position doesn't fit a limb.
    pub(super) fn new(p: u64, degree: u32, parts: usize) -> Option<Self> {
        // From 5 on, a digit has a spare bit for the carry of a sum.
        let digit_bits = if p <= 3 { p.ilog2() + p as u32 - 2 } else { p.ilog2() + 2 };
        let position_bits = match digit_bits * degree * parts as u32 {
            3 => 4,
            bits @ ..64 => bits,
            _ => return None,
        };
        let repeated = |bits: u64, count: u32, stride: u32| {
            (0..count).fold(0, |all, index| all | bits << (index * stride))
        };
        let position_ones = repeated(1, 64 / position_bits, position_bits);
        let entry_ones = repeated(position_ones, parts as u32, digit_bits * degree);
        let tops = position_ones << (position_bits - 1);
        Some(Self {
            p,
            degree,
            parts,
            digit_bits,
            position_bits,
            per_limb: (64 / position_bits) as usize,
            digit_ones: repeated(entry_ones, degree, digit_bits),
            entry_ones,
            tops,
            lows: tops - position_ones,
        })
    }

    pub(super) fn order(self) -> u64 {
        self.p.pow(self.degree)
    }

    /// The number of values that a position takes.
    pub(super) fn alphabet(self) -> u64 {
        self.order().pow(self.parts as u32)
    }

    pub(super) fn limbs(self, positions: usize) -> usize {
        positions.div_ceil(self.per_limb).max(1)
    }

    #[inline]
    pub(super) fn spot(self, position: usize, part: usize) -> Spot {
        let [limb, place] = [position / self.per_limb, position % self.per_limb];
        let shift = place as u32 * self.position_bits + part as u32 * self.digit_bits * self.degree;
        Spot { limb, shift }
    }

    /// Sets every bit of a position.
    pub(super) fn mark(self, mask: &mut [u64], position: usize) {
        let Spot { limb, shift } = self.spot(position, 0);
        mask[limb] |= ((1 << self.position_bits) - 1) << shift;
    }

    /// The bits of an element.
    #[inline]
    pub(super) fn spread(self, mut number: u64) -> u64 {
        if self.p == 2 || self.degree == 1 {
            return number;
        }
        (0..self.degree).fold(0, |bits, digit| {
            let value = number % self.p;
            number /= self.p;
            bits | value << (digit * self.digit_bits)
        })
    }

    /// The number of the element whose bits are the lowest of these.
    #[inline]
    fn number(self, bits: u64) -> u64 {
        if self.p == 2 || self.degree == 1 {
            return bits & ((1 << (self.digit_bits * self.degree)) - 1);
        }
        let digit = |index: u32| bits >> (index * self.digit_bits) & ((1 << self.digit_bits) - 1);
        (0..self.degree).rfold(0, |number, index| number * self.p + digit(index))
    }

    #[inline]
    pub(super) fn get(self, word: &[u64], spot: Spot) -> u64 {
        self.number(word[spot.limb] >> spot.shift)
    }

    /// Writes an entry where there is a zero.
    #[inline]
    pub(super) fn put(self, word: &mut [u64], spot: Spot, number: u64) {
        word[spot.limb] |= self.spread(number) << spot.shift;
    }

    /// The position, the part and the number of each nonzero entry, in order.
    pub(super) fn nonzeros(self, word: &[u64]) -> impl Iterator<Item = (usize, usize, u64)> {
        let entry_bits = self.digit_bits * self.degree;
        word.iter().enumerate().flat_map(move |(index, &limb)| {
            let mut rest = limb;
            core::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros())?;
                let place = bit / self.position_bits;
                let part = u32::from(bit - place * self.position_bits >= entry_bits);
                let shift = place * self.position_bits + part * entry_bits;
                rest &= !(((1 << entry_bits) - 1) << shift);
                let position = index * self.per_limb + place as usize;
                Some((position, part as usize, self.number(limb >> shift)))
            })
        })
    }

    #[inline(always)]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        match self.p {
            2 => a ^ b,
            3 => {
                // The low bit of a digit says 1, and the high bit 2.
                let [a_two, b_two] = [a >> 1, b >> 1];
                let differ = (a | b_two) ^ (a_two | b);
                ((a_two | b_two) ^ differ) & self.digit_ones
                    | (((a | b) ^ differ) & self.digit_ones) << 1
            }
            p => {
                let (sum, top) = (a + b, self.digit_bits - 1);
                let reach_p = (sum + self.digit_ones * ((1 << top) - p)) >> top & self.digit_ones;
                sum - reach_p * p
            }
        }
    }

    #[inline(always)]
    pub(super) fn neg(self, a: u64) -> u64 {
        match self.p {
            2 => a,
            3 => a >> 1 & self.digit_ones | (a & self.digit_ones) << 1,
            p => self.add(self.digit_ones * p - a, 0),
        }
    }

    #[inline(always)]
    pub(super) fn add_to(self, sum: &mut [u64], term: &[u64]) {
        if self.p == 2 {
            sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum ^= term);
        } else {
            sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum = self.add(*sum, term));
        }
    }

    /// The nonzero positions of a limb. Of the XOR of two, it counts those where they differ.
    #[inline(always)]
    pub(super) fn count(self, limb: u64) -> u32 {
        ((((limb & self.lows) + self.lows) | limb) & self.tops).count_ones()
    }

    #[inline(always)]
    pub(super) fn weight(self, word: &[u64]) -> usize {
        word.iter().map(|&limb| self.count(limb) as usize).sum()
    }

    #[inline(always)]
    pub(super) fn distance(self, a: &[u64], b: &[u64]) -> usize {
        a.iter().zip(b).map(|(a, b)| self.count(a ^ b) as usize).sum()
    }
}

/// Packed words of one length.
#[derive(Clone, Debug)]
pub(super) struct Words {
    pub(super) limbs: usize,
    pub(super) all: Vec<u64>,
}

impl Words {
    pub(super) fn zeros(count: usize, limbs: usize) -> Self {
        Self { limbs, all: vec![0; count * limbs] }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len() / self.limbs
    }

    pub(super) fn iter(&self) -> core::slice::ChunksExact<'_, u64> {
        self.all.chunks_exact(self.limbs)
    }

    pub(super) fn iter_mut(&mut self) -> core::slice::ChunksExactMut<'_, u64> {
        self.all.chunks_exact_mut(self.limbs)
    }

    /// Appends a word of zeros.
    pub(super) fn grow(&mut self) -> &mut [u64] {
        let start = self.all.len();
        self.all.resize(start + self.limbs, 0);
        &mut self.all[start..]
    }
}

impl Index<usize> for Words {
    type Output = [u64];

    #[inline(always)]
    fn index(&self, index: usize) -> &[u64] {
        &self.all[index * self.limbs..][..self.limbs]
    }
}

impl IndexMut<usize> for Words {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.all[index * self.limbs..][..self.limbs]
    }
}

/// Runs a closure, which must be `#[inline(always)]`, with the processor's vectors and its
/// instruction that counts bits.
#[inline(always)]
pub(super) fn with_vectors<T>(work: impl FnOnce() -> T) -> T {
    struct Loops<'a, W, T>(W, &'a mut Option<T>);
    impl<W: FnOnce() -> T, T> LoopWork for Loops<'_, W, T> {
        #[inline(always)]
        fn run(self) {
            *self.1 = Some(self.0());
        }
    }
    let mut result = None;
    vectorised(Loops(work, &mut result));
    result.expect("the work has run")
}
